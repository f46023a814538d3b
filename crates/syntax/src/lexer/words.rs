//! Finds the end of a word and its symbol.
//!
//! Most words are short, ASCII, and were seen a moment ago. They are measured sixteen bytes at a
//! time and found in a small cache, with no branch that depends on their length.

use umber_source::Symbol;
use unicode_ident::is_xid_continue;

use super::{Lexer, skip};
use crate::token::Token;

const MOST_ENTRIES: usize = 256;

/// A recent word. Its bytes are padded with zeros.
#[derive(Clone, Copy, Default)]
struct Entry {
    bytes: [u64; 2],
    meaning: Option<(Symbol, Token)>,
}

/// The last word that was seen with each hash. A short text has few words, and gets few entries.
pub(super) struct RecentWords {
    entries: Box<[Entry]>,
    /// Leaves of a hash as many bits as pick an entry.
    shift: u32,
}

impl RecentWords {
    pub(super) fn for_text(len: usize) -> Self {
        let count = (len / 16).clamp(8, MOST_ENTRIES).next_power_of_two();
        Self { entries: vec![Entry::default(); count].into(), shift: u64::BITS - count.ilog2() }
    }
}

/// Whether `byte` is an ASCII character that may continue a word.
#[inline]
pub(super) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The top bit of each of eight bytes for which [`is_word_byte`] is false.
#[inline(always)]
fn non_word_bytes(bytes: u64) -> u64 {
    let each = |byte: u8| u64::from_ne_bytes([byte; 8]);
    let between =
        |low: u8, high: u8, bytes: u64| (bytes + each(0x80 - low)) & !(bytes + each(0x7f - high));
    let ascii = bytes & each(0x7f);
    let in_word = between(b'a', b'z', ascii | each(0x20))
        | between(b'0', b'9', ascii)
        | between(b'_', b'_', ascii);
    (bytes | !in_word) & each(0x80)
}

impl Lexer<'_> {
    /// The token of the word at `start`, and its end. Its symbol is stored in `symbol`.
    #[inline(always)]
    pub(super) fn word(&mut self, start: usize, symbol: &mut Symbol) -> (Token, usize) {
        let Some(chunk) = self.text.as_bytes()[start..].first_chunk::<16>() else {
            return self.any_word(start, symbol);
        };
        let wide = u128::from_le_bytes(*chunk);
        let [low, high] = [wide as u64, (wide >> 64) as u64].map(non_word_bytes).map(u128::from);
        let len = (high << 64 | low).trailing_zeros() as usize / 8;
        if !chunk.get(len).is_some_and(u8::is_ascii) {
            return self.any_word(start, symbol);
        }
        let word = wide & ((1 << (len * 8)) - 1);
        let bytes = [word as u64, (word >> 64) as u64];
        let hash = (bytes[0] ^ bytes[1].rotate_left(29)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = (hash >> self.recent_words.shift) as usize;
        if let Entry { bytes: known, meaning: Some((found, token)) } =
            self.recent_words.entries[slot]
            && known == bytes
        {
            *symbol = found;
            return (token, start + len);
        }
        let token = self.intern(start, start + len, symbol);
        self.recent_words.entries[slot] = Entry { bytes, meaning: Some((*symbol, token)) };
        (token, start + len)
    }

    /// [`Self::word`] for a word of any length and script.
    #[inline(never)]
    pub(super) fn any_word(&mut self, start: usize, symbol: &mut Symbol) -> (Token, usize) {
        // The joiners entered XID_Continue after Unicode 14, the version that WGSL uses.
        let ends_word = |c| !is_xid_continue(c) || matches!(c, '\u{200c}' | '\u{200d}');
        let ascii_end = skip(self.text.as_bytes(), start, is_word_byte);
        let end =
            self.text[ascii_end..].find(ends_word).map_or(self.text.len(), |len| ascii_end + len);
        (self.intern(start, end, symbol), end)
    }

    #[inline(never)]
    fn intern(&mut self, start: usize, end: usize, symbol: &mut Symbol) -> Token {
        let word = &self.text[start..end];
        *symbol = self.names.intern(word);
        match word.as_bytes() {
            [b'_'] => Token::Underscore,
            [b'_', b'_', ..] => Token::Reserved,
            _ => Token::of_word(*symbol),
        }
    }
}
