//! Writes out compound assignments. A target may spell an operator as a call, which has no `op=`.

use umber_program::{BinaryOp, Body, Function, Program, StatementId, StatementKind, TypeId};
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
        let concerns = |_, Function { body, .. }: &Function| {
            body.statements().ids().any(|id| self.picks(body, id))
        };
        rewrite(program, concerns, |rewriter| {
            for id in rewriter.body.statements().ids() {
                if self.picks(&rewriter.body, id) {
                    rewriter.expand_assignment(id);
                }
            }
        });
        Ok(())
    }
}

impl ExpandAssignments {
    #[inline]
    fn picks(&self, body: &Body, id: StatementId) -> bool {
        matches!(
            body[id].kind,
            StatementKind::Assign { target, op: Some(op), value }
                if (self.when)(op, body[target].ty, body[value].ty)
        )
    }
}
