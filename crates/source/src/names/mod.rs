//! Interned names. A name is hashed once, and is a small dense number from then on.

mod entry;
mod fixed;

use std::fmt;
use std::hash::{BuildHasher, RandomState};
use std::mem::replace;
use std::ops::{Index, Range};

use crate::{Spelling, Word};
use entry::Entry;
pub use fixed::FixedNames;

crate::id! {
    /// An interned name. The language's own names have the same symbol in every module.
    pub struct Symbol;
}

/// From this size on, a table is hashed with a random seed, so that no input can crowd it.
const SEEDED_SLOTS: usize = 1 << 12;

/// The names of one module: the fixed ones, then its own.
#[derive(Clone)]
pub struct Names {
    fixed: &'static FixedNames,
    /// A copy of the count in `fixed`, which every look-up needs.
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
        let slots = vec![0; (capacity * 2).max(32).next_power_of_two()];
        let (own, long_text) = (Vec::with_capacity(capacity), String::new());
        Self { fixed, fixed_count: fixed.count, seed: seed_for(&slots), own, slots, long_text }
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

    #[cold]
    fn grow(&mut self) {
        let old = replace(&mut self.slots, vec![0; (self.own.len() * 3).next_power_of_two()]);
        self.seed = seed_for(&self.slots);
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

fn seed_for(slots: &[u32]) -> u64 {
    if slots.len() < SEEDED_SLOTS { 0 } else { RandomState::new().hash_one(slots.len()) }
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
