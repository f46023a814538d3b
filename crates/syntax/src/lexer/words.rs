//! Finds the end of a word and its symbol.
//!
//! Most words are short, ASCII, and were seen a moment ago. They are measured sixteen bytes at a
//! time and found in a small cache, with no branch that depends on their length.

use umber_source::Symbol;
use unicode_ident::is_xid_continue;
use wide::u8x16;

use super::{Lexer, NO_SYMBOL, skip};
use crate::token::Token;

const MOST_ENTRIES: usize = 256;

/// Keeps as many bytes of a chunk as its index says.
const FIRST_BYTES: [u128; 16] = {
    let (mut masks, mut len) = ([0; 16], 0);
    while len < masks.len() {
        masks[len] = (1 << (len * 8)) - 1;
        len += 1;
    }
    masks
};

/// A recent word. Its bytes are padded with zeros, so no word is [`Entry::EMPTY`].
#[derive(Clone, Copy)]
struct Entry {
    bytes: [u64; 2],
    symbol: Symbol,
    token: Token,
}

impl Entry {
    const EMPTY: Self = Self { bytes: [0; 2], symbol: NO_SYMBOL, token: Token::End };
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
        Self { entries: vec![Entry::EMPTY; count].into(), shift: u64::BITS - count.ilog2() }
    }
}

/// Whether `byte` is an ASCII character that may continue a word.
#[inline]
pub(super) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// How many bytes at the start of `chunk` [may continue a word](is_word_byte).
#[inline(always)]
fn word_len(chunk: [u8; 16]) -> usize {
    let (bytes, each) = (u8x16::from_array(chunk), u8x16::splat);
    let between = |low: u8, high: u8, bytes: u8x16| {
        (bytes - each(low)).saturating_sub(each(high - low)).simd_eq(each(0))
    };
    let in_word = between(b'a', b'z', bytes | each(0x20))
        | between(b'0', b'9', bytes)
        | bytes.simd_eq(each(b'_'));
    in_word.to_bitmask().trailing_ones() as usize
}

impl Lexer<'_> {
    /// The word at `start` of `text`, which is the lexer's: its token, its symbol and its end.
    #[inline(always)]
    pub(super) fn word(&mut self, text: &[u8], start: usize) -> (Token, Symbol, usize) {
        let Some(&chunk) = text[start..].first_chunk::<16>() else {
            return self.any_word(start);
        };
        let len = word_len(chunk);
        if len >= chunk.len() || !text[start + len].is_ascii() {
            return self.any_word(start);
        }
        let word = u128::from_le_bytes(chunk) & FIRST_BYTES[len];
        let bytes = [word as u64, (word >> 64) as u64];
        let hash = (bytes[0] ^ bytes[1].rotate_left(29)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = (hash >> self.recent_words.shift) as usize;
        let recent = &self.recent_words.entries[slot];
        if recent.bytes[0] == bytes[0] && recent.bytes[1] == bytes[1] {
            return (recent.token, recent.symbol, start + len);
        }
        let (token, symbol) = self.intern(start, start + len);
        self.recent_words.entries[slot] = Entry { bytes, symbol, token };
        (token, symbol, start + len)
    }

    /// [`Self::word`] for a word of any length and script.
    #[inline(never)]
    pub(super) fn any_word(&mut self, start: usize) -> (Token, Symbol, usize) {
        // The joiners entered XID_Continue after Unicode 14, the version that WGSL uses.
        let ends_word = |c| !is_xid_continue(c) || matches!(c, '\u{200c}' | '\u{200d}');
        let ascii_end = skip(self.text.as_bytes(), start, is_word_byte);
        let end =
            self.text[ascii_end..].find(ends_word).map_or(self.text.len(), |len| ascii_end + len);
        let (token, symbol) = self.intern(start, end);
        (token, symbol, end)
    }

    #[inline(never)]
    fn intern(&mut self, start: usize, end: usize) -> (Token, Symbol) {
        let word = &self.text[start..end];
        let symbol = self.names.intern(word);
        let token = match word.as_bytes() {
            [b'_'] => Token::Underscore,
            [b'_', b'_', ..] => Token::Reserved,
            _ => Token::of_word(symbol),
        };
        (token, symbol)
    }
}
