//! Finds the shaders in a folder.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::arguments::InputFormat;
use crate::files;

/// The shaders under `folder`, in the order of their names. Adds each folder to `searched`.
pub(crate) fn shaders_in(
    folder: &Path,
    wanted: Option<InputFormat>,
    out_dir: Option<&Path>,
    searched: &mut Vec<PathBuf>,
) -> Result<Vec<PathBuf>, String> {
    // An output folder inside the input folder holds the results of an earlier run.
    let out_dir = out_dir.map(files::identity);
    let is_output = |entry: &DirEntry| {
        entry.depth() > 0
            && entry.file_type().is_dir()
            && out_dir.as_ref().is_some_and(|out_dir| *out_dir == files::identity(entry.path()))
    };
    let entries = WalkDir::new(folder).follow_links(true).sort_by_file_name().into_iter();
    let mut found = Vec::new();
    for entry in entries.filter_entry(|entry| !is_output(entry)) {
        match entry {
            Ok(entry) if entry.file_type().is_dir() => searched.push(entry.into_path()),
            Ok(entry) => found.push(entry.into_path()),
            Err(error) if error.loop_ancestor().is_some() => {}
            // A broken link is reported with the others if it is a shader.
            Err(ref error) if let Some(path) = error.path().filter(|path| !path.is_dir()) => {
                found.push(path.into());
            }
            Err(error) => return Err(format!("cannot search {}: {error}", folder.display())),
        }
    }
    found.retain(|path| is_source(path, wanted));
    if found.is_empty() {
        return Err(format!("there is no shader in {}", folder.display()));
    }
    Ok(found)
}

/// Whether a file in a folder is an input. SPIR-V beside WGSL of the same name was made from it.
fn is_source(path: &Path, wanted: Option<InputFormat>) -> bool {
    let is_spirv = |format| matches!(format, InputFormat::Spirv | InputFormat::Spvasm);
    match (InputFormat::of(path), wanted) {
        (None, _) => false,
        (Some(format), Some(wanted)) => format == wanted || !is_spirv(format) && !is_spirv(wanted),
        (Some(format), None) => {
            !is_spirv(format) || ["wgsl", "wesl"].iter().all(|it| !path.with_extension(it).exists())
        }
    }
}
