//! Flat storage for tree nodes: typed ids into an [`Arena`], and typed ranges into a [`Pool`].

use std::fmt;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// A typed index. Declare one with [`id!`](crate::id).
pub trait Id: Copy {
    /// The id of the item at `index`.
    fn new(index: usize) -> Self;
    /// The position of the item, for dense side tables.
    fn index(self) -> usize;
}

/// Declares an [`Id`] of four bytes, whose `Option` takes four bytes too.
#[macro_export]
macro_rules! id {
    ($($(#[$doc:meta])* $visibility:vis struct $name:ident;)+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        $visibility struct $name(::std::num::NonZeroU32);

        impl $name {
            /// The id of the item at `index`.
            #[inline]
            $visibility const fn new(index: usize) -> Self {
                Self(::std::num::NonZeroU32::new(index as u32 | 1 << 31).expect("a bit is set"))
            }

            /// The position of the item, for dense side tables.
            #[inline]
            $visibility const fn index(self) -> usize {
                (self.0.get() & !(1 << 31)) as usize
            }
        }

        impl $crate::Id for $name {
            #[inline]
            fn new(index: usize) -> Self {
                Self::new(index)
            }

            #[inline]
            fn index(self) -> usize {
                self.index()
            }
        }

        impl ::std::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                write!(f, "{}({})", stringify!($name), self.index())
            }
        }
    )+};
}

/// A run of consecutive ids. It borrows nothing, so the arena may grow during the iteration.
#[derive(Clone, Debug)]
pub struct IdRange<I> {
    indices: std::ops::Range<u32>,
    id: PhantomData<fn() -> I>,
}

impl<I> IdRange<I> {
    /// The ids with the indices `start..end`.
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        Self { indices: start as u32..end as u32, id: PhantomData }
    }
}

impl<I: Id> Iterator for IdRange<I> {
    type Item = I;

    #[inline]
    fn next(&mut self) -> Option<I> {
        self.indices.next().map(|index| I::new(index as usize))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<I: Id> DoubleEndedIterator for IdRange<I> {
    #[inline]
    fn next_back(&mut self) -> Option<I> {
        self.indices.next_back().map(|index| I::new(index as usize))
    }
}

impl<I: Id> ExactSizeIterator for IdRange<I> {}

/// A vector that is indexed by a typed id. It also serves as a dense side table.
#[derive(Clone, Debug)]
pub struct Arena<I, T> {
    items: Vec<T>,
    id: PhantomData<fn() -> I>,
}

impl<I, T> Default for Arena<I, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<I, T> From<Vec<T>> for Arena<I, T> {
    fn from(items: Vec<T>) -> Self {
        Self { items, id: PhantomData }
    }
}

impl<I, T> FromIterator<T> for Arena<I, T> {
    fn from_iter<S: IntoIterator<Item = T>>(items: S) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<I: Id, T> Arena<I, T> {
    /// An empty arena with room for `capacity` items.
    pub fn with_capacity(capacity: usize) -> Self {
        Vec::with_capacity(capacity).into()
    }

    /// A side table of `len` copies of `value`.
    pub fn filled(len: usize, value: T) -> Self
    where
        T: Clone,
    {
        vec![value; len].into()
    }

    /// Empties a side table and fills it again, keeping its memory.
    pub fn refill(&mut self, len: usize, value: T)
    where
        T: Clone,
    {
        self.items.clear();
        self.items.resize(len, value);
    }

    /// Appends an item.
    #[inline(always)]
    pub fn add(&mut self, item: T) -> I {
        let id = I::new(self.items.len());
        self.items.push(item);
        id
    }

    /// The item, if `id` is in range.
    #[inline]
    pub fn get(&self, id: I) -> Option<&T> {
        self.items.get(id.index())
    }

    /// The number of items.
    #[inline]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there is no item.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// Makes room for `additional` more items.
    pub fn reserve(&mut self, additional: usize) {
        self.items.reserve(additional);
    }

    /// A copy that can grow a little in place.
    pub fn clone_with_room(&self) -> Self
    where
        T: Copy,
    {
        with_room(&self.items).into()
    }

    /// Keeps the items whose ids `keep` picks. They get new ids, in the same order.
    pub fn retain(&mut self, keep: impl Fn(I) -> bool) {
        let mut ids = self.ids();
        self.items.retain(|_| ids.next().is_some_and(&keep));
    }

    /// Drops the items from `len` on, keeping the memory.
    pub fn truncate(&mut self, len: usize) {
        self.items.truncate(len);
    }

    /// The ids of the items that exist now.
    #[inline]
    pub fn ids(&self) -> IdRange<I> {
        IdRange::new(0, self.items.len())
    }

    /// Each item with its id.
    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (I, &T)> + ExactSizeIterator {
        self.items.iter().enumerate().map(|(index, item)| (I::new(index), item))
    }

    /// The first `count` items, each with its id.
    #[inline]
    pub fn iter_first(&self, count: usize) -> impl Iterator<Item = (I, &T)> {
        self.items[..count].iter().enumerate().map(|(index, item)| (I::new(index), item))
    }

    /// Advances `ids` past the first item for which `pick` gives something. It is a tight loop for a
    /// pass that changes a few items, and so cannot hold an iterator.
    #[inline]
    pub fn find_next<R>(
        &self,
        ids: &mut IdRange<I>,
        pick: impl Fn(&T) -> Option<R>,
    ) -> Option<(I, R)> {
        let (start, end) = (ids.indices.start as usize, ids.indices.end as usize);
        let mut items = self.items[start..end].iter();
        let found = items.find_map(pick);
        ids.indices.start = (end - items.len()) as u32;
        found.map(|found| (I::new(ids.indices.start as usize - 1), found))
    }

    /// The items, in the order of their ids.
    #[inline]
    pub fn values(&self) -> std::slice::Iter<'_, T> {
        self.items.iter()
    }

    /// The items, in the order of their ids.
    #[inline]
    pub fn values_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.items.iter_mut()
    }
}

impl<I: Id, T> Index<I> for Arena<I, T> {
    type Output = T;

