//! The flags of WESL, and the linking of the inputs that are in it.

use std::path::{Path, PathBuf};

use clap::Args;
use umber::{LinkOptions, Linked, Workspace};

use crate::files;
use crate::job::Job;

#[derive(Args, Debug, Default)]
#[command(next_help_heading = "WESL")]
pub(crate) struct WeslArguments {
    /// Turn a flag of `@if` on, or off with NAME=false; may repeat, or be a list
    #[arg(long, value_name = "NAME[=BOOL]", value_delimiter = ',', value_parser = feature)]
    feature: Vec<(String, bool)>,

    /// Take every flag that --feature does not name as false
    #[arg(long)]
    unset_features_false: bool,

    /// Replace a `const` or an `alias`, as in package::scan::SIZE=64u, or declare constants::NAME
    #[arg(long, value_name = "PATH=VALUE", value_parser = pair)]
    define: Vec<(String, String)>,

    /// The folder of a package that modules import by NAME; may repeat
    #[arg(long, value_name = "NAME=DIR", value_parser = pair)]
    package: Vec<(String, String)>,

    /// The folder that `package::` stands for [default: by wesl.toml, else the input's folder]
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
}

fn pair(text: &str) -> Result<(String, String), String> {
    let (name, value) = text.split_once('=').ok_or("it needs a name, `=` and a value")?;
    Ok((name.trim().into(), value.into()))
}

fn feature(text: &str) -> Result<(String, bool), String> {
    let (name, value) = text.split_once('=').unwrap_or((text, "true"));
    let value = value.trim().parse().map_err(|_| format!("`{value}` is not `true` or `false`"))?;
    Ok((name.trim().into(), value))
}

pub(crate) fn has_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("wesl"))
}

impl WeslArguments {
    /// Puts the flags on top of `options`.
    pub(crate) fn apply(&self, options: &mut LinkOptions) -> Result<(), String> {
        options.features.extend(self.feature.iter().cloned());
        options.unset_features_false |= self.unset_features_false;
        options.defines.extend(self.define.iter().cloned());
        options.packages.extend(self.package.iter().map(|(name, dir)| (name.clone(), dir.into())));
        options.root = self.root.clone().or(options.root.take());
        match options.packages.values().chain(&options.root).find(|it| !it.is_dir()) {
            Some(path) => Err(format!("{} is not a folder", path.display())),
            None => Ok(()),
        }
    }
}

/// Links the input of `job`. The error is one of I/O.
pub(crate) fn link(
    workspace: &Workspace,
    job: &Job,
    options: &LinkOptions,
) -> Result<Linked, String> {
    let is_plain_file = |path: &&Path| path.is_file() && std::fs::File::open(path).is_ok();
    Ok(match job.input.as_deref().filter(is_plain_file) {
        Some(path) => link_file(workspace, path, job.recipe.folder.as_deref(), options),
        None => workspace.link_source(job.name(), &files::read(job.input.as_deref())?, options),
    })
}

/// A file deep in a folder input means what it would mean alone. If that fails and nothing names
/// its package's root, the folder is taken for it.
fn link_file(
    workspace: &Workspace,
    path: &Path,
    folder: Option<&Path>,
    options: &LinkOptions,
) -> Linked {
    let alone = workspace.link(path, options);
    let has_root = options.root.is_some() || alone.files.iter().any(|it| it.ends_with("wesl.toml"));
    let above = folder.filter(|&folder| path.parent() != Some(folder));
    let (Err(error), false, Some(folder)) = (&alone.module, has_root, above) else {
        return alone;
    };
    let mut options = options.clone();
    options.root = Some(folder.into());
    let in_folder = workspace.link(path, &options);
    let is_better = in_folder.module.as_ref().err().is_none_or(|other| {
        in_folder.files.len() > alone.files.len() || other.messages().len() < error.messages().len()
    });
    let (mut chosen, other) = if is_better { (in_folder, alone) } else { (alone, in_folder) };
    // An edit to what either has looked at may change the choice.
    chosen.files.extend(other.files);
    chosen.absent_files.extend(other.absent_files);
    chosen
}
