//! Turns the bytes of a file, as editors save it, into text.

use crate::files::is_line_break;
use crate::{Diagnostic, Span, error};

const REPLACEMENT: char = char::REPLACEMENT_CHARACTER;
const SAVE_AS_UTF8: &str = "save the file as UTF-8";

/// The text of a file.
#[derive(Debug)]
pub struct Decoded {
    /// The text without its byte-order mark. What could not be decoded is U+FFFD.
    pub text: String,
    /// The first place outside a comment that could not be decoded, as an offset into `text`.
    pub error: Option<Diagnostic>,
}

/// Decodes UTF-8, or UTF-16 with a byte-order mark. Comments may be in any ASCII-based code page.
pub fn decode(bytes: &[u8]) -> Decoded {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => unsupported("UTF-32"),
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=127, 0, 1..=127, 0, ..] | [0, 1..=127, 0, 1..=127, ..] => {
            unsupported("UTF-16 with no byte-order mark")
        }
        _ => utf8(bytes),
    }
}

fn unsupported(encoding: &str) -> Decoded {
    let error = error!(Span::new(0, 0), "this file seems to be in {encoding}").help(SAVE_AS_UTF8);
    Decoded { text: String::new(), error: Some(error) }
}

fn undecodable(text: &str, encoding: &str, what: &str) -> Diagnostic {
    let line = text.replace("\r\n", "\n").matches(is_line_break).count() + 1;
    let span = Span::new(text.len() as u32, (text.len() + REPLACEMENT.len_utf8()) as u32);
    error!(span, "line {line} is not valid {encoding}").label(what).help(SAVE_AS_UTF8)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
    let mut decoded = Decoded { text: String::with_capacity(pairs.len()), error: None };
    for character in characters.chain(odd.iter().map(|_| None)) {
        if character.is_none() && decoded.error.is_none() {
            decoded.error = Some(undecodable(&decoded.text, "UTF-16", "half of a character"));
        }
        decoded.text.push(character.unwrap_or(REPLACEMENT));
    }
    decoded
}

fn utf8(bytes: &[u8]) -> Decoded {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return Decoded { text: text.to_owned(), error: None };
    }
    let mut decoded = Decoded { text: String::with_capacity(bytes.len()), error: None };
    let mut rest = bytes;
    while !rest.is_empty() {
        let code_len = rest.windows(2).position(|pair| matches!(pair, b"//" | b"/*"));
        let (code, after) = rest.split_at(code_len.unwrap_or(rest.len()));
        for chunk in code.utf8_chunks() {
            decoded.text.push_str(chunk.valid());
            if let [byte, ..] = chunk.invalid() {
                let what = format!("the byte 0x{byte:02X}, probably from a legacy code page");
                decoded.error.get_or_insert_with(|| undecodable(&decoded.text, "UTF-8", &what));
                decoded.text.push(REPLACEMENT);
            }
        }
        let comment;
        (comment, rest) = after.split_at(comment_len(after));
        // Legacy bytes can spell a Unicode line break by chance, which would end the comment.
        let is_stray_break = |c: char| !c.is_ascii() && is_line_break(c);
        decoded.text += &String::from_utf8_lossy(comment).replace(is_stray_break, "\u{fffd}");
    }
    decoded
}

/// The length of the comment at the start of `bytes`.
fn comment_len(bytes: &[u8]) -> usize {
    if bytes.starts_with(b"//") {
        return bytes.iter().position(|byte| (b'\n'..=b'\r').contains(byte)).unwrap_or(bytes.len());
    }
    let (mut at, mut depth) = (0, 0);
    while at < bytes.len() {
        match bytes[at..] {
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
        if depth == 0 {
            break;
        }
    }
    at
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outcome(bytes: &[u8]) -> Result<String, String> {
        let Decoded { text, error } = decode(bytes);
        error.map_or(Ok(text), |error| Err(error.message.clone()))
    }

    #[test]
    fn drops_byte_order_marks() {
        assert_eq!(outcome(b"\xef\xbb\xbffn"), Ok("fn".into()));
        assert_eq!(outcome(b"\xff\xfef\0\xe9\0"), Ok("fé".into()));
        assert_eq!(outcome(b"\xfe\xff\0f\0\xe9"), Ok("fé".into()));
    }

    #[test]
    fn allows_legacy_bytes_in_comments_only() {
        assert_eq!(outcome(b"a // \xe9\xc2\x85\nb"), Ok("a // \u{fffd}\u{fffd}\nb".into()));
        assert_eq!(outcome(b"/* /* */ \xe9 */ b"), Ok("/* /* */ \u{fffd} */ b".into()));
        assert_eq!(outcome(b"/* \xe9 */\r\ncaf\xe9"), Err("line 2 is not valid UTF-8".into()));
    }

    #[test]
    fn names_the_encoding_that_fails() {
        assert_eq!(outcome(b"\xff\xfe\n\0\x00\xd8"), Err("line 2 is not valid UTF-16".into()));
        assert_eq!(outcome(b"\xff\xfef\0n"), Err("line 1 is not valid UTF-16".into()));
        assert!(outcome(b"f\0n\0").is_err_and(|message| message.contains("no byte-order mark")));
    }
}
