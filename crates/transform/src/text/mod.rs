//! What the writers of text share: the buffer, which alone knows about white space, the digits of a
//! float, and the questions that decide a layout.

mod c_statements;
mod layout;

use std::fmt::{Display, Write};

use umber_program::Scalar;

pub use crate::rewriter::helper_name;
pub use c_statements::{CStatements, step_operator};
pub use layout::{Content, binds_within, operator};

/// The one buffer that a writer appends to.
#[derive(Default)]
pub struct Text {
    buffer: String,
    depth: usize,
    /// Whether white space is left out wherever it can be.
    pub is_minified: bool,
}

impl Text {
    /// An empty buffer with room for `capacity` bytes.
    pub fn new(capacity: usize, is_minified: bool) -> Self {
        Self { buffer: String::with_capacity(capacity), depth: 0, is_minified }
    }

    /// The text, with a line break at its end.
    pub fn finish(mut self) -> String {
        if !self.buffer.is_empty() {
            self.buffer.push('\n');
        }
        self.buffer
    }

    /// Moves the text to the end of `whole` with a line break, and keeps the memory.
    pub fn finish_into(&mut self, whole: &mut String) {
        whole.push_str(&self.buffer);
        whole.push('\n');
        self.buffer.clear();
    }

    /// Appends `text` as it is.
    #[inline]
    pub fn push(&mut self, text: &str) {
        // Most pieces are a single mark, which is not worth a call of `memcpy`.
        match *text.as_bytes() {
            [only @ ..0x80] => self.buffer.push(only.into()),
            _ => self.buffer.push_str(text),
        }
    }

    /// Punctuation whose spaces are only for the reader.
    #[inline]
    pub fn spaced(&mut self, text: &str) {
        self.push(if self.is_minified { text.trim_ascii() } else { text });
    }

    /// An integer in decimal.
    #[inline]
    pub fn integer(&mut self, value: impl itoa::Integer + TryInto<u8>) {
        match value.try_into() {
            Ok(digit @ ..10) => self.buffer.push((b'0' + digit).into()),
            _ => self.push(itoa::Buffer::new().format(value)),
        }
    }

    /// The shortest digits that read back as `value`, which is not negative, and as a float.
    pub fn float(&mut self, value: f64, scalar: Scalar) {
        if value < 1e7 && value == f64::from(value as u32) {
            self.integer(value as u32);
            return self.push(if self.is_minified { "." } else { ".0" });
        }
        let (mut narrow, mut wide) = (ryu::Buffer::new(), ryu::Buffer::new());
        let short = (scalar == Scalar::F32).then(|| narrow.format_finite(value as f32));
        let digits = short.filter(|digits| reads_back(digits, value as f32));
        let digits = digits.unwrap_or_else(|| wide.format_finite(value));
        self.push(if self.is_minified { digits.trim_start_matches('0') } else { digits });
    }

    /// Anything that can be shown. It is too slow for a hot path.
    pub fn display(&mut self, value: impl Display) {
        _ = write!(self.buffer, "{value}");
    }

    /// A prefix operator, kept from fusing with the text before it into `--` or `/*`.
    #[inline]
    pub fn prefix(&mut self, operator: &str) {
        if matches!(
            (self.buffer.as_bytes().last(), operator),
            (Some(b'-'), "-") | (Some(b'/'), "*")
        ) {
            self.push(" ");
        }
        self.push(operator);
    }

    /// The space after an attribute, which is needed only if the attribute ends in a word.
    pub fn end_attribute(&mut self) {
        if !(self.is_minified && self.buffer.ends_with(')')) {
            self.push(" ");
        }
    }

    /// Starts a line.
    #[inline]
    pub fn line(&mut self) {
        if !self.is_minified && !self.buffer.is_empty() {
            // A copy of a fixed length needs no call.
            const INDENTED: &str = "\n                               ";
            let end = self.buffer.len() + 1 + self.depth * 2;
            self.buffer.push_str(INDENTED);
            while self.buffer.len() < end {
                self.buffer.push_str(&INDENTED[1..]);
            }
            self.buffer.truncate(end);
        }
    }

    /// Starts a line in place of the space after an attribute.
    pub fn line_after_attributes(&mut self) {
        if !self.is_minified && self.buffer.ends_with(' ') {
            self.buffer.pop();
            self.line();
        }
    }

    /// Leaves a blank line before the next line, at module scope.
    pub fn paragraph(&mut self) {
        if !self.buffer.ends_with('\n') {
            self.line();
        }
    }

    /// `{`, after which lines are indented further.
    pub fn open_brace(&mut self) {
        self.push("{");
        self.depth += 1;
    }

    /// `}`, on a line of its own unless the braces are empty.
    pub fn close_brace(&mut self) {
        self.depth -= 1;
        if !self.buffer.ends_with('{') {
            self.line();
        }
        self.push("}");
    }
}

/// Whether `digits` give `value` in a reader that takes them as an `f64` first and checks its range.
/// The shortest digits of the largest `f32` are out of range, and a few others round twice.
fn reads_back(digits: &str, value: f32) -> bool {
    digits.parse::<f64>().is_ok_and(|wide| wide <= f64::from(f32::MAX) && wide as f32 == value)
}
