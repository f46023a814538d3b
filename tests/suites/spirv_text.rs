//! What the SPIR-V says, read from its assembly text, and what happens at SPIR-V's limits.

use expect_test::{expect, expect_file};
use umber::{Target, WriteOptions};
use umber_tests::{corpus, workspace_root};

use crate::spirv::{check_variants, read};

fn assembly(wgsl: &str, options: &WriteOptions) -> Result<String, String> {
    let output = read(wgsl.as_bytes())?.write(Target::SpirvAssembly, options);
    let output = output.map_err(|error| error.to_string())?;
    Ok(output.text().expect("assembly is text").to_owned())
}

/// The lines of a shader's assembly that hold one of `words`.
fn lines_with(wgsl: &str, words: &[&str]) -> String {
    let text = assembly(wgsl, &WriteOptions::default()).unwrap();
    let lines = text.lines().filter(|line| words.iter().any(|word| line.contains(word)));
    lines.flat_map(|line| [line.trim(), "\n"]).collect()
}

#[test]
fn small_shaders_match_their_snapshots() {
    let shaders = corpus::wgsl_files(&workspace_root().join("testdata/spirv"));
    assert!(!shaders.is_empty());
    for (_, path) in shaders {
        let wgsl = std::fs::read_to_string(&path).unwrap();
        check_variants(wgsl.as_bytes()).unwrap();
        expect_file![path.with_extension("spvasm")]
            .assert_eq(&assembly(&wgsl, &WriteOptions::default()).unwrap());
    }
}

#[test]
fn inputs_and_outputs_are_decorated() {
    let wgsl = include_str!("../../testdata/features/stage_io.wgsl");
    expect_file!["../../testdata/spirv/stage_io.txt"]
        .assert_eq(&lines_with(wgsl, &["OpCapability", "OpExecutionMode", "OpDecorate"]));
}

#[test]
fn resources_state_their_access() {
    let wgsl = include_str!("../../testdata/features/resources.wgsl");
    expect![[r#"
        OpCapability Shader
        OpCapability ImageQuery
        OpCapability Float16
        OpCapability UniformAndStorageBuffer16BitAccess
        OpCapability StoragePushConstant16
        OpCapability StorageBuffer16BitAccess
        OpCapability Image1D
        OpCapability StorageImageExtendedFormats
        OpDecorate %lights NonWritable
        OpDecorate %stencil NonWritable
        OpDecorate %history Coherent
        OpDecorate %screen NonReadable
    "#]]
    .assert_eq(&lines_with(wgsl, &["OpCapability", "NonWritable", "NonReadable", "Coherent"]));
}

#[test]
fn f16_outside_buffers_needs_no_storage_capability() {
    let wgsl =
        "enable f16; @fragment fn main(@location(0) a: f16) -> @location(0) f16 { return a; }";
    assert_eq!(lines_with(wgsl, &["OpCapability"]), "OpCapability Shader\nOpCapability Float16\n");
}

#[test]
fn awkward_numbers_and_names_survive_the_text() {
    let wgsl = "enable f16;
        @group(0) @binding(0) var<storage, read_write> größe: array<f32, 5>;
        @group(0) @binding(1) var<storage, read_write> gr__e: array<f16, 5>;
        @compute @workgroup_size(1) fn 入口() {
            größe = array(0x1p-149f, -0.0f, 0x1.fffffep127f, 0.1f, 0x1.fffffcp-127f);
            gr__e = array(0x1p-24h, -0.0h, 65504h, 0.1h, 0x1.ff8p-15h);
            switch i32(größe[0]) { case -2147483648, -1: { gr__e[0] = 1; } default: {} }
        }";
    check_variants(wgsl.as_bytes()).unwrap();
}

#[test]
fn names_can_be_stripped() {
    let wgsl = "@compute @workgroup_size(1) fn main() { var secret = 1; }";
    let mut options = WriteOptions::default();
    assert!(assembly(wgsl, &options).unwrap().contains("secret"));
    options.rename_all = true;
    assert!(!assembly(wgsl, &options).unwrap().contains("OpName"));
}

#[test]
fn a_long_debug_name_is_cut() {
    let wgsl =
        format!("@compute @workgroup_size(1) fn main() {{ var a{} = 1; }}", "é".repeat(200_000));
    check_variants(wgsl.as_bytes()).unwrap();
}

#[test]
fn a_constant_with_shared_parts_is_written_in_linear_time() {
    let mut wgsl = String::from("const c0 = array(1, 2);");
    wgsl.extend((1..24).map(|level| format!("const c{level} = array(c{0}, c{0});", level - 1)));
    wgsl += "var<private> tree = c23; @compute @workgroup_size(1) fn main() { tree[0] = tree[1]; }";
    assert_eq!(lines_with(&wgsl, &["OpConstantComposite"]).lines().count(), 24);
}

#[test]
fn an_entry_point_name_that_no_instruction_can_hold_is_refused() {
    let wgsl = format!("@compute @workgroup_size(1) fn {}() {{}}", "a".repeat(300_000));
    let refusal = assembly(&wgsl, &WriteOptions::default()).unwrap_err();
    assert!(refusal.contains("at most 65535 words in one instruction"));
}
