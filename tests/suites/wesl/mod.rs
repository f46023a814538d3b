//! WESL: modules, conditions, specialization and generics.

mod conformance;
mod execution;
mod limits;
mod linking;
mod manual;
mod projects;
mod workspace;

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use umber::{Files, LinkOptions, Linked, MemoryFiles, Module, Target, Workspace};

/// Files in memory, some of which are symbolic links.
struct Tree {
    files: MemoryFiles,
    links: BTreeMap<PathBuf, PathBuf>,
}

impl Files for Tree {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.files.read(path)
    }

    fn real_path(&self, path: &Path) -> io::Result<PathBuf> {
        self.files.real_path(self.links.get(path).map_or(path, PathBuf::as_path))
    }
}

/// The files in `text`. Each follows a line `//// PATH`, and what comes first is `main.wesl`.
fn files_in(text: &str) -> MemoryFiles {
    let text = format!("main.wesl\n\n{text}");
    let files = text.split("\n//// ").enumerate().map(|(index, file)| {
        let (path, contents) = file.split_once('\n').unwrap_or((file, ""));
        (path.trim(), if index == 0 { contents.strip_prefix('\n').unwrap_or("") } else { contents })
    });
    files.collect()
}

/// Links the [files in](files_in) `text`. The flags are `feature:NAME`, `unset-false`,
/// `define:PATH=VALUE`, `package:NAME=DIR`, `root:DIR`, `root-file:PATH` and `link:PATH=TARGET`.
pub(crate) fn link_tree(text: &str, flags: &[&str]) -> Linked {
    let mut tree = Tree { files: files_in(text), links: BTreeMap::new() };
    let (mut options, mut root) = (LinkOptions::default(), "main.wesl");
    for flag in flags {
        let (kind, argument) = flag.split_once(':').unwrap_or((flag, ""));
        let (name, value) = argument.split_once('=').unwrap_or((argument, ""));
        match kind {
            "wesl" => {}
            "feature" => _ = options.features.insert(name.into(), value != "false"),
            "unset-false" => options.unset_features_false = true,
            "define" => _ = options.defines.insert(name.into(), value.into()),
            "package" => _ = options.packages.insert(name.into(), value.into()),
            "root" => options.root = Some(name.into()),
            "root-file" => root = name,
            "link" => _ = tree.links.insert(name.into(), value.into()),
            _ => panic!("unknown flag `{flag}`"),
        }
    }
    Workspace::new(tree).link(root, &options)
}

/// What a module is in WGSL, which must itself be valid.
fn wgsl_of(module: &Module) -> Result<String, String> {
    let options = crate::spirv::options_for(module);
    let output = module.write(Target::Wgsl, &options).map_err(|error| error.to_string())?;
    let text = output.text().expect("WGSL is text");
    crate::spirv::read(text.as_bytes()).map(|_| text.to_owned())
}

/// Checks that a module with an entry point can be written for every target.
fn check_targets(module: &Module) -> Result<(), String> {
    let options = crate::spirv::options_for(module);
    for &target in Target::ALL {
        let output = module.write(target, &options).map_err(|error| error.to_string())?;
        if let Some(words) = output.words() {
            umber_tests::spirv_tools::validate(words, "vulkan1.1")?;
        }
    }
    wgsl_of(module).map(drop)
}
