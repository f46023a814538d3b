//! A set of the members of an enum, as bits.

use std::fmt;
use std::marker::PhantomData;

/// An enum of at most 192 members, which an [`EnumSet`] can hold.
pub trait Member: Copy + 'static {
    /// Every member, in the order of its index.
    const ALL: &'static [Self];

    /// The position of the member in [`Member::ALL`].
    fn index(self) -> usize;
}

const WORDS: usize = 3;

/// A set of the members of `E`. `EnumSet::<E>::of(&[..])` makes one in a constant.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct EnumSet<E>([u64; WORDS], PhantomData<E>);

impl<E: Member> EnumSet<E> {
    /// The set with no member.
    pub const EMPTY: Self = {
        assert!(E::ALL.len() <= WORDS * 64);
        Self([0; WORDS], PhantomData)
    };

    /// The set of every member.
    pub const fn all() -> Self {
        let (mut set, mut index) = (Self::EMPTY, 0);
        while index < E::ALL.len() {
            (set, index) = (set.with_index(index), index + 1);
        }
        set
    }

    #[inline]
    pub(crate) const fn with_index(mut self, index: usize) -> Self {
        self.add_index(index);
        self
    }

    #[inline]
    const fn add_index(&mut self, index: usize) {
        self.0[index / 64] |= 1 << (index % 64);
    }

    #[inline]
    pub(crate) const fn has_index(self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 != 0
    }

    /// Whether `member` is in the set.
    #[inline]
    pub fn contains(self, member: E) -> bool {
        self.has_index(member.index())
    }

    /// Adds `member`.
    #[inline]
    pub fn insert(&mut self, member: E) {
        self.add_index(member.index());
    }

    /// Takes `member` out.
    #[inline]
    pub fn remove(&mut self, member: E) {
        self.0[member.index() / 64] &= !(1 << (member.index() % 64));
    }

    /// The members of either set.
    #[inline]
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]), PhantomData)
    }

    /// The members that `other` lacks.
    #[inline]
    #[must_use]
    pub fn without(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]), PhantomData)
    }

    /// The members of both sets.
    #[inline]
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]), PhantomData)
    }

    /// Whether the sets share a member.
    #[inline]
    pub fn intersects(self, other: Self) -> bool {
        !self.intersection(other).is_empty()
    }

    /// Whether the set has no member.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    /// The members, in the order of the enum.
    #[inline]
    pub fn iter(mut self) -> impl Iterator<Item = E> {
        std::iter::from_fn(move || {
            let word = self.0.iter().position(|&bits| bits != 0)?;
            let bit = self.0[word].trailing_zeros() as usize;
            self.0[word] &= self.0[word] - 1;
            Some(E::ALL[word * 64 + bit])
        })
    }
}

impl<E: Member> Default for EnumSet<E> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<E: Member> FromIterator<E> for EnumSet<E> {
    fn from_iter<I: IntoIterator<Item = E>>(members: I) -> Self {
        members.into_iter().fold(Self::EMPTY, |set, member| set.with_index(member.index()))
    }
}

impl<E: Member + fmt::Debug> fmt::Debug for EnumSet<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::BuiltinFunction::{self, Abs, BufferLength, QuadSwapY};

    #[test]
    fn holds_members_of_every_word() {
        const SET: EnumSet<BuiltinFunction> = EnumSet::<BuiltinFunction>::of(&[QuadSwapY, Abs]);
        let mut set = SET.union([BufferLength].into_iter().collect());
        set.remove(QuadSwapY);
        assert_eq!(set.iter().collect::<Vec<_>>(), [Abs, BufferLength]);
        assert!(set.intersects(SET) && !set.intersects(EnumSet::EMPTY));
        assert!(EnumSet::<BuiltinFunction>::all().iter().eq(BuiltinFunction::ALL.iter().copied()));
    }
}
