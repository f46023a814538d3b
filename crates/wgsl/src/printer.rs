//! What the parts of the printer share.

use umber_program::{Body, ExpressionId, Filter, FilterTarget, FunctionId, Program};
use umber_transform::Naming;
use umber_transform::text::{Print, Text};

pub(crate) struct Printer<'a> {
    pub program: &'a Program,
    pub naming: &'a Naming<'a>,
    pub text: Text,
    /// The function that is being printed.
    pub function: FunctionId,
    /// Where the expressions that are being printed live.
    pub body: &'a Body,
    /// The function's filters, in the order of [`sort_key`].
    filters: Vec<Filter>,
}

impl Print for Printer<'_> {
    #[inline]
    fn text(&mut self) -> &mut Text {
        &mut self.text
    }

    #[inline]
    fn value(&mut self, id: ExpressionId) {
        self.expression(id);
    }
}

impl<'a> Printer<'a> {
    pub(crate) fn new(program: &'a Program, naming: &'a Naming<'a>, is_minified: bool) -> Self {
        let text = Text::for_program(program, 1024, is_minified);
        let (function, body) = (FunctionId::new(0), &program.initializers);
        Self { program, naming, text, function, body, filters: Vec::new() }
    }

    pub(crate) fn enter_function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        (self.function, self.body) = (id, &function.body);
        self.filters.clone_from(&function.filters);
        self.filters.sort_by_key(|filter| sort_key(filter.target));
    }

    /// `@name(arguments)`.
    pub(crate) fn attribute(&mut self, name: &str, arguments: impl FnOnce(&mut Self)) {
        self.text.push("@");
        self.text.push(name);
        self.text.push("(");
        arguments(self);
        self.text.push(")");
        self.text.end_attribute();
    }

    /// `@name(value)`, if there is a value.
    pub(crate) fn number_attribute(&mut self, name: &str, value: Option<impl Into<u32>>) {
        if let Some(value) = value {
            self.attribute(name, |this| this.count_literal(value.into()));
        }
    }

    /// A number in a place that takes either integer type, and makes a bare literal an `i32`.
    pub(crate) fn count_literal(&mut self, value: u32) {
        self.text.integer(value);
        if i32::try_from(value).is_err() {
            self.text.push("u");
        }
    }

    /// `@name`.
    pub(crate) fn flag_attribute(&mut self, name: &str) {
        self.text.push("@");
        self.text.push(name);
        self.text.end_attribute();
    }

    pub(crate) fn words<'w>(&mut self, words: impl IntoIterator<Item = &'w str>) {
        self.separated(words, |this, word| this.text.push(word));
    }

    #[inline]
    fn filters_on(&self, target: FilterTarget) -> std::ops::Range<usize> {
        let key = sort_key(target);
        self.filters.partition_point(|filter| sort_key(filter.target) < key)
            ..self.filters.partition_point(|filter| sort_key(filter.target) <= key)
    }

    pub(crate) fn has_filters(&self, target: FilterTarget) -> bool {
        !self.filters_on(target).is_empty()
    }

    /// The `@diagnostic` attributes on a part of the function.
    #[inline]
    pub(crate) fn filter_attributes(&mut self, target: FilterTarget) {
        for position in self.filters_on(target) {
            let Filter { severity, rule, .. } = self.filters[position];
            self.attribute("diagnostic", |this| this.words([severity.as_str(), rule.as_str()]));
        }
    }
}

fn sort_key(target: FilterTarget) -> (u8, usize) {
    match target {
        FilterTarget::Owner => (0, 0),
        FilterTarget::Statement(id) => (1, id.index()),
        FilterTarget::SwitchBody(id) => (2, id.index()),
        FilterTarget::Block(id) => (3, id.index()),
    }
}
