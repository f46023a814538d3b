//! The flags of WESL, and the linking of the inputs that are in it.

use std::path::{Path, PathBuf};

use clap::Args;
use umber::{DiskFiles, LinkOptions, Linked, Workspace};

use crate::arguments::{Arguments, Format, InputFormat};
use crate::files;
use crate::plan::Job;

#[derive(Args)]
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

/// Links the inputs of a run, which share their parsed files.
pub(crate) struct Linker {
    workspace: Workspace,
    options: LinkOptions,
    format: Option<InputFormat>,
    /// The inputs that are folders.
    folders: Vec<PathBuf>,
}

impl Linker {
    pub(crate) fn new(arguments: &Arguments, is_batch: bool) -> Result<Self, String> {
        let flags = &arguments.wesl;
        let mut options = LinkOptions::default();
        options.features = flags.feature.iter().cloned().collect();
        options.unset_features_false = flags.unset_features_false;
        options.defines = flags.define.iter().cloned().collect();
        options.ignore_unknown_defines = is_batch;
        options.packages =
            flags.package.iter().map(|(name, dir)| (name.clone(), dir.into())).collect();
        options.root.clone_from(&flags.root);
        options.read = arguments.read_options("");
        if let Some(path) = options.packages.values().chain(&options.root).find(|it| !it.is_dir()) {
            return Err(format!("{} is not a folder", path.display()));
        }
        let workspace = Workspace::new(DiskFiles::new());
        let folders = arguments.inputs.iter().filter(|input| input.is_dir()).cloned().collect();
        Ok(Self { workspace, options, format: arguments.input_format, folders })
    }

    /// Whether the input of `job` is WESL.
    pub(crate) fn takes(&self, job: &Job) -> bool {
        let by_extension = || job.input.as_deref().is_some_and(has_extension);
        self.format.map_or_else(by_extension, |format| format == InputFormat::Wesl)
    }

    /// A file deep in a folder input means what it would mean alone. If that fails and nothing names
    /// its package's root, the folder is taken for it.
    fn link_file(&self, path: &Path) -> Linked {
        let alone = self.workspace.link(path, &self.options);
        let has_root =
            self.options.root.is_some() || alone.files.iter().any(|it| it.ends_with("wesl.toml"));
        let is_above =
            |folder: &&PathBuf| path.starts_with(folder) && path.parent() != Some(folder);
        let (Err(error), false, Some(folder)) =
            (&alone.module, has_root, self.folders.iter().find(is_above))
        else {
            return alone;
        };
        let mut options = self.options.clone();
        options.root = Some(folder.clone());
        let in_folder = self.workspace.link(path, &options);
        let is_better = in_folder.module.as_ref().err().is_none_or(|other| {
            in_folder.files.len() > alone.files.len()
                || other.messages().len() < error.messages().len()
        });
        if is_better { in_folder } else { alone }
    }

    pub(crate) fn link(&self, job: &Job) -> Result<Linked, String> {
        let is_plain_file = |path: &&Path| path.is_file() && std::fs::File::open(path).is_ok();
        let linked = match job.input.as_deref().filter(is_plain_file) {
            Some(path) => self.link_file(path),
            None => {
                let contents = files::read(job.input.as_deref())?;
                self.workspace.link_source(job.name(), &contents, &self.options)
            }
        };
        let outputs = job.outputs.iter().filter_map(|(_, path)| path.as_deref());
        let may_be_source = |path: &&Path| Format::of(path).is_none_or(|it| it == Format::Wgsl);
        for output in outputs.filter(may_be_source).filter(|path| path.exists()) {
            let identity = files::identity(output);
            if linked.files.iter().any(|file| files::identity(file) == identity) {
                return Err(format!("{} is imported, and would be overwritten", output.display()));
            }
        }
        Ok(linked)
    }
}
