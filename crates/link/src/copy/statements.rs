//! Copies blocks and statements.

use umber_source::{Span, error};
use umber_syntax::ast::*;

use super::Copier;

/// Which statement a block may end with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Plain,
    Continuing,
    BreakIf,
}

impl Copier<'_> {
    pub(super) fn block(&mut self, id: BlockId) -> BlockId {
        self.scoped(|this| this.open_block(id, Ending::Plain).0)
    }

    /// A block whose locals stay in scope. If its last statement is the `ending` that it may have,
    /// that is handed back, and not copied.
    fn open_block(&mut self, id: BlockId, ending: Ending) -> (BlockId, Option<StatementKind>) {
        let Block { attributes, statements, span } = self.from.blocks[id];
        let attributes = self.attributes(attributes);
        let (from, first) = (self.from, self.scratch.statements.len());
        let mut statements = &from.statement_lists[statements];
        let mut last = None;
        if let Some(index) =
            statements.iter().rposition(|&id| self.text.keeps(from.statements[id].span.start))
            && let kind = from.statements[statements[index]].kind
            && matches!(
                (kind, ending),
                (StatementKind::Continuing { .. }, Ending::Continuing)
                    | (StatementKind::BreakIf(_), Ending::BreakIf)
            )
        {
            (statements, last) = (&statements[..index], Some(kind));
        }
        for &id in statements {
            let copy = self.kept_statement(id);
            self.scratch.statements.extend(copy);
        }
        let statements = self.to.statement_lists.add(self.scratch.statements.drain(first..));
        (self.to.blocks.add(Block { attributes, statements, span: self.text.span(span) }), last)
    }

    fn kept_statement(&mut self, id: StatementId) -> Option<StatementId> {
        self.text.keeps(self.from.statements[id].span.start).then(|| self.statement(id))
    }

    fn statement(&mut self, id: StatementId) -> StatementId {
        use StatementKind::*;
        let Statement { kind, span } = self.from.statements[id];
        let span = self.text.span(span);
        let kind = match kind {
            Block(block) => Block(self.block(block)),
            Variable(variable) => {
                let variable = self.variable(variable, None);
                self.shadow(variable.name.symbol);
                Variable(self.to.variables.add(variable))
            }
            Assign { target, op, value } => {
                Assign { target: self.expression(target), op, value: self.expression(value) }
            }
            Step { target, op } => Step { target: self.expression(target), op },
            Phony(value) => Phony(self.expression(value)),
            Call(call) => Call(self.expression(call)),
            If { attributes, condition, then, otherwise } => If {
                attributes: self.attributes(attributes),
                condition: self.expression(condition),
                then: self.block(then),
                otherwise: otherwise.map(|otherwise| self.statement(otherwise)),
            },
            Switch { .. } | Loop { .. } | For { .. } | While { .. } => {
                self.scoped(|this| this.switch_or_loop(kind))
            }
            Break | Continue | Discard => kind,
            Return(value) => Return(self.optional(value)),
            ConstAssert(test) => ConstAssert(self.expression(test)),
            Continuing { .. } => {
                self.misplaced(span, "`continuing` must come last in the body of a `loop`")
            }
            BreakIf(_) => self.misplaced(span, "`break if` must come last in a `continuing` block"),
            Invalid(name) => Invalid(name.map(|name| self.declare(name))),
        };
        self.to.statements.add(Statement { kind, span })
    }

    fn misplaced(&mut self, span: Span, rule: &str) -> StatementKind {
        self.scratch.errors.push(error!(span, "{rule}").note("its condition keeps this one"));
        StatementKind::Invalid(None)
    }

    /// Stands apart to keep the frame of a long `else if` chain small.
    #[inline(never)]
    fn switch_or_loop(&mut self, kind: StatementKind) -> StatementKind {
        use StatementKind::*;
        match kind {
            Switch { attributes, selector, body_attributes, clauses } => {
                let (attributes, selector) =
                    (self.attributes(attributes), self.expression(selector));
                let body_attributes = self.attributes(body_attributes);
                let kept: Vec<_> =
                    self.from.clauses[clauses].iter().filter_map(|&it| self.clause(it)).collect();
                if kept.is_empty() {
                    let selector = self.to.expressions[selector].span;
                    return self.emptied(selector, "clause of this `switch`", Invalid(None));
                }
                Switch { attributes, selector, body_attributes, clauses: self.to.clauses.add(kept) }
            }
            Loop { attributes, body, continuing, break_if } => {
                let attributes = self.attributes(attributes);
                let ending = if continuing.is_some() { Ending::Plain } else { Ending::Continuing };
                let (body, continuing, break_if) = match self.open_block(body, ending) {
                    (copy, Some(Continuing { body, break_if })) => (copy, Some(body), break_if),
                    (copy, _) => (copy, continuing, break_if),
                };
                let (continuing, break_if) =
                    continuing.map(|it| self.continuing(it, break_if)).unzip();
                Loop { attributes, body, continuing, break_if: break_if.flatten() }
            }
            For { attributes, init, condition, update, body } => For {
                attributes: self.attributes(attributes),
                init: init.and_then(|init| self.kept_statement(init)),
                condition: self.optional(condition),
                update: update.and_then(|update| self.kept_statement(update)),
                body: self.block(body),
            },
            While { attributes, condition, body } => While {
                attributes: self.attributes(attributes),
                condition: self.expression(condition),
                body: self.block(body),
            },
            _ => Invalid(None),
        }
    }

    fn continuing(
        &mut self,
        block: BlockId,
        break_if: Option<ExpressionId>,
    ) -> (BlockId, Option<ExpressionId>) {
        let ending = if break_if.is_some() { Ending::Plain } else { Ending::BreakIf };
        match self.open_block(block, ending) {
            (copy, Some(StatementKind::BreakIf(test))) => (copy, Some(self.expression(test))),
            (copy, _) => (copy, self.optional(break_if)),
        }
    }

    fn clause(&mut self, SwitchClause { selectors, body }: SwitchClause) -> Option<SwitchClause> {
        self.text.keeps(self.from.blocks[body].span.start).then_some(())?;
        let selectors = self.from.selectors[selectors].iter().map(|&selector| match selector {
            CaseSelector::Default(span) => CaseSelector::Default(self.text.span(span)),
            CaseSelector::Value(value) => CaseSelector::Value(self.expression(value)),
        });
        let selectors: Vec<_> = selectors.collect();
        Some(SwitchClause { selectors: self.to.selectors.add(selectors), body: self.block(body) })
    }
}
