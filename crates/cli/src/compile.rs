//! Compiles one variant of one input, and collects what is to be said about it.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::sync::{Arc, OnceLock};

use umber::{LinkOptions, Message, Module, Output, Severity, Target, Workspace, WriteOptions};

use crate::arguments::{Arguments, InputFormat, override_number};
use crate::inspect::Report;
use crate::job::{Destination, Job};
use crate::matrix::Kind;
use crate::store::Store;
use crate::{Status, files, wesl};

/// One variant of a job.
pub(crate) struct Task<'a> {
    pub(crate) job: &'a Job,
    pub(crate) variant: usize,
    /// Variants that differ only in overrides or entry points share this. The first fills it, and
    /// the last frees it.
    pub(crate) source: Arc<OnceLock<Source>>,
}

/// What came of reading an input.
#[derive(Default)]
pub(crate) struct Source {
    /// `None` if it has errors, or if only its syntax is checked.
    module: Option<Module>,
    messages: Vec<Message>,
    /// Why it could not be read.
    problem: Option<String>,
}

/// The files that a link has looked at.
#[derive(Default)]
pub(crate) struct Imports {
    pub(crate) found: Vec<PathBuf>,
    pub(crate) absent: Vec<PathBuf>,
}

/// What became of a task.
#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) name: String,
    pub(crate) variant: Option<String>,
    pub(crate) messages: Vec<Message>,
    /// Why nothing was written for a valid file of a batch.
    pub(crate) skipped: Option<String>,
    /// Files that could not be read or written.
    pub(crate) problems: Vec<String>,
    /// What goes to standard output.
    pub(crate) printed: Vec<Vec<u8>>,
    /// How many files were written, and how many were left as they were.
    pub(crate) written: usize,
    pub(crate) unchanged: usize,
    /// Empty unless it was this task that linked the module.
    pub(crate) imports: Imports,
}

impl Outcome {
    pub(crate) fn status(&self) -> Status {
        if !self.problems.is_empty() {
            Status::Failure
        } else if self.messages.iter().any(|message| message.severity() == Severity::Error) {
            Status::Invalid
        } else {
            Status::Success
        }
    }

    /// Adds an error's messages. Several targets may fail for one reason, which is said once.
    fn fail(&mut self, error: &umber::Error) {
        let earlier = self.messages.len();
        for message in error.messages() {
            let is_same = |known: &Message| {
                known.text() == message.text() && known.location() == message.location()
            };
            if !self.messages[..earlier].iter().any(is_same) {
                self.messages.push(message.clone());
            }
        }
    }

    fn count(&mut self, stored: Result<bool, String>) {
        match stored {
            Ok(true) => self.written += 1,
            Ok(false) => self.unchanged += 1,
            Err(problem) => self.problems.push(problem),
        }
    }
}

/// What all tasks share.
pub(crate) struct Compiler<'a> {
    pub(crate) arguments: &'a Arguments,
    pub(crate) workspace: &'a Workspace,
    pub(crate) store: &'a Store<'a>,
}

