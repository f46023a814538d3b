//! The attributes that WESL adds: conditions, `@generic` and `@specialize`.
//!
//! Each is read wherever an attribute can be, and leaves a mark. The node that it stands on claims
//! the mark, so one that is left over is misplaced.

use umber_intrinsics::{BinaryOp, UnaryOp};
use umber_source::{IdRange, List, Span, error, limits};

use super::{Failed, Parsed, Parser};
use crate::ast::{Condition, ExpressionId, ExpressionKind, Labelled};
use crate::token::Token;

/// Where a list of attributes starts, and where the token before it ends.
#[derive(Clone, Copy)]
pub(super) struct Owner {
    pub(super) start: u32,
    pub(super) after: u32,
}

#[derive(Clone, Copy)]
struct Mark {
    kind: MarkKind,
    owner: u32,
    span: Span,
}

#[derive(Clone, Copy)]
enum MarkKind {
    Condition(usize),
    /// The list is `None` if it did not parse.
    Generic(Option<List<Labelled>>),
    Specialize(Option<List<Labelled>>),
}

#[derive(Default)]
pub(super) struct Marks {
    unclaimed: Vec<Mark>,
    /// The `@if` or `@elif` whose node ended last, and the offset at which a branch may follow it.
    last_branch: Option<(usize, u32)>,
}

