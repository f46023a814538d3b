//! Makes every loop end. A downstream compiler may assume that a loop does, and from one that does
//! not it may conclude anything, such as that a bounds check is needless.

use smallvec::SmallVec;
use umber_program::{
    BinaryOp, BlockId, BuiltinFunction, Facts, FilterTarget, Function, Program, Scalar,
    StatementId, StatementKind, TypeId,
};
use umber_source::Diagnostic;

use crate::analysis::Ranges;
use crate::rewriter::{Rewriter, rewrite};
use crate::{Constructs, Order, Transform};

/// The low and the high word of a countdown.
const COUNTDOWN: TypeId = TypeId::vector(2, Scalar::U32);

/// Gives each loop that is not sure to end a 64-bit countdown, which no real run exhausts.
#[derive(Clone, Copy, Debug, Default)]
pub struct BoundLoops;

impl Transform for BoundLoops {
    fn order(&self) -> Order {
        Order::removes(Constructs::UNBOUNDED_LOOPS).after(Constructs::OVERRIDES)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let has_loops = |_, function: &Function| function.body.facts.contains(Facts::LOOPS);
        rewrite(program, has_loops, |rewriter| {
            let loops = unproven(rewriter).into_iter();
            let moves: Vec<_> = loops.map(|(id, body)| (id, bound(rewriter, id, body))).collect();
            if !moves.is_empty() {
                move_filters(rewriter, &moves);
                end_with_return(rewriter);
            }
        });
        Ok(())
    }
}

/// The loops that may not end, with their bodies, in the order of their ids.
fn unproven(rewriter: &Rewriter<'_, '_>) -> SmallVec<[(StatementId, BlockId); 4]> {
    let ranges = Ranges::new(rewriter);
    let loops = rewriter.body.statements().iter().filter_map(|(id, statement)| {
        let StatementKind::Loop(parts) = statement.kind else { return None };
        (!ranges.loop_ends(id)).then_some((id, parts.body))
    });
    loops.collect()
}

/// Counts down at the top of the body, so the loop keeps its form. Returns the loop's new id.
fn bound(rewriter: &mut Rewriter<'_, '_>, id: StatementId, body: BlockId) -> StatementId {
    rewriter.span = rewriter.body[id].span;
    let full = rewriter.whole(COUNTDOWN, u32::MAX.into());
    let (countdown, declaration) = rewriter.var("passes_left", COUNTDOWN, Some(full));

    let zero = rewriter.zero(COUNTDOWN);
    let are_zero = rewriter.binary(BinaryOp::Equal, countdown, zero);
    let is_spent = rewriter.builtin(BuiltinFunction::All, [are_zero]);
    let exit = rewriter.statement(StatementKind::Break);
    let check = rewriter.if_(is_spent, &[exit], &[]);

    let low = rewriter.member(countdown, 0);
    let borrows = rewriter.binary(BinaryOp::Equal, low, 0_u32);
    let borrow = rewriter.convert(TypeId::U32, borrows);
    let (target, one) = (rewriter.local(countdown), rewriter.construct(COUNTDOWN, (1_u32, borrow)));
    let decrement = rewriter.update(target, BinaryOp::Subtract, one);

    rewriter.body.extend_block(body, &[check, decrement], &[]);
    let moved = rewriter.body.take_statement(id);
    rewriter.body.replace_statement(id, &[declaration, moved]);
    moved
}

/// A loop that only a `return` left now has a way out, which may lead to the function's end.
fn end_with_return(rewriter: &mut Rewriter<'_, '_>) {
    let result = rewriter.program.functions[rewriter.function].result;
    if result != TypeId::VOID && !rewriter.ends_with_return() {
        let zero = rewriter.zero(result);
        let exit = rewriter.return_(zero);
        rewriter.body.extend_block(Function::BLOCK, &[], &[exit]);
    }
}

/// Keeps each `@diagnostic` on its loop. `moves` has the old and new ids, sorted by the old.
fn move_filters(rewriter: &mut Rewriter<'_, '_>, moves: &[(StatementId, StatementId)]) {
    let function = rewriter.function;
    for filter in &mut rewriter.program.functions[function].filters {
        if let FilterTarget::Statement(id) = &mut filter.target
            && let Ok(position) = moves.binary_search_by_key(id, |&(old, _)| old)
        {
            *id = moves[position].1;
        }
    }
}
