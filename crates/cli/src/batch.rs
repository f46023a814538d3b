//! Compiles the variants of many jobs on all cores, and reports them in order.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use umber::Workspace;

use crate::Status;
use crate::arguments::Arguments;
use crate::compile::{Compiler, Imports, Source, Task};
use crate::job::Job;
use crate::plan::Plan;
use crate::problem::Problem;
use crate::report::Reporter;
use crate::store::Store;

/// Variants are compiled a round at a time, which keeps messages in order and memory flat. A round
/// has this many for each thread, so that the wait for its last one counts for little.
const ROUND_PER_THREAD: usize = 128;

pub(crate) struct Batch<'a> {
    plan: &'a Plan,
    arguments: &'a Arguments,
    workspace: &'a Workspace,
    /// Every file that a link has read.
    pub(crate) imported: BTreeSet<PathBuf>,
}

impl<'a> Batch<'a> {
    pub(crate) fn new(plan: &'a Plan, arguments: &'a Arguments, workspace: &'a Workspace) -> Self {
        Self { plan, arguments, workspace, imported: BTreeSet::new() }
    }

    /// Compiles `jobs`, and tells `on_link` what each of their links has looked at.
    pub(crate) fn run(
        &mut self,
        jobs: &[&Job],
        mut on_link: impl FnMut(&Job, &Imports),
    ) -> Result<Status, Problem> {
        let (store, mut reporter) = (Store::new(self.plan), Reporter::new(self.arguments));
        let compiler =
            Compiler { arguments: self.arguments, workspace: self.workspace, store: &store };
        let is_parallel = self.plan.is_parallel();
        let round_size =
            if is_parallel { ROUND_PER_THREAD * rayon::current_num_threads() } else { 1 };
        if self.plan.is_batch {
            reporter.show_progress(|| {
                jobs.iter().map(|job| job.recipe.matrix.variants().count()).sum()
            });
        }

        let mut tasks = jobs.iter().flat_map(|job| tasks(job)).peekable();
        while tasks.peek().is_some() {
            let round = tasks.by_ref().take(round_size).collect();
            let outcomes = map(round, is_parallel, |task: Task<'_>| {
                let (job, outcome) = (task.job, compiler.compile(task));
                reporter.advance();
                (job, reporter.render(&outcome), outcome)
            });
            for (job, parts, outcome) in outcomes {
                reporter.outcome(&outcome, parts)?;
                on_link(job, &outcome.imports);
                self.imported.extend(outcome.imports.found);
            }
        }
        store.finish(&self.imported).into_iter().for_each(|problem| reporter.unwritten(problem));
        if reporter.status == Status::Success && jobs.len() == self.plan.jobs.len() {
            self.report_unknown_overrides(&mut reporter);
        }
        if self.plan.is_batch || self.arguments.watch {
            reporter.summary();
        }
        Ok(reporter.status)
    }

    /// A feature may remove an override from some variants, so only the end tells a misspelt one.
    fn report_unknown_overrides(&self, reporter: &mut Reporter<'_>) {
        for (axis, problem) in &self.plan.overrides {
            if !axis.is_declared.load(Ordering::Relaxed) {
                reporter.problem(problem);
            }
        }
    }
}

fn tasks(job: &Job) -> impl Iterator<Item = Task<'_>> {
    let matrix = &job.recipe.matrix;
    let mut variants = matrix.variants().peekable();
    let mut shared: Option<Arc<OnceLock<Source>>> = None;
    std::iter::from_fn(move || {
        let variant = variants.next()?;
        let source = shared.take().unwrap_or_default();
        if variants.peek().is_some_and(|&next| matrix.module_of(next) == matrix.module_of(variant))
        {
            shared = Some(source.clone());
        }
        Some(Task { job, variant, source })
    })
}

/// Starts as many threads as `--jobs` says, unless they are running.
pub(crate) fn start_threads(arguments: &Arguments) -> Result<(), String> {
    static STARTED: OnceLock<Result<(), String>> = OnceLock::new();
    let start = || {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(arguments.jobs.map_or(0, usize::from));
        pool.build_global().map_err(|error| format!("cannot start threads: {error}"))
    };
    STARTED.get_or_init(start).clone()
}

/// Maps `items` in order. Unless `is_parallel`, it has no use for the threads, and starts none.
pub(crate) fn map<T: Send, R: Send>(
    items: Vec<T>,
    is_parallel: bool,
    work: impl Fn(T) -> R + Send + Sync,
) -> Vec<R> {
    if is_parallel {
        // Shaders differ much in cost, so a thread takes only a few at a time.
        items.into_par_iter().with_max_len(4).map(work).collect()
    } else {
        items.into_iter().map(work).collect()
    }
}
