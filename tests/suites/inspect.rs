//! What the inspector says: against a snapshot, worked-out cases, and naga.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use expect_test::{expect, expect_file};
use naga::valid::{Capabilities, ValidationFlags, Validator};
use umber::reflect::{BindGroup, EntryPoint, Reflection, Shape, Type};
use umber::{Stage, WriteOptions};
use umber_tests::{corpus, suite, workspace_root};

use crate::spirv::{contents, read};

const SCENE: &str = include_str!("../../testdata/inspect/scene.wgsl");

fn inspect(wgsl: &str) -> Reflection {
    read(wgsl.as_bytes()).unwrap().inspect(&WriteOptions::default()).unwrap()
}

fn json(value: impl serde::Serialize) -> String {
    serde_json::to_string(&value).unwrap()
}

#[test]
fn the_json_has_its_snapshot_and_each_key_is_documented() {
    let text = serde_json::to_string_pretty(&inspect(SCENE)).unwrap() + "\n";
    expect_file!["../../testdata/inspect/scene.json"].assert_eq(&text);
    let manual = include_str!("../../docs/reflection.md");
    let keys = text.lines().filter_map(|line| line.trim().strip_prefix('"')?.split_once("\":"));
    let missing: BTreeSet<_> =
        keys.map(|(key, _)| key).filter(|key| !manual.contains(&format!("`{key}`"))).collect();
    assert_eq!(missing, BTreeSet::new());
}

#[test]
fn sizes_follow_the_overrides_that_have_values() {
    let wgsl = "override open: u32; override width = 3u; override broken = 8u / (width - 3);
        var<workgroup> a: array<vec3f, width>;
        var<workgroup> b: array<u32, open>;
        var<workgroup> c: u32;
        @compute @workgroup_size(width, 2) fn known() { _ = a[0].x + f32(c); }
        @compute @workgroup_size(open) fn unknown() { _ = b[0]; }
        @compute @workgroup_size(broken) fn failing() {}";
    let sizes = |values: &[(&str, f64)]| {
        let mut options = WriteOptions::default();
        options.overrides.extend(values.iter().map(|&(name, value)| (name.into(), value)));
        let entry_points = read(wgsl.as_bytes()).unwrap().inspect(&options).unwrap().entry_points;
        Vec::from_iter(
            entry_points.iter().map(|it| (it.workgroup_size, it.workgroup_storage_bytes)),
        )
    };
    assert_eq!(sizes(&[]), [(Some([3, 2, 1]), Some(64)), (None, None), (None, Some(0))]);
    assert_eq!(
        sizes(&[("open", 5.0), ("width", 7.0)]),
        [(Some([7, 2, 1]), Some(128)), (Some([5, 1, 1]), Some(32)), (Some([2, 1, 1]), Some(0))]
    );
    let names = |entry: &EntryPoint| {
        Vec::from_iter(entry.overrides.iter().map(|it| it.name.clone())).join(" ")
    };
    assert_eq!(
        Vec::from_iter(inspect(wgsl).entry_points.iter().map(names)),
        ["width", "open", "width broken"]
    );
}

