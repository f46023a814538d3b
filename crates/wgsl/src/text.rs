//! The one buffer that the text is appended to, and the only place that knows about white space.

use std::fmt::{Display, Write};

pub(crate) struct Text {
    buffer: String,
    depth: usize,
    pub is_minified: bool,
}

impl Text {
    pub(crate) fn new(capacity: usize, is_minified: bool) -> Self {
        Self { buffer: String::with_capacity(capacity), depth: 0, is_minified }
    }

    pub(crate) fn finish(mut self) -> String {
        if !self.buffer.is_empty() {
            self.buffer.push('\n');
        }
        self.buffer
    }

    #[inline]
    pub(crate) fn push(&mut self, text: &str) {
        self.buffer.push_str(text);
    }

    /// Punctuation whose spaces are only for the reader.
    #[inline]
    pub(crate) fn spaced(&mut self, text: &str) {
        self.push(if self.is_minified { text.trim_ascii() } else { text });
    }

    #[inline]
    pub(crate) fn integer(&mut self, value: impl itoa::Integer) {
        self.push(itoa::Buffer::new().format(value));
    }

    pub(crate) fn display(&mut self, value: impl Display) {
        _ = write!(self.buffer, "{value}");
    }

    /// A prefix operator, kept from fusing with the text before it into `--` or `/*`.
    #[inline]
    pub(crate) fn prefix(&mut self, operator: &str) {
        if matches!(
            (self.buffer.as_bytes().last(), operator),
            (Some(b'-'), "-") | (Some(b'/'), "*")
        ) {
            self.push(" ");
        }
        self.push(operator);
    }

    /// The space after an attribute, which is needed only if the attribute ends in a word.
    pub(crate) fn end_attribute(&mut self) {
        if !(self.is_minified && self.buffer.ends_with(')')) {
            self.push(" ");
        }
    }

    /// Starts a line.
    #[inline]
    pub(crate) fn line(&mut self) {
        if !self.is_minified && !self.buffer.is_empty() {
            self.buffer.push('\n');
            (0..self.depth).for_each(|_| self.push("  "));
        }
    }

    /// Starts a line in place of the space after an attribute.
    pub(crate) fn line_after_attributes(&mut self) {
        if !self.is_minified && self.buffer.ends_with(' ') {
            self.buffer.pop();
            self.line();
        }
    }

    /// Leaves a blank line before the next line, at module scope.
    pub(crate) fn paragraph(&mut self) {
        if !self.buffer.ends_with('\n') {
            self.line();
        }
    }

    pub(crate) fn open_brace(&mut self) {
        self.push("{");
        self.depth += 1;
    }

    pub(crate) fn close_brace(&mut self) {
        self.depth -= 1;
        if !self.buffer.ends_with('{') {
            self.line();
        }
        self.push("}");
    }
}
