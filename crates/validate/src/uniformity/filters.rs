//! Finds the diagnostic filter that applies at a place.

use umber_program::{DiagnosticRule, DiagnosticSeverity, Filter};
use umber_source::Span;

/// The filters of a module and of one of its functions.
pub(super) struct Filters<'a> {
    module: &'a [Filter],
    /// In the order of their starts. Their ranges nest.
    function: &'a [Filter],
    /// The nearest earlier filter whose range holds each one's.
    outer: Vec<Option<usize>>,
}

impl<'a> Filters<'a> {
    pub(super) fn new(module: &'a [Filter], function: &'a [Filter]) -> Self {
        let mut filters = Self { module, function, outer: Vec::with_capacity(function.len()) };
        for (index, filter) in function.iter().enumerate() {
            let outer =
                filters.outwards(index).find(|&outer| function[outer].range.contains(filter.range));
            filters.outer.push(outer);
        }
        filters
    }

    /// The filter before `end`, and then each that holds it.
    fn outwards(&self, end: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(end.checked_sub(1), |&index| self.outer[index])
    }

    pub(super) fn severity(&self, rule: DiagnosticRule, span: Span) -> Option<DiagnosticSeverity> {
        let started = self.function.partition_point(|filter| filter.range.start <= span.start);
        let mut nearest_first =
            self.outwards(started).map(|index| &self.function[index]).chain(self.module);
        nearest_first
            .find(|filter| filter.rule == rule && filter.range.contains(span))
            .map(|filter| filter.severity)
    }
}
