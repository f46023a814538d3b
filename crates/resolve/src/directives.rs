//! `enable`, `requires` and diagnostic filters, and the checks that a feature may be used.

use std::fmt::Display;

use rustc_hash::FxHashMap;
use umber_program::{
    DiagnosticRule, DiagnosticSeverity, Extension, Filter, FilterTarget, LanguageFeature,
};
use umber_source::{Span, Symbol, closest, error, list_of, warning};
use umber_syntax::ast::{DiagnosticControl, Directive, Name};

use crate::{Resolved, Resolver};

/// The filters that stand on one thing, by the name of their rule.
pub(crate) type SeenFilters = FxHashMap<(Option<Symbol>, Symbol), DiagnosticControl>;

impl Resolver<'_> {
    pub(crate) fn directives(&mut self) {
        let mut seen = SeenFilters::default();
        for &directive in &self.ast.directives {
            match directive {
                Directive::Enable(name) => self.enable(name),
                Directive::Requires(name) => {
                    let found = LanguageFeature::from_symbol(name.symbol);
                    if let Ok(feature) =
                        self.one_of(name, "language extension", found, LanguageFeature::ALL)
                    {
                        self.require_feature(feature, name.span, "this module");
                        self.program.required_features.insert(feature);
                    }
                }
                Directive::Diagnostic(control) => {
                    let filter = self.filter(control, Span::new(0, u32::MAX), &mut seen, true);
                    self.program.filters.extend(filter);
                }
            }
        }
    }

    fn enable(&mut self, name: Name) {
        let found = Extension::from_symbol(name.symbol);
        if found.is_none() && LanguageFeature::from_symbol(name.symbol).is_some() {
            let text = self.name(name.symbol);
            let error =
                error!(name.span, "`{text}` is a language extension, which needs no `enable`");
            self.report(error.help(format!("remove this, or write `requires {text};`")));
            return;
        }
        let Ok(extension) = self.one_of(name, "extension", found, Extension::ALL) else { return };
        if !self.allowed.extensions.contains(extension) {
            self.report(error!(name.span, "the host does not allow the extension `{extension}`"));
        }
        self.program.extensions.insert(extension);
        if extension == Extension::SubgroupSizeControl {
            self.program.extensions.insert(Extension::Subgroups);
        }
    }

    /// What was `found` for a context-dependent name, which must be one of `all`.
    pub(crate) fn one_of<T: Display>(
        &mut self,
        name: Name,
        what: &str,
        found: Option<T>,
        all: &[T],
    ) -> Resolved<T> {
        found.ok_or_else(|| {
            let written = self.name(name.symbol);
            let names: Vec<String> = all.iter().map(T::to_string).collect();
            let error = error!(name.span, "unknown {what} `{written}`");
            self.report(match closest(written, names.iter().map(String::as_str)) {
                Some(near) => error.help(format!("did you mean `{near}`?")),
                None => error.note(format!("it must be {}", list_of(&names, "or"))),
            })
        })
    }

    /// Reports the first use of an extension that is not enabled.
    #[inline]
    pub(crate) fn require_extension(
        &mut self,
        extension: Extension,
        span: Span,
        what: impl Display,
    ) {
        if !self.program.extensions.contains(extension) {
            self.program.extensions.insert(extension);
            let error = error!(span, "`{what}` needs the extension `{extension}`");
            self.report(error.help(format!("add `enable {extension};` at the top of the file")));
        }
    }

    /// Reports the first use of a language extension that the host does not allow.
    #[inline]
    pub(crate) fn require_feature(
        &mut self,
        feature: LanguageFeature,
        span: Span,
        what: impl Display,
    ) {
        if !self.allowed.features.contains(feature) {
            self.allowed.features.insert(feature);
            self.report(error!(
                span,
                "{what} needs the language extension `{feature}`, which the host does not allow"
            ));
        }
    }

    /// The filter that `control` stands for, if its rule is one of the language's.
    pub(crate) fn filter(
        &mut self,
        control: DiagnosticControl,
        range: Span,
        seen: &mut SeenFilters,
        may_repeat: bool,
    ) -> Option<Filter> {
        let DiagnosticControl { severity, namespace, rule } = control;
        let key = (namespace.map(|name| name.symbol), rule.symbol);
        if let Some(earlier) = seen.insert(key, control)
            && (!may_repeat || earlier.severity.symbol != severity.symbol)
        {
            let error =
                error!(rule.span, "two filters set the severity of `{}`", self.name(rule.symbol));
            self.report(
                error.related(earlier.severity.span.to(earlier.rule.span), "the first one"),
            );
        }
        let found = DiagnosticSeverity::from_symbol(severity.symbol);
        let severity = self.one_of(severity, "severity", found, DiagnosticSeverity::ALL).ok()?;
        // A rule with a namespace belongs to some other implementation.
        namespace.is_none().then_some(())?;
        let known = DiagnosticRule::from_symbol(rule.symbol);
        if known.is_none() {
            let written = self.name(rule.symbol);
            let warning = warning!(rule.span, "unknown diagnostic rule `{written}`")
                .suggest(written, DiagnosticRule::ALL.iter().map(|rule| rule.as_str()));
            self.report(warning);
        }
        Some(Filter { rule: known?, severity, range, target: FilterTarget::Owner })
    }
}
