//! The command, run as a user runs it.

mod failures;
mod folder;
mod languages;
mod manifest;
mod manual;
mod ninja;
mod watch;

use std::fs;

use expect_test::expect;
use serde_json::Value;

use crate::folder::Folder;

const SHADER: &str = "\
// Doubles each number.
override scale = 2u;
@group(0) @binding(0) var<storage, read_write> numbers: array<u32>;
var<workgroup> shared_total: u32;
@compute @workgroup_size(8) fn main(@builtin(global_invocation_id) id: vec3u) {
  numbers[id.x] = numbers[id.x] * scale + shared_total;
}
@fragment fn other() {}
";
const BROKEN: &str = "const é😀 = 1;\n";
const MISSPELT: &str = "fn f(value: f32) {\n  /* 😀 */ _ = valeu;\n}\n";
const LIBRARY: &str = "fn helper() {}\n";

#[test]
fn the_format_follows_the_extension() {
    let folder = Folder::with(&[("a.wgsl", SHADER)]);
    assert!(folder.output("a.wgsl").contains("OpEntryPoint GLCompute"));
    assert_eq!(folder.output("a.wgsl -o a.SPV -o deep/b.spvasm --output-name=c.wgsl"), "");
    assert_eq!(folder.read("a.SPV")[..4], [3, 2, 0x23, 7]);
    assert_eq!(folder.read("deep/b.spvasm"), folder.output("a.wgsl -f spvasm").as_bytes());
    assert_eq!(folder.read("c.wgsl"), folder.output("a.wgsl --format wgsl").as_bytes());
    folder.output("a.wgsl --hlsl-shader-model 6.1 -o a.hlsl");
    assert_eq!(folder.read("a.hlsl"), folder.output("a.wgsl -f hlsl").as_bytes());
    assert!(folder.read("a.hlsl").starts_with(b"// HLSL"));
    folder.output("a.wgsl --msl-version 3.0 -o a.metal");
    assert_eq!(folder.read("a.metal"), folder.output("a.wgsl -f msl").as_bytes());
    assert!(folder.read("a.metal").starts_with(b"#include <metal_stdlib>"));
    folder.output("a.wgsl -f spirv -o named.bin");
    assert_eq!(folder.read("named.bin"), folder.read("a.SPV"));
    assert_eq!(folder.output("a.wgsl -f none"), "");
    assert_eq!(folder.run_with_input("- -f wgsl", SHADER).out.as_bytes(), folder.read("c.wgsl"));
}

#[test]
fn flags_change_the_output() {
    let folder = Folder::with(&[("a.wgsl", SHADER)]);
    let has =
        |arguments: &str, text: &str| folder.output(&format!("a.wgsl {arguments}")).contains(text);
    for (flag, text) in [
        ("--entry-point main", "Fragment"),
        ("-ep=main -if wgsl", "Fragment"),
        ("--disable-robustness", "OpArrayLength"),
        ("--disable-robustness true", "OpArrayLength"),
        ("--disable-workgroup-init=true", "OpControlBarrier"),
        ("--rename-all", "numbers"),
    ] {
        assert!(has("", text) && !has(flag, text), "{flag}");
    }
    assert!(has("--disable-robustness false", "OpArrayLength"));
    assert!(has("--overrides scale=77", " 77") && !has("", " 77"));
    assert!(has("-f wgsl", "override scale") && has("-f wgsl --overrides=scale=77", "77u"));
    assert!(!has("-f wgsl --minify", "\n  "));
    folder.output("a.wgsl --spirv-version 1.5 -o a.spv");
    assert_eq!(folder.read("a.spv")[4..8], [0, 5, 1, 0]);
}

