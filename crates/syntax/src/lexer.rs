//! Cuts text into tokens, a few statements at a time, and finds template lists on the way.

mod comments;
mod foreign;
mod marks;
mod paths;
mod templates;
#[cfg(test)]
mod tests;
mod words;

use umber_intrinsics::TypeName;
use umber_source::{Diagnostic, Names, Span, Symbol, limits};
use unicode_ident::is_xid_start;
use wide::u8x16;

pub(crate) use self::comments::is_line_break;
pub(crate) use self::foreign::foreign_token_error;
use self::marks::lone_mark;
pub(crate) use self::paths::{is_wesl_keyword, path_too_long};
use self::templates::Templates;
use self::words::{RecentWords, is_word_byte};
use crate::token::{Lexeme, Token};

/// A batch ends at the first `;` or `{` after this many tokens.
const BATCH: usize = 256;

/// A short word and the byte after it, or a blank and the spaces after it.
const WINDOW: usize = 17;

const NO_SYMBOL: Symbol = Symbol::new(0);

/// The state between two batches of tokens.
pub(crate) struct Lexer<'a> {
    text: &'a str,
    base: u32,
    /// Where the next batch starts.
    position: usize,
    pub(crate) names: &'a mut Names,
    recent_words: RecentWords,
    templates: Templates,
    /// Whether every line ends with a line feed or a carriage return.
    has_plain_line_breaks: bool,
    /// How many `#if` lines have had no `#endif` yet.
    open_conditionals: u32,
    reported_spaces: Vec<char>,
    /// The mistakes that leave no token.
    pub(crate) errors: Vec<Diagnostic>,
    /// Whether skipped text may have declared names.
    pub(crate) lost_declarations: bool,
    /// Whether the tokens end before the text does, for a reason that has been reported.
    pub(crate) is_cut_short: bool,
}

impl<'a> Lexer<'a> {
    /// A lexer whose spans start at `base`.
    pub(crate) fn new(text: &'a str, base: u32, names: &'a mut Names) -> Self {
        let mut lexer = Self {
            text,
            base,
            position: 0,
            names,
            recent_words: RecentWords::for_text(text.len()),
            templates: Templates::default(),
            has_plain_line_breaks: true,
            open_conditionals: 0,
            reported_spaces: Vec::new(),
            errors: Vec::new(),
            lost_declarations: false,
            is_cut_short: false,
        };
        if text.len() > limits::SOURCE_BYTES || !comments::is_plain(text) {
            lexer.has_plain_line_breaks = comments::has_plain_line_breaks(text);
            lexer.check_whole_text();
        }
        lexer
    }

    /// Replaces `batch` with the next tokens. The last is `;`, `{` or the end of the text, none of
    /// which a template list can hold.
    pub(crate) fn refill(&mut self, batch: &mut Vec<Lexeme>) {
        batch.clear();
        let (bytes, mut at) = (self.text.as_bytes(), self.position);
        loop {
            at = self.common_tokens(at, batch);
            let Some(&byte) = bytes.get(at) else { break };
            let (start, next) = (at, bytes.get(at + 1).copied().unwrap_or(0));
            let (token, symbol, end) = match byte {
                b'a'..=b'z' | b'A'..=b'Z' | b'_' => self.any_word(start),
                b'0'..=b'9' => (Token::Number, NO_SYMBOL, number_end(bytes, start)),
                b'.' if next.is_ascii_digit() => {
                    (Token::Number, NO_SYMBOL, number_end(bytes, start))
                }
                b' ' | b'\t'..=b'\r' => {
                    at += 1;
                    continue;
                }
                b'/' if matches!(next, b'/' | b'*') => {
                    at = self.comment_end(start);
                    continue;
                }
                _ => match self.punctuation(&bytes[start..], batch) {
                    Some((token, len)) => (token, NO_SYMBOL, start + len),
                    None => match self.uncommon(start) {
                        (Some(token), symbol, end) => (token, symbol, end),
                        (None, _, end) => {
                            at = end;
                            continue;
                        }
                    },
                },
            };
            batch.push(Lexeme { token, symbol, span: self.span(start, end) });
            if batch.len() > BATCH && matches!(token, Token::Semicolon | Token::BraceLeft) {
                self.position = end;
                return;
            }
            at = end + usize::from(bytes.get(end) == Some(&b' '));
        }
        self.position = at;
        batch.push(Lexeme { token: Token::End, symbol: NO_SYMBOL, span: self.span(at, at) });
    }

