//! Splits assembly text into words, strings and equals signs.

use umber_source::{Diagnostic, Span, error};

use crate::Read;

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    /// A string has its quotes.
    pub(super) text: &'a str,
    pub(super) span: Span,
}

pub(super) fn tokens(text: &str) -> Read<Vec<Token<'_>>> {
    let (bytes, mut tokens, mut start) = (text.as_bytes(), Vec::new(), 0);
    let find = |from: usize, ends: fn(u8) -> bool| {
        bytes[from..]
            .iter()
            .position(|&byte| ends(byte))
            .map_or(bytes.len(), |length| from + length)
    };
    while let Some(&first) = bytes.get(start) {
        let end = match first {
            b';' => {
                start = find(start, |byte| matches!(byte, b'\n' | b'\r'));
                continue;
            }
            _ if first.is_ascii_whitespace() => {
                start += 1;
                continue;
            }
            b'=' => start + 1,
            b'"' => string_end(bytes, start)?,
            _ => {
                find(start, |byte| byte.is_ascii_whitespace() || matches!(byte, b';' | b'=' | b'"'))
            }
        };
        tokens.push(Token { text: &text[start..end], span: Span::new(start as u32, end as u32) });
        start = end;
    }
    Ok(tokens)
}

fn string_end(bytes: &[u8], start: usize) -> Read<usize> {
    let mut at = start + 1;
    loop {
        match bytes.get(at) {
            Some(b'"') => return Ok(at + 1),
            Some(b'\\') => at += 2,
            Some(_) => at += 1,
            None => {
                return Err(error!(
                    Span::new(start as u32, start as u32 + 1),
                    "this string never ends"
                ));
            }
        }
    }
}

impl Token<'_> {
    /// Whether it is like `OpLoad`, and not like the enumerants `OpenCL` and `OptNoneEXT`.
    pub(super) fn is_opcode(self) -> bool {
        matches!(self.text.as_bytes(), [b'O', b'p', third, ..] if third.is_ascii_uppercase())
    }

    /// Its start, for a message.
    pub(super) fn shown(self) -> String {
        self.text.chars().take_while(|letter| !letter.is_control()).take(48).collect()
    }

    pub(super) fn is_not(self, expected: impl std::fmt::Display) -> Diagnostic {
        error!(self.span, "expected {expected}, found `{}`", self.shown())
    }

    /// Appends the words of a string literal.
    pub(super) fn push_string(self, words: &mut Vec<u32>) -> Read {
        let [b'"', inner @ .., b'"'] = self.text.as_bytes() else {
            return Err(self.is_not("a string"));
        };
        let (mut bytes, mut inner) = (Vec::with_capacity(inner.len() + 4), inner.iter());
        while let Some(byte) = inner.next() {
            bytes.extend(if *byte == b'\\' { inner.next() } else { Some(byte) });
        }
        bytes.resize((bytes.len() + 1).next_multiple_of(4), 0);
        words.extend(bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)));
        Ok(())
    }
}
