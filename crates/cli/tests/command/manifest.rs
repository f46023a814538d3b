//! `--manifest`: variants, their names, and the mistakes that a manifest can have.

use std::fs;

use expect_test::expect_file;
use serde_json::Value;

use crate::folder::{Folder, repository};
use crate::{LIBRARY, MISSPELT, SHADER};

const SAMPLE: &str = "testdata/manifest/v1";
const HEAD: &str = "version = 1\ntargets = ['wgsl']\n";
const BUILD: &str = "--manifest umber.toml";

fn project(manifest: &str, files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(files);
    folder.write("umber.toml", format!("{HEAD}{manifest}").as_bytes());
    folder
}

/// Every release must pass this with the sample and the names as they are.
#[test]
fn version_1_builds_what_it_always_has() {
    let folder = Folder::copy_of(SAMPLE);
    let run = folder.run(BUILD);
    assert_eq!(run.status, 0, "{}", run.err);
    let names = fs::read_to_string(repository().join(SAMPLE).join("outputs.txt")).unwrap();
    assert_eq!(folder.list("out"), Vec::from_iter(names.lines()));

    let lit = |name: &str| folder.text(&format!("out/lit.{name}.LIGHTS-4u.wgsl"));
    assert!(lit("FOG-true.SOFT-true").contains("smoothstep"));
    assert!(!lit("FOG-true.SOFT-false").contains("smoothstep"));
    assert!(lit("FOG-false.SOFT-false").contains("@group(2) @binding(0) var<uniform> colors"));
    assert_eq!(folder.read("out/passes/blur.radius-2.spv")[4..8], [0, 4, 1, 0]);
    let json = folder.read("out/passes/blur.radius-4.json");
    let json: Value = serde_json::from_slice(&json).unwrap();
    assert_eq!(json["file"], "shaders/blur.wgsl");
    assert_eq!(json["variant"], "blur.radius-4");
    assert_eq!(json["entry_points"][0]["workgroup_size"][0], 4);
    assert_eq!(json["outputs"]["hlsl"]["entry_points"][0]["output_name"], "main");

    let summary = "10 variants: 10 passed, 0 skipped, 0 failed; 0 files written, 20 unchanged\n";
    assert!(folder.run(BUILD).err.ends_with(summary), "{}", run.err);
    assert_eq!(folder.run(&format!("{BUILD} --quiet")).err, "");
}

#[test]
fn outputs_depend_on_neither_the_place_nor_the_threads() {
    let (here, there) = (Folder::copy_of(SAMPLE), Folder::copy_of(SAMPLE));
    let all = "-f spirv,spvasm,hlsl,msl,wgsl";
    here.output(&format!("{BUILD} {all} -j 1"));
    let mut command = here.command(&format!("{all} -j 5 --manifest"));
    assert!(command.arg(there.path("umber.toml")).output().unwrap().status.success());
    assert!(here.list("out").len() > 50 && here.tree("out") == there.tree("out"));
}

#[test]
fn a_manifest_is_read_as_people_save_it() {
    let folder = Folder::copy_of(SAMPLE);
    folder.output(BUILD);
    let text = folder.text("umber.toml");
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |unit: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(unit).collect();
    let forms: [Vec<u8>; 4] = [
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        marked.clone().into(),
        text.replace('\n', "\r").into(),
    ];
    for (index, bytes) in forms.iter().enumerate() {
        folder.write("umber.toml", bytes);
        folder.output(&format!("{BUILD} --out-dir saved{index}"));
        assert!(folder.tree(&format!("saved{index}")) == folder.tree("out"), "{index}");
    }
    folder.write("umber.toml", b"version = 1\n# caf\xe9\n");
    assert!(folder.run(BUILD).err.contains("line 2 of umber.toml is neither UTF-8 nor UTF-16"));
}

#[test]
fn a_shader_s_settings_go_on_top_of_the_shared_ones() {
    let manifest = "
        reflection = false
        options = { entry_point = 'main', transforms.bindings = [{ from = { group = 0, binding = 0 }, to = { group = 3, binding = 4 } }] }
        features.UNUSED = [true, false]
        overrides.scale = 5
        shaders = [
            { path = 'a.wgsl' },
            { path = 'a.wgsl', name = 'b', overrides.scale = [6], options.transforms.point_size = true },
            { path = 'a.wgsl', name = 'c', options.entry_point = 'other' },
        ]";
    let folder = project(manifest, &[("a.wgsl", SHADER)]);
    folder.output(BUILD);
    assert_eq!(folder.list("build"), ["a.wgsl", "b.scale-6.wgsl", "c.wgsl"]);
    assert!(folder.text("build/a.wgsl").contains("* 5u"));
    let second = folder.text("build/b.scale-6.wgsl");
    assert!(second.contains("* 6u") && second.contains("@group(3)") && !second.contains("other"));
    assert!(!folder.text("build/c.wgsl").contains("main"));
}

