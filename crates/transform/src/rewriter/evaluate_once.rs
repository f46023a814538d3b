//! Lets a rewrite use an operand twice, or under a condition, and still evaluate it once and in
//! the author's order.

use umber_program::{ExpressionId, ExpressionKind, StatementId, StatementKind};

use super::Rewriter;
use crate::access_path::has_side_effects;

impl Rewriter<'_, '_> {
    /// Whether a copy of a value costs nothing, and gives the same wherever it stands.
    pub(crate) fn is_settled(&self, id: ExpressionId) -> bool {
        matches!(self.body[id].kind, ExpressionKind::Constant(_) | ExpressionKind::Local(_))
            || self.program.types.is_handle(self.ty(id))
    }

    /// A settled stand-in for `value`. If that takes a `let`, it is added to `before`.
    pub(crate) fn settle(
        &mut self,
        name: &str,
        value: ExpressionId,
        before: &mut Vec<StatementId>,
    ) -> ExpressionId {
        if self.is_settled(value) {
            return value;
        }
        let (local, declaration) = self.let_(name, value);
        before.push(declaration);
        self.local(local)
    }

    /// Settles the indices and offsets in a place or a pointer, so that a copy is the same memory.
    pub(crate) fn settle_place(&mut self, place: ExpressionId, before: &mut Vec<StatementId>) {
        if matches!(self.body[place].kind, ExpressionKind::Global(_) | ExpressionKind::Local(_)) {
            return;
        }
        let operands = self.body.operands(place);
        self.settle_place(operands[0], before);
        for (position, &operand) in operands.iter().enumerate().skip(1) {
            let settled = self.settle("index", operand, before);
            self.set_operand(place, position, settled);
        }
    }

    /// Settles the arguments of a call that takes a pointer or a texture first.
    pub(crate) fn settle_arguments(&mut self, call: ExpressionId, before: &mut Vec<StatementId>) {
        let arguments = self.body.operands(call);
        self.settle_place(arguments[0], before);
        for (position, &argument) in arguments.iter().enumerate().skip(1) {
            let name = match position {
                _ if position + 1 == arguments.len() => "value",
                1 => "coords",
                _ => "layer",
            };
            let settled = self.settle(name, argument, before);
            self.set_operand(call, position, settled);
        }
    }

    /// The value in an assignment's settled target, which may be a swizzle or a part of one.
    pub(crate) fn load_target(&mut self, target: ExpressionId) -> ExpressionId {
        let is_swizzle =
            |id: ExpressionId| matches!(self.body[id].kind, ExpressionKind::Swizzle { .. });
        match self.body[target].kind {
            ExpressionKind::Swizzle { base, swizzle } => {
                let vector = self.load_target(base);
                self.swizzle(vector, swizzle.components())
            }
            ExpressionKind::Member { base, index } if is_swizzle(base) => {
                let vector = self.load_target(base);
                self.member(vector, index)
            }
            ExpressionKind::Index { base, index } if is_swizzle(base) => {
                let (vector, index) = (self.load_target(base), self.body.copy_tree(index));
                self.index(vector, index)
            }
            _ => {
                let copy = self.body.copy_tree(target);
                self.load(copy)
            }
        }
    }

    /// Makes the compound assignment `id` a plain one, and returns the operation that it stores.
    pub(crate) fn expand_assignment(&mut self, id: StatementId) -> ExpressionId {
        let StatementKind::Assign { target, op: Some(op), value } = self.body[id].kind else {
            unreachable!("only a compound assignment is expanded")
        };
        self.span = self.body[id].span;
        let mut before = Vec::new();
        if has_side_effects(&self.body, target) {
            self.settle_place(target, &mut before);
        }
        let old = self.load_target(target);
        let value = self.binary(op, old, value);
        self.body.set_statement(id, StatementKind::Assign { target, op: None, value });
        self.precede(id, before);
        value
    }

    /// Runs the statements `before` just before the statement `id`, in its scope.
    pub(crate) fn precede(&mut self, id: StatementId, mut before: Vec<StatementId>) {
        if !before.is_empty() {
            before.push(self.body.take_statement(id));
            self.body.replace_statement(id, &before);
        }
    }

    /// The value that an operand had, for use later in the same expression, where no `let` can
    /// stand. Unless it is settled, the operand now passes through a `var` on its way to `parent`.
    pub(crate) fn recall(&mut self, parent: ExpressionId, position: usize) -> ExpressionId {
        let operand = self.body.operands(parent)[position];
        if self.is_settled(operand) {
            return self.body.copy_tree(operand);
        }
        let ty = self.ty(operand);
        let (saved, declaration) = self.var("saved", ty, None);
        self.prologue.push(declaration);
        let place = self.local(saved);
        let arguments = [operand, self.address_of(place)];
        let saving =
            self.call_helper("save", ty, &["value", "copy"], &arguments, |helper, given| {
                let copy = helper.indirection(given[1]);
                [helper.assign(copy, given[0]), helper.return_(given[0])]
            });
        self.set_operand(parent, position, saving);
        self.value(saved)
    }

    /// Makes a simple statement run only if `condition` holds, after the statements `before`.
    pub(crate) fn predicate(
        &mut self,
        id: StatementId,
        condition: ExpressionId,
        mut before: Vec<StatementId>,
    ) {
        let statement = self.body.take_statement(id);
        let then = self.block(&[statement]);
        let guarded = StatementKind::If { condition, then, otherwise: None };
        if before.is_empty() {
            return self.body.set_statement(id, guarded);
        }
        before.push(self.statement(guarded));
        self.body.replace_statement(id, &before);
    }
}
