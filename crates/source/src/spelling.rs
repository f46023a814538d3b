//! The text of a name. Most names fit in sixteen bytes, and those are hashed, compared and printed
//! whole, with no loop and no call.

use std::fmt;
use std::ops::Deref;

/// A short text: its bytes, then zeros, and its length in the last byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(8))]
pub struct Word(pub(crate) [u8; 16]);

impl Word {
    /// The most bytes that it holds.
    pub const CAPACITY: usize = 15;
    /// The word with no byte.
    pub const EMPTY: Self = Self([0; 16]);

    /// `text`, if it fits.
    #[inline]
    pub const fn new(text: &str) -> Option<Self> {
        let (bytes, len) = (text.as_bytes(), text.len());
        // Two loads that may overlap cover any length, where a copy would take a call.
        let bits = if len > Self::CAPACITY {
            return None;
        } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            let last = u64::from_le_bytes(*last) >> 8 >> ((Self::CAPACITY - len) * 8);
            u64::from_le_bytes(*first) as u128 | (last as u128) << 64
        } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            let last = (u32::from_le_bytes(*last) as u64) << ((len - 4) * 8);
            (u32::from_le_bytes(*first) as u64 | last) as u128
        } else if len > 0 {
            let (middle, last) = (bytes[len / 2] as u32, bytes[len - 1] as u32);
            (bytes[0] as u32 | middle << (len / 2 * 8) | last << ((len - 1) * 8)) as u128
        } else {
            0
        };
        Some(Self((bits | (len as u128) << 120).to_le_bytes()))
    }

    /// The word in the low `len` bytes of `bits`, whose other bytes are zero. `None` if it does not
    /// fit, or is not ASCII.
    #[inline]
    pub fn from_ascii(bits: u128, len: usize) -> Option<Self> {
        let word = Self((bits | (len as u128) << 120).to_le_bytes());
        (len <= Self::CAPACITY && word.is_ascii()).then_some(word)
    }

    /// `pieces` one after the other, for a table that is built at compile time. They must fit.
    pub const fn concat(mut pieces: &[&str]) -> Self {
        let (mut bytes, mut len) = ([0; 16], 0);
        while let [piece, rest @ ..] = pieces {
            assert!(len + piece.len() <= Self::CAPACITY);
            bytes.split_at_mut(len).1.split_at_mut(piece.len()).0.copy_from_slice(piece.as_bytes());
            (len, pieces) = (len + piece.len(), rest);
        }
        bytes[Self::CAPACITY] = len as u8;
        Self(bytes)
    }

    /// All sixteen bytes, and how many of them are the text.
    #[inline]
    pub fn padded(&self) -> (&[u8; 16], usize) {
        (&self.0, usize::from(self.0[Self::CAPACITY]) % 16)
    }

    #[inline]
    fn is_ascii(self) -> bool {
        u128::from_le_bytes(self.0) & u128::from_le_bytes([0x80; 16]) == 0
    }
}

/// The text of a name. It derefs to a `str`, which takes a check that its other methods spare.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling<'a> {
    /// One that fits in a word.
    Short(&'a Word),
    /// One that does not.
    Long(&'a str),
}

impl<'a> Spelling<'a> {
    /// Calls `f` with the spelling of `text`.
    #[inline]
    pub fn with<T>(text: &str, f: impl FnOnce(Spelling<'_>) -> T) -> T {
        f(Word::new(text).as_ref().map_or(Spelling::Long(text), Spelling::Short))
    }

    /// The text in UTF-8.
    #[inline]
    pub fn as_bytes(self) -> &'a [u8] {
        match self {
            Self::Short(word) => &word.0[..word.padded().1],
            Self::Long(text) => text.as_bytes(),
        }
    }

    /// The text.
    pub fn as_str(self) -> &'a str {
        match self {
            Self::Short(_) => str::from_utf8(self.as_bytes()).expect("a word is made from text"),
            Self::Long(text) => text,
        }
    }

    /// Whether the text is ASCII.
    #[inline]
    pub fn is_ascii(self) -> bool {
        match self {
            Self::Short(word) => word.is_ascii(),
            Self::Long(text) => text.is_ascii(),
        }
    }

    /// A hash that is `const`, so that a fixed table needs no set-up.
    #[inline]
    pub(crate) const fn hash(self, seed: u64) -> u64 {
        match self {
            Self::Short(word) => mix(seed, &word.0),
            Self::Long(text) => hash_long(seed, text.as_bytes()),
        }
    }
}

#[inline(never)]
const fn hash_long(mut state: u64, bytes: &[u8]) -> u64 {
    let mut rest = bytes;
    while let Some((chunk, after @ [_, ..])) = rest.split_first_chunk() {
        (state, rest) = (mix(state, chunk), after);
    }
    match bytes.last_chunk() {
        Some(last) => mix(state ^ bytes.len() as u64, last),
        None => state,
    }
}

#[inline(always)]
const fn mix(state: u64, chunk: &[u8; 16]) -> u64 {
    let bits = u128::from_le_bytes(*chunk);
    let low = bits as u64 ^ state ^ 0x243f_6a88_85a3_08d3;
    let high = (bits >> 64) as u64 ^ state.rotate_left(32) ^ 0x9e37_79b9_7f4a_7c15;
    let product = low as u128 * high as u128;
    product as u64 ^ (product >> 64) as u64
}

impl Deref for Spelling<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl fmt::Display for Spelling<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

impl fmt::Debug for Spelling<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_of_any_length_reads_back() {
        let text = "abcdefghijklmnoéq";
        for len in (0..=text.len()).filter(|&len| text.is_char_boundary(len)) {
            let text = &text[..len];
            assert_eq!(Word::new(text), (len <= Word::CAPACITY).then(|| Word::concat(&[text])));
            Spelling::with(text, |spelling| {
                assert_eq!((spelling.as_str(), spelling.is_ascii()), (text, text.is_ascii()));
            });
        }
    }

    #[test]
    fn bits_make_a_word_only_if_they_are_short_and_ascii() {
        assert_eq!(Word::from_ascii(0x62_61, 2), Word::new("ab"));
        assert_eq!(Word::from_ascii(0xc3_61, 2), None);
        assert_eq!(Word::from_ascii(u128::from_le_bytes([b'a'; 16]), 16), None);
    }
}
