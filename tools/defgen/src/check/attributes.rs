//! Hands out the attributes of one declaration, and rejects those that nothing asks for.

use std::ops::RangeInclusive;
use std::str::FromStr;

use umber_source::{counted, error, list_of};

use super::Checked;
use crate::ast::{Attribute, Word};

pub(super) struct Attributes<'a> {
    written: &'a [Attribute],
    known: Vec<&'static str>,
}

impl<'a> Attributes<'a> {
    pub(super) fn new(written: &'a [Attribute]) -> Self {
        Self { written, known: Vec::new() }
    }

    /// The arguments of `@name`, if it is there.
    pub(super) fn take(
        &mut self,
        name: &'static str,
        counts: RangeInclusive<usize>,
    ) -> Checked<Option<&'a [Word]>> {
        self.known.push(name);
        let mut found = self.written.iter().filter(|attribute| attribute.name.text == name);
        let Some(first) = found.next() else { return Ok(None) };
        if let Some(second) = found.next() {
            let error = error!(second.name.span, "`@{name}` is given twice");
            return Err(error.related(first.name.span, "first given here"));
        }
        if !counts.contains(&first.arguments.len()) {
            let (least, most) = counts.into_inner();
            let from = if least == most { String::new() } else { format!("{least} to ") };
            let most = counted(most, "argument");
            return Err(error!(first.name.span, "`@{name}` takes {from}{most}"));
        }
        Ok(Some(&first.arguments))
    }

    pub(super) fn flag(&mut self, name: &'static str) -> Checked<bool> {
        Ok(self.take(name, 0..=0)?.is_some())
    }

    pub(super) fn word(&mut self, name: &'static str) -> Checked<Option<&'a Word>> {
        Ok(self.take(name, 1..=1)?.map(|words| &words[0]))
    }

    /// Fails if an attribute is left. `owner` completes "does not apply to".
    pub(super) fn finish(self, owner: &str) -> Checked<()> {
        let mut names = self.written.iter().map(|attribute| &attribute.name);
        let Some(name) = names.find(|name| !self.known.contains(&name.text.as_str())) else {
            return Ok(());
        };
        let known = list_of(self.known.iter().map(|name| format!("@{name}")), "and");
        let help = (!self.known.is_empty()).then(|| format!("{owner} may have {known}"));
        Err(error!(name.span, "`@{}` does not apply to {owner}", name.text).maybe_help(help))
    }
}

pub(super) fn integer<T: FromStr>(word: &Word) -> Checked<T> {
    let error = |_| error!(word.span, "`{}` is not a whole number of 32 bits", word.text);
    word.text.parse().map_err(error)
}
