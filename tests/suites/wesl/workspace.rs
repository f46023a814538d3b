//! What a workspace reads, keeps and forgets.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use rayon::prelude::*;
use umber::{DiskFiles, Files, LinkOptions, MemoryFiles, Workspace};

use super::{files_in, link_tree, wgsl_of};

const TREE: &str = "\
@fragment fn main() -> @location(0) i32 { return package::numbers::VALUE; }
//// numbers.wgsl
@if(DOUBLE) const VALUE = constants::SEED * 2;
@else const VALUE = constants::SEED;";

/// Files that list each read that succeeds.
struct Logged(MemoryFiles, Mutex<Vec<PathBuf>>);

impl Files for Logged {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0.read(path).inspect(|_| self.1.lock().unwrap().push(path.into()))
    }
}

fn paths<const N: usize>(names: [&str; N]) -> [PathBuf; N] {
    names.map(PathBuf::from)
}

fn variant(workspace: &Workspace, root: impl AsRef<Path>, seed: i32) -> String {
    let mut options = LinkOptions::default();
    options.features.insert("DOUBLE".into(), seed % 2 == 1);
    options.defines.insert("constants::SEED".into(), seed.to_string());
    let module = workspace.link(root, &options).module;
    module.map_or_else(|error| error.to_string(), |module| wgsl_of(&module).unwrap())
}

#[test]
fn many_variants_on_many_threads_read_each_file_once() {
    let files = Arc::new(Logged(files_in(TREE), Mutex::default()));
    let workspace = Workspace::new(files.clone());
    (0..500).into_par_iter().for_each(|seed| {
        let value = if seed % 2 == 1 { seed * 2 } else { seed };
        assert!(variant(&workspace, "./main.wesl", seed).contains(&format!("return {value}")));
    });
    assert_eq!(*files.1.lock().unwrap(), paths(["main.wesl", "numbers.wgsl"]));
}

#[test]
fn a_forgotten_file_is_read_again() {
    let files = Arc::new(Logged(files_in(TREE), Mutex::default()));
    let workspace = Workspace::new(files.clone());
    assert!(variant(&workspace, "main.wesl", 4).contains("return 4"));
    files.0.insert("numbers.wesl", "const VALUE = 9;");
    assert!(variant(&workspace, "main.wesl", 4).contains("return 4"));
    workspace.forget("numbers.wesl");
    assert!(variant(&workspace, "main.wesl", 4).contains("return 9"));
    files.0.remove("numbers.wesl");
    workspace.forget("./numbers.wesl");
    assert!(variant(&workspace, "main.wesl", 4).contains("return 4"));
    assert_eq!(*files.1.lock().unwrap(), paths(["main.wesl", "numbers.wgsl", "numbers.wesl"]));
}

#[test]
fn a_failed_link_lists_its_files() {
    let tree = "//// wesl.toml\n//// shaders/main.wesl\nconst a = super::b::c;\n//// shaders/b.wgsl\nconst c = super::d::e;";
    let linked = link_tree(tree, &["root-file:shaders/main.wesl"]);
    assert!(linked.module.is_err());
    assert_eq!(linked.files, paths(["shaders/main.wesl", "wesl.toml", "shaders/b.wgsl"]));
    let absent = ["shaders/wesl.toml", "shaders/b.wesl", "shaders/d.wesl", "shaders/d.wgsl"];
    assert_eq!(linked.absent_files, paths(absent));
}

#[cfg(unix)]
#[test]
fn symbolic_links_are_followed_only_inside_the_package() {
    use std::os::unix::fs::symlink;
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    std::fs::create_dir_all(path("app")).unwrap();
    std::fs::create_dir_all(path("outside")).unwrap();
    for name in ["app/state.wesl", "outside/state.wesl"] {
        std::fs::write(path(name), "var<private> count: u32;").unwrap();
    }
    for (target, name) in
        [("state.wesl", "app/twin.wesl"), ("../outside", "app/door"), ("app", "other_name")]
    {
        symlink(target, path(name)).unwrap();
    }
    let workspace = Workspace::new(DiskFiles::new());
    let link = |root: &str, module: &str| {
        let source =
            format!("@fragment fn main() {{ package::state::count = package::{module}::count; }}");
        workspace.link_source(path(root), source.as_bytes(), &Default::default()).module
    };
    let wgsl = wgsl_of(&link("app/main.wesl", "twin").unwrap()).unwrap();
    assert!(wgsl.contains("count = count;"), "{wgsl}");
    assert_eq!(wgsl_of(&link("other_name/main.wesl", "twin").unwrap()).unwrap(), wgsl);
    let error = link("app/main.wesl", "door::state").unwrap_err();
    assert!(error.messages()[0].text().ends_with("leads out of its package"));

    std::fs::remove_file(path("app/state.wesl")).unwrap();
    workspace.forget(path("other_name/state.wesl"));
    std::fs::write(path("app/state.wesl"), "var<private> renamed: u32;").unwrap();
    assert!(link("app/main.wesl", "twin").is_err());
}
