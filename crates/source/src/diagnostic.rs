//! Messages for the author of a shader.

use std::fmt;
use std::ops::{Deref, DerefMut};

use crate::Span;

/// Makes an error [`Diagnostic`] from a span and a format string.
///
/// Every message starts in this macro or in [`warning!`](crate::warning). They record where they
/// stand, which lets a test prove that each one has a snapshot.
#[macro_export]
macro_rules! error {
    ($span:expr, $($message:tt)+) => {
        $crate::Diagnostic::new($crate::Severity::Error, $span, format_args!($($message)+))
    };
}

/// Makes a warning [`Diagnostic`] from a span and a format string.
#[macro_export]
macro_rules! warning {
    ($span:expr, $($message:tt)+) => {
        $crate::Diagnostic::new($crate::Severity::Warning, $span, format_args!($($message)+))
    };
}

/// How much a message matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Worth knowing.
    Info,
    /// Probably a mistake, but the shader is valid.
    Warning,
    /// The shader is invalid.
    Error,
}

/// A remark on a second place in the source.
#[derive(Clone, Debug)]
pub struct Label {
    /// The place.
    pub span: Span,
    /// The remark.
    pub message: String,
}

/// A line under the source excerpt.
#[derive(Clone, Debug)]
pub enum Note {
    /// Background: the rule, or the candidates.
    Note(String),
    /// What to change.
    Help(String),
}

/// The parts of a [`Diagnostic`].
#[derive(Clone, Debug)]
pub struct Details {
    /// How much it matters.
    pub severity: Severity,
    /// What is wrong: one line, in lower case, with no full stop and with code in backticks.
    pub message: String,
    /// Where it is wrong, or [`Span::NONE`].
    pub span: Span,
    /// The remark under `span`, which may be empty.
    pub label: String,
    /// Other places that explain it.
    pub related: Vec<Label>,
    /// Lines under the excerpt.
    pub notes: Vec<Note>,
    /// The line of the compiler that made it.
    pub origin: &'static std::panic::Location<'static>,
}

/// An error or a warning. It is one pointer wide, so a `Result` that may hold one stays small.
#[derive(Clone, Debug)]
#[must_use]
pub struct Diagnostic(Box<Details>);

impl Diagnostic {
    #[doc(hidden)]
    #[cold]
    #[inline(never)]
    #[track_caller]
    pub fn new(severity: Severity, span: Span, message: fmt::Arguments<'_>) -> Self {
        Self(Box::new(Details {
            severity,
            message: message.to_string(),
            span,
            label: String::new(),
            related: Vec::new(),
            notes: Vec::new(),
            origin: std::panic::Location::caller(),
        }))
    }

    /// Sets the remark under the main span.
    pub fn label(mut self, message: impl Into<String>) -> Self {
        self.0.label = message.into();
        self
    }

    /// Points at a second place.
    pub fn related(mut self, span: Span, message: impl Into<String>) -> Self {
        self.0.related.push(Label { span, message: message.into() });
        self
    }

    /// Adds background.
    pub fn note(mut self, message: impl Into<String>) -> Self {
        self.0.notes.push(Note::Note(message.into()));
        self
    }

    /// Says what to change.
    pub fn help(self, message: impl Into<String>) -> Self {
        self.maybe_help(Some(message.into()))
    }

    /// Says what to change, if that is known.
    pub fn maybe_help(mut self, message: Option<String>) -> Self {
        self.0.notes.extend(message.map(Note::Help));
        self
    }

    /// Adds "did you mean", if one of `candidates` is close to what was `written`.
    pub fn suggest<'a>(self, written: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        let closest = crate::closest(written, candidates);
        self.maybe_help(closest.map(|name| format!("did you mean `{name}`?")))
    }

    /// Says in words where it is, for a binary module, of which no excerpt can be shown.
    pub fn spell_word_offsets(&mut self) {
        let Details { message, span, related, notes, .. } = &mut *self.0;
        if *span != Span::NONE {
            *message = format!("{message}, at word {}", span.start);
        }
        let places = related.drain(..).filter(|label| label.span != Span::NONE);
        let places = places.map(|it| Note::Note(format!("word {}: {}", it.span.start, it.message)));
        notes.splice(..0, places);
    }

    /// Whether this makes the shader invalid.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl Deref for Diagnostic {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl DerefMut for Diagnostic {
    fn deref_mut(&mut self) -> &mut Details {
        &mut self.0
    }
}
