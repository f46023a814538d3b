//! Works out, before anything is compiled, which input goes to which outputs.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

use umber::Target;
use walkdir::WalkDir;

use crate::arguments::{Arguments, Format, InputFormat};
use crate::files;

/// What a run will do.
pub(crate) struct Plan {
    pub(crate) jobs: Vec<Job>,
    /// Whether the inputs are a collection, in which not every file need have every entry point.
    pub(crate) is_batch: bool,
    /// The `--options` file.
    options: Option<PathBuf>,
}

/// One input, where `None` is standard input, and its outputs, where `None` is standard output.
pub(crate) struct Job {
    pub(crate) input: Option<PathBuf>,
    pub(crate) outputs: Vec<(Target, Option<PathBuf>)>,
}

/// An input, and its path under `--out-dir`.
type Found = (Option<PathBuf>, PathBuf);

impl Job {
    pub(crate) fn name(&self) -> String {
        self.input.as_ref().map_or("<stdin>".into(), |path| path.display().to_string())
    }
}

impl Plan {
    pub(crate) fn new(arguments: &Arguments) -> Result<Self, String> {
        let mut found = Vec::new();
        for input in &arguments.inputs {
            find(input, arguments, &mut found)?;
        }
        if found.iter().filter(|(input, _)| input.is_none()).count() > 1 {
            return Err("standard input can be read only once".into());
        }
        if found.len() > 1 && !arguments.output_name.is_empty() {
            return Err(format!(
                "-o takes one input, and there are {}; use --out-dir",
                found.len()
            ));
        }
        let is_collection =
            found.len() > 1 || arguments.out_dir.is_some() || arguments.inputs[0].is_dir();
        let jobs = found
            .into_iter()
            .map(|(input, relative)| Ok(Job { input, outputs: outputs(arguments, &relative)? }));
        let jobs = jobs.collect::<Result<_, String>>()?;
        let is_batch = is_collection && arguments.output_name.is_empty();
        let plan = Self { jobs, is_batch, options: arguments.options.clone() };
        plan.check_destinations(arguments.depfile.as_deref())?;
        Ok(plan)
    }

    fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.jobs.iter().filter_map(|job| job.input.as_deref()).chain(self.options.as_deref())
    }

    fn output_files(&self) -> impl Iterator<Item = (&Job, &Path)> {
        self.jobs.iter().flat_map(|job| {
            job.outputs.iter().filter_map(move |(_, path)| Some((job, path.as_deref()?)))
        })
    }

    fn check_destinations(&self, depfile: Option<&Path>) -> Result<(), String> {
        let printed =
            || self.jobs.iter().flat_map(|job| &job.outputs).filter(|(_, path)| path.is_none());
        if printed().count() > 1 && printed().any(|&(target, _)| target == Target::Spirv) {
            return Err(
                "binary SPIR-V cannot share standard output with anything; use -o or --out-dir"
                    .into(),
            );
        }
        let inputs: HashSet<PathBuf> = self.inputs().map(files::identity).collect();
        let outputs = self.output_files().map(|(job, path)| (job.name(), path));
        let mut writers = HashMap::new();
        for (writer, path) in outputs.chain(depfile.map(|path| ("--depfile".into(), path))) {
            let (identity, shown) = (files::identity(path), path.display());
            if files::is_special(path) {
                continue;
            }
            if inputs.contains(&identity) {
                return Err(format!("{shown} is an input, and would be overwritten"));
            }
            if let Some(first) = writers.insert(identity, writer.clone()) {
                return Err(format!(
                    "{shown} would be written twice: for {first} and for {writer}"
                ));
            }
        }
        Ok(())
    }

    /// A Make rule that says that the outputs, or else the depfile itself, depend on the inputs
    /// and on the other files that were `read`.
    pub(crate) fn dependencies(&self, depfile: &Path, mut read: BTreeSet<PathBuf>) -> String {
        self.inputs().for_each(|input| _ = read.remove(input));
        let needed = self.inputs().chain(read.iter().map(PathBuf::as_path));
        let escaped = |path: &Path| {
            path.to_string_lossy().replace(' ', "\\ ").replace('#', "\\#").replace('$', "$$")
        };
        let written = self.output_files().map(|(_, path)| path).filter(|path| path.exists());
        let mut targets: Vec<String> = written.map(escaped).collect();
        if targets.is_empty() {
            targets.push(escaped(depfile));
        }
        format!("{}: {}\n", targets.join(" "), needed.map(escaped).collect::<Vec<_>>().join(" "))
    }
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