    #[inline]
    fn index(&self, id: I) -> &T {
        &self.items[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for Arena<I, T> {
    #[inline]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.items[id.index()]
    }
}

/// A copy with room for what transforms mostly add. An exact one would double at the first new item.
fn with_room<T: Copy>(items: &[T]) -> Vec<T> {
    let room = if items.is_empty() { 0 } else { items.len() / 8 + 8 };
    let mut copy = Vec::with_capacity(items.len() + room);
    copy.extend_from_slice(items);
    copy
}

/// A node's children: a range of items in a [`Pool`].
pub struct List<T> {
    start: u32,
    len: u32,
    item: PhantomData<fn() -> T>,
}

impl<T> List<T> {
    /// The list with no item, which is valid in every pool.
    pub const EMPTY: Self = Self { start: 0, len: 0, item: PhantomData };

    /// The number of items.
    #[inline]
    pub fn len(self) -> usize {
        self.len as usize
    }

    /// Whether there is no item.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.len == 0
    }

    #[inline]
    fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.start as usize + self.len as usize
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<T> {}

impl<T> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "List({:?})", self.range())
    }
}

/// The shared storage of many [`List`]s.
#[derive(Clone, Debug)]
pub struct Pool<T> {
    items: Vec<T>,
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self { items: Vec::new() }
    }
}

impl<T> Pool<T> {
    /// An empty pool with room for `capacity` items.
    pub fn with_capacity(capacity: usize) -> Self {
        Self { items: Vec::with_capacity(capacity) }
    }

    /// The number of items in all of its lists.
    pub fn total(&self) -> usize {
        self.items.len()
    }

    /// Stores a new list.
    #[inline]
    pub fn add(&mut self, items: impl IntoIterator<Item = T>) -> List<T> {
        let start = self.items.len();
        self.items.extend(items);
        List { start: start as u32, len: (self.items.len() - start) as u32, item: PhantomData }
    }

    /// Stores a copy of `items` as a new list.
    #[inline]
    pub fn add_slice(&mut self, items: &[T]) -> List<T>
    where
        T: Copy,
    {
        let start = self.items.len() as u32;
        self.items.extend_from_slice(items);
        List { start, len: items.len() as u32, item: PhantomData }
    }

    /// Stores a new list with the items of `list` between `before` and `after`.
    pub fn surround(&mut self, before: &[T], list: List<T>, after: &[T]) -> List<T>
    where
        T: Copy,
    {
        let start = self.items.len();
        self.items.extend_from_slice(before);
        self.items.extend_from_within(list.range());
        self.items.extend_from_slice(after);
        List { start: start as u32, len: (self.items.len() - start) as u32, item: PhantomData }
    }

    /// The items of `list`, if it lies inside this pool.
    pub fn get(&self, list: List<T>) -> Option<&[T]> {
        self.items.get(list.range())
    }

    /// A copy that can grow a little in place.
    pub fn clone_with_room(&self) -> Self
    where
        T: Copy,
    {
        Self { items: with_room(&self.items) }
    }

    /// Drops every list, keeping the memory.
    pub fn clear(&mut self) {
        self.items.clear();
    }
}

impl<T> Index<List<T>> for Pool<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: List<T>) -> &[T] {
        &self.items[list.range()]
    }
}

impl<T> IndexMut<List<T>> for Pool<T> {
    #[inline]
    fn index_mut(&mut self, list: List<T>) -> &mut [T] {
        &mut self.items[list.range()]
    }
}