#[test]
fn flags_change_what_is_allowed() {
    let derivative = "@fragment fn f(@location(0) x: f32) { if x > 0 { _ = dpdx(x); } }";
    let folder = Folder::with(&[
        ("d.wgsl", derivative),
        ("h.wgsl", "enable f16; requires buffer_view;"),
        ("m.wgsl", MISSPELT),
    ]);
    for (arguments, status) in [
        ("d.wgsl", 1),
        ("d.wgsl --allow-non-uniform-derivatives", 0),
        ("h.wgsl --allow-extensions f16,subgroups --allow-language-features buffer_view", 0),
        ("h.wgsl --allow-extensions none", 1),
        ("h.wgsl --allow-language-features linear_indexing", 1),
        ("h.wgsl --allow-extensions f61", 2),
        ("m.wgsl --parse-only", 0),
        ("d.wgsl --allow-non-uniform-derivatives --entry-point g", 1),
    ] {
        assert_eq!(folder.run(&format!("-f none {arguments}")).status, status, "{arguments}");
    }
}

#[test]
fn a_bad_shader_gets_a_located_message_and_no_output() {
    let folder = Folder::with(&[("m.wgsl", MISSPELT), ("l.wgsl", LIBRARY)]);
    let run = folder.run("m.wgsl -o m.spv");
    assert_eq!(run.status, 1);
    assert!(run.err.starts_with("error: unknown name `valeu`\n  ┌─ m.wgsl:2:15\n"), "{}", run.err);
    assert!(folder.run("m.wgsl --color").err.contains("\x1b["));
    assert!(folder.run("--color dark m.wgsl").err.contains("\x1b["));
    assert_eq!(folder.run("--color off m.wgsl").err, run.err);
    assert_eq!(folder.run("l.wgsl -o l.spv").status, 1);
    assert_eq!(folder.list(""), ["l.wgsl", "m.wgsl"]);
}

