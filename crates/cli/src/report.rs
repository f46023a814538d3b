//! Writes messages to standard error, for people or as JSON.

use std::io::{IsTerminal, Write};

use serde::Serialize;
use umber::{Location, Message};

use crate::Status;
use crate::arguments::{Arguments, DiagnosticsFormat};
use crate::compile::Outcome;

pub(crate) struct Reporter {
    format: DiagnosticsFormat,
    color: bool,
    files: usize,
    failed: usize,
}

impl Reporter {
    pub(crate) fn new(arguments: &Arguments) -> Self {
        let is_wanted = || {
            std::io::stderr().is_terminal()
                && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        };
        Self {
            format: arguments.diagnostics_format,
            color: arguments.color_choice.unwrap_or_else(is_wanted),
            files: 0,
            failed: 0,
        }
    }

    pub(crate) fn outcome(&mut self, outcome: &Outcome) {
        self.files += 1;
        self.failed += usize::from(outcome.status() != Status::Success);
        if self.format == DiagnosticsFormat::Json {
            return emit(&json_line(outcome));
        }
        for message in &outcome.messages {
            let text = message.render(self.color);
            // With no excerpt, nothing else says which file is meant.
            emit(&if message.location().is_some() {
                text
            } else {
                format!("{}: {text}", outcome.name)
            });
        }
        outcome.problems.iter().for_each(|problem| self.problem(problem));
        if let Some(reason) = &outcome.skipped {
            emit(&format!("note: {} is skipped, as {reason}\n", outcome.name));
        }
    }

    /// Reports a wrong call or a failed read or write.
    pub(crate) fn problem(&self, problem: &str) {
        emit(&format!(
            "{}: {problem}\n",
            if self.color { "\x1b[1;31merror\x1b[0m" } else { "error" }
        ));
    }

    pub(crate) fn summary(&self) {
        if self.format == DiagnosticsFormat::Plain && self.failed > 0 {
            emit(&format!("{} of {} files failed\n", self.failed, self.files));
        }
    }
}

fn emit(text: &str) {
    // If standard error is closed, there is nowhere to say so, and the exit status still tells.
    let _ = std::io::stderr().write_all(text.as_bytes());
}

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    ok: bool,
    diagnostics: Vec<Entry<'a>>,
}

#[derive(Default, Serialize)]
struct Entry<'a> {
    severity: &'a str,
    message: &'a str,
    #[serde(flatten)]
    place: Place<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    word_offset: Option<usize>,
    labels: Vec<Remark<'a>>,
    notes: Vec<&'a str>,
    help: Vec<&'a str>,
}

#[derive(Serialize)]
struct Remark<'a> {
    message: &'a str,
    #[serde(flatten)]
    place: Place<'a>,
}

/// As in WebGPU, the numbers are all zero for a message that has no place.
#[derive(Default, Serialize)]
struct Place<'a> {
    file: &'a str,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
    offset: usize,
    length: usize,
    utf16_column: usize,
    utf16_offset: usize,
    utf16_length: usize,
}

impl<'a> From<Location<'a>> for Place<'a> {
    fn from(Location { file, start, end, .. }: Location<'a>) -> Self {
        Self {
            file,
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
            offset: start.offset,
            length: end.offset - start.offset,
            utf16_column: start.utf16_column,
            utf16_offset: start.utf16_offset,
            utf16_length: end.utf16_offset - start.utf16_offset,
        }
    }
}

fn json_line<'a>(outcome: &'a Outcome) -> String {
    let nowhere = || Place { file: &outcome.name, ..Place::default() };
    let entry = |message: &'a Message| Entry {
        severity: message.severity().as_str(),
        message: message.text(),
        place: message.location().map_or_else(nowhere, Place::from),
        word_offset: message.word_offset(),
        labels: message
            .labels()
            .map(|label| Remark { message: label.text, place: label.location.into() })
            .collect(),
        notes: message.notes().collect(),
        help: message.help().collect(),
    };
    let plain =
        |severity, message| Entry { severity, message, place: nowhere(), ..Entry::default() };
    let skipped = outcome.skipped.as_ref().map(|reason| format!("skipped, as {reason}"));
    let mut diagnostics: Vec<Entry<'_>> = outcome.messages.iter().map(entry).collect();
    diagnostics.extend(outcome.problems.iter().map(|problem| plain("error", problem.as_str())));
    diagnostics.extend(skipped.as_deref().map(|text| plain("info", text)));
    let line = Line { file: &outcome.name, ok: outcome.status() == Status::Success, diagnostics };
    serde_json::to_string(&line).unwrap_or_default() + "\n"
}
