//! `examples/ninja`, under Ninja.

use std::fs;
use std::time::Duration;

use crate::folder::Folder;

/// What one run of Ninja has built.
fn build(folder: &Folder) -> Vec<String> {
    let said = folder.run_tool("ninja", &[]);
    let mut built = Vec::from_iter(
        said.lines().filter_map(|line| Some(line.split_once("umber: ")?.1.to_owned())),
    );
    built.sort();
    built
}

/// Edits a file, later than the last build even by a coarse clock.
fn edit(folder: &Folder, name: &str, from: &str, to: &str) {
    let modified = |name| fs::metadata(folder.path(name)).unwrap().modified().unwrap();
    let text = folder.text(name).replace(from, to);
    while modified(name) <= modified("build/.ninja_log") {
        std::thread::sleep(Duration::from_millis(20));
        folder.write(name, text.as_bytes());
    }
}

#[test]
fn an_edit_rebuilds_exactly_its_dependants() {
    let folder = Folder::copy_of("examples/ninja");
    assert_eq!(build(&folder), ["shaders/clear.wgsl", "shaders/sky.wesl", "umber.toml"]);
    assert_eq!(build(&folder), [""; 0]);

    let before = folder.read("build/sky.spv");
    edit(&folder, "shaders/colors.wesl", "2.2", "2.4");
    assert_eq!(build(&folder), ["shaders/sky.wesl", "umber.toml"]);
    assert_ne!(folder.read("build/sky.spv"), before);
    assert_eq!(build(&folder), [""; 0]);

    edit(&folder, "shaders/fog.wesl", "0.5", "0.6");
    assert_eq!(build(&folder), ["umber.toml"]);

    // This changes no output, and so leaves them older than the source.
    edit(&folder, "shaders/colors.wesl", "fn ", "fn  ");
    assert_eq!(build(&folder), ["shaders/sky.wesl", "umber.toml"]);
    assert_eq!(build(&folder), [""; 0]);
}

#[test]
fn two_checkouts_give_the_same_bytes() {
    let outputs = || {
        let folder = Folder::copy_of("examples/ninja");
        build(&folder);
        Vec::from_iter(
            folder.tree("build").into_iter().filter(|(name, _)| !name.starts_with(".ninja")),
        )
    };
    let first = outputs();
    assert!(first.len() > 8 && first == outputs());
}