#[test]
fn json_has_a_line_for_each_input() {
    let folder = Folder::with(&[("a.wgsl", SHADER), ("m.wgsl", MISSPELT)]);
    let run = folder.run("a.wgsl m.wgsl gone.wgsl -f none --diagnostics-format json");
    let lines: Vec<&str> = run.err.lines().collect();
    assert_eq!((run.status, lines.len()), (2, 3));
    assert_eq!(lines[0], r#"{"file":"a.wgsl","ok":true,"diagnostics":[]}"#);
    expect![[r#"{"file":"m.wgsl","ok":false,"diagnostics":[{"severity":"error","message":"unknown name `valeu`","file":"m.wgsl","line":2,"column":15,"end_line":2,"end_column":20,"offset":36,"length":5,"utf16_column":16,"utf16_offset":34,"utf16_length":5,"labels":[],"notes":[],"help":["did you mean `value`?"]}]}"#]]
        .assert_eq(lines[1]);
    let missing: Value = serde_json::from_str(lines[2]).unwrap();
    assert_eq!((&missing["ok"], &missing["diagnostics"][0]["line"]), (&false.into(), &0.into()));
}

#[test]
fn a_batch_mirrors_folders_and_goes_on_after_a_bad_shader() {
    let files = [
        ("in/a.wgsl", SHADER),
        ("in/bad.wgsl", BROKEN),
        ("in/deep/b.v2.WGSL", SHADER),
        ("in/library.wgsl", LIBRARY),
        ("in/notes.txt", BROKEN),
        ("else/c.wgsl", "@fragment fn main() {}"),
    ];
    let folder = Folder::with(&files);
    let run = folder.run("in else/c.wgsl -f spirv --overrides scale=3 --out-dir one -j 1");
    assert_eq!(run.status, 1);
    assert!(
        run.err.contains("note: in/library.wgsl is skipped")
            && run.err.ends_with(
                "5 inputs: 3 passed, 1 skipped, 1 failed; 3 files written, 0 unchanged\n"
            )
    );
    assert_eq!(folder.list("one"), ["a.spv", "c.spv", "deep/b.v2.spv"]);
    assert_eq!(
        folder.run("in else/c.wgsl -f spirv --overrides scale=3 --out-dir many --jobs=4").err,
        run.err
    );
    assert_eq!(folder.read("one/a.spv"), folder.read("many/a.spv"));
}

#[test]
fn an_output_folder_inside_the_input_is_not_read() {
    let folder = Folder::with(&[("a.wgsl", SHADER)]);
    (0..2).for_each(|_| drop(folder.output(". -f wgsl --out-dir out")));
    assert_eq!(folder.list("out"), ["a.wgsl"]);
}

#[test]
fn wrong_calls_write_nothing() {
    let folder = Folder::with(&[("a.wgsl", SHADER), ("b/a.wgsl", SHADER), ("empty/none.txt", "")]);
    for (arguments, complaint) in [
        ("a.wgsl b/a.wgsl --out-dir out", "written twice"),
        ("a.wgsl b/a.wgsl -o out.spv", "-o takes one input"),
        ("a.wgsl -o b/../a.wgsl", "is an input"),
        ("a.wgsl -o gone/../a.wgsl", "is an input"),
        ("b -f wgsl --out-dir b", "is an input"),
        ("a.wgsl -o out.bin", "names no format"),
        ("a.wgsl -f spirv,wgsl -o out.spv", "one format for each"),
        ("a.wgsl -f spirv,wgsl", "cannot share"),
        ("a.wgsl -f none -o out.spv", "writes nothing"),
        ("a.wgsl -o a.wgsl/out.spv", "cannot write"),
        ("a.wgsl --overrides scale", "NAME=VALUE"),
        ("a.wgsl --hlsl-shader-model 5.1", "must be from 6.0"),
        ("a.wgsl --msl-version 2.2", "must be 2.3"),
        ("a.wgsl --spirv-version 1.0", "must be 1.3"),
        ("a.wgsl -j 0", "--jobs"),
        ("empty", "no shader"),
        ("gone.wgsl", "cannot read gone.wgsl"),
        ("- -", "only once"),
        ("- --watch", "cannot be watched"),
        ("umber.toml", "did you mean --manifest umber.toml?"),
        ("a.wgsl --manifest umber.toml", "cannot be used with"),
    ] {
        let run = folder.run(arguments);
        assert!(run.status == 2 && run.err.contains(complaint), "{arguments}: {}", run.err);
    }
    assert_eq!(folder.list(""), ["a.wgsl", "b/a.wgsl", "empty/none.txt"]);
    assert_eq!(folder.read("a.wgsl"), SHADER.as_bytes());
}

#[test]
fn an_unchanged_output_is_left_untouched() {
    let folder = Folder::with(&[("a.wgsl", SHADER)]);
    folder.output("a.wgsl -o a.spv");
    fs::File::options()
        .write(true)
        .open(folder.path("a.spv"))
        .unwrap()
        .set_modified(std::time::UNIX_EPOCH)
        .unwrap();
    let is_touched = |arguments| {
        folder.output(arguments);
        fs::metadata(folder.path("a.spv")).unwrap().modified().unwrap() != std::time::UNIX_EPOCH
    };
    assert!(!is_touched("a.wgsl -o a.spv"));
    assert!(is_touched("a.wgsl -o a.spv --overrides scale=3"));
}

#[test]
fn a_depfile_lists_what_was_read() {
    let folder = Folder::with(&[("in/a b.wgsl", SHADER)]);
    folder.output("in -f spirv --out-dir out --depfile deps.d");
    assert_eq!(folder.read("deps.d"), b"out/a\\ b.spv: in/a\\ b.wgsl\n");
}

#[test]
fn files_as_people_save_them_give_the_same_output() {
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{SHADER}").encode_utf16().flat_map(unit).collect()
    };
    let forms: [(&str, Vec<u8>); 7] = [
        ("mark.wgsl", format!("\u{feff}{SHADER}").into()),
        ("little.wgsl", utf16(u16::to_le_bytes)),
        ("big.wgsl", utf16(u16::to_be_bytes)),
        ("crlf.wgsl", SHADER.replace('\n', "\r\n").into()),
        ("cr.wgsl", SHADER.replace('\n', "\r").into()),
        ("UPPER.WGSL", SHADER.into()),
        ("legacy.wgsl", [b"// caf\xe9 \x85\n/* \x93quoted\x94 */", SHADER.as_bytes()].concat()),
    ];
    let folder = Folder::with(&[("clean.wgsl", SHADER)]);
    let clean = folder.output("clean.wgsl");
    for (name, bytes) in forms {
        folder.write(name, &bytes);
        assert_eq!(folder.output(name), clean, "{name}");
    }
    folder.write("bad.wgsl", b"const a = 1;\nconst caf\xe9 = 2;");
    let run = folder.run("bad.wgsl");
    assert!(
        run.status == 1 && run.err.starts_with("error: line 2 is not valid UTF-8"),
        "{}",
        run.err
    );
}

#[test]
fn inspection_prints_json_in_place_of_code() {
    let folder = Folder::with(&[("all/a.wgsl", SHADER), ("all/b.wgsl", LIBRARY)]);
    let json = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    let report = json(&folder.output("all/a.wgsl --inspect"));
    assert_eq!((&report["version"], &report["file"]), (&json("1"), &json(r#""all/a.wgsl""#)));
    assert_eq!(report["entry_points"][0]["workgroup_size"], json("[8, 1, 1]"));
    assert_eq!(report["entry_points"][1]["stage"], "fragment");

    let report = json(&folder.output("all/a.wgsl --inspect --entry-point main -o a.hlsl -o a.spv"));
    assert_eq!(report["entry_points"].as_array().unwrap().len(), 1);
    assert_eq!(report["outputs"]["spirv"]["version"], "1.3");
    assert_eq!(report["outputs"]["hlsl"]["entry_points"][0]["output_name"], "main");
    assert_eq!(report["outputs"]["hlsl"]["hlsl"]["num_workgroups"], false);
    assert!(folder.read("a.hlsl").starts_with(b"// HLSL"));

    let files =
        Vec::from_iter(folder.output("all --inspect").lines().map(|it| json(it)["file"].clone()));
    assert_eq!(files, ["all/a.wgsl", "all/b.wgsl"]);
    expect![[r#"
        all/a.wgsl: compute entry point `main`
          group  binding  name     kind            access      details
          0      0        numbers  storage_buffer  read_write  array<u32>, at least 4 bytes

        all/a.wgsl: fragment entry point `other` has no bindings

    "#]]
    .assert_eq(&folder.output("all/a.wgsl --dump-inspector-bindings"));
}

#[test]
fn options_come_from_a_file_and_flags_go_on_top() {
    let options = r#"{"entry_point": "main", "overrides": {"scale": 5}, "spirv": {"version": "1.4"},
        "transforms": {"bindings": [{"from": {"group": 0, "binding": 0}, "to": {"group": 3, "binding": 4}}]}}"#;
    let folder = Folder::with(&[("a.wgsl", SHADER), ("o.json", options)]);
    let wgsl = folder.output("a.wgsl --options o.json -f wgsl");
    assert!(
        wgsl.contains("@group(3) @binding(4)") && wgsl.contains("* 5u") && !wgsl.contains("other")
    );
    assert!(folder.output("a.wgsl --options o.json -f wgsl --overrides scale=6").contains("* 6u"));
    assert!(folder.output("a.wgsl --options o.json").contains("Version: 1.4"));

    let utf16 = format!("\u{feff}{options}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [format!("\u{feff}{options}").into_bytes(), utf16] {
        folder.write("saved.json", &saved);
        assert_eq!(folder.output("a.wgsl --options saved.json -f wgsl"), wgsl);
    }
    for (wrong, said) in [
        (
            r#"{"transforms": {"binding": []}}"#,
            "unknown field `binding`, expected one of `bindings`",
        ),
        (r#"{"spirv": {"version": "new"}}"#, "not a version such as \"1.3\" at line 1"),
        (r#"{"overrides": {"scale": "2"}}"#, "must be a number"),
    ] {
        folder.write("o.json", wrong.as_bytes());
        let run = folder.run("a.wgsl --options o.json");
        assert!(
            run.status == 2 && run.err.contains("o.json: ") && run.err.contains(said),
            "{}",
            run.err
        );
    }
}

#[test]
fn the_command_describes_itself() {
    let folder = Folder::with(&[]);
    assert!(folder.output("--help").contains("Examples:"));
    assert_eq!(folder.output("--version"), format!("umber {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(folder.output(&format!("--completions {shell}")).contains("out-dir"), "{shell}");
    }
    let page = folder.output("--man-page");
    assert!(page.contains(".TH umber 1") && page.contains(r"\-\-out\-dir"), "{page}");
    assert!(page.contains(".SH EXAMPLES\n.nf\n  umber shader.wgsl"), "{page}");
}
