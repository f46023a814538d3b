//! Compiles one input, and collects what is to be said about it.

use std::path::PathBuf;

use umber::{Message, Module, Severity, Target, WriteOptions};

use crate::arguments::{Arguments, InputFormat};
use crate::inspect::Report;
use crate::plan::Job;
use crate::wesl::Linker;
use crate::{Status, files};

/// What became of one input.
#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) name: String,
    pub(crate) messages: Vec<Message>,
    /// Why nothing was written for a valid file of a batch.
    pub(crate) skipped: Option<String>,
    /// Files that could not be read or written.
    pub(crate) problems: Vec<String>,
    /// What goes to standard output.
    pub(crate) printed: Vec<Vec<u8>>,
    /// The files that linking read.
    pub(crate) read: Vec<PathBuf>,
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
}

pub(crate) fn compile(
    job: &Job,
    arguments: &Arguments,
    write_options: &WriteOptions,
    linker: &Linker,
    is_batch: bool,
) -> Outcome {
    let mut outcome = Outcome { name: job.name(), ..Outcome::default() };
    match read(job, arguments, linker, &mut outcome) {
        Err(problem) => outcome.problems.push(problem),
        Ok(Err(error)) => outcome.fail(&error),
        Ok(Ok(None)) => {}
        Ok(Ok(Some(module))) => {
            outcome.messages = module.messages().to_vec();
            write(&module, job, arguments, write_options.clone(), is_batch, &mut outcome);
        }
    }
    outcome
}

/// The module of an input, or `None` if only its syntax is checked. The outer error is one of I/O.
fn read(
    job: &Job,
    arguments: &Arguments,
    linker: &Linker,
    outcome: &mut Outcome,
) -> Result<Result<Option<Module>, umber::Error>, String> {
    let is_wesl = linker.takes(job);
    if is_wesl && !arguments.parse_only {
        let linked = linker.link(job)?;
        outcome.read = linked.files;
        return Ok(linked.module.map(Some));
    }
    let (bytes, options) =
        (files::read(job.input.as_deref())?, arguments.read_options(&outcome.name));
    let module = match arguments.input_format.or_else(|| InputFormat::of(job.input.as_deref()?)) {
        Some(InputFormat::Spirv) => Some(Module::from_spirv_bytes(&bytes, &options)),
        Some(InputFormat::Spvasm) => Some(Module::from_spirv_assembly(&bytes, &options)),
        _ => (!arguments.parse_only).then(|| Module::from_wgsl_bytes(&bytes, &options)),
    };
    if let Some(module) = module {
        return Ok(module.map(Some));
    }
    let check = if is_wesl { Module::check_wesl_syntax } else { Module::check_wgsl_syntax };
    Ok(check(&bytes, &options).map(|messages| {
        outcome.messages = messages;
        None
    }))
}

fn write(
    module: &Module,
    job: &Job,
    arguments: &Arguments,
    mut options: WriteOptions,
    is_batch: bool,
    outcome: &mut Outcome,
) {
    let mut outputs: Vec<_> = job.outputs.iter().collect();
    if is_batch {
        // The files of a batch share one set of flags, and each takes those that concern it.
        let is_declared = |key: &str| {
            module
                .overrides()
                .any(|item| item.name == key || item.id.is_some() && item.id == key.parse().ok())
        };
        options.overrides.retain(|(key, _)| is_declared(key));
        if let Some(name) = options
            .entry_point
            .as_ref()
            .filter(|&name| module.entry_points().all(|entry| entry.name != *name))
        {
            outcome.skipped = Some(format!("it has no entry point named `{name}`"));
            return;
        }
        if module.entry_points().next().is_none() {
            outputs.retain(|(target, _)| !target.needs_entry_point());
            outcome.skipped =
                (outputs.len() < job.outputs.len()).then(|| "it has no entry point".into());
        }
    }
    let names_a_pipeline = options.entry_point.is_some()
        || !options.overrides.is_empty()
        || arguments.options.is_some();
    if job.outputs.is_empty() && names_a_pipeline && !arguments.inspects() {
        module.check_pipeline(&options).unwrap_or_else(|error| outcome.fail(&error));
    }

    let targets: Vec<Target> = outputs.iter().map(|&&(target, _)| target).collect();
    let mut written = Vec::new();
    for ((target, path), result) in outputs.into_iter().zip(module.write_all(&targets, &options)) {
        match (&result, path) {
            (Ok(output), Some(path)) => {
                outcome.problems.extend(files::write(path, &output.to_bytes()).err())
            }
            (Ok(output), None) if !arguments.inspects() => {
                outcome.printed.push(output.to_bytes().into())
            }
            (Ok(_), None) => {}
            (Err(error), _) => outcome.fail(error),
        }
        written.extend(result.map(|output| (*target, output)));
    }
    if arguments.inspects() {
        match module.inspect(&options) {
            Ok(reflection) => {
                let report = Report { file: &outcome.name, reflection, outputs: written };
                outcome.printed.push(report.text(arguments, is_batch).into());
            }
            Err(error) => outcome.fail(&error),
        }
    }
}
