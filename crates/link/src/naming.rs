//! Chooses the name that each declaration has in the output.
//!
//! What the root declares or re-exports keeps its name. Anything else does too, unless another
//! declaration wants the same one: then it is named after its path. Resources and overrides choose
//! before the rest, so no helper can change a name that the host knows.

use rustc_hash::{FxHashMap, FxHashSet};
use umber_program::Program;
use umber_source::Symbol;

use crate::Linker;
use crate::interface::Role;
use crate::items::ItemId;
use crate::modules::ModuleId;
use crate::specialize::State;

/// The output's name for each symbol that linking made.
#[derive(Debug, Default)]
pub struct Renames(FxHashMap<Symbol, Symbol>);

impl Renames {
    /// The name in the output of the declaration that has `symbol` in the linked tree.
    pub fn get(&self, symbol: Symbol) -> Option<Symbol> {
        self.0.get(&symbol).copied()
    }

    /// Replaces the names that messages show with those of the output.
    pub fn apply(&self, program: &mut Program) {
        program.rename(|symbol, names| match self.get(symbol) {
            Some(name) => name,
            // An instance of a generic function, such as `sum<u32, 4>`, or a struct on trial.
            None if names.is_unique(symbol) => names.intern(&as_identifier(&names[symbol])),
            None => symbol,
        });
    }
}

fn as_identifier(text: &str) -> String {
    let words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '_');
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_")
}

/// WESL's underscore-count scheme: `my_lib::lights::shade` becomes `_1my_lib_lights_shade`.
fn mangled(path: &str) -> String {
    let segments =
        path.split("::").map(as_identifier).map(|segment| match segment.matches('_').count() {
            0 => segment,
            underscores => format!("_{underscores}{segment}"),
        });
    segments.collect::<Vec<_>>().join("_")
}

/// Who chooses a name first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rank {
    Root,
    Host,
    Helper,
    /// An override that the host is not to set.
    Hidden,
}

impl Linker<'_> {
    pub(crate) fn output_names(&mut self) -> Renames {
        let wishes: Vec<_> = self
            .items
            .all
            .ids()
            .filter_map(|item| Some((item, self.rank(item)?, self.wish(item)?)))
            .collect();
        let (mut renames, mut taken, mut losers) =
            (Renames::default(), FxHashSet::default(), Vec::new());
        for rank in [Rank::Root, Rank::Host, Rank::Helper, Rank::Hidden] {
            let peers = || wishes.iter().filter(|&&(_, own, _)| own == rank);
            let mut rivals = FxHashMap::<Symbol, u32>::default();
            peers().for_each(|&(_, _, wish)| *rivals.entry(wish).or_default() += 1);
            for &(item, _, wish) in peers() {
                if rank != Rank::Hidden && rivals[&wish] == 1 && taken.insert(wish) {
                    renames.0.insert(self.items.all[item].symbol, wish);
                } else {
                    losers.push(item);
                }
            }
        }
        let mut repeats = FxHashMap::<String, u32>::default();
        for item in losers {
            let name = self.items.all[item].name.map_or("", |name| &self.names[name.symbol]);
            let stem = mangled(&format!("{}::{name}", self.modules.all[self.module_of(item)].path));
            let mut symbol = self.names.intern(&stem);
            while !taken.insert(symbol) {
                let repeat =
                    repeats.entry(stem.clone()).and_modify(|count| *count += 1).or_insert(1);
                symbol = self.names.intern(&format!("{stem}_{repeat}"));
            }
            renames.0.insert(self.items.all[item].symbol, symbol);
        }
        renames
    }

    /// `None` for a declaration that is never written.
    fn rank(&self, item: ItemId) -> Option<Rank> {
        let is_real = self.instances.all[self.items.all[item].target.instance].state == State::Real;
        is_real.then(|| match self.role(item) {
            Some(Role::Override { .. }) if !self.is_exposed(item) => Rank::Hidden,
            _ if self.is_in_root(item) => Rank::Root,
            Some(_) => Rank::Host,
            None => Rank::Helper,
        })
    }

    fn wish(&mut self, item: ItemId) -> Option<Symbol> {
        let item = &self.items.all[item];
        let (name, instance) = (item.name?.symbol, &self.instances.all[item.target.instance]);
        Some(match (item.root_name, instance.origin.and_then(|origin| origin.label)) {
            _ if instance.module == ModuleId::ROOT && instance.origin.is_none() => name,
            (Some((imported, _)), _) => imported,
            (None, Some(label)) => {
                let labelled = format!("{}_{}", &self.names[label], &self.names[name]);
                self.names.intern(&labelled)
            }
            (None, None) => name,
        })
    }
}
