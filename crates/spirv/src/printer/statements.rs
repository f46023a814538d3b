//! Prints the statements that do not branch. What cannot be reached is left out.

use spirv::{Op, Word};
use umber_program::{
    BinaryOp, BlockId, ExpressionId, Local, LocalId, LocalKind, StatementId, StatementKind,
    Swizzle, TypeId,
};
use umber_source::List;

use super::operators::Operand;
use super::types::width_of;
use super::{Printer, Words};

impl Printer<'_> {
    /// Prints the statements of a block.
    pub(super) fn block(&mut self, block: BlockId) {
        self.statements(self.body[block].statements);
    }

    fn statements(&mut self, statements: List<StatementId>) {
        for &id in &self.body[statements] {
            if !self.is_reachable() {
                break;
            }
            self.statement(id);
        }
    }

    /// Prints a statement that can be reached.
    pub(super) fn statement(&mut self, id: StatementId) {
        match self.body[id].kind {
            StatementKind::Block(block) => self.block(block),
            StatementKind::Sequence(statements) => self.statements(statements),
            StatementKind::Declare(local) => self.declaration(local),
            StatementKind::Assign { target, op, value } => self.assignment(target, op, value),
            StatementKind::Evaluate(value) => drop(self.value(value)),
            StatementKind::If { condition, then, otherwise } => {
                self.if_statement(condition, then, otherwise);
            }
            StatementKind::Switch { selector, cases } => self.switch(selector, cases),
            StatementKind::Loop(parts) => self.loop_statement(&parts),
            StatementKind::Break => self.break_statement(),
            StatementKind::Continue => self.continue_statement(),
            StatementKind::Discard => self.discard(),
            StatementKind::Return(value) => self.return_statement(value),
        }
    }

    fn declaration(&mut self, local: LocalId) {
        let Local { name, ty, kind, initializer, .. } = self.body[local];
        let first_new = self.module.bound;
        let value = match initializer {
            Some(initializer) => self.value(initializer),
            None => self.null(ty),
        };
        if kind == LocalKind::Var {
            let variable = self.local_variable(local);
            return self.module.code.add(Op::Store, [variable, value]);
        }
        // An older value has a name of its own, and a constant is shared.
        if value >= first_new && initializer.is_some_and(|id| self.body.constant(id).is_none()) {
            self.name(value, name);
        }
        self.bind(local, value);
    }

    fn assignment(&mut self, target: ExpressionId, op: Option<BinaryOp>, value: ExpressionId) {
        let ty = self.body[target].ty;
        let (pointer, view) = self.target(target);
        let mut value = match op {
            Some(op) => {
                let old = Operand::computed(self.load_view(pointer, view, ty), ty);
                let value = self.operand(value);
                self.binary(op, old, value, ty)
            }
            None => self.value(value),
        };
        if let Some((vector, swizzle)) = view {
            value = self.merge_components(pointer, vector, swizzle, value);
        }
        self.module.code.add(Op::Store, [pointer, value]);
    }

    fn load_view(&mut self, pointer: Word, view: Option<(TypeId, Swizzle)>, ty: TypeId) -> Word {
        let Some((vector, swizzle)) = view else { return self.emit(Op::Load, ty, [pointer]) };
        let whole = self.emit(Op::Load, vector, [pointer]);
        self.swizzle(whole, swizzle, ty)
    }

    /// The vector at `pointer`, with `new` in place of the components that `swizzle` picks.
    fn merge_components(&mut self, pointer: Word, ty: TypeId, swizzle: Swizzle, new: Word) -> Word {
        let width = Word::from(width_of(ty));
        let old = self.emit(Op::Load, ty, [pointer]);
        let mut operands: Words = [old, new].into_iter().chain(0..width).collect();
        for (source, &component) in (width..).zip(swizzle.components()) {
            operands[2 + usize::from(component)] = source;
        }
        self.emit_list(Op::VectorShuffle, ty, &operands)
    }

    fn return_statement(&mut self, value: Option<ExpressionId>) {
        if let Some(value) = value {
            let value = self.value(value);
            if self.frame.outputs.is_empty() {
                return self.end_block(Op::ReturnValue, [value]);
            }
            self.store_outputs(value);
        }
        self.end_block(Op::Return, []);
    }
}
