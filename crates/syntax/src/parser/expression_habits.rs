//! What other languages allow in an expression, and how WGSL says it.

use umber_intrinsics::{BinaryOp, TypeName};
use umber_source::{List, Span, error};

use super::c_style::wgsl_type;
use super::{Failed, Parsed, Parser};
use crate::ast::{ExpressionId, ExpressionKind};
use crate::token::Token;

impl<'a> Parser<'a> {
    fn span_of(&self, expression: ExpressionId) -> Span {
        self.ast.expressions[expression].span
    }

    fn quote_expression(&self, expression: ExpressionId) -> &'a str {
        self.quote(self.span_of(expression))
    }

    /// Handles an unusual token after a complete expression, which may just be what follows it.
    #[cold]
    pub(super) fn foreign_continuation(&mut self, left: ExpressionId) -> Parsed<ExpressionId> {
        let (span, operator) = (self.current.span, self.current_text());
        match self.token() {
            Token::Question => self.conditional_operator(left)?,
            Token::Reserved if operator == "as" => self.as_cast(left)?,
            Token::PlusPlus | Token::MinusMinus => {
                self.advance();
                return Err(self.step_in_expression(span));
            }
            token if token.is_assignment() => {
                let help = match token {
                    Token::Equal => "compare with `==`, or assign in a statement of its own",
                    _ => "assign in a statement of its own",
                };
                self.report(
                    error!(span, "an assignment cannot be part of an expression").help(help),
                );
                self.advance();
                self.nested(Self::expression)?;
            }
            token => match token.binary_operator() {
                Some(op) => self.mixed_operators(left, op)?,
                None => return Ok(left),
            },
        }
        Ok(self.invalid_expression(self.span_of(left).start))
    }

    /// Handles a token that cannot start an operand.
    #[cold]
    pub(super) fn foreign_operand(&mut self) -> Parsed<ExpressionId> {
        let span = self.current.span;
        let help = match self.token() {
            Token::Reserved if self.current_text() == "new" && self.peek().is_name() => {
                "remove `new`: a type is called like a function"
            }
            Token::Reserved => return self.name_or_call(),
            _ if self.at_renamed_keyword() => return self.name_or_call(),
            Token::PlusPlus => return Err(self.step_in_expression(span)),
            Token::Plus => {
                self.report(error!(span, "WGSL has no unary `+`").help("remove it"));
                self.advance();
                return self.nested(Self::unary_expression);
            }
            Token::BraceLeft
                if self.text(Span::new(self.base, self.previous_end)).ends_with('=') =>
            {
                "call the type instead of listing values in braces: `array(1, 2)`, `vec2f(1, 2)`"
            }
            Token::BracketLeft => "an array is written `array(1, 2, 3)`",
            Token::If => {
                "`if` is a statement; choose a value with `select(if_false, if_true, condition)`"
            }
            Token::Equal => "the comparisons are `==`, `!=`, `<`, `<=`, `>` and `>=`",
            Token::Underscore => "`_` can only be assigned to",
            _ => return Err(self.expected("an expression")),
        };
        let error = self.expectation("an expression").help(help);
        Err(self.report_unexpected(error))
    }

    /// Whether this is a keyword that has been reported as the name of something.
    pub(super) fn at_renamed_keyword(&self) -> bool {
        self.token().is_keyword() && self.reported_words.contains(&self.current.symbol)
    }

    fn step_in_expression(&mut self, span: Span) -> Failed {
        let operator = self.text(span);
        self.report(
            error!(span, "`{operator}` cannot be part of an expression")
                .help(format!("make it a statement of its own, such as `i{operator};`")),
        )
    }

    /// Reads the rest of `condition ? a : b`.
    fn conditional_operator(&mut self, condition: ExpressionId) -> Parsed<()> {
        let (span, errors) = (self.advance(), self.errors.len());
        let if_true = self.nested(Self::expression)?;
        let if_false = match self.eat(Token::Colon) {
            true => Some(self.nested(Self::expression)?),
            false => None,
        };
        // Quoting an operand that has a mistake of its own would give bad advice.
        let operands = match if_false.filter(|_| self.errors.len() == errors) {
            Some(if_false) => {
                [if_false, if_true, condition].map(|part| self.quote_expression(part))
            }
            None => ["if_false", "if_true", "condition"],
        };
        self.report(
            error!(span, "WGSL has no `? :` operator")
                .help(format!("write `select({})`", operands.join(", ")))
                .note("`select` takes the false value first, and evaluates both"),
        );
        Ok(())
    }

    /// Reads the rest of `value as T`.
    fn as_cast(&mut self, mut value: ExpressionId) -> Parsed<()> {
        while let ExpressionKind::Binary { right, .. } = self.ast.expressions[value].kind {
            value = right;
        }
        let keyword = self.advance();
        let ty = self.nested(Self::name_or_call)?;
        self.report_cast(keyword.to(self.span_of(ty)), ty, value);
        if self.eat_any_operator() { self.nested(Self::expression).map(drop) } else { Ok(()) }
    }

    /// Reads the rest of `(T) value`.
    #[cold]
    pub(super) fn c_style_cast(&mut self, start: u32, ty: ExpressionId) -> Parsed<ExpressionId> {
        let span = self.since(start);
        let value = self.nested(Self::unary_expression)?;
        self.report_cast(span, ty, value);
        Ok(self.invalid_expression(start))
    }

    fn report_cast(&mut self, span: Span, ty: ExpressionId, mut value: ExpressionId) {
        if let ExpressionKind::Parenthesized(inner) = self.ast.expressions[value].kind {
            value = inner;
        }
        let (ty, value) = (self.quote_expression(ty), self.quote_expression(value));
        let ty = wgsl_type(ty).unwrap_or_else(|| ty.to_owned());
        self.report(
            error!(span, "WGSL has no casts").help(format!("call the type: `{ty}({value})`")),
        );
    }

    /// Whether `expression` is the name of a type that WGSL, GLSL or HLSL predeclares.
    #[cold]
    pub(super) fn names_type(&self, expression: ExpressionId) -> bool {
        matches!(self.ast.expressions[expression].kind, ExpressionKind::Name { symbol, .. }
            if TypeName::from_symbol(symbol).is_some() || wgsl_type(self.quote_expression(expression)).is_some())
    }

    fn eat_any_operator(&mut self) -> bool {
        self.token().binary_operator().is_some() && self.eat(self.token())
    }

    /// Reports an operator `second` that cannot follow `left` without parentheses, and reads on.
    fn mixed_operators(&mut self, mut left: ExpressionId, second: BinaryOp) -> Parsed<()> {
        let is_binary = |kind| matches!(kind, ExpressionKind::Binary { .. });
        let (first, middle) = loop {
            let ExpressionKind::Binary { op, right, .. } = self.ast.expressions[left].kind else {
                return Err(self.expected("the end of the expression"));
            };
            if binding_level(op) >= binding_level(second)
                || !is_binary(self.ast.expressions[right].kind)
            {
                break (op, right);
            }
            left = right;
        };
        let span = self.advance();
        let mut last = self.nested(Self::unary_expression)?;
        if second.short_circuits() {
            last = self.nested(|parser| parser.relational_expression(last))?;
        }
        let before = self.quote(Span::new(self.span_of(left).start, self.span_of(middle).start));
        let [left, middle, last] = [left, middle, last].map(|part| self.quote_expression(part));
        let is_range = first.is_comparison() && second.is_comparison();
        let (first, second) = (first.as_str(), second.as_str());
        self.report(if is_range {
            error!(span, "comparisons cannot be chained").help(format!(
                "write `{left} && {middle} {second} {last}`, or `({left}) {second} {last}`"
            ))
        } else {
            error!(span, "`{second}` cannot follow `{first}` without parentheses").help(format!(
                "write `({left}) {second} {last}` or `{before}({middle} {second} {last})`"
            ))
        });
        while self.eat_any_operator() {
            self.nested(Self::unary_expression)?;
        }
        Ok(())
    }

    /// Reports `a < b, c > d`, where the operand after the `>` shows that comparisons were meant.
    #[cold]
    pub(super) fn accidental_template(
        &mut self,
        name: Span,
        template: List<ExpressionId>,
    ) -> Failed {
        let mut first = self.ast.expression_lists[template][0];
        while let ExpressionKind::Binary {
            op: BinaryOp::And | BinaryOp::Or | BinaryOp::Xor,
            left,
            ..
        } = self.ast.expressions[first].kind
        {
            first = left;
        }
        let comparison = self.quote(name.to(self.span_of(first)));
        self.report_unexpected(
            error!(self.since(name.start), "this `<` and `>` are read as a template list")
                .related(self.current.span, "which this cannot follow")
                .help(format!("if they are comparisons, put one in parentheses: `({comparison})`")),
        )
    }

    #[cold]
    pub(super) fn empty_template(&mut self) -> Failed {
        let span = self.advance().to(self.advance());
        self.report(
            error!(span, "a template list cannot be empty").help("fill it in, or remove the `<>`"),
        )
    }

    /// Reports a missing `,` if another argument starts here.
    #[cold]
    pub(super) fn lacks_comma(&mut self) -> bool {
        let is_argument = self.token().starts_operand()
            && self.peek() != Token::At
            && !self.peek().is_assignment()
            && !self.at_field()
            && !matches!(self.current_text(), "and" | "or");
        if is_argument {
            self.missing(Token::Comma, "between the arguments");
        }
        is_argument
    }

    /// Reads the arguments of `base.method(...)`.
    #[cold]
    pub(super) fn method_call(&mut self, base: ExpressionId, method: Span) -> Parsed<ExpressionId> {
        let arguments = self.argument_expression_list()?;
        let rest = match self.ast.expression_lists[arguments] {
            [] => String::new(),
            [first, ..] => format!(
                ", {}",
                self.quote(Span::new(self.span_of(first).start, self.previous_end - 1))
            ),
        };
        let (name, receiver) = (self.text(method), self.quote_expression(base));
        let help = match name {
            "Sample" | "sample" => format!("write `textureSample({receiver}{rest})`"),
            "length" | "len" => format!(
                "write `arrayLength(&{receiver})` for an array, or `length({receiver})` for a vector"
            ),
            _ => format!("call a function: `{name}({receiver}{rest})`"),
        };
        Err(self.report(error!(method, "WGSL has no methods").help(help)))
    }
}

/// How tightly an operator binds, where the grammar lets it be an operand of a looser one.
fn binding_level(op: BinaryOp) -> u8 {
    match op {
        _ if op.short_circuits() => 0,
        _ if op.is_comparison() => 1,
        _ => 2,
    }
}
