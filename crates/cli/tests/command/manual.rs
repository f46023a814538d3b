//! The manual's examples, run as they are written.

use std::fs;

use crate::folder::{Folder, repository};

/// The contents of each block of code in `language` on a page.
fn blocks(page: &str, language: &str) -> Vec<String> {
    let text = fs::read_to_string(repository().join(page)).unwrap();
    let blocks = text.split("```").skip(1).step_by(2);
    blocks
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .map(String::from)
        .collect()
}

/// Runs the lines of a page that call the command and end by themselves, in `folder`.
fn run_commands(page: &str, folder: &Folder) {
    let text = blocks(page, "sh").concat();
    let is_wanted = |line: &&str| line.starts_with("umber ") && !line.contains("--watch");
    let lines = Vec::from_iter(text.lines().filter(is_wanted));
    assert!(!lines.is_empty(), "{page}");
    lines.iter().for_each(|line| drop(folder.run_tool("sh", &["-c", line])));
}

#[test]
fn the_commands_work() {
    let blur = fs::read_to_string(repository().join("testdata/blur.wgsl")).unwrap();
    let folder = Folder::with(&[("shader.wgsl", &blur), ("shaders/a.wgsl", &blur)]);
    folder.write("blur.wgsl", blur.as_bytes());
    folder.output("blur.wgsl -o compiled/blur.spv");
    for page in ["command-line", "migrating", "targets/hlsl", "targets/msl", "reading-spirv"] {
        run_commands(&format!("docs/{page}.md"), &folder);
    }
}

/// Each block on the page starts with a comment that names its file, for the commands after it.
#[test]
fn the_commands_for_wesl_work() {
    let page = fs::read_to_string(repository().join("docs/wesl.md")).unwrap();
    let folder = Folder::with(&[]);
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("sh", commands) => drop(folder.run_tool("sh", &["-ec", commands])),
            (_, text) => folder.write(text.split_whitespace().nth(1).unwrap(), text.as_bytes()),
        }
    }
    assert!(folder.path("invert.spv").exists() && folder.path("scan.spv").exists());
}

#[test]
fn the_manifest_works() {
    let folder = Folder::copy_of("testdata/manifest/v1");
    folder.write("umber.toml", blocks("docs/pipelines.md", "toml")[0].as_bytes());
    run_commands("docs/pipelines.md", &folder);
    assert!(folder.path("build/lit.FOG-true.SOFT-false.LIGHTS-4u.spv").exists());

    folder.write("build.ninja", blocks("docs/pipelines.md", "ninja")[0].as_bytes());
    folder.run_tool("ninja", &[]);
    assert!(folder.run_tool("ninja", &[]).contains("no work to do"));
}

#[test]
fn every_flag_is_in_the_manual() {
    let page = fs::read_to_string(repository().join("docs/command-line.md")).unwrap();
    let help = Folder::with(&[]).output("--help");
    let words = help.split(|it: char| !it.is_ascii_lowercase() && it != '-');
    for flag in words.filter(|word| word.starts_with("--")) {
        assert!(page.contains(&format!("`{flag}")), "{flag}");
    }
}
