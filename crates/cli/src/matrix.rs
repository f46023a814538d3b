//! The variants of a shader. Each is only a number until it is compiled, so they take no memory.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// What an axis sets. Variants are named and numbered in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Feature,
    Define,
    Override,
    EntryPoint,
}

impl Kind {
    /// Whether another value makes another module, and not just another pipeline of the same one.
    pub(crate) fn changes_module(self) -> bool {
        matches!(self, Self::Feature | Self::Define)
    }
}

/// One setting, and the values that it takes.
pub(crate) struct Axis {
    pub(crate) kind: Kind,
    pub(crate) key: String,
    /// At least one, each spelt as on the command line.
    pub(crate) values: Vec<String>,
    /// Whether it was given as a list, which makes it part of each variant's name.
    pub(crate) is_listed: bool,
    /// Whether any shader so far has declared this override.
    pub(crate) is_declared: AtomicBool,
}

impl Axis {
    /// The part of a name that stands for `value`. It has no `=`, which Make would misread.
    pub(crate) fn label(&self, value: &str) -> String {
        let plain = |text: &str| {
            text.replace(|it: char| !it.is_alphanumeric() && !matches!(it, '_' | '-'), "_")
        };
        match self.kind {
            Kind::EntryPoint => plain(value),
            _ => plain(self.key.rsplit("::").next().unwrap_or_default()) + "-" + &plain(value),
        }
    }
}

/// Keys with values, which no variant may have all of.
pub(crate) type Exclusion = Vec<(String, String)>;

/// Every combination of the values of some axes. With no axes there is one.
#[derive(Clone, Default)]
pub(crate) struct Matrix {
    /// Sorted by kind. The first changes slowest, so the variants of one module are together.
    pub(crate) axes: Vec<Arc<Axis>>,
    pub(crate) exclusions: Vec<Exclusion>,
}

impl Matrix {
    /// How many variants there are before any is excluded.
    pub(crate) fn size(&self) -> usize {
        self.axes.iter().fold(1, |size, axis| size.saturating_mul(axis.values.len()))
    }

    pub(crate) fn variants(&self) -> impl Iterator<Item = usize> {
        (0..self.size()).filter(|&variant| !self.is_excluded(variant))
    }

    fn is_excluded(&self, variant: usize) -> bool {
        let has = |(key, value): &(String, String)| {
            self.settings(variant).any(|(axis, chosen)| axis.key == *key && chosen == value)
        };
        self.exclusions.iter().any(|exclusion| exclusion.iter().all(has))
    }

    /// A number that variants share if they are written from the same module.
    pub(crate) fn module_of(&self, variant: usize) -> usize {
        let later = self.axes.iter().filter(|axis| !axis.kind.changes_module());
        variant / later.map(|axis| axis.values.len()).product::<usize>()
    }

    /// Each axis, with the value that `variant` gives it.
    pub(crate) fn settings(&self, variant: usize) -> impl Iterator<Item = (&Axis, &str)> {
        let mut stride = self.size();
        self.axes.iter().map(move |axis| {
            stride /= axis.values.len();
            (&**axis, axis.values[variant / stride % axis.values.len()].as_str())
        })
    }

    /// What follows a shader's name in the name of `variant`, such as `.FOG-true.radius-2`.
    pub(crate) fn suffix(&self, variant: usize) -> String {
        let listed = self.settings(variant).filter(|(axis, _)| axis.is_listed);
        listed.flat_map(|(axis, value)| [".".into(), axis.label(value)]).collect()
    }
}
