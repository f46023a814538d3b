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
    run_commands("docs/command-line.md", &folder);
    run_commands("docs/migrating.md", &folder);
}

#[test]
fn the_manifest_works() {
    let folder = Folder::copy_of("testdata/manifest/v1");
    folder.write("umber.toml", blocks("docs/pipelines.md", "toml")[0].as_bytes());
    run_commands("docs/pipelines.md", &folder);
    assert!(folder.path("build/lit.FOG-true.SOFT-false.LIGHTS-4u.spv").exists());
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
