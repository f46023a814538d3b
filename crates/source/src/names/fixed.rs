//! Tables of names that are built at compile time.

use super::entry::Entry;
use crate::{Spelling, Symbol, Word};

/// The most slots of a fixed table.
const FIXED_SLOTS: usize = 1024;
/// The bits of a slot that hold an index.
const INDEX_MASK: u16 = FIXED_SLOTS as u16 - 1;

/// The names that a language defines, in a hash table that is built at compile time. It holds no
/// pointer, so the loader has nothing to do.
pub struct FixedNames {
    pub(super) count: usize,
    /// One less than the number of slots in use. Few names take few lines of the cache.
    mask: usize,
    /// Zero when empty, else some bits of the hash above the name's index plus one.
    slots: [u16; FIXED_SLOTS],
    entries: [Entry; FIXED_SLOTS * 2 / 3],
    long_text: [u8; 4096],
}

impl FixedNames {
    /// Gives the names in `lists` the symbols from zero on. A name that repeats is found as its first.
    pub const fn new(lists: &[&[&str]]) -> Self {
        let (mut total, mut rest) = (0, lists);
        while let [list, after @ ..] = rest {
            (total, rest) = (total + list.len(), after);
        }
        let mask = (total * 3 / 2 + 1).next_power_of_two() - 1;
        let (entries, long_text) = ([Entry(Word::EMPTY); _], [0; _]);
        let mut table = Self { count: 0, mask, slots: [0; _], entries, long_text };
        let (mut text_len, mut list, mut index) = (0, 0, 0);
        while list < lists.len() {
            if index < lists[list].len() {
                table.add(lists[list][index], &mut text_len);
                index += 1;
            } else {
                (list, index) = (list + 1, 0);
            }
        }
        table
    }

    const fn add(&mut self, name: &str, text_len: &mut usize) {
        let (entry, hash) = match Word::new(name) {
            Some(word) => (Entry(word), Spelling::Short(&word).hash(0)),
            None => {
                let (start, free) = (*text_len, self.long_text.split_at_mut(*text_len).1);
                free.split_at_mut(name.len()).0.copy_from_slice(name.as_bytes());
                *text_len += name.len();
                (Entry::long(start, *text_len), Spelling::Long(name).hash(0))
            }
        };
        let mut slot = hash as usize & self.mask;
        while self.slots[slot] != 0 {
            slot = (slot + 1) & self.mask;
        }
        self.entries[self.count] = entry;
        self.count += 1;
        self.slots[slot] = tag(hash) | self.count as u16;
    }

    /// The symbol of `name`, if it is one of these.
    pub fn get(&self, name: &str) -> Option<Symbol> {
        Spelling::with(name, |name| self.find(name))
    }

    /// The same, for a name that has been interned.
    #[inline(always)]
    pub fn find(&self, name: Spelling<'_>) -> Option<Symbol> {
        let hash = name.hash(0);
        let mut slot = hash as usize;
        loop {
            let entry = self.slots[(slot & self.mask) % FIXED_SLOTS];
            let index = usize::from(entry & INDEX_MASK).checked_sub(1)?;
            if entry & !INDEX_MASK == tag(hash) && self.entries[index].is(name, &self.long_text) {
                return Some(Symbol::new(index));
            }
            slot = slot.wrapping_add(1);
        }
    }

    #[inline(always)]
    pub(super) fn spelling(&self, index: usize) -> Spelling<'_> {
        self.entries[index].spelling(|range| {
            str::from_utf8(&self.long_text[range]).expect("the bytes are those of a name")
        })
    }
}

const fn tag(hash: u64) -> u16 {
    (hash >> 32) as u16 & !INDEX_MASK
}