impl Parser<'_> {
    fn word_after_at(&self) -> &str {
        self.ahead().get(1).map_or("", |next| self.text(next.span))
    }

    /// Whether the `@` here starts one of WESL's attributes.
    pub(super) fn at_mark(&self) -> bool {
        matches!(self.word_after_at(), "if" | "elif" | "else" | "generic" | "specialize")
    }

    pub(super) fn at_condition(&self) -> bool {
        self.at(Token::At) && matches!(self.word_after_at(), "if" | "elif" | "else")
    }

    /// Whether a statement with a condition starts here. Such lines are often not indented.
    pub(super) fn at_conditional_statement(&self) -> bool {
        use Token::*;
        self.is_wesl
            && self.at_condition()
            && !matches!(self.token_after_attributes(), Fn | Struct | Alias | Override)
    }

    /// Reads any condition before `what`, which can have no other attribute.
    #[inline]
    pub(super) fn lone_condition(&mut self, what: &str) {
        if self.is_wesl {
            let attributes = self.attributes();
            self.forbid_attributes(attributes, what);
        }
    }

    /// Whether the last thing that was read is a condition.
    pub(super) fn follows_condition(&self) -> bool {
        self.marks.unclaimed.last().is_some_and(|mark| {
            matches!(mark.kind, MarkKind::Condition(_)) && mark.span.end == self.previous_end
        })
    }

    /// `'@' ('if' | 'elif') '(' expression ','? ')' | '@' 'else' | '@' ('generic' | 'specialize') labelled_list`
    pub(super) fn mark(&mut self, owner: Owner) -> Parsed<()> {
        let start = self.advance().start;
        let word = self.current_text();
        self.advance();
        let (kind, is_whole) = match word {
            "generic" | "specialize" => {
                let list = self.labelled_list(word).ok();
                let kind = if word == "generic" { MarkKind::Generic } else { MarkKind::Specialize };
                (kind(list), list.is_some())
            }
            _ => {
                let test = (word != "else").then(|| self.flag_test(word));
                let is_whole = !matches!(test, Some(Err(Failed)));
                let test = test.map(|test| test.unwrap_or_else(|_| self.invalid_expression(start)));
                (self.add_condition(word, test, owner, start), is_whole)
            }
        };
        let mark = Mark { kind, owner: owner.start, span: self.since(start) };
        let own = self.marks.unclaimed.iter().rev().take_while(|it| it.owner == owner.start);
        match own
            .copied()
            .find(|it| std::mem::discriminant(&it.kind) == std::mem::discriminant(&kind))
        {
            Some(first) => {
                let error =
                    error!(mark.span, "`@{word}` cannot follow `{}`", self.quote(first.span));
                self.report(error.help(match kind {
                    MarkKind::Condition(_) => "write one condition, and join the flags with `&&`",
                    _ => "write one list",
                }));
            }
            None => self.marks.unclaimed.push(mark),
        }
        if is_whole { Ok(()) } else { Err(Failed) }
    }

    fn add_condition(
        &mut self,
        word: &str,
        test: Option<ExpressionId>,
        owner: Owner,
        start: u32,
    ) -> MarkKind {
        let branch = self.marks.last_branch.filter(|&(_, end)| word != "if" && end == owner.after);
        if word != "if" && branch.is_none() {
            self.report(
                error!(self.since(start), "this `@{word}` follows no `@if`").note(
                    "it must stand on the very next thing after one that has `@if` or `@elif`",
                ),
            );
        }
        let conditions = &mut self.ast.wesl.conditions;
        let range = Span::new(owner.start, owner.start);
        conditions.push(Condition { test, previous: branch.map(|(index, _)| index), range });
        MarkKind::Condition(conditions.len() - 1)
    }

    /// `'(' expression ','? ')'`, where the expression has only flags and logic.
    fn flag_test(&mut self, word: &str) -> Parsed<ExpressionId> {
        use ExpressionKind::*;
        let opener = self.expect(Token::ParenLeft, &format!("and a condition after `@{word}`"))?;
        let first = self.ast.expressions.len();
        let test = self.whole_expression()?;
        self.eat(Token::Comma);
        self.close(opener, Token::ParenRight)?;
        let is_allowed = |id: &ExpressionId| match self.ast.expressions[*id].kind {
            Name { symbol, template } => {
                template.is_empty() && !self.lexer.names[symbol].contains(':')
            }
            Binary { op, .. } => matches!(op, BinaryOp::LogicalAnd | BinaryOp::LogicalOr),
            Bool(_) | Parenthesized(_) | Unary { op: UnaryOp::Not, .. } => true,
            _ => false,
        };
        if let Some(id) =
            IdRange::new(first, self.ast.expressions.len()).rfind(|id| !is_allowed(id))
        {
            self.report(error!(self.ast.expressions[id].span, "`@{word}` cannot test this").note(
                "a condition has only flags, `true`, `false`, `!`, `&&`, `||` and parentheses",
            ));
        }
        Ok(test)
    }

    /// `labelled_list: '(' labelled (',' labelled)* ','? ')'`, and `labelled: ident (':' expression)?`
    fn labelled_list(&mut self, word: &str) -> Parsed<List<Labelled>> {
        let opener = self.expect(Token::ParenLeft, &format!("after `@{word}`"))?;
        let mut items: Vec<Labelled> = Vec::new();
        while items.is_empty() || self.eat(Token::Comma) && !self.at(Token::ParenRight) {
            let name = self.ident("a name")?;
            if word == "specialize" && !self.at(Token::Colon) {
                return Err(self.expected_token(Token::Colon, "and a value or a type"));
            }
            let value = if self.eat(Token::Colon) { Some(self.whole_expression()?) } else { None };
            if let Some(first) = items.iter().find(|item| item.name.symbol == name.symbol) {
                let error = error!(name.span, "`@{word}` has `{}` twice", self.text(name.span));
                return Err(self.report(error.related(first.name.span, "the first one")));
            }
            if items.len() == limits::PARAMETERS {
                let error = error!(name.span, "`@{word}` may list at most {} names", items.len());
                return Err(self.report(error));
            }
            items.push(Labelled { name, value });
        }
        self.close(opener, Token::ParenRight)?;
        Ok(self.ast.wesl.labelled.add(items))
    }

    /// The parameters in the `@generic` of the current declaration.
    #[inline]
    pub(super) fn take_generics(&mut self) -> Parsed<List<Labelled>> {
        self.take_list(|kind| if let MarkKind::Generic(list) = kind { Some(list) } else { None })
    }

    /// The arguments in the `@specialize` of the current import.
    pub(super) fn take_arguments(&mut self) -> Parsed<List<Labelled>> {
        self.take_list(|kind| if let MarkKind::Specialize(list) = kind { Some(list) } else { None })
    }

    #[inline]
    fn take_list(
        &mut self,
        list_of: impl Fn(MarkKind) -> Option<Option<List<Labelled>>>,
    ) -> Parsed<List<Labelled>> {
        let marks = &mut self.marks.unclaimed;
        let is_wanted =
            |mark: &Mark| mark.owner == self.declaration_start && list_of(mark.kind).is_some();
        let Some(index) = marks.iter().position(is_wanted) else {
            return Ok(List::EMPTY);
        };
        list_of(marks.remove(index).kind).flatten().ok_or(Failed)
    }

    /// Moves past a lone `;`, which does not part the branches of a condition.
    pub(super) fn empty_node(&mut self) {
        let (after, end) = (self.previous_end, self.advance().end);
        if let Some((_, at)) = self.marks.last_branch.as_mut().filter(|(_, at)| *at == after) {
            *at = end;
        }
    }

    /// Ends something that began at `start`, and that may have a condition.
    #[inline]
    pub(super) fn end_node(&mut self, start: u32) {
        if !self.marks.unclaimed.is_empty() {
            self.claim_marks(start);
        }
    }

    #[cold]
    fn claim_marks(&mut self, start: u32) {
        while let Some(mark) = self.marks.unclaimed.pop_if(|mark| mark.owner >= start) {
            let places = match mark.kind {
                MarkKind::Condition(index) if mark.owner == start => {
                    let condition = &mut self.ast.wesl.conditions[index];
                    condition.range.end = self.previous_end;
                    self.marks.last_branch = condition.test.map(|_| (index, self.previous_end));
                    continue;
                }
                MarkKind::Condition(_) => {
                    "imports, directives, declarations, members, parameters, statements and the clauses of a `switch`"
                }
                MarkKind::Generic(None) | MarkKind::Specialize(None) => continue,
                MarkKind::Generic(_) => "functions",
                MarkKind::Specialize(_) => "imports",
            };
            let error = error!(mark.span, "`{}` cannot stand here", self.quote(mark.span));
            self.report(error.note(format!("it is for {places}")));
        }
    }
}