    /// Reads short words and numbers, lone marks and blanks from `at` on, and returns where something else
    /// starts. It sees the text through a window, so that it checks no bound within a token.
    #[inline(always)]
    fn common_tokens(&mut self, mut at: usize, batch: &mut Vec<Lexeme>) -> usize {
        let (bytes, base) = (self.text.as_bytes(), self.base);
        // A mark may end a template list or a batch.
        let marks_until = if self.templates.is_idle() { BATCH } else { 0 };
        while let Some(window) = bytes.get(at..).and_then(<[u8]>::first_chunk::<WINDOW>) {
            let start = base + at as u32;
            let push = |batch: &mut Vec<_>, token, symbol, len: usize| {
                batch.push(Lexeme { token, symbol, span: Span { start, end: start + len as u32 } });
                // The blank that follows most tokens does not need a turn of the loop.
                len + usize::from(window[len % 16] == b' ')
            };
            at += match *window {
                [b'a'..=b'z' | b'A'..=b'Z', ..] => {
                    let [ref chunk @ .., _] = *window;
                    let Some((token, symbol, len)) = self.short_word(chunk) else { break };
                    push(batch, token, symbol, len)
                }
                [byte, next, ..] if let Some(token) = lone_mark(byte, next) => {
                    if batch.len() >= marks_until {
                        break;
                    }
                    push(batch, token, NO_SYMBOL, 1)
                }
                [b'\n' | b' ' | b'\t' | b'\r', ref rest @ ..] => 1 + leading_spaces(rest),
                [b'0'..=b'9', b')' | b',' | b';' | b']' | b' ', ..] => {
                    push(batch, Token::Number, NO_SYMBOL, 1)
                }
                [b'0'..=b'9', b'u', b')' | b',' | b';' | b']' | b' ', ..] => {
                    push(batch, Token::Number, NO_SYMBOL, 2)
                }
                [b'0'..=b'9', b'.', b'0'..=b'9', b')' | b',' | b';' | b']' | b' ', ..] => {
                    push(batch, Token::Number, NO_SYMBOL, 3)
                }
                // The most common template lists are of one scalar type.
                [b'<', b'f' | b'i' | b'u', b'3', b'2', b'>', ref rest @ ..]
                    if batch.last().is_some_and(|last| last.token == Token::Identifier) =>
                {
                    let scalar = match window[1] {
                        b'f' => TypeName::F32,
                        b'i' => TypeName::I32,
                        _ => TypeName::U32,
                    };
                    let lexeme = |token, symbol, from, to| Lexeme {
                        token,
                        symbol,
                        span: Span { start: start + from, end: start + to },
                    };
                    batch.extend([
                        lexeme(Token::TemplateStart, NO_SYMBOL, 0, 1),
                        lexeme(Token::Identifier, scalar.symbol(), 1, 4),
                        lexeme(Token::TemplateEnd, NO_SYMBOL, 4, 5),
                    ]);
                    5 + usize::from(rest[0] == b' ')
                }
                _ => break,
            };
        }
        at
    }

    /// Gives up on the rest of the text, and returns where it ends.
    pub(crate) fn cut_short(&mut self) -> usize {
        (self.is_cut_short, self.lost_declarations) = (true, true);
        self.position = self.text.len();
        self.position
    }

    /// Reports a mistake that ends at `end`, and returns where to go on.
    fn report(&mut self, error: Diagnostic, end: usize) -> usize {
        self.errors.push(error);
        if self.errors.len() < limits::MESSAGES { end } else { self.cut_short() }
    }

    #[inline]
    fn span(&self, start: usize, end: usize) -> Span {
        Span::new(self.base + start as u32, self.base + end as u32)
    }

    /// Reads what starts outside ASCII or outside the language: any token, its symbol and its end.
    #[cold]
    fn uncommon(&mut self, start: usize) -> (Option<Token>, Symbol, usize) {
        let character = self.text[start..].chars().next().unwrap_or_default();
        if is_xid_start(character) {
            let (token, symbol, end) = self.any_word(start);
            (Some(token), symbol, end)
        } else if is_line_break(character) || matches!(character, '\u{200e}' | '\u{200f}') {
            (None, NO_SYMBOL, start + character.len_utf8())
        } else {
            let (token, end) = self.foreign(start, character);
            (token, NO_SYMBOL, end)
        }
    }
}

/// The first position from `at` on whose byte is not `wanted`.
#[inline(always)]
fn skip(bytes: &[u8], mut at: usize, wanted: impl Fn(u8) -> bool) -> usize {
    while at < bytes.len() && wanted(bytes[at]) {
        at += 1;
    }
    at
}

/// How many spaces `chunk` starts with, found with no loop.
#[inline(always)]
fn leading_spaces(chunk: &[u8; 16]) -> usize {
    u8x16::from_array(*chunk).simd_eq(u8x16::splat(b' ')).to_bitmask().trailing_ones() as usize
}

/// The end of a number. No word can follow a literal, so stray letters count as part of it.
#[inline]
fn number_end(bytes: &[u8], start: usize) -> usize {
    let is_hex = matches!(bytes[start..], [b'0', b'x' | b'X', ..]);
    let is_digit = |byte: u8| byte.is_ascii_digit() || is_hex && byte.is_ascii_hexdigit();
    let mut at = skip(bytes, if is_hex { start + 2 } else { start }, is_digit);
    if bytes.get(at) == Some(&b'.') {
        at = skip(bytes, at + 1, is_digit);
    }
    if let [letter, b'+' | b'-', b'0'..=b'9', ..] = bytes[at..]
        && letter.to_ascii_lowercase() == if is_hex { b'p' } else { b'e' }
    {
        at += 2;
    }
    skip(bytes, at, is_word_byte)
}
