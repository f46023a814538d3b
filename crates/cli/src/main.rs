//! The `umber` command.

mod arguments;
mod compile;
mod files;
mod inspect;
mod plan;
mod report;
mod spirv_in;
mod wesl;

use std::collections::BTreeSet;
use std::process::ExitCode;

use rayon::prelude::*;

use crate::arguments::Arguments;
use crate::compile::{Outcome, compile};
use crate::plan::Plan;
use crate::report::Reporter;
use crate::wesl::Linker;

/// A batch is compiled this many files at a time, which keeps messages in order and memory flat.
const CHUNK: usize = 512;

/// How a run ends. The worst one wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    #[default]
    Success,
    /// A shader has errors.
    Invalid,
    /// The call was wrong, or a file could not be read or written.
    Failure,
}

fn main() -> ExitCode {
    let arguments = Arguments::read();
    let mut reporter = Reporter::new(&arguments);
    let status = run(&arguments, &mut reporter).unwrap_or_else(|problem| {
        reporter.problem(&problem);
        Status::Failure
    });
    ExitCode::from(status as u8)
}

fn run(arguments: &Arguments, reporter: &mut Reporter) -> Result<Status, String> {
    let (plan, options) = (Plan::new(arguments)?, arguments.write_options()?);
    let linker = Linker::new(arguments, plan.is_batch)?;
    let mut read = BTreeSet::new();
    let is_parallel = plan.jobs.len() > 1 || plan.jobs.iter().any(|job| job.outputs.len() > 1);
    if is_parallel {
        let threads =
            rayon::ThreadPoolBuilder::new().num_threads(arguments.jobs.map_or(0, usize::from));
        threads.build_global().map_err(|error| format!("cannot start threads: {error}"))?;
    }
    let mut status = Status::Success;
    for jobs in plan.jobs.chunks(CHUNK) {
        let compile = |job| compile(job, arguments, &options, &linker, plan.is_batch);
        let outcomes: Vec<Outcome> = if is_parallel {
            jobs.par_iter().map(compile).collect()
        } else {
            jobs.iter().map(compile).collect()
        };
        for outcome in outcomes {
            reporter.outcome(&outcome);
            outcome.printed.iter().try_for_each(|bytes| files::print(bytes))?;
            status = status.max(outcome.status());
            read.extend(outcome.read);
        }
    }
    if plan.is_batch {
        reporter.summary();
    }
    if let Some(path) = arguments.depfile.as_ref().filter(|_| status == Status::Success) {
        files::write(path, plan.dependencies(path, read).as_bytes())?;
    }
    Ok(status)
}
