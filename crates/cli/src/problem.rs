//! What goes wrong with a run, as against a shader.

use std::ops::Range;
use std::sync::Arc;

use umber_source::{Diagnostic, Severity, Sources, Span};

/// A wrong call, a mistake in a manifest, or a file that cannot be read or written.
#[derive(Clone)]
pub(crate) enum Problem {
    Plain(String),
    Located(Box<Diagnostic>, Arc<Sources>),
}

impl From<String> for Problem {
    fn from(text: String) -> Self {
        Self::Plain(text)
    }
}

impl From<&str> for Problem {
    fn from(text: &str) -> Self {
        Self::Plain(text.into())
    }
}

impl Problem {
    /// A mistake at some bytes of the one file in `sources`.
    pub(crate) fn at(sources: &Arc<Sources>, bytes: Range<usize>, text: &str) -> Self {
        let base = sources.files()[0].base();
        let span = Span::new(base + bytes.start as u32, base + bytes.end as u32);
        let diagnostic = Diagnostic::new(Severity::Error, span, format_args!("{text}"));
        Self::Located(Box::new(diagnostic), sources.clone())
    }

    /// Adds the way out.
    pub(crate) fn help(self, help: &str) -> Self {
        match self {
            Self::Plain(text) => Self::Plain(format!("{text}; {help}")),
            Self::Located(error, sources) => Self::Located(Box::new(error.help(help)), sources),
        }
    }

    pub(crate) fn render(&self, color: bool) -> String {
        match self {
            Self::Plain(text) if color => format!("\x1b[1;31merror\x1b[0m: {text}\n"),
            Self::Plain(text) => format!("error: {text}\n"),
            Self::Located(error, sources) => umber_source::render(error, sources, color),
        }
    }
}
