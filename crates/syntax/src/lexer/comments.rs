//! Skips comments without looking at each byte.

use memchr::{memchr2, memchr2_iter, memchr3_iter};
use umber_source::error;

use super::Lexer;

/// Whether WGSL ends a line at `c`.
pub(crate) fn is_line_break(c: char) -> bool {
    matches!(c, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Whether `text` is ASCII with no null, vertical tab or form feed. One pass tells that of most.
pub(super) fn is_plain(text: &str) -> bool {
    let is_odd = |byte: u8| byte as i8 <= 0 || byte.wrapping_sub(0x0b) < 2;
    !text.bytes().fold(false, |found, byte| found | is_odd(byte))
}

/// Whether the only line breaks in `text` are line feeds and carriage returns.
pub(super) fn has_plain_line_breaks(text: &str) -> bool {
    let bytes = text.as_bytes();
    let ends_break =
        |last: usize| matches!(bytes[..=last], [.., 0xc2, 0x85] | [.., 0xe2, 0x80, 0xa8 | 0xa9]);
    memchr2(0x0b, 0x0c, bytes).is_none()
        && (text.is_ascii() || !memchr3_iter(0x85, 0xa8, 0xa9, bytes).any(ends_break))
}

impl Lexer<'_> {
    /// The end of the comment at `start`.
    pub(super) fn comment_end(&mut self, start: usize) -> usize {
        match self.text.as_bytes()[start + 1] {
            b'/' => self.line_end(start),
            _ => self.block_comment_end(start),
        }
    }

    /// The first line break from `start` on, or the end of the text.
    pub(super) fn line_end(&self, start: usize) -> usize {
        let len = if self.has_plain_line_breaks {
            memchr2(b'\n', b'\r', &self.text.as_bytes()[start..])
        } else {
            self.text[start..].find(is_line_break)
        };
        len.map_or(self.text.len(), |len| start + len)
    }

    fn block_comment_end(&mut self, start: usize) -> usize {
        let rest = &self.text.as_bytes()[start..];
        let (mut depth, mut unread, mut nested) = (1, 2, None);
        for at in memchr2_iter(b'/', b'*', rest) {
            match rest[at..] {
                _ if at < unread => continue,
                [b'/', b'*', ..] => (depth, nested) = (depth + 1, nested.or(Some(start + at))),
                [b'*', b'/', ..] => depth -= 1,
                _ => continue,
            }
            unread = at + 2;
            if depth == 0 {
                return start + unread;
            }
        }
        let mut error = error!(self.span(start, start + 2), "this comment is never closed")
            .help("end it with `*/`");
        if let Some(at) = nested {
            let remark = "comments nest, so this one needs a `*/` of its own";
            error = error.related(self.span(at, at + 2), remark);
        }
        self.errors.push(error);
        self.cut_short()
    }
}
