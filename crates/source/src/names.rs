//! Interned names. A name is hashed once, and is a small dense number from then on.

use std::fmt;
use std::hash::{BuildHasher, RandomState};
use std::ops::{Index, Range};

use crate::{Spelling, Word};

crate::id! {
    /// An interned name. The language's own names have the same symbol in every module.
    pub struct Symbol;
}

/// The most slots of a fixed table.
const FIXED_SLOTS: usize = 1024;
/// The bits of a slot that hold an index.
const INDEX_MASK: u16 = FIXED_SLOTS as u16 - 1;
/// From this size on, a table is hashed with a random seed, so that no input can crowd it.
const SEEDED_SLOTS: usize = 1 << 12;

/// A [`Word`], or else where a longer name is in some text.
#[derive(Clone, Copy)]
struct Entry(Word);

impl Entry {
    const LONG: u8 = u8::MAX;

    const fn long(start: usize, end: usize) -> Self {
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
    fn spelling<'a>(&'a self, long: impl FnOnce(Range<usize>) -> &'a str) -> Spelling<'a> {
        self.range().map_or(Spelling::Short(&self.0), |range| Spelling::Long(long(range)))
    }

    #[inline(always)]
    fn is(&self, name: Spelling<'_>, long_text: &[u8]) -> bool {
        match name {
            Spelling::Short(&word) => self.0 == word,
            Spelling::Long(text) => {
                self.range().is_some_and(|it| long_text[it] == *text.as_bytes())
            }
        }
    }
}

/// The names that a language defines, in a hash table that is built at compile time. It holds no
/// pointer, so the loader has nothing to do.
pub struct FixedNames {
    count: usize,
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
    fn spelling(&self, index: usize) -> Spelling<'_> {
        self.entries[index].spelling(|range| {
            str::from_utf8(&self.long_text[range]).expect("the bytes are those of a name")
        })
    }
}

const fn tag(hash: u64) -> u16 {
    (hash >> 32) as u16 & !INDEX_MASK
}

/// The names of one module: the fixed ones, then its own.
#[derive(Clone)]
pub struct Names {
    fixed: &'static FixedNames,
    fixed_count: usize,
    own: Vec<Entry>,
    long_text: String,
    /// A hash table that is at most half full. A slot is zero, or an index in `own` plus one.
    slots: Vec<u32>,
    seed: u64,
}

impl Names {
    /// An interner that knows only `fixed`, with room for about `capacity` more names.
    pub fn new(fixed: &'static FixedNames, capacity: usize) -> Self {
        let mut names = Self {
            fixed,
            fixed_count: fixed.count,
            own: Vec::with_capacity(capacity),
            long_text: String::new(),
            slots: Vec::new(),
            seed: 0,
        };
        names.empty_slots((capacity * 2).max(32).next_power_of_two());
        names
    }

    /// The symbol of `name`, which is made on first use.
    pub fn intern(&mut self, name: &str) -> Symbol {
        match Word::new(name) {
            Some(word) => self.intern_word(word),
            None => self.intern_spelling(Spelling::Long(name)),
        }
    }

    /// [`Self::intern`] for a short name.
    #[inline(never)]
    pub fn intern_word(&mut self, word: Word) -> Symbol {
        self.intern_spelling(Spelling::Short(&word))
    }

    /// The symbol of `name`, if it has one.
    pub fn get(&self, name: &str) -> Option<Symbol> {
        Spelling::with(name, |name| self.find(name).ok())
    }

    /// A new symbol that is spelled `name`, and that no text is ever interned as.
    pub fn unique(&mut self, name: &str) -> Symbol {
        Spelling::with(name, |name| self.push(name))
    }

    /// Whether `symbol` came from [`Self::unique`].
    pub fn is_unique(&self, symbol: Symbol) -> bool {
        self.find(self.spelling(symbol)) != Ok(symbol)
    }

