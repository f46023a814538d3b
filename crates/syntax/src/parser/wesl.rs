//! The top level of a WESL file.

use umber_source::{Diagnostic, Span, error, limits};

use super::{Parsed, Parser};
use crate::ast::{
    Attribute, AttributeArguments, Attributes, ExpressionKind, Visibility, WESL_RULES,
};
use crate::literal;
use crate::token::Token;

/// The parts of a file, in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Imports,
    Directives,
    Declarations,
}

impl Parser<'_> {
    /// `translation_unit: import_statement* global_directive* global_decl*`
    pub(super) fn wesl_translation_unit(&mut self) {
        let mut part = Part::Imports;
        // Where each open group starts, and its `{`.
        let mut groups: Vec<(u32, Span)> = Vec::new();
        while !self.at(Token::End) {
            let start = self.start();
            (self.declared, self.declaration_start) = (None, start);
            if self.at(Token::Semicolon) {
                self.empty_node();
            } else if let Some((start, _)) = groups.pop_if(|_| self.at(Token::BraceRight)) {
                self.advance();
                self.end_node(start);
            } else if self.at_condition() && self.token_after_attributes() == Token::BraceLeft {
                groups
                    .extend(self.conditional_group(groups.len()).ok().map(|brace| (start, brace)));
            } else {
                part = part.max(self.wesl_item(part));
                self.end_node(start);
            }
        }
        if let Some(&(_, brace)) = groups.first() {
            self.report(self.never_closed(brace, Token::BraceRight));
            groups.iter().rev().for_each(|&(start, _)| self.end_node(start));
        }
    }

    /// `conditional_group: condition '{' (import_statement | global_directive | global_decl)* '}'`,
    /// up to its `{`. The specification lacks this rule, but Bevy's shaders rely on it.
    fn conditional_group(&mut self, depth: usize) -> Parsed<Span> {
        self.lone_condition("a group of declarations");
        let brace = self.expect(Token::BraceLeft, "to start the group")?;
        if depth == limits::BRACE_DEPTH as usize {
            let help = "join the conditions with `&&`";
            return Err(self.too_deep(brace, "braces nest", limits::BRACE_DEPTH, help));
        }
        Ok(brace)
    }

    /// Reads one thing at module scope, and returns the part of a file that it belongs to.
    fn wesl_item(&mut self, part: Part) -> Part {
        let (start, first_expression) = (self.start(), self.ast.expressions.len());
        if self.at(Token::At) && self.peek() == Token::Bang {
            if part > Part::Directives {
                self.late_directive();
            }
            if self.module_attribute_directive().is_err() {
                self.skip_rest(start);
            }
            return Part::Directives;
        }
        let attributes = self.attributes();
        let attributes = self.without_wesl_controls(attributes);
        if matches!(self.token(), Token::Enable | Token::Requires | Token::Diagnostic) {
            self.forbid_attributes(attributes, "a directive");
            self.directive(start, part <= Part::Directives);
            return Part::Directives;
        }
        let visibility = self.visibility();
        if self.current_text() == "import" {
            if part > Part::Imports {
                let error = error!(
                    self.current.span,
                    "an import must come before all directives and declarations"
                );
                self.report(error.help("move it to the top of the file"));
            }
            self.forbid_attributes(attributes, "an import");
            self.import_statement(visibility == Some(Visibility::Public));
            return Part::Imports;
        }
        let index = self.ast.declarations.len();
        self.declaration(attributes, first_expression);
        if let Some(visibility) = visibility.filter(|_| self.ast.declarations.len() > index) {
            self.ast.wesl.visibilities.push((index, visibility));
        }
        Part::Declarations
    }

    /// Reports the number that stands here. In WESL, one of wgpu's 64-bit literals is a mistake
    /// only once it is linked, so that a condition can remove it.
    #[cold]
    pub(super) fn bad_number(&mut self, error: Diagnostic) -> ExpressionKind {
        let text = self.current_text();
        let digits = ["li", "lu", "lf"].into_iter().find_map(|suffix| text.strip_suffix(suffix));
        if self.is_wesl && digits.is_some_and(|it| literal::number(it, self.current.span).is_ok()) {
            self.ast.wesl.wide_literals.push(self.current.span);
        } else {
            self.report(error);
        }
        ExpressionKind::Invalid
    }

    /// Whether a `public` or a `private` starts a declaration or an import here.
    pub(super) fn at_visibility(&self) -> bool {
        matches!(self.current_text(), "public" | "private")
            && self.ahead().get(1).is_some_and(|next| {
                next.token.is_declaration_keyword() || self.text(next.span) == "import"
            })
    }

    /// Whether one of WESL's own words starts something at module scope here.
    pub(super) fn at_wesl_declaration(&self) -> bool {
        self.is_wesl && (self.at_visibility() || self.current_text() == "import")
    }

    /// `visibility?`, where `visibility: 'public' | 'private'`
    fn visibility(&mut self) -> Option<Visibility> {
        if !self.at_visibility() {
            return None;
        }
        let (word, span) = (self.current_text(), self.advance());
        let next = self.current_text();
        if matches!((word, next), (_, "const_assert") | ("private", "import")) {
            self.report(
                error!(span, "`{next}` cannot be `{word}`").help(format!("remove `{word}`")),
            );
        }
        Some(if word == "public" { Visibility::Public } else { Visibility::Private })
    }

    /// `module_attribute_directive: '@' '!' ident_pattern_token argument_expression_list? ';'`
    fn module_attribute_directive(&mut self) -> Parsed<()> {
        let start = self.advance().to(self.advance()).start;
        let name = self.ident("the name of a module attribute")?;
        if self.text(name.span) != "wildcardable" {
            let error = error!(name.span, "there is no attribute `@!{}`", self.text(name.span));
            return Err(self.report(error.note("the only one for a module is `@!wildcardable`")));
        }
        let span = self.since(start);
        self.ast.wesl.wildcardable.push(span);
        self.semicolon("after the attribute")
    }

    /// Takes out each `@diagnostic` for a rule of WESL, which may stand on anything at module scope.
    fn without_wesl_controls(&mut self, attributes: Attributes) -> Attributes {
        let mut kept: Vec<Attribute> = Vec::new();
        for &attribute in &self.ast.attributes[attributes] {
            match attribute.arguments {
                AttributeArguments::Control(control)
                    if control.namespace.is_none()
                        && WESL_RULES.contains(&&self.lexer.names[control.rule.symbol]) =>
                {
                    self.ast.wesl.controls.push((self.declaration_start, control));
                }
                _ => kept.push(attribute),
            }
        }
        if kept.len() == attributes.len() { attributes } else { self.ast.attributes.add(kept) }
    }
}
