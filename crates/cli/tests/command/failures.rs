//! What the command does when the system lets it down.

use std::process::Stdio;
use std::time::Duration;

use crate::folder::Folder;
use crate::{LIBRARY, SHADER};

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_failure() {
    let folder = Folder::with(&[("a.wgsl", SHADER)]);
    for arguments in ["a.wgsl -f spirv -o /dev/full", "a.wgsl -f none --depfile /dev/full"] {
        let run = folder.run(arguments);
        assert_eq!(run.status, 2);
        assert!(run.err.starts_with("error: cannot write /dev/full: No space left"), "{}", run.err);
    }
}

#[test]
fn a_closed_pipe_is_a_failure() {
    let folder = Folder::with(&[("a.wgsl", SHADER)]);
    for arguments in ["a.wgsl", "a.wgsl --inspect", "--completions bash", "--man-page"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(arguments).stdout(writer).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(output.stderr.starts_with(b"error: cannot write to standard output: "));
    }
}

#[test]
#[cfg(unix)]
fn an_unreadable_file_does_not_stop_a_batch() {
    let folder = Folder::with(&[("in/b.wgsl", SHADER)]);
    // Unlike a file with no permissions, this is unreadable even for the superuser.
    std::os::unix::fs::symlink("a.wgsl", folder.path("in/a.wgsl")).unwrap();
    let run = folder.run("in -f spirv --out-dir out");
    assert!(
        run.status == 2 && run.err.starts_with("error: cannot read in/a.wgsl: "),
        "{}",
        run.err
    );
    assert_eq!(folder.list("out"), ["b.spv"]);
}

#[test]
fn no_output_replaces_what_a_later_shader_imports() {
    let importer = "@fragment fn main() { lib::a::helper(); }";
    let folder = Folder::with(&[
        ("in/a.wgsl", SHADER),
        ("in/b.wesl", importer),
        ("lib/a.wgsl", LIBRARY),
        ("lib/b.wgsl", ""),
    ]);
    let run = folder.run("in -f wgsl --package lib=lib --out-dir lib -j 1");
    assert!(run.status == 2 && run.err.contains("lib/a.wgsl: it is imported"), "{}", run.err);
    assert!(folder.text("lib/b.wgsl").contains("@fragment"));
    assert_eq!(folder.run("in/b.wesl -f none --package lib=lib --depfile lib/a.wgsl").status, 2);
    assert_eq!(folder.text("lib/a.wgsl"), LIBRARY);
    assert_eq!(folder.list("lib"), ["a.wgsl", "b.wgsl"]);
}

#[test]
fn a_killed_batch_leaves_only_whole_outputs() {
    let values = Vec::from_iter(0..1000);
    let manifest = format!(
        "version = 1\ntargets = ['wgsl']\nreflection = false
        shaders = [{{ path = 'a.wgsl', overrides = {{ x = {values:?}, y = {values:?} }} }}]"
    );
    let source = "override x: u32; override y: u32; @fragment fn main() { _ = x + y; }";
    let folder = Folder::with(&[("a.wgsl", source), ("umber.toml", &manifest)]);
    let mut child = folder.command("--manifest umber.toml").stderr(Stdio::null()).spawn().unwrap();
    while !folder.path("build/a.x-0.y-50.wgsl").exists() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(5));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    for (name, bytes) in folder.tree("build") {
        assert!(name.starts_with(".umber-") || bytes.ends_with(b"\n}\n"), "{name}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn only_a_terminal_gets_a_progress_bar() {
    let folder = Folder::with(&[("in/a.wgsl", SHADER), ("in/b.wgsl", SHADER)]);
    let summary = "2 inputs: 2 passed, 0 skipped, 0 failed";
    let line = "stty cols 80 rows 24; TERM=xterm umber in -f none";
    let shown = folder.run_tool("script", &["--quiet", "--return", "--command", line, "/dev/null"]);
    assert!(shown.contains("/2, ") && shown.trim_end().ends_with(summary), "{shown:?}");
    assert_eq!(folder.run("in -f none").err.trim_end(), summary);
}
