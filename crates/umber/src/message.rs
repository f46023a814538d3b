//! Errors and warnings, as a host sees them.

use std::fmt;
use std::sync::Arc;

use umber_source::{Diagnostic, Note, Sources, Span, limits, warning};

/// Why a module could not be read or written. It shows as its messages, with source excerpts.
#[derive(Clone)]
pub struct Error {
    messages: Vec<Message>,
}

impl Error {
    pub(crate) fn new(messages: Vec<Message>) -> Self {
        Self { messages }
    }

    pub(crate) fn of(diagnostic: Diagnostic, sources: &Arc<Sources>) -> Self {
        Self::new(Message::sorted(vec![diagnostic], sources))
    }

    /// The errors, of which there is at least one, and any warnings, in source order.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all: String = self.messages.iter().map(|message| message.render(false)).collect();
        f.write_str(all.trim_end())
    }
}

/// The same as `Display`, so that `unwrap` and `?` in `main` show something readable.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// How much a [`Message`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing.
    Info,
    /// Probably a mistake, but the shader is valid.
    Warning,
    /// The shader is invalid.
    Error,
}

impl Severity {
    /// The name that WebGPU's `GPUCompilationMessage` gives it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Info => "info",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// A place in a file, in each of the units that tools count in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// Characters from the start of the line, from 1.
    pub column: usize,
    /// Bytes from the start of the text, which is UTF-8 with no byte-order mark.
    pub offset: usize,
    /// UTF-16 code units from the start of the line, from 1: WebGPU's `linePos`.
    pub utf16_column: usize,
    /// UTF-16 code units from the start of the text: WebGPU's `offset`.
    pub utf16_offset: usize,
}

/// A range of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location<'a> {
    /// The file's name.
    pub file: &'a str,
    /// The first character.
    pub start: Position,
    /// Just after the last character.
    pub end: Position,
}

/// A remark on a range of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label<'a> {
    /// The range.
    pub location: Location<'a>,
    /// The remark.
    pub text: &'a str,
}

/// An error, a warning or a piece of information. Its wording may change between releases.
#[derive(Clone)]
pub struct Message {
    diagnostic: Diagnostic,
    sources: Arc<Sources>,
}

impl Message {
    /// The messages in source order, cut off at the limit. Errors are the last to be cut.
    pub(crate) fn sorted(mut diagnostics: Vec<Diagnostic>, sources: &Arc<Sources>) -> Vec<Self> {
        if diagnostics.len() > limits::MESSAGES {
            diagnostics.sort_by_key(|diagnostic| (!diagnostic.is_error(), diagnostic.span.start));
            diagnostics.truncate(limits::MESSAGES);
            diagnostics.push(warning!(
                Span::NONE,
                "only the first {} messages are shown",
                limits::MESSAGES
            ));
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        if sources.is_binary() {
            diagnostics.iter_mut().for_each(Diagnostic::spell_word_offsets);
        }
        diagnostics
            .into_iter()
            .map(|diagnostic| Self { diagnostic, sources: Arc::clone(sources) })
            .collect()
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        match self.diagnostic.severity {
            umber_source::Severity::Info => Severity::Info,
            umber_source::Severity::Warning => Severity::Warning,
            umber_source::Severity::Error => Severity::Error,
        }
    }

    /// What is wrong, in one line.
    pub fn text(&self) -> &str {
        &self.diagnostic.message
    }

    /// Where it is wrong, unless that is in no one place.
    pub fn location(&self) -> Option<Location<'_>> {
        self.locate(self.diagnostic.span)
    }

    /// Where it is wrong in a binary SPIR-V module, in words from the start.
    pub fn word_offset(&self) -> Option<usize> {
        let span = self.diagnostic.span;
        (self.sources.is_binary() && span != Span::NONE).then_some(span.start as usize)
    }

    /// Remarks on that place and on others that explain it.
    pub fn labels(&self) -> impl Iterator<Item = Label<'_>> {
        let related = self.diagnostic.related.iter().map(|label| (label.span, &label.message));
        let all = std::iter::once((self.diagnostic.span, &self.diagnostic.label)).chain(related);
        all.filter(|(_, text)| !text.is_empty())
            .filter_map(|(span, text)| Some(Label { location: self.locate(span)?, text }))
    }

    /// Background: the rule, or the candidates.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.diagnostic.notes.iter().filter_map(|note| match note {
            Note::Note(text) => Some(text.as_str()),
            Note::Help(_) => None,
        })
    }

    /// What to change.
    pub fn help(&self) -> impl Iterator<Item = &str> {
        self.diagnostic.notes.iter().filter_map(|note| match note {
            Note::Help(text) => Some(text.as_str()),
            Note::Note(_) => None,
        })
    }

    /// The whole message with its source excerpt, in ANSI colours if `color` is set.
    pub fn render(&self, color: bool) -> String {
        umber_source::render(&self.diagnostic, &self.sources, color)
    }

    fn locate(&self, span: Span) -> Option<Location<'_>> {
        let (file, range) = self.sources.locate(span)?;
        let position = |offset| {
            let umber_source::Position { line, column, offset, utf16_column, utf16_offset } =
                file.position(offset);
            Position { line, column, offset, utf16_column, utf16_offset }
        };
        Some(Location { file: file.name(), start: position(range.start), end: position(range.end) })
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.render(false).trim_end())
    }
}

/// Besides the text, this names the line of the compiler that made the message.
impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Message")
            .field("severity", &self.severity())
            .field("text", &self.text())
            .field("origin", &format_args!("{}", self.diagnostic.origin))
            .finish_non_exhaustive()
    }
}
