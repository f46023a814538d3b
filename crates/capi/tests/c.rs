//! Builds C programs against the header and the libraries, and runs them.

#![cfg(target_os = "linux")]

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

const INCLUDE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/include");
const STRICT: [&str; 5] = ["-Wall", "-Wextra", "-Wpedantic", "-Werror", "-g"];

/// Cargo leaves the libraries beside this test.
fn library(name: &str) -> PathBuf {
    std::env::current_exe().unwrap().with_file_name(name)
}

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}:\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Builds `source` under the address sanitizer, as a program in `folder`.
fn build(source: &Path, library: &Path, folder: &Path) -> Command {
    let program = folder.join("program");
    run(Command::new("cc")
        .args(STRICT)
        .args(["-std=c99", "-fsanitize=address", "-I", INCLUDE, "-o"])
        .args([&program, source, library])
        .args(["-lpthread", "-ldl", "-lm"]));
    let mut command = Command::new(program);
    command.env("ASAN_OPTIONS", "detect_leaks=1");
    command
}

#[test]
fn a_host_compiles_on_threads_reads_errors_and_leaks_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/host.c");
    let mut host = build(&source, &library("libumber_c.a"), folder.path());
    assert_eq!(run(&mut host).trim(), env!("CARGO_PKG_VERSION"));

    // The sanitizer does see the library's memory.
    let leaky = host.arg("leak").output().unwrap();
    assert!(String::from_utf8_lossy(&leaky.stderr).contains("detected memory leaks"));
}

#[test]
fn the_manuals_example_runs_with_the_shared_library() {
    let manual = include_str!("../../../docs/c-api.md");
    let (example, _) = manual.split_once("```c\n").unwrap().1.split_once("```").unwrap();
    let folder = tempfile::tempdir().unwrap();
    let source = folder.path().join("example.c");
    std::fs::write(&source, example).unwrap();
    let printed = run(&mut build(&source, &library("libumber_c.so"), folder.path()));
    assert!(printed.contains("numthreads(64, 1, 1)"), "{printed}");
}

#[test]
fn the_header_declares_just_what_the_library_exports() {
    let header = Path::new(INCLUDE).join("umber.h");
    let code = run(Command::new("cc").args(["-E", "-P"]).arg(header));
    let words = code.split(|it: char| !it.is_alphanumeric() && it != '_');
    let declared: BTreeSet<_> = words.filter(|word| word.starts_with("umber_")).collect();

    let symbols =
        run(Command::new("nm").args(["-D", "--defined-only"]).arg(library("libumber_c.so")));
    let exported: BTreeSet<_> = symbols.lines().filter_map(|it| it.rsplit(' ').next()).collect();
    assert_eq!(declared, exported);

    // Calling each one is what checks that its parameters agree too.
    let host = include_str!("host.c");
    assert_eq!(declared.iter().find(|name| !host.contains(&format!("{name}("))), None);
}
