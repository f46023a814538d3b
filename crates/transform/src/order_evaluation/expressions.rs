//! Finds the operands of one expression that must be saved, and saves them.

use umber_program::{
    BinaryOp, BuiltinFunction, Expression, ExpressionId, ExpressionKind, StatementId, TypeId,
    UnaryOp,
};

use super::{Effects, Known, Orderer};

impl Orderer<'_, '_, '_> {
    /// Fills in what is known of `id` and all below it.
    #[inline]
    pub(super) fn analyze(&mut self, id: ExpressionId) {
        use ExpressionKind::{Constant, Global, Local};
        match self.rewriter.body[id].kind {
            Constant(_) | Global(_) | Local(_) => self.known[id] = Known::default(),
            _ => self.analyze_operation(id),
        }
    }

    fn analyze_operation(&mut self, id: ExpressionId) {
        let operands = self.rewriter.body.operands(id);
        operands.iter().for_each(|&operand| self.analyze(operand));
        let mut is_saved = false;
        match self.rewriter.body[id].kind {
            ExpressionKind::Binary { op, .. } if op.short_circuits() => {}
            ExpressionKind::Call { .. } => {
                self.compare(&operands);
                self.compare_with_pointers(&operands);
            }
            ExpressionKind::Builtin { function, .. } if self.statements.contains(function) => {
                self.compare(&operands);
                is_saved = true;
                if function == BuiltinFunction::AtomicCompareExchangeWeak {
                    self.mark(operands[1]);
                }
            }
            _ => self.compare(&operands),
        }
        let effects = self.memory.of_node(self.rewriter.program, &self.rewriter.body, id);
        let mut known = Known { effects, is_saved, has_saved: is_saved };
        for operand in operands {
            known.effects |= self.known[operand].effects;
            known.has_saved |= self.known[operand].has_saved;
        }
        self.known[id] = known;
    }

    /// Marks each operand that conflicts with a later one.
    pub(super) fn compare(&mut self, operands: &[ExpressionId]) {
        let mut later = Effects::default();
        for &operand in operands.iter().rev() {
            let effects = self.known[operand].effects;
            if effects.conflicts(later) {
                self.mark(operand);
            }
            later |= effects;
        }
    }

    /// Marks each argument that writes what another points at, since that may be copied early.
    fn compare_with_pointers(&mut self, arguments: &[ExpressionId]) {
        let reads = arguments.iter().fold(0, |all, &argument| all | self.bits(argument));
        for &argument in arguments {
            if self.known[argument].effects.writes & reads != 0 {
                self.mark(argument);
            }
        }
    }

    /// Marks a value to be saved, or the indices of a place or a pointer.
    fn mark(&mut self, id: ExpressionId) {
        let Expression { ty, category, .. } = self.rewriter.body[id];
        if category.is_place() || self.rewriter.program.types.pointee(ty).is_some() {
            self.rewriter.body.operands(id).into_iter().for_each(|operand| self.mark(operand));
        } else if self.rewriter.is_settled(id) {
            return;
        } else {
            self.known[id].is_saved = true;
        }
        self.known[id].has_saved = true;
    }

    /// Adds to `before` the `let`s for what is marked in `id`, in the order of evaluation.
    pub(super) fn save_within(&mut self, id: ExpressionId, before: &mut Vec<StatementId>) {
        let Known { is_saved, has_saved, .. } = self.known[id];
        if !has_saved {
            return;
        }
        if let ExpressionKind::Binary { op, left, right } = self.rewriter.body[id].kind
            && op.short_circuits()
            && self.known[right].has_saved
        {
            return self.branch(id, op, [left, right], before);
        }
        for operand in self.rewriter.body.operands(id) {
            self.save_within(operand, before);
        }
        if is_saved {
            self.rewriter.span = self.rewriter.body[id].span;
            let is_load = matches!(self.rewriter.body[id].kind, ExpressionKind::Load(_));
            let value = self.rewriter.body.take(id);
            let saved = self.rewriter.settle(if is_load { "old" } else { "result" }, value, before);
            self.rewriter.body.replace(id, saved);
        }
    }

    /// Writes `&&` or `||` as an `if`, so that its right side can have statements.
    fn branch(
        &mut self,
        id: ExpressionId,
        op: BinaryOp,
        [left, right]: [ExpressionId; 2],
        before: &mut Vec<StatementId>,
    ) {
        let mut then = Vec::new();
        self.save_within(left, before);
        self.save_within(right, &mut then);
        let rewriter = &mut *self.rewriter;
        rewriter.span = rewriter.body[id].span;
        let (holds, declaration) = rewriter.var("holds", TypeId::BOOL, Some(left));
        let target = rewriter.local(holds);
        then.push(rewriter.assign(target, right));
        let goes_on = match op {
            BinaryOp::LogicalAnd => rewriter.value(holds),
            _ => rewriter.unary(UnaryOp::Not, holds),
        };
        before.extend([declaration, rewriter.if_(goes_on, &then, &[])]);
        let result = rewriter.value(holds);
        rewriter.body.replace(id, result);
    }
}
