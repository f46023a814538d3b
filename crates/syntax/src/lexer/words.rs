//! Finds the end of a word and its symbol.
//!
//! Most words are short, ASCII, and were seen a moment ago. They are measured sixteen bytes at a
//! time and found in a small cache, with no branch that depends on their length.

use umber_source::{Symbol, Word};
use unicode_ident::is_xid_continue;
use wide::u8x16;

use super::{Lexer, NO_SYMBOL, skip};
use crate::token::Token;

const MOST_ENTRIES: usize = 256;

/// Keeps as many bytes of a chunk as its index says.
const FIRST_BYTES: [u128; 17] = {
    let (mut masks, mut len) = ([u128::MAX; 17], 0);
    while len < 16 {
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

/// How many bytes at the start of `chunk` [may continue a word](is_word_byte), or are not ASCII.
#[inline(always)]
fn word_len(chunk: [u8; 16]) -> usize {
    let (bytes, each) = (u8x16::from_array(chunk), u8x16::splat);
    let between = |low: u8, high: u8, bytes: u8x16| {
        (bytes - each(low)).saturating_sub(each(high - low)).simd_eq(each(0))
    };
    let in_word = between(b'a', b'z', bytes | each(0x20))
        | between(b'0', b'9', bytes)
        | bytes.simd_eq(each(b'_'));
    ((in_word | bytes).to_bitmask() as u16).trailing_ones() as usize
}

impl Lexer<'_> {
    /// The token, the symbol and the length of the word that `chunk` starts with, if that is short
    /// and ASCII. It starts with a letter.
    #[inline(always)]
    pub(super) fn short_word(&mut self, &chunk: &[u8; 16]) -> Option<(Token, Symbol, usize)> {
        let len = word_len(chunk);
        let bits = u128::from_le_bytes(chunk) & FIRST_BYTES[len];
        let bytes = [bits as u64, (bits >> 64) as u64];
        let hash = (bytes[0] ^ bytes[1]).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = (hash >> self.recent_words.shift) as usize;
        let recent = &self.recent_words.entries[slot];
        if recent.bytes[0] == bytes[0] && recent.bytes[1] == bytes[1] {
            return Some((recent.token, recent.symbol, len));
        }
        let symbol = self.names.intern_word(Word::from_ascii(bits, len)?);
        let token = Token::of_word(symbol);
        self.recent_words.entries[slot] = Entry { bytes, symbol, token };
        Some((token, symbol, len))
    }

    /// The token, the symbol and the end of the word at `start`, of any length and script.
    #[inline(never)]
    pub(super) fn any_word(&mut self, start: usize) -> (Token, Symbol, usize) {
        // The joiners entered XID_Continue after Unicode 14, the version that WGSL uses.
        let ends_word = |c| !is_xid_continue(c) || matches!(c, '\u{200c}' | '\u{200d}');
        let bytes = self.text.as_bytes();
        let whole_chunks = bytes[start..].as_chunks::<16>().0.iter().take_while(|it| it.is_ascii());
        let mut end = start;
        for len in whole_chunks.map(|&chunk| word_len(chunk)) {
            end += len;
            if len < 16 {
                break;
            }
        }
        end = skip(bytes, end, is_word_byte);
        if bytes.get(end).is_some_and(|byte| !byte.is_ascii()) {
            end = self.text[end..].find(ends_word).map_or(self.text.len(), |len| end + len);
        }
        let word = &self.text[start..end];
        let symbol = self.names.intern(word);
        let token = match word.as_bytes() {
            [b'_'] => Token::Underscore,
            [b'_', b'_', ..] => Token::Reserved,
            _ => Token::of_word(symbol),
        };
        (token, symbol, end)
    }
}
