//! What the HLSL says, and what its `Output` tells a host.

use expect_test::expect_file;
use umber::{Output, Version, WriteOptions};
use umber_tests::{corpus, workspace_root};

use crate::hlsl::{check_variants, dxc, write};
use crate::spirv::read;

fn written(wgsl: &str, change: impl FnOnce(&mut WriteOptions)) -> Output {
    let mut options = WriteOptions::default();
    change(&mut options);
    write(&read(wgsl.as_bytes()).unwrap(), &options).unwrap()
}

#[test]
fn small_shaders_match_their_snapshots() {
    let shaders = corpus::wgsl_files(&workspace_root().join("testdata/hlsl"));
    assert!(!shaders.is_empty());
    for (_, path) in shaders {
        let output = written(&std::fs::read_to_string(&path).unwrap(), |_| {});
        expect_file![path.with_extension("hlsl")].assert_eq(output.text().unwrap());
    }
}

#[test]
fn inputs_and_outputs_have_their_semantics() {
    let output = written(include_str!("../../testdata/features/stage_io.wgsl"), |_| {});
    expect_file!["../../testdata/hlsl/stage_io.hlsl"].assert_eq(output.text().unwrap());
}

#[test]
fn an_entry_point_keeps_its_name_unless_hlsl_has_it() {
    let wgsl = include_str!("../../testdata/hlsl/sprite.wgsl");
    let output = written(wgsl, |_| {});
    let names = ["point", "shade", "lerp"].map(|name| output.entry_point_name(name));
    assert_eq!(names, [Some("point_1"), Some("shade"), None]);
    let hidden = written(wgsl, |options| options.rename_all = true);
    assert_eq!(hidden.entry_point_name("shade"), Some("shade"));
    assert!(
        ["glow", "Varyings", "layer"].iter().all(|name| !hidden.text().unwrap().contains(name))
    );
}

#[test]
fn the_model_is_the_lowest_that_the_text_needs() {
    let needs = |wgsl: &str, chosen: Option<u8>| {
        let wgsl = format!(
            "enable f16, subgroup_size_control; var<private> n: u32;
             @compute @workgroup_size(32) {wgsl}"
        );
        let model = chosen.map(|minor| Version::new(6, minor));
        let output = written(&wgsl, |options| options.hlsl.shader_model = model);
        (output.version().unwrap().minor, output.hlsl_needs().unwrap().enable_16_bit_types)
    };
    assert_eq!(needs("fn main() { n = u32(2h); }", Some(6)), (0, false));
    assert_eq!(needs("fn main() { n = u32(f16(n)); }", None), (2, true));
    assert_eq!(needs("@subgroup_size(16) fn main() {}", None), (6, false));
    let packed = "fn main() { n = dot4U8Packed(n, n) + u32(dot4I8Packed(n, n)); }";
    assert_eq!([None, Some(3), Some(5)].map(|chosen| needs(packed, chosen).0), [0, 0, 4]);
}

#[test]
fn the_hosts_data_keeps_clear_of_the_shaders_own() {
    let wgsl = "@group(100) @binding(2) var<uniform> a: f32;
        @group(101) @binding(0) var<uniform> b: f32;
        var<immediate> c: f32;
        @compute @workgroup_size(1) fn count(@builtin(workgroup_index) i: u32) { _ = a + b; }
        @vertex fn corner(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f { return vec4(c); }";
    let needs = |entry: &str| {
        let output = written(wgsl, |options| options.entry_point = Some(entry.into()));
        let needs = output.hlsl_needs().unwrap();
        (needs.host_space, needs.immediates, needs.first_vertex_and_instance, needs.num_workgroups)
    };
    assert_eq!(needs("count"), (102, false, false, true));
    assert_eq!(needs("corner"), (100, true, true, false));
}

#[test]
fn any_declaration_may_have_a_name_that_hlsl_or_the_writer_uses() {
    let dxc = dxc();
    let names = "float3x3 uint16_t2 half cbuffer inout in linear center sample vector matrix \
        Texture2D ByteAddressBuffer RayDesc RAY_FLAG_NONE _Bool defined mul lerp asuint frac and \
        InterlockedAdd clip main_outputs table make_S result x buffer_ image level parts é _é";
    for name in names.split(' ') {
        let uses = "let m = mat2x2f(v.xy, v.zw) * fract(v.xy); let s = modf(m.x % v.y).whole;";
        let wgsl = format!(
            "struct S {{ {name}: vec4f }}
             @group(0) @binding(0) var<storage> data: array<S>;
             fn local({name}: vec4f) -> S {{ let v = ({name} - 1) * 2; {uses} return S(v * s); }}
             @fragment fn main() -> @location(0) vec4f {{ return local(data[1].{name}).{name}; }}"
        );
        for declaration in [
            format!("struct {name} {{ a: f32 }} @fragment fn other() {{ var a: {name}; }}"),
            format!("var<private> {name}: f32; @fragment fn other() {{ {name} *= 2; }}"),
            format!("@fragment fn {name}() {{}}"),
        ] {
            assert_eq!(
                check_variants(&dxc, format!("{wgsl}{declaration}").as_bytes()),
                Ok(()),
                "{name}"
            );
        }
    }
}
