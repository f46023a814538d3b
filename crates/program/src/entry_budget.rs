//! Bounds the work that is done for each entry point in turn. Many entry points that share much would
//! otherwise cost the product of the two.

use umber_source::{Diagnostic, error, limits};

use crate::Function;

/// What one pass over a module's entry points has spent.
#[derive(Default)]
pub struct EntryBudget {
    steps: usize,
    items: usize,
}

impl EntryBudget {
    /// Counts calls and uses that are looked at for `entry`.
    #[inline]
    pub fn look_at(&mut self, count: usize, entry: &Function) -> Result<(), Diagnostic> {
        self.steps += count;
        if self.steps > limits::ENTRY_POINT_STEPS { Err(exceeded(entry)) } else { Ok(()) }
    }

    /// Counts things that `entry` has, each of which takes room in some output.
    #[inline]
    pub fn keep(&mut self, count: usize, entry: &Function) -> Result<(), Diagnostic> {
        self.items += count;
        if self.items > limits::ENTRY_POINT_ITEMS { Err(exceeded(entry)) } else { Ok(()) }
    }
}

#[cold]
fn exceeded(entry: &Function) -> Diagnostic {
    error!(entry.span, "the entry points of this module use too much in all")
        .label("this function passes the limit")
        .note("a function, a variable or a member counts once for each entry point that uses it")
        .help("split the module, or gather variables into arrays")
}