#[test]
fn a_mistake_that_variants_share_is_said_once() {
    let manifest = "shaders = [
        { path = 'bad.wesl', features = { A = [false, true], B = [false, true] } },
        { path = 'a.wgsl' },
    ]";
    let bad = format!("@if(A) {MISSPELT}");
    let folder = project(manifest, &[("a.wgsl", SHADER), ("bad.wesl", &bad)]);
    let run = folder.run(&format!("{BUILD} --depfile all.d"));
    assert_eq!((run.status, run.err.matches("unknown name").count()), (1, 1));
    assert!(
        run.err
            .contains("variant bad.A-true.B-false, and any later one that fails alike\n5 variants: 3 passed, 0 skipped, 2 failed"),
        "{}",
        run.err
    );
    assert!(folder.path("build/a.json").exists() && !folder.path("all.d").exists());

    let lines = folder.run(&format!("{BUILD} --diagnostics-format json")).err;
    let lines = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let failed = lines.filter(|line| line["ok"] == false).map(|line| line["variant"].clone());
    assert_eq!(Vec::from_iter(failed), ["bad.A-true.B-false", "bad.A-true.B-true"]);
}

#[test]
fn an_override_may_be_in_only_some_variants() {
    let manifest = "shaders = [{ path = 'a.wesl', features.A = [false, true], overrides.n = 7 }]";
    let source =
        "@if(A) override n = 1; @else const n = 2; @compute @workgroup_size(n) fn main() {}";
    let folder = project(manifest, &[("a.wesl", source)]);
    folder.output(BUILD);
    assert!(folder.text("build/a.A-true.wgsl").contains("(7"));
}

#[test]
fn the_depfile_of_a_manifest_is_its_own_target() {
    let files = [("a.wesl", "@fragment fn main() { super::b::helper(); }"), ("b.wgsl", LIBRARY)];
    let folder = project("shaders = [{ path = './a.wesl' }]", &files);
    folder.output(&format!("{BUILD} --depfile all.d"));
    assert_eq!(folder.text("all.d"), "all.d: a.wesl umber.toml b.wgsl\n");
}

#[test]
fn mistakes_in_a_manifest_are_shown_in_place() {
    let lists =
        String::from_iter((0..70).map(|index| format!("features.F{index} = [false, true]\n")));
    let whole = [
        "",
        "version = 2\nfuture = true",
        "version = 0",
        "version = '1'",
        "version = 1",
        "version = 1\nshaders = [{ path = 'a.wgsl' }]",
    ];
    let of_a_shader = [
        "feature.A = true",
        "name = 'a",
        "name = '../a'",
        "targets = ['glsl']",
        "options.spirv.versoin = '1.4'",
        "options.hlsl.shader_model = 6.2",
        "features.A = true",
        "features.A = 1",
        "overrides.scale = []",
        "overrides.scale = [1, 'two']",
        "overrides.scale = [1, 1]",
        "overrides.scael = 1",
        "defines.T = ['a+b', 'a*b']",
        "overrides.scale = [1, 2]\nexclude = [{ size = 1 }]",
        "overrides.scale = [1, 2]\nexclude = [{ scale = 3 }]",
        "overrides.scale = [1]\nexclude = [{ scale = 1 }]",
        "[[shaders]]\npath = 'A.wesl'",
        "overrides.scale = [1]\n[[shaders]]\npath = 'a.scale-1.b.wgsl'",
        "[[shaders]]\nname = 'b'",
        "[[shaders]]\npath = 'empty'",
        "[[shaders]]\npath = 'gone.wgsl'",
        "[[shaders]]\npath = 'build'",
        &lists,
    ];
    let of_a_shader = of_a_shader.map(|keys| format!("{HEAD}[[shaders]]\npath = 'a.wgsl'\n{keys}"));
    let folder = Folder::with(&[("a.wgsl", SHADER), ("empty/none.txt", ""), ("build/b.wgsl", "")]);
    let mut said = String::new();
    for manifest in whole.into_iter().chain(of_a_shader.iter().map(String::as_str)) {
        folder.write("umber.toml", manifest.as_bytes());
        let run = folder.run(&format!("{BUILD} --quiet"));
        assert_eq!(run.status, 2, "{manifest}\n{}", run.err);
        said += &run.err;
    }
    expect_file!["manifest-errors.txt"].assert_eq(&said);
}

#[test]
fn no_output_of_a_manifest_replaces_an_input() {
    let folder = project("out_dir = '.'\nshaders = [{ path = 'a.wgsl' }]", &[("a.wgsl", SHADER)]);
    let run = folder.run(BUILD);
    assert!(run.status == 2 && run.err.contains("a.wgsl: it is an input"), "{}", run.err);
    assert_eq!(folder.text("a.wgsl"), SHADER);
}
