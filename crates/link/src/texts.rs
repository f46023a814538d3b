//! A parsed text as one link sees it: moved into the link's offsets and names.

use std::sync::Arc;

use umber_source::{Arena, Diagnostic, Names, Span, Symbol, error, limits};
use umber_syntax::ast::{DiagnosticControl, Name};

use crate::cache::Parsed;
use crate::{Found, Linker};

umber_source::id! {
    /// A [`Text`].
    pub(crate) struct TextId;
}

pub(crate) type Texts = Arena<TextId, Text>;

pub(crate) struct Text {
    pub(crate) parsed: Arc<Parsed>,
    pub(crate) base: u32,
    /// The link's symbol for each of the text's own, once it has been needed.
    symbols: Vec<Option<Symbol>>,
    /// What the conditions remove, in order, with offsets from zero.
    pub(crate) removed: Vec<Span>,
}

impl Text {
    /// Whether no condition removes what starts at `offset`.
    #[inline]
    pub(crate) fn keeps(&self, offset: u32) -> bool {
        let before = self.removed.partition_point(|range| range.start <= offset);
        before == 0 || self.removed[before - 1].end <= offset
    }

    #[inline]
    pub(crate) fn span(&self, span: Span) -> Span {
        span.shifted(self.base)
    }

    #[inline]
    pub(crate) fn symbol(&mut self, symbol: Symbol, names: &mut Names) -> Symbol {
        let Some(own) = symbol.index().checked_sub(names.fixed_count()) else { return symbol };
        *self.symbols[own].get_or_insert_with(|| names.intern(&self.parsed.names[symbol]))
    }

    #[inline]
    pub(crate) fn name(&mut self, name: Name, names: &mut Names) -> Name {
        Name { symbol: self.symbol(name.symbol, names), span: self.span(name.span) }
    }

    pub(crate) fn control(
        &mut self,
        control: DiagnosticControl,
        names: &mut Names,
    ) -> DiagnosticControl {
        DiagnosticControl {
            severity: self.name(control.severity, names),
            namespace: control.namespace.map(|name| self.name(name, names)),
            rule: self.name(control.rule, names),
        }
    }
}

impl Linker<'_> {
    /// Adds a text that messages call `name`, and that is needed at `span`.
    pub(crate) fn add_text(
        &mut self,
        name: &str,
        parsed: Arc<Parsed>,
        span: Span,
    ) -> Found<TextId> {
        let used = self.sources.files().last().map(|last| last.base() as usize + last.text().len());
        if used.is_some_and(|used| used + parsed.text.len() > limits::SOURCE_BYTES) {
            let most = limits::SOURCE_BYTES >> 20;
            return Err(error!(span, "with `{name}`, the source is larger than {most} MiB").into());
        }
        let base = self.add_source(name, &parsed.text, &parsed.errors);
        let symbols = vec![None; parsed.names.own_count()];
        let mut text = Text { parsed, base, symbols, removed: Vec::new() };
        self.apply_conditions(&mut text);
        Ok(self.texts.add(text))
    }

    /// Adds a file and its syntax errors, and returns where it starts.
    pub(crate) fn add_source(
        &mut self,
        name: &str,
        text: &Arc<String>,
        errors: &[Diagnostic],
    ) -> u32 {
        let base = self.sources.add_shared(name, text.clone()).base();
        let room = (limits::MESSAGES + 1).saturating_sub(self.syntax_errors.len());
        self.syntax_errors.extend(errors.iter().take(room).cloned().map(|mut error| {
            error.span = error.span.shifted(base);
            error.related.iter_mut().for_each(|label| label.span = label.span.shifted(base));
            error
        }));
        base
    }
}
