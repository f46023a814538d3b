//! Interned names. A name is hashed once, and is a small dense number from then on.

use std::fmt;
use std::ops::Index;

use hashbrown::HashTable;

crate::id! {
    /// An interned name. The language's own names have the same symbol in every module.
    pub struct Symbol;
}

const FIXED_SLOTS: usize = 2048;
/// The bits of a slot that hold an index.
const INDEX_MASK: u16 = FIXED_SLOTS as u16 / 2 - 1;

/// The names that the language defines, in a hash table that is built at compile time.
pub struct FixedNames {
    names: &'static [&'static str],
    /// Zero when empty, else some bits of the hash above the name's index plus one.
    slots: [u16; FIXED_SLOTS],
}

impl FixedNames {
    /// Gives `names[i]` the symbol `i`. The names must differ.
    pub const fn new(names: &'static [&'static str]) -> Self {
        assert!(names.len() * 2 < FIXED_SLOTS);
        let mut slots = [0; FIXED_SLOTS];
        let mut index = 0;
        while index < names.len() {
            let hash = hash(names[index].as_bytes());
            let mut slot = hash as usize % FIXED_SLOTS;
            while slots[slot] != 0 {
                slot = (slot + 1) % FIXED_SLOTS;
            }
            slots[slot] = tag(hash) | (index as u16 + 1);
            index += 1;
        }
        Self { names, slots }
    }

    /// The symbol of `name`, if it is one of these.
    #[inline(always)]
    pub fn get(&self, name: &str) -> Option<Symbol> {
        self.find(name, hash(name.as_bytes()))
    }

    #[inline]
    fn find(&self, name: &str, hash: u64) -> Option<Symbol> {
        let mut slot = hash as usize % FIXED_SLOTS;
        loop {
            let entry = self.slots[slot];
            let index = usize::from(entry & INDEX_MASK).checked_sub(1)?;
            if entry & !INDEX_MASK == tag(hash) && self.names[index] == name {
                return Some(Symbol::new(index));
            }
            slot = (slot + 1) % FIXED_SLOTS;
        }
    }
}

/// The names of one module: the fixed ones, then its own.
#[derive(Clone)]
pub struct Names {
    fixed: &'static FixedNames,
    text: String,
    /// Name `i` of the module's own is `text[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    table: HashTable<u32>,
}

impl Names {
    /// An interner that knows only `fixed`, with room for about `capacity` more names.
    pub fn new(fixed: &'static FixedNames, capacity: usize) -> Self {
        let mut bounds = Vec::with_capacity(capacity + 1);
        bounds.push(0);
        let text = String::with_capacity(capacity * 12);
        Self { fixed, text, bounds, table: HashTable::with_capacity(capacity) }
    }

    /// The symbol of `name`, which is made on first use.
    #[inline]
    pub fn intern(&mut self, name: &str) -> Symbol {
        let hash = hash(name.as_bytes());
        match self.find(name, hash) {
            Some(known) => known,
            None => self.insert(name, hash),
        }
    }

    /// The symbol of `name`, if it has one.
    pub fn get(&self, name: &str) -> Option<Symbol> {
        self.find(name, hash(name.as_bytes()))
    }

    /// A new symbol that is spelled `name`, and that no text is ever interned as.
    pub fn unique(&mut self, name: &str) -> Symbol {
        let symbol = Symbol::new(self.count());
        self.text.push_str(name);
        self.bounds.push(self.text.len() as u32);
        symbol
    }

    /// Whether `symbol` came from [`Self::unique`].
    pub fn is_unique(&self, symbol: Symbol) -> bool {
        self.get(&self[symbol]) != Some(symbol)
    }

    /// The number of fixed symbols, which come before all others.
    pub fn fixed_count(&self) -> usize {
        self.fixed.names.len()
    }

    /// The number of symbols, which is the length of a table that is indexed by them.
    pub fn count(&self) -> usize {
        self.fixed.names.len() + self.bounds.len() - 1
    }

    /// The number of symbols that are not fixed.
    pub fn own_count(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    fn find(&self, name: &str, hash: u64) -> Option<Symbol> {
        if let Some(fixed) = self.fixed.find(name, hash) {
            return Some(fixed);
        }
        let is_name = |&own: &u32| own_bytes(&self.text, &self.bounds, own) == name.as_bytes();
        let &own = self.table.find(hash, is_name)?;
        Some(Symbol::new(self.fixed.names.len() + own as usize))
    }

    #[inline(always)]
    fn insert(&mut self, name: &str, name_hash: u64) -> Symbol {
        let symbol = Symbol::new(self.count());
        let Self { text, bounds, table, .. } = self;
        let own = bounds.len() as u32 - 1;
        text.push_str(name);
        bounds.push(text.len() as u32);
        table.insert_unique(name_hash, own, |&own| hash(own_bytes(text, bounds, own)));
        symbol
    }
}

impl Index<Symbol> for Names {
    type Output = str;

    #[inline]
    fn index(&self, symbol: Symbol) -> &str {
        match symbol.index().checked_sub(self.fixed.names.len()) {
            None => self.fixed.names[symbol.index()],
            Some(own) => &self.text[self.bounds[own] as usize..self.bounds[own + 1] as usize],
        }
    }
}

impl fmt::Debug for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let own = self.fixed.names.len()..self.count();
        f.debug_map().entries(own.map(|index| (index, &self[Symbol::new(index)]))).finish()
    }
}

#[inline]
fn own_bytes<'a>(text: &'a str, bounds: &[u32], own: u32) -> &'a [u8] {
    &text.as_bytes()[bounds[own as usize] as usize..bounds[own as usize + 1] as usize]
}

const fn tag(hash: u64) -> u16 {
    (hash >> 32) as u16 & !INDEX_MASK
}

/// A hash that is `const`, so that the fixed table needs no set-up. Most names take one multiply.
#[inline]
const fn hash(bytes: &[u8]) -> u64 {
    const fn mix(state: u64, word: u64) -> u64 {
        let product = (state ^ word) as u128 * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    }

    let len = bytes.len();
    let mut state = (len as u64).wrapping_mul(0x2545_f491_4f6c_dd1d);
    let last = if let Some(last) = bytes.last_chunk::<8>() {
        let mut rest = bytes;
        while let Some((word, after @ [_, ..])) = rest.split_first_chunk::<8>() {
            state = mix(state, u64::from_le_bytes(*word));
            rest = after;
        }
        u64::from_le_bytes(*last)
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u32::from_le_bytes(*first) as u64) << 32 | u32::from_le_bytes(*last) as u64
    } else if len > 0 {
        (bytes[0] as u64) << 16 | (bytes[len / 2] as u64) << 8 | bytes[len - 1] as u64
    } else {
        0
    };
    mix(state, last)
}

#[cfg(test)]
mod tests {
    use super::*;

    static FIXED: FixedNames = FixedNames::new(&["fn", "vec3", "texture_storage_2d_array"]);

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
}
