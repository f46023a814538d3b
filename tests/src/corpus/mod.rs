//! Finds and reads the corpus: other people's shaders and results, kept outside the repository.
//!
//! A file that is there but cannot be read is a panic, so that no case is dropped unseen.

pub mod execution;
pub mod validation;

use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;
use serde::de::DeserializeOwned;
use walkdir::WalkDir;

use crate::{announce, workspace_root};

/// The corpus folder `name`. If it is absent, says so on stderr and gives `None`.
pub fn folder(name: &str) -> Option<PathBuf> {
    let path = root().join(name);
    if !path.is_dir() {
        announce(&format!("{name}: not run, as {} is absent (see UMBER_CORPUS)", path.display()));
        return None;
    }
    Some(path)
}

/// Every `.wgsl` file under `folder`, sorted, with its path from `folder` as its id.
pub fn wgsl_files(folder: &Path) -> Vec<(String, PathBuf)> {
    files(folder, ".wgsl")
}

/// Every file under `folder` whose name ends in `suffix`, with ids as in [`wgsl_files`].
pub fn files(folder: &Path, suffix: &str) -> Vec<(String, PathBuf)> {
    let mut found = Vec::new();
    for entry in WalkDir::new(folder).follow_links(true) {
        let entry = entry.unwrap_or_else(|error| panic!("cannot list the corpus: {error}"));
        let relative = entry.path().strip_prefix(folder).expect("the walk stays in its folder");
        let id = relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        if entry.file_type().is_file() && id.ends_with(suffix) {
            found.push((id, entry.into_path()));
        }
    }
    found.sort();
    found
}

/// Streams the records of every `.jsonl.gz` file under `folder`, in a fixed order.
pub fn records<T: DeserializeOwned>(folder: &Path) -> impl Iterator<Item = T> + use<T> {
    files(folder, ".jsonl.gz").into_iter().flat_map(|(id, path)| {
        let file = File::open(path).unwrap_or_else(|error| panic!("cannot open {id}: {error}"));
        serde_json::Deserializer::from_reader(BufReader::new(MultiGzDecoder::new(file)))
            .into_iter()
            .map(move |record| record.unwrap_or_else(|error| panic!("cannot read {id}: {error}")))
    })
}

fn root() -> PathBuf {
    if let Some(chosen) = std::env::var_os("UMBER_CORPUS") {
        return workspace_root().join(chosen);
    }
    let gathered = workspace_root().join("../data/corpus");
    if gathered.is_dir() { gathered } else { workspace_root().join("../shared/corpus") }
}
