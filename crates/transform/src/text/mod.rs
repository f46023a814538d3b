//! What the writers of text share: the buffer, which alone knows about white space, the digits of a
//! float, and the questions that decide a layout.

mod c_statements;
mod floats;
mod layout;
mod print;
mod words;

use std::fmt::Display;
use std::io::Write;

use umber_program::Program;
use umber_source::{Diagnostic, Span, Spelling, Word, error, limits};

pub use crate::rewriter::helper_name;
pub use c_statements::{CStatements, step_operator};
pub use layout::{Content, binds_within, operator};
pub use print::Print;
pub use words::{NumericTypes, assignment, infix};

/// About how many bytes of text an expression takes, with its share of statements.
const BYTES_PER_EXPRESSION: usize = 8;

/// The one buffer that a writer appends to.
pub struct Text {
    /// UTF-8, which is checked once at the end.
    buffer: Vec<u8>,
    depth: usize,
    /// Whether white space is left out wherever it can be.
    pub is_minified: bool,
    /// The name of the declaration that is being printed.
    pub declaration: Span,
    /// The declaration in which the text passed its limit. What follows is not kept.
    too_long_in: Option<Span>,
}

impl Text {
    /// An empty buffer with room for `capacity` bytes.
    pub fn new(capacity: usize, is_minified: bool) -> Self {
        let buffer = Vec::with_capacity(capacity);
        Self { buffer, depth: 0, is_minified, declaration: Span::NONE, too_long_in: None }
    }

    /// An empty buffer with room for the functions of `program`, and `more` bytes.
    pub fn for_program(program: &Program, more: usize, is_minified: bool) -> Self {
        let bodies = program.functions.values().map(|function| function.body.expressions().len());
        Self::new(bodies.sum::<usize>() * BYTES_PER_EXPRESSION + more, is_minified)
    }

    /// Fails if the text has passed its limit.
    #[inline]
    pub fn check(&self) -> Result<(), Diagnostic> {
        self.too_long_in.map_or(Ok(()), |declaration| Err(output_too_large(declaration)))
    }

    /// The text, with a line break at its end.
    pub fn finish(mut self) -> Result<String, Diagnostic> {
        self.check()?;
        if !self.buffer.is_empty() {
            self.push("\n");
        }
        Ok(String::from_utf8(self.buffer).expect("only text is appended"))
    }

    /// It is checked at each line, comma and long name, between which the text grows little.
    #[inline]
    fn keep_within_limit(&mut self) {
        if self.buffer.len() > limits::OUTPUT_BYTES {
            self.too_long_in.get_or_insert(self.declaration);
            self.buffer.clear();
        }
    }

    /// Moves all of `other` here. That keeps its memory.
    pub fn append(&mut self, other: &mut Self) {
        self.buffer.append(&mut other.buffer);
        (self.declaration, self.too_long_in) =
            (other.declaration, self.too_long_in.or(other.too_long_in));
        self.keep_within_limit();
    }

    /// Puts copies of `others` first.
    pub fn prepend(&mut self, others: &[&Self]) {
        let len = self.buffer.len();
        others.iter().for_each(|other| self.buffer.extend_from_slice(&other.buffer));
        let (added, mut at) = (self.buffer.len() - len, 0);
        self.buffer.copy_within(..len, added);
        for Self { buffer, too_long_in, .. } in others {
            self.too_long_in = self.too_long_in.or(*too_long_in);
            self.buffer[at..at + buffer.len()].copy_from_slice(buffer);
            at += buffer.len();
        }
    }

    /// Appends `text` as it is. For any but a literal, that takes a call of `memcpy`.
    #[inline]
    pub fn push(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }

    /// Appends an ASCII character.
    #[inline]
    pub fn ascii(&mut self, character: u8) {
        self.buffer.push(character);
    }

    /// Appends a short text.
    #[inline]
    pub fn word(&mut self, word: &Word) {
        let (bytes, len) = word.padded();
        self.first(bytes, len);
    }

    /// Appends a name.
    #[inline]
    pub fn name(&mut self, name: Spelling<'_>) {
        match name {
            Spelling::Short(word) => self.word(word),
            Spelling::Long(text) => self.long_name(text),
        }
    }

    #[inline(never)]
    fn long_name(&mut self, name: &str) {
        if self.too_long_in.is_none() {
            self.push(name);
            self.keep_within_limit();
        }
    }

    /// Appends the first `len` of `bytes`. A copy of a fixed length needs no call.
    #[inline(always)]
    fn first<const N: usize>(&mut self, bytes: &[u8; N], len: usize) {
        let end = self.buffer.len() + len;
        self.buffer.extend_from_slice(bytes);
        self.buffer.truncate(end);
    }

    /// `.` and the letters of `components`.
    #[inline]
    pub fn components(&mut self, components: &[u8]) {
        let letter = |at: usize| components.get(at).map_or(0, |&it| b"xyzw"[usize::from(it % 4)]);
        self.first(&[b'.', letter(0), letter(1), letter(2), letter(3)], 1 + components.len());
    }

    /// The comma between two items.
    #[inline]
    pub fn comma(&mut self) {
        self.keep_within_limit();
        self.first(b", ", if self.is_minified { 1 } else { 2 });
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
            Ok(digit @ ..10) => self.buffer.push(b'0' + digit),
            _ => self.digits(value),
        }
    }

    #[inline(never)]
    fn digits(&mut self, value: impl itoa::Integer) {
        self.push(itoa::Buffer::new().format(value));
    }

    /// Anything that can be shown. It is too slow for a hot path.
    pub fn display(&mut self, value: impl Display) {
        _ = write!(self.buffer, "{value}");
    }

    /// A prefix operator, kept from fusing with the text before it into `--` or `/*`.
    #[inline]
    pub fn prefix(&mut self, operator: &str) {
        if matches!((self.buffer.last(), operator), (Some(b'-'), "-") | (Some(b'/'), "*")) {
            self.push(" ");
        }
        self.push(operator);
    }

    /// The space after an attribute, which is needed only if the attribute ends in a word.
    pub fn end_attribute(&mut self) {
        if !(self.is_minified && self.ends_with(b')')) {
            self.push(" ");
        }
    }

    /// Starts a line.
    #[inline(never)]
    pub fn line(&mut self) {
        const INDENTED: &[u8; 32] = b"\n                               ";
        self.keep_within_limit();
        if !self.is_minified && !self.buffer.is_empty() {
            let (len, start) = (1 + self.depth * 2, self.buffer.len());
            self.first(INDENTED, len);
            if len > INDENTED.len() {
                self.buffer.resize(start + len, b' ');
            }
        }
    }

    fn ends_with(&self, byte: u8) -> bool {
        self.buffer.last() == Some(&byte)
    }

    /// Starts a line in place of the space after an attribute.
    pub fn line_after_attributes(&mut self) {
        if !self.is_minified && self.ends_with(b' ') {
            self.buffer.pop();
            self.line();
        }
    }

    /// Leaves a blank line before the next line, at module scope.
    pub fn paragraph(&mut self) {
        if !self.ends_with(b'\n') {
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
        if !self.ends_with(b'{') {
            self.line();
        }
        self.push("}");
    }
}

/// The error for an output that passes [`limits::OUTPUT_BYTES`] in `declaration`.
#[cold]
pub fn output_too_large(declaration: Span) -> Diagnostic {
    let most = limits::OUTPUT_BYTES >> 20;
    error!(declaration, "the output is larger than {most} MiB")
        .label("this declaration passes the limit")
        .help("shorten the longest names and types, which are spelled out at each use")
}