fn find(input: &Path, arguments: &Arguments, found: &mut Vec<Found>) -> Result<(), String> {
    if input == Path::new("-") {
        found.push((None, "stdin".into()));
        return Ok(());
    }
    if !input.is_dir() {
        found.push((Some(input.into()), input.file_name().unwrap_or_default().into()));
        return Ok(());
    }
    // An output folder inside the input folder holds the results of an earlier run.
    let out_dir = arguments.out_dir.as_deref().map(files::identity);
    let is_output = |entry: &walkdir::DirEntry| {
        entry.depth() > 0
            && entry.file_type().is_dir()
            && out_dir.is_some()
            && out_dir == Some(files::identity(entry.path()))
    };
    let before = found.len();
    for entry in WalkDir::new(input)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(|entry| !is_output(entry))
    {
        let path = match entry {
            Ok(entry) if entry.file_type().is_dir() => continue,
            Ok(entry) => entry.into_path(),
            Err(error) if error.loop_ancestor().is_some() => continue,
            // A broken link is reported with the others if it is a shader.
            Err(ref error) if let Some(path) = error.path().filter(|path| !path.is_dir()) => {
                path.into()
            }
            Err(error) => return Err(format!("cannot search {}: {error}", input.display())),
        };
        if is_source(&path, arguments.input_format) {
            let relative = path.strip_prefix(input).unwrap_or(&path).to_owned();
            found.push((Some(path), relative));
        }
    }
    if found.len() == before {
        Err(format!("there is no shader in {}", input.display()))
    } else {
        Ok(())
    }
}

fn outputs(
    arguments: &Arguments,
    relative: &Path,
) -> Result<Vec<(Target, Option<PathBuf>)>, String> {
    let (formats, names) = (&arguments.format, &arguments.output_name);
    if arguments.parse_only || arguments.inspects() && formats.is_empty() && names.is_empty() {
        return Ok(Vec::new());
    }
    if names.is_empty() {
        let formats = if formats.is_empty() { &[Format::Spvasm] } else { &formats[..] };
        let path = |extension| {
            arguments.out_dir.as_ref().map(|folder| folder.join(relative).with_extension(extension))
        };
        return Ok(formats
            .iter()
            .filter_map(|format| format.target())
            .map(|(target, extension)| (target, path(extension)))
            .collect());
    }
    if !formats.is_empty() && formats.len() != names.len() {
        return Err("give one format for each -o, or none to go by their extensions".into());
    }
    // Extensions that name just the formats that were asked for decide which goes where.
    let by_extension: Vec<Option<Format>> = names.iter().map(|name| Format::of(name)).collect();
    let extensions_decide = formats.iter().all(|&format| by_extension.contains(&Some(format)));
    let output = |(index, name): (usize, &PathBuf)| {
        let format =
            match by_extension[index].filter(|_| extensions_decide).or(formats.get(index).copied())
            {
                Some(format) => format,
                None if name.extension().is_none() => Format::Spvasm,
                None => {
                    return Err(format!(
                        "the extension of {} names no format; give one with -f",
                        name.display()
                    ));
                }
            };
        let (target, _) = format.target().ok_or("-f none writes nothing, so it takes no -o")?;
        Ok((target, (name != Path::new("-")).then(|| name.clone())))
    };
    names.iter().enumerate().map(output).collect()
}