#[test]
fn pairs_are_followed_through_parameters_and_lets() {
    let reflection = inspect(
        "@group(0) @binding(0) var a: texture_2d<f32>;
         @group(0) @binding(1) var b: texture_2d<f32>;
         @group(0) @binding(2) var ids: texture_2d<u32>;
         @group(0) @binding(3) var loaded: texture_2d<f32>;
         @group(1) @binding(0) var s: sampler;
         @group(1) @binding(1) var t: sampler;
         fn inner(through: sampler, image: texture_2d<f32>) { let same = image; _ = textureSampleLevel(same, through, vec2(), 0); }
         fn outer(image: texture_2d<f32>) { inner(s, image); }
         fn unused() { inner(t, a); }
         @compute @workgroup_size(1) fn main() {
           outer(a); outer(b);
           _ = textureGather(0, ids, t, vec2());
           _ = textureLoad(loaded, vec2(), 0);
         }",
    );
    let pairs = reflection.entry_points[0].texture_sampler_pairs.iter();
    assert_eq!(
        Vec::from_iter(pairs.map(|it| (it.texture.binding, it.sampler.binding))),
        [(0, 0), (1, 0), (2, 1)]
    );
    let groups = reflection.bind_groups.unwrap();
    let lines = groups.iter().flat_map(|group| &group.entries).map(|entry| json(entry) + "\n");
    expect![[r#"
        {"binding":0,"visibility":4,"texture":{"sampleType":"float","viewDimension":"2d","multisampled":false}}
        {"binding":1,"visibility":4,"texture":{"sampleType":"float","viewDimension":"2d","multisampled":false}}
        {"binding":2,"visibility":4,"texture":{"sampleType":"uint","viewDimension":"2d","multisampled":false}}
        {"binding":3,"visibility":4,"texture":{"sampleType":"unfilterable-float","viewDimension":"2d","multisampled":false}}
        {"binding":0,"visibility":4,"sampler":{"type":"filtering"}}
        {"binding":1,"visibility":4,"sampler":{"type":"non-filtering"}}
    "#]].assert_eq(&lines.collect::<String>());
}

#[test]
fn every_kind_of_resource_has_a_layout() {
    let kinds = [
        "var<storage> #: array<vec3f>",
        "var<storage> #: buffer<40>",
        "var #: sampler_comparison",
        "var #: texture_depth_cube_array",
        "var #: texture_multisampled_2d<f32>",
        "var #: texture_depth_multisampled_2d",
        "var #: texture_1d<i32>",
        "var #: texture_storage_2d_array<r32uint, read_write>",
        "var #: texture_storage_1d<rg32float, read>",
        "var #: texture_external",
    ];
    let layout = |kind: &str| {
        let used = if kind.contains("var<") { "&it" } else { "it" };
        let wgsl = format!(
            "@group(0) @binding(0) {}; @fragment fn main() {{ _ = {used}; }}",
            kind.replace('#', "it")
        );
        json(inspect(&wgsl).entry_points[0].bind_groups[0].entries[0].layout) + "\n"
    };
    expect![[r#"
        {"buffer":{"type":"read-only-storage","minBindingSize":16}}
        {"buffer":{"type":"read-only-storage","minBindingSize":40}}
        {"sampler":{"type":"comparison"}}
        {"texture":{"sampleType":"depth","viewDimension":"cube-array","multisampled":false}}
        {"texture":{"sampleType":"unfilterable-float","viewDimension":"2d","multisampled":true}}
        {"texture":{"sampleType":"depth","viewDimension":"2d","multisampled":true}}
        {"texture":{"sampleType":"sint","viewDimension":"1d","multisampled":false}}
        {"storageTexture":{"access":"read-write","format":"r32uint","viewDimension":"2d-array"}}
        {"storageTexture":{"access":"read-only","format":"rg32float","viewDimension":"1d"}}
        {"externalTexture":{}}
    "#]]
    .assert_eq(&kinds.map(layout).concat());
}

#[test]
fn a_buffer_must_hold_its_largest_view() {
    let reflection = inspect(
        "struct Tail { head: vec4f, items: array<vec2f> }
         @group(0) @binding(0) var<storage> bytes: buffer;
         fn tail(all: ptr<storage, buffer>) { _ = bufferView<Tail>(all, 64).head; }
         @compute @workgroup_size(1) fn small() { _ = *bufferView<f32>(&bytes, 0); }
         @compute @workgroup_size(1) fn large() { tail(&bytes); _ = *bufferView<f32>(&bytes, 0); }",
    );
    let sizes = reflection.entry_points.iter().map(|entry| entry.resources[0].minimum_size);
    assert_eq!(Vec::from_iter(sizes), [Some(4), Some(24)]);
    assert!(json(reflection.bind_groups).contains(r#""minBindingSize":24"#));
}

#[test]
fn stages_share_a_layout_unless_they_disagree() {
    let reflection = inspect(
        "@group(0) @binding(0) var<uniform> a: f32;
         @group(0) @binding(0) var<uniform> b: vec4f;
         @group(0) @binding(0) var<storage> c: f32;
         @vertex fn first() -> @builtin(position) vec4f { return vec4(a); }
         @fragment fn second() { _ = b; }
         @fragment fn third() { _ = c; }",
    );
    assert_eq!(reflection.bind_groups, None);
    expect![[r#"[{"group":0,"entries":[{"binding":0,"visibility":3,"buffer":{"type":"uniform","minBindingSize":16}}]}]"#]].assert_eq(&json(BindGroup::of_pipeline(&reflection.entry_points[..2])));
}

/// Each member's offset and each array's stride in a type, as lines.
fn our_layout(reflection: &Reflection, ty: &Type, path: &str, lines: &mut BTreeSet<String>) {
    lines.insert(format!("{path} has {:?} bytes", ty.size));
    match &ty.shape {
        Shape::Array { element, stride, .. } => {
            our_layout(reflection, element, &format!("{path}[{stride}]"), lines)
        }
        Shape::Struct { index, .. } => {
            for member in &reflection.structs[*index].members {
                our_layout(
                    reflection,
                    &member.ty,
                    &format!("{path}.{}@{}", member.name, member.offset),
                    lines,
                );
            }
        }
        _ => {}
    }
}

fn naga_layout(
    module: &naga::Module,
    ty: naga::Handle<naga::Type>,
    path: &str,
    lines: &mut BTreeSet<String>,
) {
    let inner = &module.types[ty].inner;
    let size = (!inner.is_dynamically_sized(&module.types)).then(|| inner.size(module.to_ctx()));
    lines.insert(format!("{path} has {size:?} bytes"));
    match inner {
        naga::TypeInner::Array { base, stride, .. } => {
            naga_layout(module, *base, &format!("{path}[{stride}]"), lines)
        }
        naga::TypeInner::Struct { members, .. } => {
            for member in members {
                let name = member.name.as_deref().unwrap_or_default();
                naga_layout(module, member.ty, &format!("{path}.{name}@{}", member.offset), lines);
            }
        }
        _ => {}
    }
}

fn our_facts(reflection: &Reflection, entry: &EntryPoint) -> BTreeSet<String> {
    let mut lines = BTreeSet::from([format!("workgroup size {:?}", entry.workgroup_size)]);
    for resource in &entry.resources {
        let path = format!("{} {}", resource.point, resource.name);
        resource.ty.iter().for_each(|ty| our_layout(reflection, ty, &path, &mut lines));
        lines.insert(format!("{path} needs {:?} bytes", resource.minimum_size));
    }
    lines
}

/// `None` if naga cannot make this pipeline.
fn naga_facts(
    module: &naga::Module,
    info: &naga::valid::ModuleInfo,
    entry: &EntryPoint,
    values: &[(String, f64)],
) -> Option<BTreeSet<String>> {
    let index = module.entry_points.iter().position(|it| it.name == entry.name)?;
    let (stage, constants) = (module.entry_points[index].stage, values.iter().cloned().collect());
    let chosen = Some((stage, entry.name.as_str()));
    let (pipeline, _) =
        naga::back::pipeline_constants::process_overrides(module, info, chosen, &constants).ok()?;
    let size = pipeline.entry_points.iter().find(|it| it.name == entry.name)?.workgroup_size;
    let mut lines = BTreeSet::from([format!(
        "workgroup size {:?}",
        (entry.stage == Stage::Compute).then_some(size)
    )]);
    let used = module
        .global_variables
        .iter()
        .filter(|&(id, _)| !info.get_entry_point(index)[id].is_empty());
    for (global, at) in used.filter_map(|(_, global)| Some((global, global.binding?))) {
        let path =
            format!("@group({}) @binding({}) {}", at.group, at.binding, global.name.as_deref()?);
        let is_buffer = global.space != naga::AddressSpace::Handle;
        if is_buffer {
            naga_layout(module, global.ty, &path, &mut lines);
        }
        let size = is_buffer.then(|| module.types[global.ty].inner.size(module.to_ctx()));
        lines.insert(format!("{path} needs {size:?} bytes"));
    }
    Some(lines)
}

/// The number of entry points that were compared. A shader that naga refuses has none.
fn compare_with_naga(wgsl: &str) -> Result<usize, String> {
    let Ok(theirs) = naga::front::wgsl::parse_str(wgsl) else { return Ok(0) };
    let Ok(info) = Validator::new(ValidationFlags::all(), Capabilities::all()).validate(&theirs)
    else {
        return Ok(0);
    };
    let module = read(wgsl.as_bytes())?;
    let mut options = WriteOptions::default();
    let open = module.overrides().filter(|item| !item.has_default);
    options
        .overrides
        .extend(open.map(|item| (item.id.map_or(item.name, |id| id.to_string()), 1.0)));
    let reflection = module.inspect(&options).map_err(|error| error.to_string())?;
    let mut compared = 0;
    for entry in &reflection.entry_points {
        let Some(expected) = naga_facts(&theirs, &info, entry, &options.overrides) else {
            continue;
        };
        let found = our_facts(&reflection, entry);
        if found != expected {
            let (ours, nagas): (Vec<_>, Vec<_>) =
                (found.difference(&expected).collect(), expected.difference(&found).collect());
            return Err(format!(
                "in `{}`, only we say {ours:#?}, and only naga {nagas:#?}",
                entry.name
            ));
        }
        compared += 1;
    }
    Ok(compared)
}

#[test]
fn own_shaders_agree_with_naga() {
    let compare = |(name, path): (String, _)| {
        compare_with_naga(&std::fs::read_to_string(path).unwrap())
            .unwrap_or_else(|error| panic!("{name}: {error}"))
    };
    let folders = ["hlsl", "draw"].map(|folder| workspace_root().join("testdata").join(folder));
    assert!(
        folders.iter().flat_map(|folder| corpus::wgsl_files(folder)).map(compare).sum::<usize>()
            > 5
    );
}

#[test]
fn real_shaders_agree_with_naga() {
    let Some(folder) = corpus::folder("real") else { return };
    let compared = AtomicUsize::new(0);
    suite::run("inspect-naga", 1, corpus::wgsl_files(&folder), |(_, path)| {
        compared.fetch_add(compare_with_naga(&String::from_utf8_lossy(&contents(path)?))?, Relaxed);
        Ok(())
    });
    println!("inspect-naga: {} entry points compared", compared.load(Relaxed));
    assert!(compared.into_inner() > 0);
}
