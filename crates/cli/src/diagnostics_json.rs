//! What `--diagnostics-format json` prints.

use serde::Serialize;
use umber::{Location, Message};

use crate::Status;
use crate::compile::Outcome;

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    variant: Option<&'a str>,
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

pub(crate) fn line<'a>(outcome: &'a Outcome) -> String {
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
    let line = Line {
        file: &outcome.name,
        variant: outcome.variant.as_deref(),
        ok: outcome.status() == Status::Success,
        diagnostics,
    };
    serde_json::to_string(&line).unwrap_or_default() + "\n"
}
