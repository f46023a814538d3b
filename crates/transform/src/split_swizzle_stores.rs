//! Stores a swizzle component by component. A target may have vectors that take no swizzle.

use umber_program::{ExpressionKind, Facts, Function, Program, StatementId, StatementKind};
use umber_source::Diagnostic;

use crate::rewriter::{Rewriter, rewrite};
use crate::{Constructs, Order, Transform};

/// Turns `vector.zx = value` into `vector.z = value.x; vector.x = value.y`, with the indices of the
/// target and the value each evaluated once.
#[derive(Clone, Copy, Debug, Default)]
pub struct SplitSwizzleStores;

impl Transform for SplitSwizzleStores {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
            .adding(Constructs::ORDERED_OPERANDS | Constructs::CONTINUING_BLOCKS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let concerns = |_, function: &Function| function.body.facts.contains(Facts::SWIZZLE_STORES);
        rewrite(program, concerns, |rewriter| {
            rewriter.body.statements().ids().for_each(|id| split(rewriter, id));
        });
        Ok(())
    }
}

fn split(rewriter: &mut Rewriter<'_, '_>, id: StatementId) {
    let StatementKind::Assign { target, op, mut value } = rewriter.body[id].kind else { return };
    if !matches!(rewriter.body[target].kind, ExpressionKind::Swizzle { .. }) {
        return;
    }
    rewriter.span = rewriter.body[id].span;
    let mut statements = Vec::new();
    rewriter.settle_place(target, &mut statements);
    if let Some(op) = op {
        let old = rewriter.load_target(target);
        value = rewriter.binary(op, old, value);
    }
    let (value, declaration) = rewriter.let_("value", value);
    statements.push(declaration);
    if let ExpressionKind::Swizzle { base, swizzle } = rewriter.body[target].kind {
        for (position, &component) in (0..).zip(swizzle.components()) {
            let vector = rewriter.body.copy_tree(base);
            let to = rewriter.member(vector, component.into());
            let from = rewriter.member(value, position);
            statements.push(rewriter.assign(to, from));
        }
    }
    rewriter.body.drop_tree(target);
    rewriter.body.replace_statement(id, &statements);
}
