//! What `--depfile` writes: a rule in Make's syntax, which Ninja reads too.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::files;
use crate::plan::Plan;
use crate::store::{Store, cannot_write};

/// Says that the outputs that the flags name depend on the inputs and on what those have `imported`.
/// With no such output, as with a manifest, the depfile is the target, and stands for the whole run.
pub(crate) fn write(path: &Path, plan: &Plan, imported: &BTreeSet<PathBuf>) -> Result<(), String> {
    let written = plan.named_files().map(|(_, path)| path).filter(|path| path.exists());
    let mut targets: Vec<String> = written.map(escaped).collect();
    let is_stamp = targets.is_empty();
    if is_stamp {
        targets.push(escaped(path));
    }
    let mut seen = HashSet::new();
    let needed = plan.inputs().chain(imported.iter().map(PathBuf::as_path));
    let needed: Vec<String> = needed.filter(|path| seen.insert(*path)).map(escaped).collect();
    let rule = format!("{}: {}\n", targets.join(" "), needed.join(" "));

    let store = Store::new(plan);
    store.write(path, rule.as_bytes())?;
    if let Some(problem) = store.finish(imported).pop() {
        return Err(problem);
    }
    if is_stamp && !files::is_special(path) {
        touch(path).map_err(|error| cannot_write(path, &error))?;
    }
    Ok(())
}

fn touch(path: &Path) -> std::io::Result<()> {
    fs::File::options().write(true).open(path)?.set_modified(SystemTime::now())
}

fn escaped(path: &Path) -> String {
    path.to_string_lossy().replace(' ', "\\ ").replace('#', "\\#").replace('$', "$$")
}