    /// The text of `symbol`. Indexing gives it as a `str`.
    #[inline(always)]
    pub fn spelling(&self, symbol: Symbol) -> Spelling<'_> {
        match symbol.index().checked_sub(self.fixed_count) {
            None => self.fixed.spelling(symbol.index()),
            Some(own) => self.own_spelling(own),
        }
    }

    /// The number of fixed symbols, which come before all others.
    pub fn fixed_count(&self) -> usize {
        self.fixed_count
    }

    /// The number of symbols, which is the length of a table that is indexed by them.
    pub fn count(&self) -> usize {
        self.fixed_count + self.own.len()
    }

    /// The number of symbols that are not fixed.
    pub fn own_count(&self) -> usize {
        self.own.len()
    }

    #[inline(always)]
    fn own_spelling(&self, own: usize) -> Spelling<'_> {
        self.own[own].spelling(|range| self.long(range))
    }

    #[cold]
    fn long(&self, range: Range<usize>) -> &str {
        &self.long_text[range]
    }

    /// The symbol of `name`, or else the free slot for it.
    #[inline(always)]
    fn find(&self, name: Spelling<'_>) -> Result<Symbol, usize> {
        if let Some(fixed) = self.fixed.find(name) {
            return Ok(fixed);
        }
        let mut slot = name.hash(self.seed) as usize;
        loop {
            slot &= self.slots.len() - 1;
            let own = (self.slots[slot] as usize).checked_sub(1).ok_or(slot)?;
            if self.own[own].is(name, self.long_text.as_bytes()) {
                return Ok(Symbol::new(self.fixed_count + own));
            }
            slot += 1;
        }
    }

    #[inline(always)]
    fn intern_spelling(&mut self, name: Spelling<'_>) -> Symbol {
        self.find(name).unwrap_or_else(|slot| {
            let symbol = self.push(name);
            self.slots[slot] = self.own.len() as u32;
            if self.own.len() * 2 > self.slots.len() {
                self.grow();
            }
            symbol
        })
    }

    #[inline(always)]
    fn push(&mut self, name: Spelling<'_>) -> Symbol {
        let (symbol, start) = (Symbol::new(self.count()), self.long_text.len());
        self.own.push(match name {
            Spelling::Short(&word) => Entry(word),
            Spelling::Long(text) => {
                self.long_text.reserve(if start == 0 { 256 } else { 0 });
                self.long_text.push_str(text);
                Entry::long(start, self.long_text.len())
            }
        });
        symbol
    }

    /// Returns the slots that there were.
    fn empty_slots(&mut self, count: usize) -> Vec<u32> {
        if count >= SEEDED_SLOTS {
            self.seed = RandomState::new().hash_one(count);
        }
        std::mem::replace(&mut self.slots, vec![0; count])
    }

    #[cold]
    fn grow(&mut self) {
        let old = self.empty_slots((self.own.len() * 3).next_power_of_two());
        for entry in old.into_iter().filter(|&entry| entry != 0) {
            let mut slot = self.own_spelling(entry as usize - 1).hash(self.seed) as usize;
            let mask = self.slots.len() - 1;
            while self.slots[slot & mask] != 0 {
                slot = (slot & mask) + 1;
            }
            self.slots[slot & mask] = entry;
        }
    }
}

impl Index<Symbol> for Names {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        self.spelling(symbol).as_str()
    }
}

impl fmt::Debug for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let own = self.fixed_count..self.count();
        f.debug_map().entries(own.map(|index| (index, &self[Symbol::new(index)]))).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    static FIXED: FixedNames = FixedNames::new(&[&["fn", "vec3"], &["texture_storage_2d_array"]]);

    #[test]
    fn fixed_names_keep_their_symbols() {
        let mut names = Names::new(&FIXED, 0);
        assert_eq!(names.intern("own"), Symbol::new(3));
        assert_eq!(names.intern("texture_storage_2d_array"), Symbol::new(2));
        assert_eq!(&names[Symbol::new(1)], "vec3");
        assert_eq!(names.get("absent"), None);
    }

    #[test]
    fn symbols_survive_growth() {
        let mut names = Names::new(&FIXED, 0);
        let spellings: Vec<String> =
            (0..3000).map(|n| format!("{}{n}", "é".repeat(n % 20))).collect();
        let symbols: Vec<Symbol> = spellings.iter().map(|name| names.intern(name)).collect();
        for (name, symbol) in spellings.iter().zip(symbols) {
            assert_eq!((names.intern(name), &names[symbol]), (symbol, name.as_str()));
        }
        assert_eq!(names.count(), 3003);
    }

    #[test]
    fn a_unique_symbol_stays_apart_as_the_table_grows() {
        let mut names = Names::new(&FIXED, 0);
        let unique: Vec<Symbol> = (0..100).map(|_| names.unique("same")).collect();
        let plain = names.intern("same");
        (0..100).for_each(|n| _ = names.intern(&format!("name_{n}")));
        assert_eq!((names.get("same"), names.is_unique(plain)), (Some(plain), false));
        assert!(unique.into_iter().all(|it| names.is_unique(it) && &names[it] == "same"));
    }
}
