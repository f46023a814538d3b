//! Side tables that need no heap for a small shader, where an allocation costs as much as a pass.

use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{Id, Span};

/// How many entries are kept in place.
const INLINE: usize = 16;

/// A value for each of a few things, such as a module's functions. The first `N` need no heap.
#[derive(Clone, Debug)]
pub struct Table<I, T, const N: usize = INLINE> {
    items: SmallVec<[T; N]>,
    id: PhantomData<fn() -> I>,
}

impl<I, T: Copy, const N: usize> Table<I, T, N> {
    /// `len` copies of `value`.
    #[inline]
    pub fn filled(len: usize, value: T) -> Self {
        let items = match len <= N {
            true => SmallVec::from_buf_and_len([value; N], len),
            false => vec![value; len].into(),
        };
        Self { items, id: PhantomData }
    }

    /// An empty table with room for `capacity` values.
    #[inline]
    pub fn with_capacity(capacity: usize) -> Self {
        Self { items: SmallVec::with_capacity(capacity), id: PhantomData }
    }

    /// Appends a value.
    #[inline]
    pub fn add(&mut self, value: T) -> I
    where
        I: Id,
    {
        self.items.push(value);
        I::new(self.items.len() - 1)
    }

    /// The values, in the order of their ids.
    #[inline]
    pub fn values(&self) -> std::slice::Iter<'_, T> {
        self.items.iter()
    }
}

impl<I, T: Copy, const N: usize> Default for Table<I, T, N> {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

impl<I, T> FromIterator<T> for Table<I, T> {
    fn from_iter<S: IntoIterator<Item = T>>(items: S) -> Self {
        Self { items: items.into_iter().collect(), id: PhantomData }
    }
}

impl<I: Id, T, const N: usize> Index<I> for Table<I, T, N> {
    type Output = T;

    #[inline]
    fn index(&self, id: I) -> &T {
        &self.items[id.index()]
    }
}

impl<I: Id, T, const N: usize> IndexMut<I> for Table<I, T, N> {
    #[inline]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.items[id.index()]
    }
}

/// Where each key was first seen, for the rules that forbid a second.
#[derive(Debug)]
pub struct FirstSeen<K> {
    few: SmallVec<[(K, Span); INLINE]>,
    rest: FxHashMap<K, Span>,
}

impl<K> Default for FirstSeen<K> {
    fn default() -> Self {
        Self { few: SmallVec::new(), rest: FxHashMap::default() }
    }
}

impl<K: Copy + Eq + Hash> FirstSeen<K> {
    /// Where `key` was first seen, if it has been.
    #[inline]
    pub fn get(&self, key: K) -> Option<Span> {
        let found = self.few.iter().find(|(known, _)| *known == key).map(|(_, span)| span);
        found.or_else(|| self.rest.get(&key)).copied()
    }

    /// Notes `key`, unless it has been seen. Then it returns where.
    #[inline]
    pub fn note(&mut self, key: K, span: Span) -> Option<Span> {
        let first = self.get(key);
        match first {
            Some(_) => {}
            None if self.few.len() < INLINE => self.few.push((key, span)),
            None => _ = self.rest.insert(key, span),
        }
        first
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Symbol;

    #[test]
    fn both_work_past_what_is_kept_in_place() {
        let mut seen = FirstSeen::default();
        let at = |key| Span::new(key, key + 1);
        assert!((0..40).all(|key| seen.note(key, at(key)).is_none()));
        assert!((0..40).all(|key| seen.note(key, Span::NONE) == Some(at(key))));
        for len in [3, INLINE, 40] {
            let mut table: Table<_, _> = Table::filled(len, 1);
            table[Symbol::new(len - 1)] = 2;
            assert_eq!(table.values().sum::<usize>(), len + 1);
        }
    }
}
