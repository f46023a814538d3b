//! WESL: modules, conditions, specialization and generics.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use umber::{Files, LinkOptions, Linked, MemoryFiles, Workspace};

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
