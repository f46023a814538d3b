//! What a build script would print and write.

use std::fs;

use tempfile::TempDir;
use umber_build::{Build, Shader, Target};

const MAIN: &str = "@compute @workgroup_size(super::size::N) fn main() {}";
const SIZE: &str = "@if(WIDE) const N = 64; @else const N = 8;";

fn project(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("shaders")).unwrap();
    for (name, text) in files {
        fs::write(folder.path().join("shaders").join(name), text).unwrap();
    }
    folder
}

fn shader(folder: &TempDir, name: &str) -> Shader {
    folder.path().join("shaders").join(name).into()
}

/// What Cargo is told, and the errors, with paths from `folder`.
fn run(build: Build, folder: &TempDir, out_dir: &str) -> (String, String) {
    let mut told = Vec::new();
    let result = build.out_dir(folder.path().join(out_dir)).try_run(&mut told);
    let relative = |text: String| text.replace(&format!("{}/", folder.path().display()), "");
    let errors = result.err().map(|error| error.to_string()).unwrap_or_default();
    (relative(String::from_utf8(told).unwrap()), relative(errors))
}

#[test]
fn variants_are_written_and_their_imports_are_watched() {
    let folder = project(&[("main.wesl", MAIN), ("size.wgsl", SIZE)]);
    let variant = |name: &str, is_wide| {
        let mut shader = shader(&folder, "main.wesl");
        shader.name = name.into();
        shader.link.features.insert("WIDE".into(), is_wide);
        shader
    };
    let build = Build::new().target(Target::Spirv).target(Target::Wgsl);
    let (told, errors) =
        run(build.shader(variant("a", true)).shader(variant("b", false)), &folder, "out");
    assert_eq!(errors, "");
    // `size.wesl` would come before `size.wgsl`, so their folder is watched too.
    let watched = ["shaders", "shaders/main.wesl", "shaders/size.wgsl"];
    assert_eq!(told, watched.map(|path| format!("cargo::rerun-if-changed={path}\n")).concat());
    let read = |name| fs::read(folder.path().join("out").join(name)).unwrap();
    assert_eq!(read("a.spv")[..4], [3, 2, 0x23, 7]);
    assert!(String::from_utf8(read("a.wgsl")).unwrap().contains("(64"));
    assert!(String::from_utf8(read("b.wgsl")).unwrap().contains("(8"));
}

#[test]
fn errors_and_warnings_are_shown_in_place() {
    let warned = "@diagnostic(off, no_such_rule) @fragment fn main() {}";
    let folder = project(&[("bad.wgsl", "const a = b;"), ("warned.wgsl", warned)]);
    let names = ["bad.wgsl", "gone.wgsl", "warned.wgsl"];
    let build = names.iter().fold(Build::new(), |build, name| build.shader(shader(&folder, name)));
    let (told, errors) = run(build.target(Target::Msl), &folder, "out");
    assert!(
        errors.starts_with("error: unknown name `b`\n  ┌─ shaders/bad.wgsl:1:11\n"),
        "{errors}"
    );
    assert!(errors.contains("error: cannot read shaders/gone.wgsl"), "{errors}");
    assert!(told.starts_with("cargo::rerun-if-changed=shaders/bad.wgsl\n"), "{told}");
    assert!(told.contains("cargo::warning=  ┌─ shaders/warned.wgsl:1:"), "{told}");
    assert!(folder.path().join("out/warned.metal").exists());
}

#[test]
fn no_output_replaces_a_source_or_another_output() {
    let source = "@fragment  fn main() {}";
    let folder = project(&[("a.wgsl", source)]);
    let build = || Build::new().target(Target::Wgsl).shader(shader(&folder, "a.wgsl"));
    assert!(run(build(), &folder, "shaders").1.contains("it is an input"));
    assert_eq!(fs::read_to_string(folder.path().join("shaders/a.wgsl")).unwrap(), source);
    let twice = build().shader(shader(&folder, "a.wgsl"));
    assert!(run(twice, &folder, "out").1.contains("two shaders have this name"));
}
