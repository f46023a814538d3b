//! Source files, and the lines and columns of offsets in them.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use crate::Span;

/// The files of one module. They share one offset space, so a [`Span`] needs no file id.
#[derive(Debug, Default)]
pub struct Sources {
    files: SmallVec<[File; 1]>,
    is_binary: bool,
}

/// A named text.
#[derive(Debug)]
pub struct File {
    name: String,
    text: Arc<String>,
    base: u32,
    line_starts: OnceLock<Vec<u32>>,
}

/// A place in a file, in each of the units that tools count in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// UTF-8 bytes from the start of the file.
    pub offset: usize,
    /// The line, from 1.
    pub line: usize,
    /// Characters from the start of the line, from 1.
    pub column: usize,
    /// UTF-16 code units from the start of the file.
    pub utf16_offset: usize,
    /// UTF-16 code units from the start of the line, from 1.
    pub utf16_column: usize,
}

impl Sources {
    /// A SPIR-V module, which has no text. Its spans count words.
    pub fn binary(name: &str) -> Self {
        let mut sources = Self { is_binary: true, ..Self::default() };
        sources.add(name, "");
        sources
    }

    /// Whether spans count the words of a [binary](Self::binary) module.
    pub fn is_binary(&self) -> bool {
        self.is_binary
    }

    /// Adds a file. The first one starts at offset zero.
    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> &File {
        self.add_shared(name, Arc::new(text.into()))
    }

    /// Adds a file whose text other modules have too.
    pub fn add_shared(&mut self, name: impl Into<String>, text: Arc<String>) -> &File {
        // The gap keeps the end of one file apart from the start of the next.
        let base = self.files.last().map_or(0, |last| last.base + last.text.len() as u32 + 1);
        let line_starts = OnceLock::new();
        self.files.push(File { name: name.into(), text, base, line_starts });
        &self.files[self.files.len() - 1]
    }

    /// The files, in the order in which they were added.
    pub fn files(&self) -> &[File] {
        &self.files
    }

    /// The file that holds `span`, and the span's bytes in it. [`Span::NONE`] is in no file.
    pub fn locate(&self, span: Span) -> Option<(&File, Range<usize>)> {
        let index = self.files.partition_point(|file| file.base <= span.start).checked_sub(1)?;
        let file = &self.files[index];
        let range = (span.start - file.base) as usize..span.end.checked_sub(file.base)? as usize;
        file.text.get(range.clone()).map(|_| (file, range))
    }

    /// The text of `span`, if it is short enough to quote in a message.
    pub fn quote(&self, span: Span) -> Option<&str> {
        let (file, range) = self.locate(span)?;
        Some(&file.text[range]).filter(|text| text.len() <= 48 && !text.contains(is_line_break))
    }
}

impl File {
    /// The name that messages show.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The contents.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The offset of the first byte in the shared offset space.
    pub fn base(&self) -> u32 {
        self.base
    }

    /// The position of the byte at `offset` in this file.
    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_index(offset);
        let in_line = &self.text[self.line_range(line).start..offset];
        let utf16_len = |text: &str| text.encode_utf16().count();
        Position {
            offset,
            line: line + 1,
            column: in_line.chars().count() + 1,
            utf16_offset: utf16_len(&self.text[..offset]),
            utf16_column: utf16_len(in_line) + 1,
        }
    }

    pub(crate) fn line_index(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start as usize <= offset) - 1
    }

    /// The bytes of a line with its line break. A line past the last is empty.
    pub(crate) fn line_range(&self, line: usize) -> Range<usize> {
        let start = |line| self.line_starts().get(line).map_or(self.text.len(), |&at| at as usize);
        start(line)..start(line + 1)
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let ends = self.text.match_indices(is_line_break);
            let ends = ends.filter(|&(at, _)| !self.text[at..].starts_with("\r\n"));
            std::iter::once(0).chain(ends.map(|(at, end)| (at + end.len()) as u32)).collect()
        })
    }
}

/// Whether WGSL ends a line at `c`.
pub(crate) fn is_line_break(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_lines_and_columns_in_every_unit() {
        let mut sources = Sources::default();
        let file = sources.add("a", "a\r\nb\rc\u{2028}é😀x");
        let position = file.position(file.text().len() - 1);
        let expected =
            Position { offset: 15, line: 4, column: 3, utf16_offset: 10, utf16_column: 4 };
        assert_eq!(position, expected);
    }

    #[test]
    fn finds_the_file_of_a_span() {
        let mut sources = Sources::default();
        sources.add("a", "first");
        let base = sources.add("b", "second").base();
        assert_eq!(sources.quote(Span::new(base + 1, base + 4)), Some("eco"));
        assert_eq!(sources.locate(Span::new(5, 5)).map(|(file, _)| file.name()), Some("a"));
        assert!(sources.locate(Span::NONE).is_none());
    }
}
