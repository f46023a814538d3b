//! WESL and SPIR-V as inputs.

use serde_json::Value;

use crate::SHADER;
use crate::folder::Folder;

const WESL_PROJECT: [(&str, &str); 4] = [
    ("app/wesl.toml", "root = 'shaders'"),
    (
        "app/shaders/passes/main.wesl",
        "import package::sizes::WIDTH;
        @if(WIDE) @compute @workgroup_size(WIDTH, lib::HEIGHT, constants::DEPTH) fn main() {}
        @elif(TALL) @compute @workgroup_size(1, 9) fn main() {}
        @else @fragment fn main() {}",
    ),
    ("app/shaders/sizes.wgsl", "const WIDTH = 2;"),
    ("lib/package.wesl", "public const HEIGHT = 3;"),
];
const WIDE: &str = "--feature WIDE --package lib=lib --define constants::DEPTH=4";

#[test]
fn wesl_is_linked_by_its_flags() {
    let folder = Folder::with(&WESL_PROJECT);
    let wgsl =
        |flags: &str| folder.output(&format!("app/shaders/passes/main.wesl -f wgsl {flags}"));
    assert!(wgsl(&format!("{WIDE} --define package::sizes::WIDTH=5")).contains("(5, 3, 4)"));
    assert!(wgsl("--feature WIDE=false,TALL").contains("(1, 9)"));
    assert!(wgsl("--unset-features-false").contains("@fragment"));

    let status = |arguments: &str| folder.run(arguments).status;
    assert_eq!(status("app/shaders/passes/main.wesl"), 1);
    assert_eq!(status("app/shaders/passes/main.wesl --parse-only"), 0);
    assert_eq!(status("app/shaders/passes/main.wesl --parse-only --input-format wgsl"), 1);
    assert_eq!(status("app/shaders/passes/main.wesl --root nowhere"), 2);
    assert_eq!(status("app/shaders/passes/absent.wesl"), 2);
    assert_eq!(
        status(&format!("app/shaders/passes/main.wesl {WIDE} -o app/shaders/sizes.wgsl")),
        2
    );

    let source = "@compute @workgroup_size(package::sizes::WIDTH) fn main() {}";
    let piped = folder.run_with_input("- --input-format wesl --root app/shaders -f wgsl", source);
    assert!(piped.out.contains("@workgroup_size(2)"), "{}", piped.err);
}

#[test]
fn the_depfile_of_wesl_has_every_file_that_was_read() {
    let folder = Folder::with(&WESL_PROJECT);
    folder.output(&format!("app/shaders/passes/main.wesl {WIDE} -o a.spv --depfile a.d"));
    let needed =
        "app/shaders/passes/main.wesl app/shaders/sizes.wgsl app/wesl.toml lib/package.wesl";
    assert_eq!(folder.read("a.d"), format!("a.spv: {needed}\n").as_bytes());
}

#[test]
fn a_batch_passes_over_library_modules() {
    let folder = Folder::with(&WESL_PROJECT);
    let run = folder.run(&format!("app lib {WIDE} --define HEIGHT=1 -f spirv --out-dir out"));
    assert_eq!((run.status, folder.list("out")), (0, vec!["shaders/passes/main.spv".into()]));
    assert!(run.err.contains("package.wesl is skipped, as it has no entry point"), "{}", run.err);
}

const COMBINED: &str = r#"
    OpEntryPoint Fragment %main "main"
    OpName %albedo "albedo"
    OpDecorate %albedo Binding 1
    %void = OpTypeVoid
    %action = OpTypeFunction %void
    %float = OpTypeFloat 32
    %image = OpTypeImage %float 2D 0 0 0 1 Unknown
    %both = OpTypeSampledImage %image
    %pointer = OpTypePointer UniformConstant %both
    %albedo = OpVariable %pointer UniformConstant
    %main = OpFunction %void None %action
    %start = OpLabel
    OpReturn
    OpFunctionEnd"#;

#[test]
fn spirv_is_read_by_extension_by_flag_and_in_folders() {
    let folder = Folder::with(&[("in/a.wgsl", SHADER), ("in/b.spvasm", COMBINED)]);
    folder.output("in/a.wgsl -o in/a.spv -o in/c.spv");
    folder.write("c.bin", &folder.read("in/c.spv"));
    let wgsl = folder.output("in/c.spv -f wgsl");
    assert!(wgsl.contains("@compute @workgroup_size(8"), "{wgsl}");
    assert_eq!(folder.output("c.bin -if spirv -f wgsl"), wgsl);

    folder.output("in -f wgsl --out-dir all");
    assert_eq!(folder.list("all"), ["a.wgsl", "b.wgsl", "c.wgsl"]);
    folder.output("in --input-format spirv -f wgsl --out-dir binary");
    assert_eq!(folder.list("binary"), ["a.wgsl", "c.wgsl"]);

    folder.write("cut.spv", &folder.read("c.bin")[..24]);
    let run = folder.run("cut.spv -f none --diagnostics-format json");
    let line: Value = serde_json::from_str(&run.err).unwrap();
    assert_eq!((run.status, line["diagnostics"][0]["word_offset"].as_u64()), (1, Some(5)));
}

#[test]
fn the_resources_of_spirv_go_where_the_flags_say() {
    let folder = Folder::with(&[("a.spvasm", COMBINED)]);
    assert!(folder.output("a.spvasm -f wgsl").contains("@binding(101) var albedo_sampler:"));
    let wgsl =
        folder.output("a.spvasm -f wgsl --sampler-mapping 0,1:2,3 --remap-binding albedo=4,5");
    assert!(wgsl.contains("@group(2) @binding(3) var albedo_sampler:"), "{wgsl}");
    assert!(wgsl.contains("@group(4) @binding(5) var albedo:"), "{wgsl}");
    assert_eq!(folder.run("a.spvasm --sampler-mapping 0:1").status, 2);
    let wgsl = folder.output("a.spvasm -f wgsl --allow-non-uniform-derivatives");
    assert!(wgsl.starts_with("diagnostic(off, derivative_uniformity);"));
}

#[test]
fn a_folder_of_wesl_is_the_root_of_files_that_need_one() {
    let folder = Folder::with(&[
        ("all/main.wesl", "@fragment fn main() { package::lib::a::f(); }"),
        ("all/lib/a.wesl", "fn f() { package::lib::b::g(); }"),
        ("all/lib/b.wesl", "fn g() {}"),
        ("all/apart/main.wesl", "@fragment fn main() { package::own::h(); }"),
        ("all/apart/own.wesl", "fn h() {}"),
    ]);
    folder.output("all -f spirv --out-dir out");
    assert_eq!(folder.list("out"), ["apart/main.spv", "main.spv"]);
}
