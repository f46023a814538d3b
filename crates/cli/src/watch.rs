//! `--watch`: builds, and then rebuilds the shaders that each edit touches.
//!
//! It polls the files that the build has looked at. That works alike on every system and on network
//! drives, and for files that do not exist yet.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use umber::Workspace;

use crate::Status;
use crate::arguments::Arguments;
use crate::batch::Batch;
use crate::job::Job;
use crate::plan::Plan;
use crate::problem::Problem;
use crate::report::Reporter;

const INTERVAL: Duration = Duration::from_millis(200);

/// When a file was changed and its size, or `None` if it is not there.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = std::fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

#[derive(Default)]
struct Watcher {
    /// Each file and folder as it was before it was last read.
    stamps: HashMap<PathBuf, Stamp>,
    /// The files that have changed since the last build.
    changed: HashSet<PathBuf>,
    /// For each input that has been built, what its variants have imported or looked for.
    needs: HashMap<PathBuf, HashSet<PathBuf>>,
    imported: BTreeSet<PathBuf>,
}

/// Returns only if it cannot go on.
pub(crate) fn watch(arguments: &Arguments, workspace: &Workspace) -> Result<Status, Problem> {
    if arguments.inputs.iter().any(|input| input == "-") {
        return Err("standard input cannot be watched".into());
    }
    let mut watcher = Watcher::default();
    for path in arguments.manifest.iter().chain(&arguments.options) {
        watcher.stamps.insert(path.clone(), stamp(path));
    }
    let mut started = SystemTime::now();
    let mut plan = Plan::new(arguments)?;
    loop {
        watcher.build(&plan, arguments, workspace, started)?;
        (plan, started) = watcher.next_plan(arguments);
    }
}

impl Watcher {
    /// Waits for a change that leaves a valid plan. Returns that, and when it was begun.
    fn next_plan(&mut self, arguments: &Arguments) -> (Plan, SystemTime) {
        let mut last_problem = None;
        loop {
            std::thread::sleep(INTERVAL);
            // What mends a plan may be in a folder that no valid plan has named.
            if !self.poll() && last_problem.is_none() {
                continue;
            }
            let started = SystemTime::now();
            match Plan::new(arguments) {
                Ok(plan) => return (plan, started),
                Err(problem) => {
                    let text = problem.render(false);
                    if last_problem.replace(text.clone()) != Some(text) {
                        Reporter::new(arguments).problem(&problem);
                    }
                }
            }
        }
    }

    /// Whether anything has changed since the last poll.
    fn poll(&mut self) -> bool {
        let mut any = false;
        for (path, known) in &mut self.stamps {
            let now = stamp(path);
            if std::mem::replace(known, now) != now {
                self.changed.insert(path.clone());
                any = true;
            }
        }
        any
    }

    fn build(
        &mut self,
        plan: &Plan,
        arguments: &Arguments,
        workspace: &Workspace,
        started: SystemTime,
    ) -> Result<(), Problem> {
        let changed = std::mem::take(&mut self.changed);
        changed.iter().filter(|path| !path.is_dir()).for_each(|path| workspace.forget(path));
        self.forget_touched(plan, &changed);
        let is_stale =
            |job: &&Job| job.input.as_ref().is_some_and(|it| !self.needs.contains_key(it));
        let jobs = Vec::from_iter(plan.jobs.iter().filter(is_stale));
        plan.searched.iter().for_each(|folder| self.add_read(folder, started));
        if jobs.is_empty() {
            return Ok(());
        }
        for input in jobs.iter().filter_map(|job| job.input.as_ref()) {
            self.stamps.entry(input.clone()).or_insert_with(|| stamp(input));
            self.needs.insert(input.clone(), HashSet::from([input.clone()]));
        }

        let mut batch = Batch::new(plan, arguments, workspace);
        // What the other jobs import must not be overwritten either.
        batch.imported = std::mem::take(&mut self.imported);
        batch.run(&jobs, |job, imports| {
            if let Some(needs) = job.input.as_ref().and_then(|input| self.needs.get_mut(input)) {
                needs.extend(imports.found.iter().chain(&imports.absent).cloned());
            }
            imports.found.iter().for_each(|path| self.add_read(path, started));
            imports.absent.iter().for_each(|path| _ = self.stamps.entry(path.clone()).or_default());
        })?;
        self.imported = batch.imported;
        Ok(())
    }

    fn forget_touched(&mut self, plan: &Plan, changed: &HashSet<PathBuf>) {
        if plan.settings.as_ref().is_some_and(|settings| changed.contains(settings)) {
            self.needs.clear();
            self.imported.clear();
        }
        self.needs.retain(|_, needs| needs.is_disjoint(changed));
    }

    /// Watches something that was read after `started`. If it has changed since then, the edit may
    /// have been missed, so it gets a stamp that the next poll will not match.
    fn add_read(&mut self, path: &Path, started: SystemTime) {
        if !self.stamps.contains_key(path) {
            let settled = stamp(path).filter(|&(modified, _)| modified < started);
            self.stamps.insert(path.into(), settled.or(Some((SystemTime::UNIX_EPOCH, u64::MAX))));
        }
    }
}
