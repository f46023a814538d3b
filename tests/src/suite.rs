//! Runs many cases on all cores, and holds the outcome to a list of known failures.
//!
//! The list, `tests/known-failures/NAME.txt`, has an id, a tab and a reason on each line. A line
//! that starts with `#` is a comment.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::{announce, workspace_root};

/// One input of a suite.
pub trait Case: Send {
    /// The name that filters and the known-failures list use.
    fn id(&self) -> &str;
}

impl<T: Send> Case for (String, T) {
    fn id(&self) -> &str {
        &self.0
    }
}

/// Runs the suite `name`, and panics unless just its known failures fail.
///
/// `UMBER_FILTER=TEXT` runs every case whose id contains the text. Without a filter,
/// `UMBER_SAMPLED=1` runs one case in every `stride`.
pub fn run<C: Case>(
    name: &str,
    stride: usize,
    cases: impl IntoIterator<Item = C, IntoIter: Send>,
    check: impl Fn(&C) -> Result<(), String> + Sync,
) {
    judge(name, Outcome::of(Selection::from_environment(stride), cases, check));
}

/// Like [`run`], for a check that is much faster on many cases at once. `prepare` takes one case, and
/// `check` up to `size` of those that it passes, each with what it made of them.
pub fn run_in_batches<C: Case, T>(
    name: &str,
    stride: usize,
    size: usize,
    cases: impl IntoIterator<Item = C, IntoIter: Send>,
    prepare: impl Fn(&C) -> Result<T, String> + Sync,
    check: impl Fn(&[(C, T)]) -> Vec<Result<(), String>> + Sync,
) {
    let selection = Selection::from_environment(stride);
    let mut selected = selection.apply(cases);
    let batches = std::iter::from_fn(move || {
        Some(selected.by_ref().take(size).collect::<Vec<_>>()).filter(|batch| !batch.is_empty())
    });
    let run_batch = |batch: Vec<C>| {
        let (mut results, mut prepared) = (Vec::new(), Vec::new());
        for case in batch {
            match catch_panic(|| prepare(&case)) {
                Ok(made) => prepared.push((case, made)),
                Err(error) => results.push((case.id().to_owned(), Err(error))),
            }
        }
        let verdicts = check(&prepared);
        assert_eq!(verdicts.len(), prepared.len(), "each case gets a verdict");
        results.extend(prepared.iter().map(|(case, _)| case.id().to_owned()).zip(verdicts));
        results
    };
    let mut results: Vec<_> = batches.par_bridge().flat_map_iter(run_batch).collect();
    results.sort();
    judge(name, Outcome { selection, results });
}

fn judge(name: &str, outcome: Outcome) {
    let path = workspace_root().join(format!("tests/known-failures/{name}.txt"));
    let known = KnownFailures::load(&path).unwrap_or_else(|error| panic!("{path:?}: {error}"));
    announce(&outcome.report(name, &known));
    if let Err(surprises) = outcome.compare(&known) {
        panic!("{name} does not match {}:\n{surprises}", path.display());
    }
}

/// Which cases run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Selection {
    /// Every case.
    All,
    /// The first case of every so many.
    Sampled(usize),
    /// The cases whose ids contain this text.
    Filtered(String),
}

impl Selection {
    fn from_environment(stride: usize) -> Self {
        let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        match (variable("UMBER_FILTER"), variable("UMBER_SAMPLED")) {
            (Some(text), _) => Selection::Filtered(text),
            (None, Some(sampled)) if sampled != "0" && stride > 1 => Selection::Sampled(stride),
            (None, _) => Selection::All,
        }
    }

    fn apply<C: Case>(
        &self,
        cases: impl IntoIterator<Item = C, IntoIter: Send>,
    ) -> impl Iterator<Item = C> + Send {
        let numbered = cases.into_iter().enumerate();
        numbered.filter(|(index, case)| self.includes(*index, case.id())).map(|(_, case)| case)
    }

    fn includes(&self, index: usize, id: &str) -> bool {
        match self {
            Selection::All => true,
            Selection::Sampled(stride) => index.is_multiple_of(*stride),
            Selection::Filtered(text) => id.contains(text),
        }
    }
}

/// The cases that are expected to fail, each with its reason.
#[derive(Debug, Default)]
pub struct KnownFailures(BTreeMap<String, String>);

impl KnownFailures {
    /// Reads the text of a list.
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut reasons = BTreeMap::new();
        for (number, line) in (1..).zip(text.lines()) {
            if line.trim().is_empty() || line.starts_with('#') {
                continue;
            }
            let entry = line.split_once('\t').filter(|(_, reason)| !reason.trim().is_empty());
            let (id, reason) =
                entry.ok_or_else(|| format!("line {number} needs a tab and a reason"))?;
            if reasons.insert(id.to_owned(), reason.to_owned()).is_some() {
                return Err(format!("line {number} repeats `{id}`"));
            }
        }
        Ok(Self(reasons))
    }

    fn load(path: &Path) -> Result<Self, String> {
        match std::fs::read_to_string(path) {
            Ok(text) => Self::parse(&text),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Self::default()),
            Err(error) => Err(error.to_string()),
        }
    }
}

/// The result of each case that ran, sorted by id.
#[derive(Debug)]
pub struct Outcome {
    selection: Selection,
    results: Vec<(String, Result<(), String>)>,
}

impl Outcome {
    /// Checks the selected cases in parallel. A panic fails its case alone.
    pub fn of<C: Case>(
        selection: Selection,
        cases: impl IntoIterator<Item = C, IntoIter: Send>,
        check: impl Fn(&C) -> Result<(), String> + Sync,
    ) -> Self {
        let mut results: Vec<_> = selection
            .apply(cases)
            .par_bridge()
            .map(|case| (case.id().to_owned(), catch_panic(|| check(&case))))
            .collect();
        results.sort();
        Self { selection, results }
    }

    /// Each failure, then the counts.
    pub fn report(&self, name: &str, known: &KnownFailures) -> String {
        let mut report = String::new();
        let mut failed = 0;
        for (id, result) in &self.results {
            let Err(message) = result else { continue };
            let note = known.0.get(id).map(|reason| format!(" (known: {reason})"));
            let message = message.trim_end().replace('\n', "\n    ");
            report += &format!("FAIL {name} {id}{}\n    {message}\n", note.unwrap_or_default());
            failed += 1;
        }
        report + &format!("{name}: {} passed, {failed} failed", self.results.len() - failed)
    }

    /// Lists every way in which the results differ from `known`. Only a filter may leave no case.
    pub fn compare(&self, known: &KnownFailures) -> Result<(), String> {
        let mut surprises = Vec::new();
        if self.results.is_empty() && !matches!(self.selection, Selection::Filtered(_)) {
            surprises.push("no case ran".to_owned());
        }
        for (id, result) in &self.results {
            match (result, known.0.contains_key(id)) {
                (Ok(()), true) => surprises.push(format!("listed, but passes: {id}")),
                (Err(_), false) => surprises.push(format!("fails, and is not listed: {id}")),
                _ => {}
            }
        }
        if self.selection == Selection::All {
            let ran = |id: &String| self.results.binary_search_by_key(&id, |(id, _)| id).is_ok();
            let absent = known.0.keys().filter(|id| !ran(id));
            surprises.extend(absent.map(|id| format!("listed, but does not exist: {id}")));
        }
        if surprises.is_empty() { Ok(()) } else { Err(surprises.join("\n")) }
    }
}

fn catch_panic<T>(check: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|payload| {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or_else(|| payload.downcast_ref::<&str>().copied());
        Err(format!("panicked: {}", message.unwrap_or("no message")))
    })
}
