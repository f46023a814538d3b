//! Expressions and types.
//!
//! Which rule an expression follows shows only after its first operand, so the rules for binary
//! operators take that operand as an argument.

use umber_intrinsics::{BinaryOp, UnaryOp};
use umber_source::{List, Span, limits};

use super::{Failed, Parsed, Parser};
use crate::ast::{Expression, ExpressionId, ExpressionKind, Name};
use crate::literal;
use crate::token::Token;

impl Parser<'_> {
    /// Runs a `rule` that reads whole expressions, and keeps their height within the limit.
    ///
    /// Loops build chains such as `a + b + c`, so the depth of the recursion does not tell the
    /// height. It is measured afterwards, and only if there are enough nodes to pass the limit.
    #[inline]
    pub(super) fn whole<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let first = self.ast.expressions.len();
        let mut outcome = rule(self);
        if self.ast.expressions.len() - first > limits::EXPRESSION_DEPTH as usize
            && let Some(span) = self.ast.too_tall_expression(first)
        {
            outcome = Err(self.expression_too_deep(span));
        }
        if outcome.is_err() {
            self.ast.expressions.truncate(first);
            self.stacks.expressions.clear();
        }
        outcome
    }

    /// An `expression` that is not part of another.
    #[inline]
    pub(super) fn whole_expression(&mut self) -> Parsed<ExpressionId> {
        self.whole(Self::expression)
    }

    /// Runs `rule` one level further down in an expression.
    #[inline]
    pub(super) fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depths.expressions == limits::EXPRESSION_DEPTH {
            return Err(self.expression_too_deep(self.current.span));
        }
        self.depths.expressions += 1;
        let outcome = rule(self);
        self.depths.expressions -= 1;
        outcome
    }

    #[cold]
    fn expression_too_deep(&mut self, span: Span) -> Failed {
        let help = "each operator in a chain counts as a level; give some parts names of their own";
        self.too_deep(span, "this expression is", limits::EXPRESSION_DEPTH, help)
    }

    /// Adds an expression that began at `start` and ends with the last token.
    #[inline(always)]
    fn add_expression(&mut self, start: u32, kind: ExpressionKind) -> ExpressionId {
        self.ast.expressions.add(Expression { kind, span: Span::new(start, self.previous_end) })
    }

    pub(super) fn invalid_expression(&mut self, start: u32) -> ExpressionId {
        self.add_expression(start.min(self.previous_end), ExpressionKind::Invalid)
    }

    #[inline]
    fn add_binary(
        &mut self,
        op: BinaryOp,
        left: ExpressionId,
        right: ExpressionId,
    ) -> ExpressionId {
        let start = self.ast.expressions[left].span.start;
        self.add_expression(start, ExpressionKind::Binary { op, left, right })
    }

    /// Moves past a binary operator, if it is one that is `wanted`.
    #[inline]
    fn eat_operator(&mut self, wanted: impl FnOnce(BinaryOp) -> bool) -> Option<BinaryOp> {
        let op = self.token().binary_operator().filter(|&op| wanted(op))?;
        self.advance();
        Some(op)
    }

    /// `expression: relational_expression | short_circuit_or_expression '||' relational_expression
    /// | short_circuit_and_expression '&&' relational_expression | bitwise_expression`
    #[inline]
    pub(super) fn expression(&mut self) -> Parsed<ExpressionId> {
        let first = self.unary_expression()?;
        if self.at_expression_end() { Ok(first) } else { self.operators(first) }
    }

    /// The rest of an `expression` that goes on after its `first` operand.
    #[inline(never)]
    fn operators(&mut self, first: ExpressionId) -> Parsed<ExpressionId> {
        let expression = match self.token() {
            Token::And | Token::Or | Token::Xor => self.bitwise_expression(first)?,
            _ => self.short_circuit_expression(first)?,
        };
        if self.at_expression_end() {
            Ok(expression)
        } else {
            self.foreign_continuation(expression)
        }
    }

    #[inline]
    fn at_expression_end(&self) -> bool {
        use Token::*;
        matches!(
            self.token(),
            Semicolon | Comma | ParenRight | BracketRight | TemplateEnd | BraceLeft
        )
    }

    /// `bitwise_expression: unary_expression (op unary_expression)+`, with one `op` throughout.
    fn bitwise_expression(&mut self, mut left: ExpressionId) -> Parsed<ExpressionId> {
        let only = self.token().binary_operator();
        while let Some(op) = self.eat_operator(|op| Some(op) == only) {
            let right = self.unary_expression()?;
            left = self.add_binary(op, left, right);
        }
        Ok(left)
    }

    /// `short_circuit_and_expression`, `short_circuit_or_expression:
    /// relational_expression (op relational_expression)*`, with one `op` throughout.
    #[inline]
    fn short_circuit_expression(&mut self, first: ExpressionId) -> Parsed<ExpressionId> {
        let mut left = self.relational_expression(first)?;
        let only = self.token().binary_operator();
        while let Some(op) = self.eat_operator(|op| op.short_circuits() && Some(op) == only) {
            let first = self.unary_expression()?;
            let right = self.relational_expression(first)?;
            left = self.add_binary(op, left, right);
        }
        Ok(left)
    }

    /// `relational_expression: shift_expression (comparison shift_expression)?`
    #[inline]
    pub(super) fn relational_expression(&mut self, first: ExpressionId) -> Parsed<ExpressionId> {
        let left = self.shift_expression(first)?;
        let Some(op) = self.eat_operator(BinaryOp::is_comparison) else { return Ok(left) };
        let first = self.unary_expression()?;
        let right = self.shift_expression(first)?;
        Ok(self.add_binary(op, left, right))
    }

    /// `shift_expression: additive_expression | unary_expression ('<<' | '>>') unary_expression`
    #[inline]
    fn shift_expression(&mut self, first: ExpressionId) -> Parsed<ExpressionId> {
        let Some(op) = self.eat_operator(BinaryOp::is_shift) else {
            return self.additive_expression(first);
        };
        let right = self.unary_expression()?;
        Ok(self.add_binary(op, first, right))
    }

    /// `additive_expression: multiplicative_expression (('+' | '-') multiplicative_expression)*`
    fn additive_expression(&mut self, first: ExpressionId) -> Parsed<ExpressionId> {
        let mut left = self.multiplicative_expression(first)?;
        while let Some(op) = self.additive_operator() {
            let first = self.unary_expression()?;
            let right = self.multiplicative_expression(first)?;
            left = self.add_binary(op, left, right);
        }
        Ok(left)
    }

    /// `additive_operator: '+' | '-'`. No `--` can stand here, so `a--b` is `a - -b`.
    #[inline]
    fn additive_operator(&mut self) -> Option<BinaryOp> {
        if self.at(Token::MinusMinus) && self.peek().starts_expression() {
            self.advance_half(Token::Minus);
            return Some(BinaryOp::Subtract);
        }
        self.eat_operator(|op| matches!(op, BinaryOp::Add | BinaryOp::Subtract))
    }

    /// `multiplicative_expression: unary_expression (('*' | '/' | '%') unary_expression)*`
    #[inline]
    fn multiplicative_expression(&mut self, mut left: ExpressionId) -> Parsed<ExpressionId> {
        while let Some(op) = self.eat_operator(|op| op == BinaryOp::Multiply || op.is_division()) {
            let right = self.unary_expression()?;
            left = self.add_binary(op, left, right);
        }
        Ok(left)
    }

    /// `unary_expression: singular_expression | ('-' | '!' | '~' | '*' | '&') unary_expression`, and
    /// `singular_expression: primary_expression component_or_swizzle_specifier?`
    #[inline(never)]
    pub(super) fn unary_expression(&mut self) -> Parsed<ExpressionId> {
        use Token::*;
        let start = self.start();
        let primary = match self.token() {
            Identifier if !matches!(self.peek(), ParenLeft | TemplateStart) => self.plain_name(),
            Number => self.number(),
            Minus | MinusMinus | Bang | Tilde | Star | And | AndAnd => {
                return self.prefixed(Self::unary_expression);
            }
            _ => self.primary_expression()?,
        };
        if !matches!(self.token(), Period | BracketLeft) {
            return Ok(primary);
        }
        self.component_or_swizzle_specifier(start, primary)
    }

    /// An `ident` that neither a template list nor arguments follow.
    #[inline(always)]
    fn plain_name(&mut self) -> ExpressionId {
        let Name { symbol, span } = self.take_name();
        let kind = ExpressionKind::Name { symbol, template: List::EMPTY };
        self.ast.expressions.add(Expression { kind, span })
    }

    /// `int_literal | float_literal`
    #[inline(never)]
    fn number(&mut self) -> ExpressionId {
        let span = self.current.span;
        let bytes = (span.start - self.base) as usize..(span.end - self.base) as usize;
        let Some(kind) = literal::one_digit(&self.text.as_bytes()[bytes]) else {
            return self.long_number();
        };
        self.advance();
        self.ast.expressions.add(Expression { kind, span })
    }

    #[inline(never)]
    fn long_number(&mut self) -> ExpressionId {
        let kind = literal::number(self.current_text(), self.current.span)
            .unwrap_or_else(|error| self.bad_number(error));
        let span = self.advance();
        self.ast.expressions.add(Expression { kind, span })
    }

    /// The prefix operator that stands here, and its `operand`.
    fn prefixed(&mut self, operand: fn(&mut Self) -> Parsed<ExpressionId>) -> Parsed<ExpressionId> {
        let (start, operator) = (self.start(), self.token());
        match operator {
            Token::MinusMinus => self.advance_half(Token::Minus),
            Token::AndAnd => self.advance_half(Token::And),
            _ => _ = self.advance(),
        }
        let operand = self.nested(operand)?;
        let kind = match operator {
            Token::Star => ExpressionKind::Indirection(operand),
            Token::And | Token::AndAnd => ExpressionKind::AddressOf(operand),
            Token::Bang => ExpressionKind::Unary { op: UnaryOp::Not, operand },
            Token::Tilde => ExpressionKind::Unary { op: UnaryOp::Complement, operand },
            _ => ExpressionKind::Unary { op: UnaryOp::Negate, operand },
        };
        Ok(self.add_expression(start, kind))
    }

    /// `primary_expression: template_elaborated_ident | call_expression | literal | paren_expression`,
    /// other than a number.
    #[inline(always)]
    fn primary_expression(&mut self) -> Parsed<ExpressionId> {
        let start = self.start();
        let kind = match self.token() {
            Token::Identifier | Token::Path => return self.name_or_call(),
            Token::ParenLeft => return self.paren_expression(Self::expression),
            Token::True => ExpressionKind::Bool(true),
            Token::False => ExpressionKind::Bool(false),
            _ => return self.foreign_operand(),
        };
        self.advance();
        Ok(self.add_expression(start, kind))
    }

    /// `template_elaborated_ident`, or `call_phrase: template_elaborated_ident argument_expression_list`
    #[inline]
    pub(super) fn name_or_call(&mut self) -> Parsed<ExpressionId> {
        let name = self.full_ident("an expression")?;
        let template = self.template_list()?;
        let start = name.span.start;
        let callee =
            self.add_expression(start, ExpressionKind::Name { symbol: name.symbol, template });
        if self.at(Token::ParenLeft) {
            let arguments = self.argument_expression_list()?;
            Ok(self.add_expression(start, ExpressionKind::Call { callee, arguments }))
        } else if !template.is_empty() && self.token().starts_operand() {
            Err(self.accidental_template(name.span, template))
        } else {
            Ok(callee)
        }
    }

    /// `paren_expression: '(' expression ')'`, or the like around another `rule`.
    fn paren_expression(
        &mut self,
        rule: fn(&mut Self) -> Parsed<ExpressionId>,
    ) -> Parsed<ExpressionId> {
        let opener = self.advance();
        let inner = self.nested(rule)?;
        self.close(opener, Token::ParenRight)?;
        if (self.token().starts_operand() || self.at(Token::ParenLeft)) && self.names_type(inner) {
            return self.c_style_cast(opener.start, inner);
        }
        Ok(self.add_expression(opener.start, ExpressionKind::Parenthesized(inner)))
    }

    /// `component_or_swizzle_specifier: ('[' expression ']' | '.' member_ident)*`, after a `base`
    /// that began at `start`.
    #[inline(never)]
    fn component_or_swizzle_specifier(
        &mut self,
        start: u32,
        mut base: ExpressionId,
    ) -> Parsed<ExpressionId> {
        loop {
            let kind = match self.token() {
                Token::Period => {
                    self.advance();
                    let member = self.ident("a member or a swizzle after `.`")?;
                    if self.at(Token::ParenLeft) && !self.at_line_start() {
                        return self.method_call(base, member.span);
                    }
                    ExpressionKind::Member { base, member: member.symbol }
                }
                Token::BracketLeft => {
                    let opener = self.advance();
                    let index = self.nested(Self::expression)?;
                    self.close(opener, Token::BracketRight)?;
                    ExpressionKind::Index { base, index }
                }
                _ => return Ok(base),
            };
            base = self.add_expression(start, kind);
        }
    }

    /// `lhs_expression: core_lhs_expression component_or_swizzle_specifier? | ('*' | '&') lhs_expression`,
    /// and `core_lhs_expression: ident | '(' lhs_expression ')' | call_expression`
    pub(super) fn lhs_expression(&mut self) -> Parsed<ExpressionId> {
        let start = self.start();
        let core = match self.token() {
            Token::Star | Token::And | Token::AndAnd => return self.prefixed(Self::lhs_expression),
            Token::ParenLeft => self.paren_expression(Self::lhs_expression)?,
            token if token.is_name() || self.at_renamed_keyword() => self.name_or_call()?,
            _ => return Err(self.expected("something to assign to")),
        };
        if matches!(self.ast.expressions[core].kind, ExpressionKind::Name { template, .. } if !template.is_empty())
        {
            return Err(self.expected_token(Token::ParenLeft, "after the template list"));
        }
        self.component_or_swizzle_specifier(start, core)
    }

    /// `type_specifier: template_elaborated_ident`
    pub(super) fn type_specifier(&mut self) -> Parsed<ExpressionId> {
        if self.at(Token::BracketLeft) || self.at(Token::And) || self.at(Token::Star) {
            return Err(self.foreign_type());
        }
        let ty = self.whole(|parser| {
            let name = parser.full_ident("a type")?;
            let kind = ExpressionKind::Name {
                symbol: name.symbol,
                template: parser.type_template_list()?,
            };
            Ok(parser.add_expression(name.span.start, kind))
        })?;
        if self.at(Token::BracketLeft) && !self.at_attribute() {
            return Err(self.array_declarator(self.quote(self.ast.expressions[ty].span)));
        }
        Ok(ty)
    }

    /// `template_list?`, in a place where a `<` cannot be a comparison.
    #[inline]
    pub(super) fn type_template_list(&mut self) -> Parsed<List<ExpressionId>> {
        if self.at(Token::Less) {
            let error = self.never_closed(self.current.span, Token::TemplateEnd);
            return Err(self.report_unexpected(error));
        }
        self.template_list()
    }

    /// `template_list?`, where `template_list: '<' expression (',' expression)* ','? '>'`
    #[inline]
    fn template_list(&mut self) -> Parsed<List<ExpressionId>> {
        match self.token() {
            Token::TemplateStart if self.peek() == Token::TemplateEnd => Err(self.empty_template()),
            Token::TemplateStart => self.expression_comma_list(Token::TemplateEnd),
            _ => Ok(List::EMPTY),
        }
    }

    /// `argument_expression_list: '(' expression_comma_list? ')'`
    #[inline]
    pub(super) fn argument_expression_list(&mut self) -> Parsed<List<ExpressionId>> {
        self.expression_comma_list(Token::ParenRight)
    }

    /// `expression_comma_list: expression (',' expression)* ','?`, from its opener to its `closer`.
    #[inline(never)]
    fn expression_comma_list(&mut self, closer: Token) -> Parsed<List<ExpressionId>> {
        let opener = self.advance();
        if self.peek() == closer
            && matches!(self.token(), Token::Identifier | Token::Number)
            && self.depths.expressions < limits::EXPRESSION_DEPTH
        {
            // Most lists are like `<f32>` or `(0)`.
            let only = if self.at(Token::Number) { self.number() } else { self.plain_name() };
            self.advance();
            return Ok(self.ast.expression_lists.add([only]));
        }
        self.expressions_between(opener, closer)
    }

    #[inline(never)]
    fn expressions_between(&mut self, opener: Span, closer: Token) -> Parsed<List<ExpressionId>> {
        let first = self.stacks.expressions.len();
        while !self.at(closer) && !self.at(Token::Semicolon) {
            let item = self.nested(Self::expression)?;
            self.stacks.expressions.push(item);
            if !self.eat(Token::Comma) && (self.at(closer) || !self.lacks_comma()) {
                break;
            }
        }
        self.close(opener, closer)?;
        let list = self.ast.expression_lists.add_slice(&self.stacks.expressions[first..]);
        self.stacks.expressions.truncate(first);
        Ok(list)
    }
}
