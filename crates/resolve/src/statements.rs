//! Blocks and control flow.

use rustc_hash::FxHashMap;
use umber_program::{
    Block, BlockId, Case, ExpressionId, Facts, Filter, FilterTarget, Loop, LoopForm, Selector,
    StatementId, StatementKind, TypeId,
};
use umber_source::{List, Span, error, limits};
use umber_syntax::ast::{self, CaseSelector, StatementKind as Written, SwitchClause};

use crate::attributes::Site;
use crate::mismatch::Because;
use crate::operand::Operands;
use crate::scope::Meaning;
use crate::{Resolved, Resolver};

/// What `continue` statements have done in a loop so far.
#[derive(Clone, Copy, Default)]
pub(crate) struct LoopState {
    /// The first one.
    first_continue: Option<Span>,
    /// The height of the scopes when the statement that holds it ended.
    declared_before: Option<usize>,
}

impl Resolver<'_> {
    fn block(&mut self, written: ast::BlockId) -> BlockId {
        let outer = self.scopes.open();
        let block = self.open_block(written);
        self.scopes.close(outer);
        block
    }

    /// A block whose declarations stay in the current scope.
    fn open_block(&mut self, written: ast::BlockId) -> BlockId {
        let block = self.body.add_block(Block { statements: List::EMPTY, span: Span::NONE });
        self.fill_block(block, written);
        block
    }

    pub(crate) fn fill_block(&mut self, block: BlockId, written: ast::BlockId) {
        self.fill_block_with(block, written, |_| {});
    }

    fn fill_block_with(
        &mut self,
        block: BlockId,
        written: ast::BlockId,
        mut after_each: impl FnMut(&mut Self),
    ) {
        let ast::Block { attributes, statements, span } = self.ast.blocks[written];
        self.range_filters(attributes, span, FilterTarget::Block(block));
        let start = self.pending_statements.len();
        for &written in &self.ast.statement_lists[statements] {
            let statement = self.statement(written);
            self.pending_statements.extend(statement);
            after_each(self);
        }
        let statements = self.body.statement_lists.add_slice(&self.pending_statements[start..]);
        self.pending_statements.truncate(start);
        self.body[block] = Block { statements, span };
    }

    #[inline]
    fn range_filters(&mut self, attributes: ast::Attributes, range: Span, target: FilterTarget) {
        if !attributes.is_empty() {
            let filters = self.attributes(attributes, Site::Statement, range).filters;
            self.function
                .filters
                .extend(filters.into_iter().map(|filter| Filter { target, ..filter }));
        }
    }

    /// `None` for a statement that leaves nothing to run, or has a mistake.
    fn statement(&mut self, id: ast::StatementId) -> Option<StatementId> {
        let ast::Statement { kind, span } = self.ast.statements[id];
        let kind = match kind {
            Written::Variable(variable) => self.local_variable(&self.ast.variables[variable])?,
            Written::Assign { target, op, value } => {
                self.assignment(target, op, value, span).ok()?
            }
            Written::Step { target, op } => self.step(target, op, span).ok()?,
            Written::Phony(value) => {
                let operand = self.value(value).ok()?;
                StatementKind::Evaluate(operand.node()?)
            }
            Written::Call(call) => StatementKind::Evaluate(self.call_statement(call).ok()?.node()?),
            Written::Block(block) => StatementKind::Block(self.block(block)),
            Written::If { attributes, .. }
            | Written::Switch { attributes, .. }
            | Written::Loop { attributes, .. }
            | Written::For { attributes, .. }
            | Written::While { attributes, .. } => {
                let statement = self.body.add_statement(StatementKind::EMPTY, span);
                self.range_filters(attributes, span, FilterTarget::Statement(statement));
                let kind = self.control_flow(statement, &kind);
                self.body.set_statement(statement, kind);
                return Some(statement);
            }
            Written::Break => StatementKind::Break,
            Written::Continue => {
                self.function.innermost_loop.first_continue.get_or_insert(span);
                StatementKind::Continue
            }
            Written::Discard => StatementKind::Discard,
            Written::Return(value) => StatementKind::Return(self.returned(value, span)),
            Written::ConstAssert(condition) => {
                self.const_assert(condition);
                return None;
            }
            Written::Continuing { .. } | Written::BreakIf(_) => return self.poisoned().ok(),
            Written::Invalid(name) => {
                match name {
                    Some(name) if self.scopes.get(name.symbol).is_none() => {
                        self.declare(name, Meaning::Invalid)
                    }
                    _ => self.function.lost_declarations = true,
                }
                return self.poisoned().ok();
            }
        };
        Some(self.body.add_statement(kind, span))
    }

    fn control_flow(&mut self, statement: StatementId, written: &Written) -> StatementKind {
        let plain_loop = |form, body| Loop {
            form,
            init: None,
            condition: None,
            body,
            continuing: None,
            break_if: None,
        };
        let outer = self.scopes.open();
        let kind = match *written {
            Written::If { condition, then, otherwise, .. } => StatementKind::If {
                condition: self.branch_condition(condition, "`if`"),
                then: self.block(then),
                otherwise: otherwise.map(|otherwise| match self.ast.statements[otherwise].kind {
                    Written::Block(block) => self.block(block),
                    _ => self.block_of(otherwise),
                }),
            },
            Written::Switch { selector, body_attributes, clauses, .. } => {
                let after_selector = Span::new(
                    self.ast.expressions[selector].span.end,
                    self.body[statement].span.end,
                );
                self.range_filters(
                    body_attributes,
                    after_selector,
                    FilterTarget::SwitchBody(statement),
                );
                self.switch(selector, &self.ast.clauses[clauses])
            }
            Written::Loop { body, continuing, break_if, .. } => {
                let (body, state) = self.loop_body(body);
                let bypassed = self.scopes.bypassed.len();
                if let LoopState { first_continue: Some(jump), declared_before: Some(start) } =
                    state
                {
                    self.scopes.bypassed.push((start..self.scopes.height(), jump));
                }
                let inner = self.scopes.open();
                let continuing = continuing.map(|block| self.open_block(block));
                let break_if =
                    break_if.map(|condition| self.branch_condition(condition, "`break if`"));
                self.scopes.close(inner);
                self.scopes.bypassed.truncate(bypassed);
                StatementKind::Loop(Loop {
                    continuing,
                    break_if,
                    ..plain_loop(LoopForm::Loop, body)
                })
            }
            Written::For { init, condition, update, body, .. } => {
                let init = init.and_then(|init| self.statement(init));
                let condition =
                    condition.map(|condition| self.branch_condition(condition, "`for`"));
                let continuing = update.map(|update| self.block_of(update));
                let inner = self.scopes.open();
                let (body, _) = self.loop_body(body);
                self.scopes.close(inner);
                StatementKind::Loop(Loop {
                    init,
                    condition,
                    continuing,
                    ..plain_loop(LoopForm::For, body)
                })
            }
            Written::While { condition, body, .. } => {
                let condition = Some(self.branch_condition(condition, "`while`"));
                StatementKind::Loop(Loop {
                    condition,
                    ..plain_loop(LoopForm::While, self.loop_body(body).0)
                })
            }
            _ => StatementKind::EMPTY,
        };
        self.scopes.close(outer);
        kind
    }

    /// A block that holds one statement.
    fn block_of(&mut self, written: ast::StatementId) -> BlockId {
        let statement = self.statement(written);
        let statements = self.body.statement_lists.add(statement);
        self.body.add_block(Block { statements, span: self.ast.statements[written].span })
    }

    fn branch_condition(&mut self, id: ast::ExpressionId, keyword: &str) -> ExpressionId {
        let condition = self.condition(id, keyword);
        self.emit_or_invalid(condition)
    }

    fn loop_body(&mut self, written: ast::BlockId) -> (BlockId, LoopState) {
        let outer = std::mem::take(&mut self.function.innermost_loop);
        let block = self.body.add_block(Block { statements: List::EMPTY, span: Span::NONE });
        self.fill_block_with(block, written, |this| {
            let state = &mut this.function.innermost_loop;
            if state.first_continue.is_some() {
                state.declared_before.get_or_insert(this.scopes.height());
            }
        });
        (block, std::mem::replace(&mut self.function.innermost_loop, outer))
    }

    fn switch(&mut self, selector: ast::ExpressionId, clauses: &[SwitchClause]) -> StatementKind {
        let ast = self.ast;
        let selectors = || clauses.iter().flat_map(|clause| &ast.selectors[clause.selectors]);
        let mut defaults = selectors().filter_map(|selector| match selector {
            CaseSelector::Default(span) => Some(*span),
            CaseSelector::Value(_) => None,
        });
        match (defaults.next(), defaults.next()) {
            (None, _) if !self.body.facts.contains(Facts::INCOMPLETE) => {
                let error =
                    error!(ast.expressions[selector].span, "this `switch` has no `default`");
                self.report(error.help("add `default {}`"));
            }
            (Some(first), Some(second)) => {
                self.report(
                    error!(second, "this `switch` has two `default`s")
                        .related(first, "the first one"),
                );
            }
            _ => {}
        }

        let values = selectors().filter_map(|selector| match selector {
            CaseSelector::Value(value) => Some(*value),
            CaseSelector::Default(_) => None,
        });
        let written: Vec<ast::ExpressionId> = std::iter::once(selector).chain(values).collect();
        let (selector, values) = match self.switch_values(&written) {
            Ok(resolved) => resolved,
            Err(reported) => (self.emit_or_invalid(Err(reported)), Vec::new()),
        };
        let mut values = values.into_iter();
        let mut cases = Vec::with_capacity(clauses.len());
        for clause in clauses {
            let selectors = ast.selectors[clause.selectors].iter().map(|selector| match selector {
                CaseSelector::Default(_) => Selector::Default,
                CaseSelector::Value(_) => Selector::Value(values.next().unwrap_or(0)),
            });
            cases.push(Case {
                selectors: self.body.selectors.add(selectors),
                body: self.block(clause.body),
            });
        }
        StatementKind::Switch { selector, cases: self.body.cases.add(cases) }
    }

    /// The selector of a `switch`, which comes first in `written`, and the values of its cases.
    fn switch_values(
        &mut self,
        written: &[ast::ExpressionId],
    ) -> Resolved<(ExpressionId, Vec<i64>)> {
        let mut operands: Operands =
            self.all(written, |this, id| this.integer(id, "a value in a `switch`"))?;
        if operands.len() > limits::CASE_SELECTORS {
            return self.fail(error!(
                operands[0].span(),
                "a `switch` may have at most {} cases",
                limits::CASE_SELECTORS
            ));
        }
        self.unify_integers(&mut operands, "the selector and the cases of a `switch`")?;
        let mut seen = FxHashMap::default();
        let mut values = Vec::with_capacity(operands.len());
        for &operand in &operands[1..] {
            let Ok(constant) = self.constant(operand, "a `case` value") else { continue };
            let value = self.program.constants.number(constant).int();
            if let Some(first) = seen.insert(value, operand.span()) {
                self.report(
                    error!(operand.span(), "two cases have the value {value}")
                        .related(first, "the first one"),
                );
            }
            values.push(value);
        }
        Ok((self.emit(operands[0]), values))
    }

    fn returned(&mut self, value: Option<ast::ExpressionId>, span: Span) -> Option<ExpressionId> {
        let function = &self.program.functions[self.function.id?];
        let (name, ty, declared) = (function.name, function.result, function.result_span);
        let Some(value) = value else {
            if ty != TypeId::VOID && ty != TypeId::ERROR {
                let error =
                    error!(span, "this `return` needs a value of type `{}`", self.type_name(ty));
                self.report(error.related(declared, "the function's return type"));
            }
            return None;
        };
        let value = self.value(value).and_then(|operand| {
            if ty != TypeId::VOID {
                return self.coerce(operand, ty, Because::Returned(declared));
            }
            let found = self.program.types.concrete(operand.ty());
            let error = error!(
                operand.span(),
                "`{}` has no return type, so it cannot return a value",
                self.name(name)
            );
            self.fail(
                error.help(format!("add `-> {}` after its parameters", self.type_name(found))),
            )
        });
        Some(self.emit_or_invalid(value))
    }
}
