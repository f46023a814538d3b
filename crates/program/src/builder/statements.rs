//! Locals and statements.

use super::{Builder, Operand};
use crate::{
    BinaryOp, Block, BlockId, ExpressionId, Io, Local, LocalId, LocalKind, Loop, LoopForm,
    Parameter, StatementId, StatementKind, TypeId,
};

impl Builder<'_> {
    fn add_local(
        &mut self,
        name: &str,
        kind: LocalKind,
        ty: TypeId,
        value: Option<ExpressionId>,
    ) -> LocalId {
        let name = self.program.new_name(name);
        self.body.locals.add(Local { name, ty, kind, initializer: value, span: self.span })
    }

    /// Appends a parameter to the function.
    pub fn parameter(&mut self, name: &str, ty: TypeId) -> LocalId {
        self.input(name, ty, Io::NONE)
    }

    /// Appends a parameter to the entry point.
    pub fn input(&mut self, name: &str, ty: TypeId, io: Io) -> LocalId {
        let local = self.add_local(name, LocalKind::Parameter, ty, None);
        self.program.functions[self.function].parameters.push(Parameter { local, io });
        local
    }

    /// A statement.
    pub fn statement(&mut self, kind: StatementKind) -> StatementId {
        self.body.add_statement(kind, self.span)
    }

    /// `let name = value;`
    pub fn let_(&mut self, name: &str, value: impl Operand) -> (LocalId, StatementId) {
        let value = self.value(value);
        let local = self.add_local(name, LocalKind::Let, self.ty(value), Some(value));
        (local, self.statement(StatementKind::Declare(local)))
    }

    /// `var name: ty = value;`
    pub fn var(
        &mut self,
        name: &str,
        ty: TypeId,
        value: Option<ExpressionId>,
    ) -> (LocalId, StatementId) {
        let local = self.add_local(name, LocalKind::Var, ty, value);
        (local, self.statement(StatementKind::Declare(local)))
    }

    /// `target = value;`
    pub fn assign(&mut self, target: ExpressionId, value: impl Operand) -> StatementId {
        let value = self.value(value);
        self.statement(StatementKind::Assign { target, op: None, value })
    }

    /// `target op= value;`
    pub fn update(
        &mut self,
        target: ExpressionId,
        op: BinaryOp,
        value: impl Operand,
    ) -> StatementId {
        let value = self.value(value);
        self.statement(StatementKind::Assign { target, op: Some(op), value })
    }

    /// Evaluates an expression and drops any value.
    pub fn evaluate(&mut self, value: ExpressionId) -> StatementId {
        self.statement(StatementKind::Evaluate(value))
    }

    /// `return value;`
    pub fn return_(&mut self, value: impl Operand) -> StatementId {
        let value = self.value(value);
        self.statement(StatementKind::Return(Some(value)))
    }

    /// A block.
    pub fn block(&mut self, statements: &[StatementId]) -> BlockId {
        let statements = self.body.statement_lists.add_slice(statements);
        self.body.add_block(Block { statements, span: self.span })
    }

    /// `if condition { then } else { otherwise }`, with no `else` if `otherwise` is empty.
    pub fn if_(
        &mut self,
        condition: impl Operand,
        then: &[StatementId],
        otherwise: &[StatementId],
    ) -> StatementId {
        let (condition, then) = (self.value(condition), self.block(then));
        let otherwise = (!otherwise.is_empty()).then(|| self.block(otherwise));
        self.statement(StatementKind::If { condition, then, otherwise })
    }

    /// `for (var i = start; i < end; i += step) { body(i) }`, where `i` is a `u32`.
    pub fn for_range<S: AsRef<[StatementId]>>(
        &mut self,
        start: impl Operand,
        end: impl Operand,
        step: impl Operand,
        body: impl FnOnce(&mut Self, LocalId) -> S,
    ) -> StatementId {
        let start = self.value(start);
        let (index, init) = self.var("i", TypeId::U32, Some(start));
        let condition = self.binary(BinaryOp::Less, index, end);
        let statements = body(self, index);
        let counter = self.local(index);
        let update = self.update(counter, BinaryOp::Add, step);
        let parts = Loop {
            form: LoopForm::For,
            init: Some(init),
            condition: Some(condition),
            body: self.block(statements.as_ref()),
            continuing: Some(self.block(&[update])),
            break_if: None,
        };
        self.statement(StatementKind::Loop(parts))
    }
}
