//! Draws a diagnostic with its source excerpt.

use std::ops::Range;

use codespan_reporting::diagnostic as report;
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Config, DisplayStyle};

use crate::{Diagnostic, File, Note, Severity, Sources, Span};

/// A longer line, as minified shaders have, is named but not shown.
const LONGEST_SHOWN_LINE: usize = 1000;

/// The text of a diagnostic, with ANSI colours if `color` is set.
pub fn render(diagnostic: &Diagnostic, sources: &Sources, color: bool) -> String {
    let mut config = Config::default();
    let mut label = |style, span: Span, message: &str| {
        let (file, range) = sources.locate(span)?;
        if file.line_range(file.line_index(range.start)).len() > LONGEST_SHOWN_LINE {
            config.display_style = DisplayStyle::Medium;
        }
        Some(report::Label::new(style, file.base(), range).with_message(message))
    };
    let mut labels = Vec::new();
    labels.extend(label(report::LabelStyle::Primary, diagnostic.span, &diagnostic.label));
    for related in &diagnostic.related {
        labels.extend(label(report::LabelStyle::Secondary, related.span, &related.message));
    }
    let notes = diagnostic.notes.iter().map(|note| match note {
        Note::Note(text) => format!("note: {text}"),
        Note::Help(text) => format!("help: {text}"),
    });
    let severity = match diagnostic.severity {
        Severity::Error => report::Severity::Error,
        Severity::Warning => report::Severity::Warning,
        Severity::Info => report::Severity::Note,
    };
    let report = report::Diagnostic::new(severity)
        .with_message(&diagnostic.message)
        .with_labels(labels)
        .with_notes(notes.collect());

    let mut buffer = if color { Buffer::ansi() } else { Buffer::no_color() };
    match term::emit_to_write_style(&mut buffer, &config, &ByBase(sources), &report) {
        Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
        Err(_) => format!("{}\n", diagnostic.message),
    }
}

/// The files as codespan sees them. A file's id is its base offset.
struct ByBase<'a>(&'a Sources);

impl ByBase<'_> {
    fn file(&self, base: u32) -> Result<&File, Error> {
        self.0.locate(Span::new(base, base)).map(|(file, _)| file).ok_or(Error::FileMissing)
    }
}

impl<'a> Files<'a> for ByBase<'a> {
    type FileId = u32;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, base: u32) -> Result<&'a str, Error> {
        Ok(self.file(base)?.name())
    }

    fn source(&'a self, base: u32) -> Result<&'a str, Error> {
        Ok(self.file(base)?.text())
    }

    fn line_index(&'a self, base: u32, offset: usize) -> Result<usize, Error> {
        Ok(self.file(base)?.line_index(offset))
    }

    fn line_range(&'a self, base: u32, line: usize) -> Result<Range<usize>, Error> {
        Ok(self.file(base)?.line_range(line))
    }
}
