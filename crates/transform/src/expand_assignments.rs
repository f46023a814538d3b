//! Writes out compound assignments. A target may spell an operator as a call, which has no `op=`.

use umber_program::{
    BinaryOp, Body, Expression, Facts, Function, Program, StatementId, StatementKind, TypeId,
};
use umber_source::Diagnostic;

use crate::rewriter::rewrite;
use crate::{Constructs, Order, Transform};

/// Turns `target op= value` into `target = target op value`, with any side effect of the target
/// saved in a `let`.
#[derive(Clone, Copy, Debug)]
pub struct ExpandAssignments {
    /// Picks the assignments, by their operator and the types of the target and the value.
    pub when: fn(BinaryOp, TypeId, TypeId) -> bool,
}

impl Transform for ExpandAssignments {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
            .adding(Constructs::ORDERED_OPERANDS | Constructs::CONTINUING_BLOCKS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        Self::run_where(program, |op, target, value| (self.when)(op, target.ty, value.ty));
        Ok(())
    }
}

impl ExpandAssignments {
    /// The same rewrite, for a writer that must see more of the target and the value than types.
    pub fn run_where(
        program: &mut Program,
        when: impl Fn(BinaryOp, &Expression, &Expression) -> bool,
    ) {
        let picks = |body: &Body, id: StatementId| {
            matches!(
                body[id].kind,
                StatementKind::Assign { target, op: Some(op), value }
                    if when(op, &body[target], &body[value])
            )
        };
        let concerns = |_, Function { body, .. }: &Function| {
            body.facts.contains(Facts::UPDATES) && body.statements().ids().any(|id| picks(body, id))
        };
        rewrite(program, concerns, |rewriter| {
            for id in rewriter.body.statements().ids() {
                if picks(&rewriter.body, id) {
                    rewriter.expand_assignment(id);
                }
            }
        });
    }
}
