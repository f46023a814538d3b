//! How a table of names holds one.

use std::ops::Range;

use crate::{Spelling, Word};

/// A [`Word`], or else where a longer name is in some text.
#[derive(Clone, Copy)]
pub(super) struct Entry(pub(super) Word);

impl Entry {
    const LONG: u8 = u8::MAX;

    pub(super) const fn long(start: usize, end: usize) -> Self {
        let bits = start as u128 | (end as u128) << 32 | (Self::LONG as u128) << 120;
        Self(Word(bits.to_le_bytes()))
    }

    #[inline(always)]
    fn range(&self) -> Option<Range<usize>> {
        let bits = u128::from_le_bytes(self.0.0);
        let range = bits as u32 as usize..(bits >> 32) as u32 as usize;
        (self.0.0[Word::CAPACITY] == Self::LONG).then_some(range)
    }

    /// `long` gives a part of the text.
    #[inline(always)]
    pub(super) fn spelling<'a>(
        &'a self,
        long: impl FnOnce(Range<usize>) -> &'a str,
    ) -> Spelling<'a> {
        self.range().map_or(Spelling::Short(&self.0), |range| Spelling::Long(long(range)))
    }

    #[inline(always)]
    pub(super) fn is(&self, name: Spelling<'_>, long_text: &[u8]) -> bool {
        match name {
            Spelling::Short(&word) => self.0 == word,
            Spelling::Long(text) => {
                self.range().is_some_and(|it| long_text[it] == *text.as_bytes())
            }
        }
    }
}
