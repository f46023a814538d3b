//! Modules that are handed to naga: how many it takes, beside how many it takes by itself.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use naga::valid::{Capabilities, ValidationFlags, Validator};
use umber::{Module, WriteOptions};
use umber_tests::{announce, corpus, suite, workspace_root};

fn is_valid(module: &naga::Module) -> bool {
    Validator::new(ValidationFlags::all(), Capabilities::all()).validate(module).is_ok()
}

fn naga_takes(wgsl: &str) -> bool {
    // It panics on a few valid shaders.
    let attempt = || naga::front::wgsl::parse_str(wgsl).is_ok_and(|module| is_valid(&module));
    std::panic::catch_unwind(attempt).unwrap_or(false)
}

fn to_naga(wgsl: &str, options: &WriteOptions) -> Result<naga::Module, String> {
    let module = Module::from_wgsl(wgsl, &Default::default());
    module.and_then(|module| module.to_naga(options)).map_err(|error| error.to_string())
}

fn check_folder(name: &str, stride: usize, folder: &std::path::Path) {
    let alone = AtomicUsize::new(0);
    suite::run(name, stride, corpus::wgsl_files(folder), |(_, path)| {
        let wgsl = std::fs::read_to_string(path).map_err(|error| error.to_string())?;
        let is_taken = naga_takes(&wgsl);
        alone.fetch_add(is_taken.into(), Relaxed);
        let note = if is_taken { "\nnaga takes the source" } else { "" };
        let module = to_naga(&wgsl, &Default::default()).map_err(|error| error + note)?;
        is_valid(&module).then_some(()).ok_or_else(|| "the module is invalid".to_owned())
    });
    announce(&format!("{name}: naga takes {} by itself", alone.into_inner()));
}

#[test]
fn real_shaders_reach_naga() {
    let Some(folder) = corpus::folder("real") else { return };
    check_folder("naga-real", 5, &folder);
}

#[test]
fn the_language_reaches_naga() {
    let Some(folder) = corpus::folder("language") else { return };
    check_folder("naga-language", 5, &folder);
}

#[test]
fn our_own_shaders_reach_naga() {
    check_folder("naga-own", 1, &workspace_root().join("testdata/execution"));
}

#[test]
fn what_naga_lacks_is_rewritten() {
    let shaders = [
        "fn f() { var v: vec4f; v.zx += vec2(1, 2); }",
        "@group(0) @binding(0) var<storage> data: array<u32>;
         fn first(p: ptr<storage, array<u32>>) -> u32 { return p[0]; }
         @fragment fn main() { _ = first(&data); }",
        "@group(0) @binding(0) var<uniform> weights: array<f32, 6>;
         @fragment fn main() { _ = weights[5]; }",
        "@group(0) @binding(0) var<storage, read_write> data: buffer;
         @fragment fn main() { *bufferView<f32>(&data, 8) = 1; }",
        "@compute @workgroup_size(2) fn main(@builtin(global_invocation_index) i: u32) {}",
        "enable subgroups; @compute @workgroup_size(2) fn main() { _ = subgroupAdd(1); }",
        "enable subgroups; fn f(i: i32) { _ = subgroupShuffle(subgroupBroadcast(1, 2), i); }",
        "enable subgroups; fn f() -> bool { return subgroupElect(); }",
        "fn f() -> i32 { loop { return 1; } }",
        "fn f() -> i32 { let zero = 0; return 1 / zero; }",
        "struct S { @builtin(workgroup_index) i: u32, @builtin(local_invocation_id) id: vec3u }
         @compute @workgroup_size(2) fn main(s: S) {}",
        "requires unrestricted_pointer_parameters;",
        "fn f() { @diagnostic(off, derivative_uniformity) if true {} }",
        "@fragment fn main() -> @builtin(frag_depth, less) f32 { return 0; }",
        "struct S { @builtin(frag_depth, greater) depth: f32 }
         @fragment fn main() -> S { return S(1); }",
    ];
    for wgsl in shaders {
        assert!(!naga_takes(wgsl), "naga now takes {wgsl}");
        assert!(is_valid(&to_naga(wgsl, &Default::default()).unwrap()), "{wgsl}");
    }
}

#[test]
fn nested_alignments_keep_their_offsets() {
    let wgsl = "struct Wide { @align(32) x: u32 }
        struct Middle { a: u32, b: array<Wide, 2> }
        struct Outer { a: u32, b: Middle, c: u32 }
        @group(0) @binding(0) var<storage> outer: Outer;";
    let module = to_naga(wgsl, &Default::default()).unwrap();
    let (_, outer) = module.global_variables.iter().next().unwrap();
    let naga::TypeInner::Struct { members, span } = &module.types[outer.ty].inner else {
        panic!("it is a struct")
    };
    assert_eq!(
        (Vec::from_iter(members.iter().map(|it| it.offset)), *span),
        (vec![0, 32, 128], 160)
    );
}

#[test]
fn overrides_stay_unless_a_rewrite_needs_their_values() {
    let shader = |builtin| {
        format!(
            "override width = 4u; var<workgroup> cells: array<u32, width>;
             fn put(p: ptr<workgroup, u32>) {{ *p = width; }}
             @compute @workgroup_size(width) fn main(@builtin({builtin}) i: u32) {{
                 put(&cells[i / width]);
             }}"
        )
    };
    let mut options = WriteOptions::default();
    let kept = to_naga(&shader("workgroup_index"), &options).unwrap();
    assert!(kept.overrides.iter().any(|(_, it)| it.name.as_deref() == Some("width")));

    let size = |options: &WriteOptions| {
        let module = to_naga(&shader("global_invocation_index"), options).unwrap();
        assert!(module.overrides.is_empty());
        module.entry_points[0].workgroup_size
    };
    assert_eq!(size(&options), [4, 1, 1]);
    options.overrides.push(("width".into(), 9.0));
    assert_eq!(size(&options), [9, 1, 1]);
}
