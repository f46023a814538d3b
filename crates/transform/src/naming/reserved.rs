//! The words that a target keeps for itself.

use umber_source::{FixedNames, Spelling};

use super::NameScope;

/// Three lists in one table, so that a name is looked up once.
pub struct ReservedNames {
    names: FixedNames,
    /// How many of the first names a member may not take, and how many a local may not.
    counts: [usize; 2],
}

impl ReservedNames {
    /// Nothing may be named like a `keyword`, only a member like what the output has `called`, and
    /// nothing at module scope like the rest of the `library`.
    pub const fn new(keywords: &[&str], called: &[&str], library: &[&str]) -> Self {
        let counts = [keywords.len(), keywords.len() + called.len()];
        Self { names: FixedNames::new(&[keywords, called, library]), counts }
    }

    /// Whether `name` may not be declared in `scope`.
    #[inline]
    pub fn contains(&self, name: Spelling<'_>, scope: NameScope) -> bool {
        self.names.find(name).is_some_and(|found| match scope {
            NameScope::Member => found.index() < self.counts[0],
            NameScope::Local(_) => found.index() < self.counts[1],
            NameScope::Module => true,
        })
    }
}