impl Compiler<'_> {
    pub(crate) fn compile(&self, Task { job, variant, source: mut shared }: Task<'_>) -> Outcome {
        let mut outcome =
            Outcome { name: job.name(), variant: job.variant_name(variant), ..Outcome::default() };
        let source = shared.get_or_init(|| {
            let read = self.read(job, variant, &mut outcome);
            read.unwrap_or_else(|problem| Source { problem: Some(problem), ..Source::default() })
        });
        outcome.messages.clone_from(&source.messages);
        outcome.problems.extend(source.problem.clone());
        let Some(module) = &source.module else { return outcome };
        let options = write_options(module, job, variant);
        let Some(destinations) = destinations(module, job, variant, &options, &mut outcome) else {
            return outcome;
        };

        let is_described = self.arguments.inspects() || job.reflection(variant).is_some();
        if let ([destination], false) = (&destinations[..], is_described)
            && let Some(module) =
                Arc::get_mut(&mut shared).and_then(|it| it.get_mut()?.module.take())
        {
            self.put(destination, module.into_output(destination.0, &options), &mut outcome);
        } else if let Some(module) = shared.get().and_then(|source| source.module.as_ref()) {
            if destinations.is_empty() && self.names_a_pipeline(&options) {
                module.check_pipeline(&options).unwrap_or_else(|error| outcome.fail(&error));
            }
            let outputs = self.write(module, &destinations, &options, &mut outcome);
            if is_described {
                self.describe(module, (job, variant), &options, outputs, &mut outcome);
            }
        }
        outcome
    }

    /// The error is one of I/O.
    fn read(&self, job: &Job, variant: usize, outcome: &mut Outcome) -> Result<Source, String> {
        let valid = |module: Module| Source {
            messages: module.messages().to_vec(),
            module: Some(module),
            problem: None,
        };
        let said = |messages| Source { messages, ..Source::default() };
        let invalid = |error: umber::Error| said(error.messages().to_vec());
        let parse_only = self.arguments.parse_only;
        if job.language == InputFormat::Wesl && !parse_only {
            let linked = wesl::link(self.workspace, job, &link_options(job, variant))?;
            outcome.imports = Imports { found: linked.files, absent: linked.absent_files };
            return Ok(linked.module.map_or_else(invalid, valid));
        }
        let (bytes, mut options) =
            (files::read(job.input.as_deref())?, job.recipe.link.read.clone());
        options.name = Some(outcome.name.clone());
        let source = match job.language {
            InputFormat::Spirv => Module::from_spirv_bytes(&bytes, &options).map(valid),
            InputFormat::Spvasm => Module::from_spirv_assembly(&bytes, &options).map(valid),
            InputFormat::Wgsl if !parse_only => {
                Module::from_wgsl_bytes(&bytes, &options).map(valid)
            }
            InputFormat::Wgsl => Module::check_wgsl_syntax(&bytes, &options).map(said),
            InputFormat::Wesl => Module::check_wesl_syntax(&bytes, &options).map(said),
        };
        Ok(source.unwrap_or_else(invalid))
    }

    fn names_a_pipeline(&self, options: &WriteOptions) -> bool {
        let is_named = options.entry_point.is_some()
            || !options.overrides.is_empty()
            || self.arguments.options.is_some();
        is_named && !self.arguments.inspects()
    }

    fn write(
        &self,
        module: &Module,
        destinations: &[Destination],
        options: &WriteOptions,
        outcome: &mut Outcome,
    ) -> Vec<(Target, Output)> {
        let targets = Vec::from_iter(destinations.iter().map(|&(target, _)| target));
        (destinations.iter().zip(module.write_all(&targets, options)))
            .filter_map(|(to, result)| Some((to.0, self.put(to, result, outcome)?)))
            .collect()
    }

    fn put(
        &self,
        (_, path): &Destination,
        result: Result<Output, umber::Error>,
        outcome: &mut Outcome,
    ) -> Option<Output> {
        let output = result.map_err(|error| outcome.fail(&error)).ok()?;
        match path {
            Some(path) => outcome.count(self.store.write(path, &output.to_bytes())),
            None if self.arguments.inspects() => {}
            None => outcome.printed.push(output.to_bytes().into()),
        }
        Some(output)
    }

    fn describe(
        &self,
        module: &Module,
        (job, variant): (&Job, usize),
        options: &WriteOptions,
        outputs: Vec<(Target, Output)>,
        outcome: &mut Outcome,
    ) {
        let reflection = match module.inspect(options) {
            Ok(reflection) => reflection,
            Err(error) => return outcome.fail(&error),
        };
        let report = Report {
            file: &outcome.name,
            variant: outcome.variant.as_deref(),
            reflection,
            outputs,
        };
        match job.reflection(variant) {
            None => {
                outcome.printed.push(report.text(self.arguments, job.recipe.is_collection).into())
            }
            Some((path, file)) if outcome.status() == Status::Success => {
                let json = Report { file, ..report }.json(false);
                outcome.count(self.store.write(&path, json.as_bytes()));
            }
            Some(_) => {}
        }
    }
}

fn link_options(job: &Job, variant: usize) -> Cow<'_, LinkOptions> {
    let mut options = Cow::Borrowed(&job.recipe.link);
    for (axis, value) in job.recipe.matrix.settings(variant) {
        match axis.kind {
            Kind::Feature => {
                _ = options.to_mut().features.insert(axis.key.clone(), value == "true")
            }
            Kind::Define => _ = options.to_mut().defines.insert(axis.key.clone(), value.into()),
            Kind::Override | Kind::EntryPoint => {}
        }
    }
    options
}

/// Many modules may share one set of overrides, and then each takes those that it declares.
fn write_options(module: &Module, job: &Job, variant: usize) -> WriteOptions {
    let is_declared = |key: &str| {
        module.overrides().any(|it| it.name == key || it.id.is_some() && it.id == key.parse().ok())
    };
    let mut options = job.recipe.write.clone();
    if job.recipe.is_collection {
        options.overrides.retain(|(key, _)| is_declared(key));
    }
    for (axis, value) in job.recipe.matrix.settings(variant) {
        match axis.kind {
            Kind::Override if is_declared(&axis.key) => {
                axis.is_declared.store(true, Ordering::Relaxed);
                options.overrides.extend(override_number(value).map(|it| (axis.key.clone(), it)));
            }
            Kind::EntryPoint => options.entry_point = Some(value.into()),
            _ => {}
        }
    }
    options
}

/// Where the module goes, or `None` if it is one of a collection and is passed over.
fn destinations<'a>(
    module: &Module,
    job: &'a Job,
    variant: usize,
    options: &WriteOptions,
    outcome: &mut Outcome,
) -> Option<Cow<'a, [Destination]>> {
    let mut destinations = job.destinations(variant);
    if !job.recipe.is_collection {
        return Some(destinations);
    }
    if let Some(name) = &options.entry_point
        && module.entry_points().all(|entry| entry.name != *name)
    {
        outcome.skipped = Some(format!("it has no entry point named `{name}`"));
        return None;
    }
    let needs_one = |(target, _): &Destination| target.needs_entry_point();
    if module.entry_points().next().is_none() && destinations.iter().any(needs_one) {
        outcome.skipped = Some("it has no entry point".into());
        destinations.to_mut().retain(|destination| !needs_one(destination));
        if destinations.is_empty() && job.reflection(variant).is_some() {
            return None;
        }
    }
    Some(destinations)
}
