//! Writes messages, progress and a summary to standard error.

use std::collections::HashSet;
use std::io::{IsTerminal, Write};

use crate::arguments::{Arguments, DiagnosticsFormat};
use crate::compile::Outcome;
use crate::problem::Problem;
use crate::progress::Progress;
use crate::{Status, diagnostics_json, files};

pub(crate) struct Reporter<'a> {
    arguments: &'a Arguments,
    progress: Option<Progress>,
    /// An input, and what has been said about it. Its variants mostly have the same messages.
    said: (String, HashSet<String>),
    counts: Counts,
    /// The worst that has been reported.
    pub(crate) status: Status,
}

#[derive(Default)]
struct Counts {
    passed: usize,
    skipped: usize,
    failed: usize,
    written: usize,
    unchanged: usize,
}

impl<'a> Reporter<'a> {
    pub(crate) fn new(arguments: &'a Arguments) -> Self {
        let (said, counts, status) = Default::default();
        Self { arguments, progress: None, said, counts, status }
    }

    fn has_color(&self) -> bool {
        self.arguments.color_choice.unwrap_or_else(|| {
            std::io::stderr().is_terminal()
                && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        })
    }

    /// Whether to say more than what is wrong.
    fn is_talkative(&self) -> bool {
        self.arguments.diagnostics_format == DiagnosticsFormat::Plain && !self.arguments.quiet
    }

    /// Shows a bar of `total` steps, if a person is watching.
    pub(crate) fn show_progress(&mut self, total: impl FnOnce() -> usize) {
        if self.is_talkative() && std::io::stderr().is_terminal() {
            self.progress = Some(Progress::new(total()));
        }
    }

    pub(crate) fn advance(&self) {
        if let Some(bar) = &self.progress {
            bar.advance();
        }
    }

    /// Counts an outcome, and shows the `parts` that [`render`](Self::render) made of it. The error
    /// is that standard output cannot be written, which ends the run.
    pub(crate) fn outcome(
        &mut self,
        outcome: &Outcome,
        mut parts: Vec<String>,
    ) -> Result<(), String> {
        self.status = self.status.max(outcome.status());
        match (outcome.status(), &outcome.skipped) {
            (Status::Success, None) => self.counts.passed += 1,
            (Status::Success, Some(_)) => self.counts.skipped += 1,
            _ => self.counts.failed += 1,
        }
        self.counts.written += outcome.written;
        self.counts.unchanged += outcome.unchanged;
        if let (Some(variant), DiagnosticsFormat::Plain) =
            (&outcome.variant, self.arguments.diagnostics_format)
        {
            if self.said.0 != outcome.name {
                self.said = (outcome.name.clone(), HashSet::new());
            }
            parts.retain(|part| self.said.1.insert(part.clone()));
            if !parts.is_empty() && outcome.status() == Status::Invalid {
                parts.push(format!(
                    "note: in the variant {variant}, and any later one that fails alike\n"
                ));
            }
        }
        self.emit(&parts.concat());
        outcome.printed.iter().try_for_each(|bytes| self.clear_of_bar(|| files::print(bytes)))
    }

    /// Each thing that there is to say about `outcome`. Any thread may do this part of the work.
    pub(crate) fn render(&self, outcome: &Outcome) -> Vec<String> {
        if self.arguments.diagnostics_format == DiagnosticsFormat::Json {
            return vec![diagnostics_json::line(outcome)];
        }
        let name = &outcome.name;
        let mut parts = Vec::new();
        for message in &outcome.messages {
            let text = message.render(self.has_color());
            // With no excerpt, nothing else says which file is meant.
            parts.push(if message.location().is_some() { text } else { format!("{name}: {text}") });
        }
        let problems = outcome.problems.iter().map(|problem| Problem::from(problem.as_str()));
        parts.extend(problems.map(|problem| problem.render(self.has_color())));
        if let Some(reason) = outcome.skipped.as_ref().filter(|_| self.is_talkative()) {
            parts.push(format!("note: {name} is skipped, as {reason}\n"));
        }
        parts
    }

    pub(crate) fn problem(&mut self, problem: &Problem) {
        self.status = Status::Failure;
        self.emit(&problem.render(self.has_color()));
    }

    /// Reports that a file which was counted as written has not been after all.
    pub(crate) fn unwritten(&mut self, problem: String) {
        self.counts.written -= 1;
        self.problem(&problem.into());
    }

    pub(crate) fn summary(&mut self) {
        self.progress = None;
        if !self.is_talkative() {
            return;
        }
        let Counts { passed, skipped, failed, written, unchanged } = self.counts;
        let noun = if self.arguments.manifest.is_some() { "variant" } else { "input" };
        let all = counted(passed + skipped + failed, noun);
        let files = match written + unchanged {
            0 => String::new(),
            _ => format!("; {} written, {unchanged} unchanged", counted(written, "file")),
        };
        self.emit(&format!("{all}: {passed} passed, {skipped} skipped, {failed} failed{files}\n"));
    }

    fn emit(&self, text: &str) {
        if !text.is_empty() {
            // If standard error is closed, there is nowhere to say so, and the exit status tells.
            let _ = self.clear_of_bar(|| std::io::stderr().write_all(text.as_bytes()));
        }
    }

    fn clear_of_bar<R>(&self, write: impl FnOnce() -> R) -> R {
        match &self.progress {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
