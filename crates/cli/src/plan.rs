//! Works out, before anything is compiled, which input goes to which outputs.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use umber::{LinkOptions, Target, WriteOptions};

use crate::arguments::{Arguments, Format, InputFormat};
use crate::job::{Destination, Job, Outputs, Recipe};
use crate::matrix::{Axis, Matrix};
use crate::problem::Problem;
use crate::{batch, files, manifest, search};

/// What a run will do.
#[derive(Default)]
pub(crate) struct Plan {
    pub(crate) jobs: Vec<Job>,
    /// Whether there may be many inputs, so that the run shows its progress and a summary.
    pub(crate) is_batch: bool,
    /// The manifest or the `--options` file.
    pub(crate) settings: Option<PathBuf>,
    /// The folders in which inputs were looked for.
    pub(crate) searched: Vec<PathBuf>,
    /// The overrides of a manifest, each with what to say if no shader declares it.
    pub(crate) overrides: Vec<(Arc<Axis>, Problem)>,
    /// The identities of the inputs, which no output may replace.
    pub(crate) protected: HashSet<PathBuf>,
}

impl Plan {
    pub(crate) fn new(arguments: &Arguments) -> Result<Self, Problem> {
        let mut plan = match &arguments.manifest {
            Some(path) => manifest::plan(path, arguments)?,
            None => Self::from_flags(arguments)?,
        };
        if plan.is_parallel() {
            batch::start_threads(arguments)?;
        }
        plan.check_standard_output()?;
        plan.check_files(arguments.depfile.as_deref())?;
        Ok(plan)
    }

    fn from_flags(arguments: &Arguments) -> Result<Self, String> {
        let inputs = &arguments.inputs;
        if inputs.iter().filter(|input| *input == "-").count() > 1 {
            return Err("standard input can be read only once".into());
        }
        let is_batch = arguments.output_name.is_empty()
            && (inputs.len() > 1 || arguments.out_dir.is_some() || inputs[0].is_dir());
        let mut plan = Self { is_batch, settings: arguments.options.clone(), ..Self::default() };

        let mut link = LinkOptions::default();
        link.ignore_unknown_defines = is_batch;
        let write = match &arguments.options {
            Some(path) => files::read_json(path)?,
            None => WriteOptions::default(),
        };
        let recipe = Arc::new(Recipe {
            link: arguments.link_options(link)?,
            write: arguments.write_options(write),
            matrix: Matrix::default(),
            folder: None,
            is_collection: is_batch,
        });
        inputs.iter().try_for_each(|input| plan.add(input, &recipe, arguments))?;
        match plan.jobs.len() {
            count @ 2.. if !arguments.output_name.is_empty() => {
                Err(format!("-o takes one input, and there are {count}; use --out-dir"))
            }
            _ => Ok(plan),
        }
    }

    fn add(
        &mut self,
        input: &Path,
        recipe: &Arc<Recipe>,
        arguments: &Arguments,
    ) -> Result<(), String> {
        let mut add = |input: Option<&Path>, relative: &Path, recipe: &Arc<Recipe>| {
            let language = arguments.input_format.or_else(|| InputFormat::of(input?));
            self.jobs.push(Job {
                input: input.map(Path::to_owned),
                language: language.unwrap_or(InputFormat::Wgsl),
                recipe: recipe.clone(),
                outputs: Outputs::Named(outputs(arguments, relative)?),
            });
            Ok(())
        };
        if input == "-" {
            return add(None, Path::new("stdin"), recipe);
        }
        if !input.is_dir() {
            if input.extension().is_some_and(|it| it.eq_ignore_ascii_case("toml")) {
                return Err(format!(
                    "{0} is not a shader; did you mean --manifest {0}?",
                    input.display()
                ));
            }
            return add(Some(input), Path::new(input.file_name().unwrap_or_default()), recipe);
        }
        let recipe = Arc::new(Recipe { folder: Some(input.into()), ..Recipe::clone(recipe) });
        let (wanted, out_dir) = (arguments.input_format, arguments.out_dir.as_deref());
        search::shaders_in(input, wanted, out_dir, &mut self.searched)?
            .iter()
            .try_for_each(|path| add(Some(path), path.strip_prefix(input).unwrap_or(path), &recipe))
    }

    /// Whether there is work for more than one thread.
    pub(crate) fn is_parallel(&self) -> bool {
        let has_many = |job: &Job| job.recipe.matrix.size() > 1 || job.destinations(0).len() > 1;
        self.jobs.len() > 1 || self.jobs.iter().any(has_many)
    }

    /// The files that are known to be read, which leaves out those that are imported.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.jobs.iter().filter_map(|job| job.input.as_deref()).chain(self.settings.as_deref())
    }

    /// The outputs that the flags name, with their jobs.
    fn named_outputs(&self) -> impl Iterator<Item = (&Job, &Destination)> {
        self.jobs.iter().flat_map(|job| {
            let named = if let Outputs::Named(named) = &job.outputs { &named[..] } else { &[] };
            named.iter().map(move |destination| (job, destination))
        })
    }

    pub(crate) fn named_files(&self) -> impl Iterator<Item = (&Job, &Path)> {
        self.named_outputs().filter_map(|(job, (_, path))| Some((job, path.as_deref()?)))
    }

    fn check_standard_output(&self) -> Result<(), &'static str> {
        let printed = || self.named_outputs().filter(|(_, (_, path))| path.is_none());
        if printed().count() > 1 && printed().any(|(_, &(target, _))| target == Target::Spirv) {
            return Err(
                "binary SPIR-V cannot share standard output with anything; use -o or --out-dir",
            );
        }
        Ok(())
    }

    fn check_files(&mut self, depfile: Option<&Path>) -> Result<(), String> {
        let outputs = self.named_files().map(|(job, path)| (Some(job), path));
        let outputs = Vec::from_iter(outputs.chain(depfile.map(|path| (None, path))));
        if outputs.is_empty() && self.settings.is_none() {
            return Ok(());
        }
        let is_parallel = self.jobs.len() > 1;
        let inputs = batch::map(self.inputs().collect(), is_parallel, files::identity);
        let inputs = HashSet::from_iter(inputs);
        let regular =
            |(job, path)| (!files::is_special(path)).then(|| (job, path, files::identity(path)));
        let name = |job: Option<&Job>| job.map_or("--depfile".into(), Job::name);
        let mut writers = HashMap::new();
        for (job, path, identity) in batch::map(outputs, is_parallel, regular).into_iter().flatten()
        {
            let path = path.display();
            if inputs.contains(&identity) {
                return Err(format!("{path} is an input, and would be overwritten"));
            }
            if let Some(first) = writers.insert(identity, job) {
                let (first, second) = (name(first), name(job));
                return Err(format!("{path} would be written twice: for {first} and for {second}"));
            }
        }
        self.protected = inputs;
        Ok(())
    }
}

/// The outputs that the flags ask for, of an input whose path under `--out-dir` is `relative`.
fn outputs(arguments: &Arguments, relative: &Path) -> Result<Vec<Destination>, String> {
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
