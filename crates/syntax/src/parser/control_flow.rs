//! The statements that have a body: branches and loops.

use umber_source::{List, Span, error};

use super::{Failed, Parsed, Parser};
use crate::ast::{
    Attributes, BlockId, CaseSelector, ExpressionId, ExpressionKind, StatementId, StatementKind,
    SwitchClause,
};
use crate::token::Token;

impl Parser<'_> {
    /// `if_statement: attribute* 'if' expression compound_statement else_if_clause* else_clause?`
    pub(super) fn if_statement(&mut self, attributes: Attributes) -> Parsed<StatementKind> {
        self.advance();
        let condition = self.condition()?;
        let then = self.body("if")?;
        let has_else = self.eat(Token::Else);
        let otherwise = if has_else && !self.at(Token::If) {
            Some(self.else_clause()?)
        } else if has_else || self.at_joined_else_if() {
            Some(self.deeper(Self::else_if_clause)?)
        } else {
            None
        };
        Ok(StatementKind::If { attributes, condition, then, otherwise })
    }

    /// `else_if_clause: 'else' 'if' expression compound_statement`, and the clauses after it.
    fn else_if_clause(&mut self) -> Parsed<StatementId> {
        let start = self.start();
        let kind = self.if_statement(List::EMPTY)?;
        Ok(self.add_statement(start, kind))
    }

    /// `else_clause: 'else' compound_statement`
    fn else_clause(&mut self) -> Parsed<StatementId> {
        let block = self.body("else")?;
        Ok(self.add_statement(self.ast.blocks[block].span.start, StatementKind::Block(block)))
    }

    /// Reports an `elseif` that has a body. With none, it may be a call of a function of that name.
    fn at_joined_else_if(&mut self) -> bool {
        let is_joined = self.at(Token::Identifier)
            && matches!(self.current_text(), "elseif" | "elif" | "elsif")
            && self.brace_comes_first();
        if is_joined {
            self.report(
                error!(self.current.span, "WGSL has no `{}`", self.current_text())
                    .help("write `else if`"),
            );
        }
        is_joined
    }

    /// Whether a `{` comes before the next `;` or `}`.
    fn brace_comes_first(&self) -> bool {
        let mut tokens = self.ahead().iter().map(|lexeme| lexeme.token);
        tokens
            .find(|token| matches!(token, Token::BraceLeft | Token::BraceRight | Token::Semicolon))
            == Some(Token::BraceLeft)
    }

    /// The expression before a body. If it is broken, the body can still be read.
    fn condition(&mut self) -> Parsed<ExpressionId> {
        let start = self.start();
        if let Ok(condition) = self.whole_expression() {
            let is_over =
                self.at(Token::BraceLeft) || self.at(Token::At) || self.token().is_keyword();
            if is_over || !self.brace_comes_first() {
                return Ok(condition);
            }
            self.expected_token(Token::BraceLeft, "after the condition");
        }
        self.skip_until(|parser| parser.at(Token::Semicolon));
        if self.at(Token::BraceLeft) { Ok(self.invalid_expression(start)) } else { Err(Failed) }
    }

    /// The `compound_statement` of `keyword`. A single statement is reported, and taken as one.
    fn body(&mut self, keyword: &str) -> Parsed<BlockId> {
        let token = self.token();
        if !(token.is_name() || token.is_statement_keyword() || token == Token::Underscore) {
            return self.compound_statement();
        }
        let (first, mut is_first) = (self.current.span, true);
        let block = self.unbraced_block(|_| std::mem::take(&mut is_first));
        let statement = self.quote(self.ast.blocks[block].span);
        self.report(
            error!(first, "the body of `{keyword}` must be in braces")
                .help(format!("write `{{ {statement} }}`")),
        );
        Ok(block)
    }

    /// `switch_statement: attribute* 'switch' expression attribute* '{' switch_clause+ '}'`
    pub(super) fn switch_statement(&mut self, attributes: Attributes) -> Parsed<StatementKind> {
        self.advance();
        let selector = self.condition()?;
        let body_attributes = self.attributes();
        let opener = self.expect(Token::BraceLeft, "to start the body of the `switch`")?;
        let (mut clauses, mut is_whole, mut lacks_braces) = (Vec::new(), true, false);
        while !self.at_block_end(opener) {
            let start = self.start();
            match self.switch_clause(opener, &mut lacks_braces) {
                Ok(clause) => clauses.push(clause),
                Err(Failed) if self.is_unclosed => {}
                Err(Failed) => {
                    is_whole = false;
                    self.skip_clause(start);
                }
            }
            self.end_node(start);
        }
        if self.is_unclosed {
            return Err(Failed);
        }
        let body = opener.to(self.advance());
        if is_whole && clauses.is_empty() {
            self.report(
                error!(body, "a `switch` needs at least one clause").help("add `default: {}`"),
            );
        }
        if !is_whole || clauses.is_empty() {
            return Ok(StatementKind::Invalid(None));
        }
        let clauses = self.ast.clauses.add(clauses);
        Ok(StatementKind::Switch { attributes, selector, body_attributes, clauses })
    }

    /// `switch_clause: ('case' case_selectors | 'default') ':'? compound_statement`
    fn switch_clause(&mut self, opener: Span, lacks_braces: &mut bool) -> Parsed<SwitchClause> {
        self.lone_condition("a clause");
        let start = self.start();
        let selectors = match self.token() {
            Token::Case => self.case_selectors()?,
            Token::Default => {
                let selector = CaseSelector::Default(self.advance());
                self.ast.selectors.add([selector])
            }
            _ => return Err(self.expected("`case` or `default`")),
        };
        if !self.eat(Token::Colon) || self.at(Token::BraceLeft) || self.at(Token::At) {
            return Ok(SwitchClause { selectors, body: self.compound_statement()? });
        }
        let at_clause = |parser: &Self| matches!(parser.token(), Token::Case | Token::Default);
        if !std::mem::replace(lacks_braces, true) {
            let head = self.since(start);
            let help = match at_clause(self) {
                true => {
                    "to share a body, list the selectors in one clause: `case 1, 2: { ... }`".into()
                }
                false => format!("write `{} {{ ... }}`; it needs no `break`", self.quote(head)),
            };
            self.report(error!(head, "the body of each clause must be in braces").help(help));
        }
        let body = self.unbraced_block(|parser| !at_clause(parser) && !parser.at_block_end(opener));
        Ok(SwitchClause { selectors, body })
    }

    /// `case_selectors: case_selector (',' case_selector)* ','?`, after its `case`.
    fn case_selectors(&mut self) -> Parsed<List<CaseSelector>> {
        self.advance();
        let mut selectors = Vec::new();
        loop {
            selectors.push(match self.token() {
                Token::Default => CaseSelector::Default(self.advance()),
                _ => CaseSelector::Value(self.whole_expression()?),
            });
            if !self.eat(Token::Comma)
                || matches!(self.token(), Token::Colon | Token::BraceLeft | Token::At)
            {
                return Ok(self.ast.selectors.add(selectors));
            }
        }
    }

    /// Skips the rest of the broken clause that began at `start`.
    fn skip_clause(&mut self, start: u32) {
        if self.start() == start && !self.at(Token::BraceLeft) {
            self.advance();
        }
        loop {
            self.skip_until(|parser| matches!(parser.token(), Token::Case | Token::Default));
            if !self.at(Token::BraceLeft) {
                return;
            }
            self.skip_braces();
        }
    }

    /// `loop_statement: attribute* 'loop' attribute* '{' statement* continuing_statement? '}'`
    pub(super) fn loop_statement(&mut self, attributes: Attributes) -> Parsed<StatementKind> {
        self.advance();
        let (mut continuing, mut break_if) = (None, None);
        let body_attributes = self.attributes();
        let body = self.block(body_attributes, |parser| {
            let is_there = parser.at(Token::Continuing);
            if is_there {
                let keyword = parser.advance();
                continuing = Some(
                    parser.deeper(|parser| parser.continuing_compound_statement(&mut break_if))?,
                );
                parser.check_is_last(keyword, "the body of its loop");
            }
            Ok(is_there)
        })?;
        let break_if = continuing.and(break_if);
        Ok(StatementKind::Loop { attributes, body, continuing, break_if })
    }

    /// `continuing_compound_statement: attribute* '{' statement* break_if_statement? '}'`, and
    /// `break_if_statement: 'break' 'if' expression ';'`
    fn continuing_compound_statement(
        &mut self,
        break_if: &mut Option<ExpressionId>,
    ) -> Parsed<BlockId> {
        let attributes = self.attributes();
        self.block(attributes, |parser| {
            let is_there = parser.at(Token::Break) && parser.peek() == Token::If;
            if is_there {
                let keywords = parser.advance().to(parser.advance());
                *break_if = Some(parser.whole_expression()?);
                parser.semicolon("after the statement")?;
                parser.check_is_last(keywords, "its `continuing` block");
            }
            Ok(is_there)
        })
    }

    fn check_is_last(&mut self, keyword: Span, place: &str) {
        if !matches!(self.token(), Token::BraceRight | Token::Fn | Token::End) {
            self.report_unexpected(
                error!(keyword, "`{}` must come last in {place}", self.quote(keyword))
                    .related(self.current.span, "this comes after it"),
            );
        }
    }

    /// A `continuing` after a condition. Only linking can tell whether it ends its loop.
    pub(super) fn conditional_continuing(
        &mut self,
        attributes: Attributes,
    ) -> Parsed<StatementKind> {
        self.forbid_attributes(attributes, "`continuing`");
        self.advance();
        let mut break_if = None;
        let body = self.continuing_compound_statement(&mut break_if)?;
        Ok(StatementKind::Continuing { body, break_if })
    }

    /// A `break if` that is read as a statement, which is a mistake unless it has a condition.
    #[cold]
    pub(super) fn lone_break_if(&mut self) -> Parsed<StatementKind> {
        let is_conditional = self.follows_condition();
        let keywords = self.advance().to(self.advance());
        let condition = self.whole_expression()?;
        if is_conditional {
            return Ok(StatementKind::BreakIf(condition));
        }
        let condition = self.quote(self.ast.expressions[condition].span);
        Err(self.report(
            error!(keywords, "`break if` can only end a `continuing` block")
                .help(format!("anywhere else, write `if {condition} {{ break; }}`")),
        ))
    }

    /// `for_statement: attribute* 'for' '(' for_header ')' compound_statement`
    pub(super) fn for_statement(&mut self, attributes: Attributes) -> Parsed<StatementKind> {
        self.advance();
        let Ok((init, condition, update)) = self.for_header() else {
            self.skip_until(|parser| {
                parser.token().is_statement_keyword() && parser.at_line_start()
            });
            if self.at(Token::BraceLeft) {
                self.compound_statement()?;
            }
            return Ok(StatementKind::Invalid(None));
        };
        Ok(StatementKind::For { attributes, init, condition, update, body: self.body("for")? })
    }

    /// `for_header: for_init? ';' expression? ';' for_update?`, with its parentheses.
    fn for_header(
        &mut self,
    ) -> Parsed<(Option<StatementId>, Option<ExpressionId>, Option<StatementId>)> {
        let is_range =
            self.ahead().iter().take(4).any(|word| matches!(self.text(word.span), "in" | "of"))
                && self.brace_comes_first();
        if is_range || !self.at(Token::ParenLeft) {
            return Err(self.report_unexpected(
                error!(self.current.span, "a `for` loop has three parts in parentheses")
                    .help("write it like `for (var i = 0; i < n; i++) { ... }`"),
            ));
        }
        let opener = self.advance();
        let init = self.header_statement(Token::Semicolon, Self::for_init)?;
        self.expect(Token::Semicolon, "after the loop's initializer")?;
        let condition =
            if self.at(Token::Semicolon) { None } else { Some(self.whole_expression()?) };
        self.expect(Token::Semicolon, "after the loop's condition")?;
        let update = self.header_statement(Token::ParenRight, Self::for_update)?;
        self.close(opener, Token::ParenRight)?;
        Ok((init, condition, update))
    }

    /// The statement of `rule`, unless `end` comes at once.
    fn header_statement(
        &mut self,
        end: Token,
        rule: fn(&mut Self) -> Parsed<StatementKind>,
    ) -> Parsed<Option<StatementId>> {
        if self.at(end) {
            return Ok(None);
        }
        let owner = self.start();
        self.lone_condition("this kind of statement");
        let start = self.start();
        let kind = rule(self)?;
        self.end_node(owner);
        if self.at(Token::Comma) {
            return Err(self.report(
                error!(self.current.span, "each part of a `for` header holds one statement")
                    .help("move the others before the loop, or to the end of its body"),
            ));
        }
        Ok(Some(self.add_statement(start, kind)))
    }

    /// `while_statement: attribute* 'while' expression compound_statement`
    pub(super) fn while_statement(&mut self, attributes: Attributes) -> Parsed<StatementKind> {
        self.advance();
        let condition = self.condition()?;
        Ok(StatementKind::While { attributes, condition, body: self.body("while")? })
    }

    /// Reports `do { ... } while condition`, and keeps its body.
    pub(super) fn do_while(&mut self) -> Parsed<StatementKind> {
        let keyword = self.advance();
        let body = self.compound_statement()?;
        self.declared = None;
        let mut condition = "(condition)".to_owned();
        if self.eat(Token::While) {
            let expression = self.whole_expression()?;
            let text = self.quote(self.ast.expressions[expression].span);
            let is_enclosed =
                matches!(self.ast.expressions[expression].kind, ExpressionKind::Parenthesized(_));
            condition = if is_enclosed { text.to_owned() } else { format!("({text})") };
        }
        self.report(
            error!(keyword, "WGSL has no `do` loop")
                .help(format!("write `loop {{ ... continuing {{ break if !{condition}; }} }}`")),
        );
        let break_if = self.invalid_expression(self.previous_end);
        let continuing = Some(self.unbraced_block(|_| false));
        Ok(StatementKind::Loop {
            attributes: List::EMPTY,
            body,
            continuing,
            break_if: Some(break_if),
        })
    }
}
