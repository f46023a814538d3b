//! The `umber` command.
//!
//! The flags or a manifest become a [`Plan`] of jobs, one for each input. A [`Batch`] compiles the
//! variants of those jobs, and `watch` runs it again for the jobs that an edit touches.

mod arguments;
mod batch;
mod compile;
mod depfile;
mod diagnostics_json;
mod files;
mod help;
mod inspect;
mod job;
mod manifest;
mod matrix;
mod plan;
mod problem;
mod progress;
mod report;
mod search;
mod spirv_in;
mod store;
mod watch;
mod wesl;

use std::process::ExitCode;

use umber::{DiskFiles, Workspace};

use crate::arguments::Arguments;
use crate::batch::Batch;
use crate::plan::Plan;
use crate::problem::Problem;
use crate::report::Reporter;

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
    let status = run(&arguments).unwrap_or_else(|problem| {
        Reporter::new(&arguments).problem(&problem);
        Status::Failure
    });
    ExitCode::from(status as u8)
}

fn run(arguments: &Arguments) -> Result<Status, Problem> {
    if let Some(text) = arguments.help.text() {
        files::print(&text)?;
        return Ok(Status::Success);
    }
    let workspace = Workspace::new(DiskFiles::new());
    if arguments.watch {
        return watch::watch(arguments, &workspace);
    }
    let plan = Plan::new(arguments)?;
    let mut batch = Batch::new(&plan, arguments, &workspace);
    let status = batch.run(&Vec::from_iter(&plan.jobs), |_, _| {})?;
    if let Some(path) = arguments.depfile.as_ref().filter(|_| status == Status::Success) {
        depfile::write(path, &plan, &batch.imported)?;
    }
    Ok(status)
}
