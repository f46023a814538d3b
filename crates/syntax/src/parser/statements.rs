//! Blocks, and the statements that have no body.

use umber_intrinsics::BinaryOp;
use umber_source::{Diagnostic, List, Span, error, limits};

use super::{Failed, Parsed, Parser};
use crate::ast::{
    Attributes, Block, BlockId, ExpressionId, ExpressionKind, Name, Statement, StatementId,
    StatementKind,
};
use crate::token::Token;

impl Parser<'_> {
    /// `compound_statement: attribute* '{' statement* '}'`
    pub(super) fn compound_statement(&mut self) -> Parsed<BlockId> {
        let attributes = self.attributes();
        self.block(attributes, |_| Ok(false))
    }

    /// A compound statement. Before each statement, `ending` may read the one that must come last,
    /// and says whether it did.
    pub(super) fn block(
        &mut self,
        attributes: Attributes,
        mut ending: impl FnMut(&mut Self) -> Parsed<bool>,
    ) -> Parsed<BlockId> {
        let opener = self.expect(Token::BraceLeft, "to start a block")?;
        if self.depths.braces == limits::BRACE_DEPTH {
            let help = "move the inner part into a function";
            return Err(self.too_deep(opener, "braces nest", limits::BRACE_DEPTH, help));
        }
        self.depths.braces += 1;
        let first = self.stacks.statements.len();
        while !self.at_block_end(opener) {
            let start = self.start();
            match ending(self) {
                Ok(false) => self.push_statement(),
                Ok(true) => {}
                Err(Failed) => self.push_broken_statement(start),
            }
        }
        self.depths.braces -= 1;
        let statements = self.statements_from(first);
        if self.is_unclosed {
            return Err(Failed);
        }
        let span = opener.to(self.advance());
        Ok(self.ast.blocks.add(Block { attributes, statements, span }))
    }

    /// Statements that should have been in braces, as a block. They go on while `has_more`.
    pub(super) fn unbraced_block(
        &mut self,
        mut has_more: impl FnMut(&mut Self) -> bool,
    ) -> BlockId {
        let (start, first) = (self.start(), self.stacks.statements.len());
        while has_more(self) {
            self.push_statement();
        }
        let statements = self.statements_from(first);
        self.ast.blocks.add(Block { attributes: List::EMPTY, statements, span: self.since(start) })
    }

    /// Moves the statements from `first` on from the stack into a list.
    fn statements_from(&mut self, first: usize) -> List<StatementId> {
        let list = self.ast.statement_lists.add_slice(&self.stacks.statements[first..]);
        self.stacks.statements.truncate(first);
        list
    }

    /// Whether the block that began at `opener` ends here, with its `}` or for lack of one.
    #[inline]
    pub(super) fn at_block_end(&mut self, opener: Span) -> bool {
        match self.token() {
            _ if self.is_unclosed => true,
            Token::BraceRight => true,
            Token::End | Token::Fn | Token::Struct | Token::At => self.check_unclosed(opener),
            _ => false,
        }
    }

    /// Reports the block as unclosed if the file ends, or the next declaration starts, here.
    #[cold]
    fn check_unclosed(&mut self, opener: Span) -> bool {
        if self.at_conditional_statement() {
            return false;
        }
        self.is_unclosed = self.at(Token::End)
            || self.token_after_attributes().is_declaration_keyword()
                && self.at_outer_line_start(self.indentation(self.declaration_start));
        if self.is_unclosed && !self.has_stray_brace {
            let error = match self.misaligned_block() {
                Some(Span { start, end }) => {
                    self.never_closed(Span::new(start, start + 1), Token::BraceRight).related(
                        Span::new(end - 1, end),
                        "by its indentation, this closes an outer block",
                    )
                }
                None => self
                    .never_closed(opener, Token::BraceRight)
                    .related(self.after_previous(), "expected `}` after this"),
            };
            self.report_unexpected(error);
        }
        self.is_unclosed
    }

    /// The first block of this function whose `}` is indented less than its `{`.
    fn misaligned_block(&self) -> Option<Span> {
        let spans = self.ast.blocks.values().rev().map(|block| block.span);
        let own = spans.take_while(|span| span.start > self.declaration_start);
        own.filter(|&span| {
            let Some(inside) = self.text(span).strip_suffix('}') else { return false };
            inside.starts_with('{')
                && inside.trim_end_matches([' ', '\t']).ends_with('\n')
                && self.indentation(span.end - 1) < self.indentation(span.start)
        })
        .last()
    }

    /// Reads a statement onto the stack, or skips it if it is broken.
    fn push_statement(&mut self) {
        if self.at(Token::Semicolon) {
            self.empty_node();
            return;
        }
        let start = self.start();
        self.declared = None;
        match self.deeper(Self::statement) {
            Ok(statement) => self.stacks.statements.push(statement),
            Err(Failed) => self.push_broken_statement(start),
        }
        self.end_node(start);
    }

    #[cold]
    fn push_broken_statement(&mut self, start: u32) {
        if !self.is_unclosed {
            self.skip_rest(start);
            let kind = StatementKind::Invalid(self.declared.take());
            let statement = self.add_statement(start, kind);
            self.stacks.statements.push(statement);
            self.eat(Token::Semicolon);
        }
    }

    /// Runs `rule` one level further down in the nesting of statements.
    #[inline]
    pub(super) fn deeper<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depths.statements == limits::STATEMENT_DEPTH {
            let help = "each `else if` counts as a level; a `switch` has no such limit";
            return Err(self.too_deep(
                self.current.span,
                "statements nest",
                limits::STATEMENT_DEPTH,
                help,
            ));
        }
        self.depths.statements += 1;
        let outcome = rule(self);
        self.depths.statements -= 1;
        outcome
    }

    #[inline]
    pub(super) fn add_statement(&mut self, start: u32, kind: StatementKind) -> StatementId {
        self.ast.statements.add(Statement { kind, span: self.since(start) })
    }

    /// `statement`, other than the empty one.
    fn statement(&mut self) -> Parsed<StatementId> {
        let attributes = self.attributes();
        let start = self.start();
        let kind = match self.token() {
            Token::BraceLeft => self.block(attributes, |_| Ok(false)).map(StatementKind::Block),
            Token::If => self.if_statement(attributes),
            Token::Switch => self.switch_statement(attributes),
            Token::Loop => self.loop_statement(attributes),
            Token::For => self.for_statement(attributes),
            Token::While => self.while_statement(attributes),
            Token::Continuing if self.follows_condition() => {
                self.conditional_continuing(attributes)
            }
            _ => {
                self.forbid_attributes(attributes, "this kind of statement");
                let kind = self.simple_statement()?;
                let statement = self.add_statement(start, kind);
                self.semicolon("after the statement")?;
                return Ok(statement);
            }
        };
        self.declared = None;
        Ok(self.add_statement(start, kind?))
    }

    /// A statement that a `;` follows.
    #[inline]
    fn simple_statement(&mut self) -> Parsed<StatementKind> {
        let kind = match self.token() {
            Token::Return => return self.return_statement(),
            Token::ConstAssert => return self.const_assert().map(StatementKind::ConstAssert),
            Token::Break if self.peek() == Token::If => return self.lone_break_if(),
            Token::Break => StatementKind::Break,
            Token::Continue => StatementKind::Continue,
            Token::Discard => StatementKind::Discard,
            _ => return self.for_init(),
        };
        self.advance();
        Ok(kind)
    }

    /// `return_statement: 'return' expression?`
    fn return_statement(&mut self) -> Parsed<StatementKind> {
        self.advance();
        Ok(StatementKind::Return(match self.token() {
            Token::Semicolon | Token::BraceRight => None,
            _ => Some(self.whole_expression()?),
        }))
    }

    /// `const_assert: 'const_assert' expression`
    pub(super) fn const_assert(&mut self) -> Parsed<ExpressionId> {
        self.advance();
        self.whole_expression()
    }

    /// `for_init: variable_or_value_statement | variable_updating_statement | func_call_statement`
    #[inline]
    pub(super) fn for_init(&mut self) -> Parsed<StatementKind> {
        match self.token() {
            Token::Var | Token::Let | Token::Const | Token::Override => {
                self.variable_or_value_statement().map(StatementKind::Variable)
            }
            _ => self.for_update(),
        }
    }

    /// `for_update: variable_updating_statement | func_call_statement`
    pub(super) fn for_update(&mut self) -> Parsed<StatementKind> {
        use Token::*;
        match self.token() {
            Identifier
                if !matches!(self.peek(), Identifier | Reserved | TemplateStart | Number) => {}
            ParenLeft | Star | And | AndAnd | Path => {}
            Underscore => {
                self.advance();
                self.expect(Equal, "after `_`")?;
                return self.whole_expression().map(StatementKind::Phony);
            }
            _ => {
                if let Some(outcome) = self.unusual_statement() {
                    return outcome;
                }
            }
        }
        let target = self.whole(Self::lhs_expression)?;
        self.variable_updating_statement(target)
    }

    /// `assignment_statement: lhs_expression ('=' | compound_assignment_operator) expression`,
    /// `increment_statement: lhs_expression '++'` and `decrement_statement: lhs_expression '--'`.
    /// A `target` that is a call and that nothing follows is a `func_call_statement`.
    #[inline]
    fn variable_updating_statement(&mut self, target: ExpressionId) -> Parsed<StatementKind> {
        match self.token() {
            token if token.is_assignment() => {
                self.advance();
                let value = self.whole_expression()?;
                Ok(StatementKind::Assign { target, op: token.compound_operator(), value })
            }
            Token::PlusPlus | Token::MinusMinus => {
                Ok(StatementKind::Step { target, op: self.step() })
            }
            _ if matches!(self.ast.expressions[target].kind, ExpressionKind::Call { .. }) => {
                Ok(StatementKind::Call(target))
            }
            _ => Err(self.not_a_statement(target)),
        }
    }

    /// Moves past a `++` or a `--`.
    fn step(&mut self) -> BinaryOp {
        let op = if self.at(Token::PlusPlus) { BinaryOp::Add } else { BinaryOp::Subtract };
        self.advance();
        op
    }

    #[cold]
    fn not_a_statement(&mut self, target: ExpressionId) -> Failed {
        let target = self.ast.expressions[target];
        let text = self.quote(target.span);
        let help = match (self.token(), target.kind) {
            (Token::EqualEqual, _) => "`==` compares; assign with `=`".to_owned(),
            (Token::Colon, ExpressionKind::Name { symbol, .. }) => {
                self.declared = Some(Name { symbol, span: target.span });
                format!("to declare it, write `var {text}` or `let {text}`")
            }
            (Token::BraceRight, _) => format!("to return it, write `return {text};`"),
            _ => "an expression is not a statement; to drop a value, write `_ = value;`".to_owned(),
        };
        let error = self.expectation("an assignment or a call").help(help);
        self.report_unexpected(error)
    }

    /// Handles a start of a statement that is probably a mistake. `None` means that it is not one.
    #[cold]
    fn unusual_statement(&mut self) -> Option<Parsed<StatementKind>> {
        let (span, word) = (self.current.span, self.current_text());
        let error = match self.token() {
            Token::PlusPlus | Token::MinusMinus => return Some(self.prefix_step()),
            Token::Reserved if word == "do" && self.peek() == Token::BraceLeft => {
                return Some(self.do_while());
            }
            Token::Reserved if word == "fallthrough" && self.peek() == Token::Semicolon => {
                error!(span, "WGSL has no `fallthrough`")
                    .help("give one clause several selectors: `case 1, 2: { ... }`")
            }
            Token::Identifier | Token::Reserved => {
                let name = self.c_style_declaration(false)?;
                return Some(name.map(|name| StatementKind::Invalid(Some(name))));
            }
            token if token.is_keyword() && self.reported_words.contains(&self.current.symbol) => {
                return None;
            }
            _ => self.misplaced_keyword(),
        };
        Some(Err(self.report_unexpected(error)))
    }

    fn misplaced_keyword(&mut self) -> Diagnostic {
        let (span, word) = (self.current.span, self.current_text());
        match self.token() {
            Token::Fn | Token::Struct | Token::Alias | Token::Enable | Token::Requires => {
                let name = self.ahead().get(1).filter(|next| next.token.is_name());
                self.declared = name.map(|name| Name { symbol: name.symbol, span: name.span });
                error!(span, "`{word}` is only allowed at module scope")
                    .help("move it out of the function")
            }
            Token::Continuing => error!(span, "`continuing` must be directly inside a `loop`")
                .note("it is the last statement of the loop's body; `for` and `while` have none"),
            Token::Else => error!(span, "this `else` follows no `if`")
                .help("it must come straight after the `}` of an `if`, with no `;` between"),
            Token::Case | Token::Default => {
                error!(span, "`{word}` must be directly inside a `switch`")
            }
            _ => self.expectation("a statement"),
        }
    }

    /// Reads `++i` as `i++`.
    fn prefix_step(&mut self) -> Parsed<StatementKind> {
        let (start, operator) = (self.start(), self.current_text());
        let op = self.step();
        let target = self.whole(Self::lhs_expression)?;
        let text = self.quote(self.ast.expressions[target].span);
        self.report(
            error!(self.since(start), "`{operator}` goes after its operand")
                .help(format!("write `{text}{operator}`")),
        );
        Ok(StatementKind::Step { target, op })
    }
}
