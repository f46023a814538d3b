//! Rewrites valid WGSL that naga refuses, and that no other target minds.

use umber_program::BuiltinFunction::{
    QuadBroadcast, SubgroupBroadcast, SubgroupElect, SubgroupExclusiveAdd, SubgroupShuffle,
};
use umber_program::{BinaryOp, Function, Local, LocalKind, Program, StatementKind, TypeId};
use umber_source::Diagnostic;

use crate::rewriter::{Rewriter, rewrite};
use crate::{Constructs, Order, Transform};

/// Makes the id of an invocation a `u32`, replaces `subgroupElect`, and ends each function that has
/// a result with a `return`, even where none can be reached.
#[derive(Clone, Copy, Debug, Default)]
pub struct FillNagaGaps;

impl Transform for FillNagaGaps {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        rewrite(
            program,
            |_, _| true,
            |rewriter| {
                rewrite_subgroup_calls(rewriter);
                end_with_return(rewriter);
            },
        );
        Ok(())
    }
}

fn rewrite_subgroup_calls(rewriter: &mut Rewriter<'_, '_>) {
    let is_wanted =
        |it| matches!(it, QuadBroadcast | SubgroupBroadcast | SubgroupShuffle | SubgroupElect);
    rewriter.for_each_builtin(is_wanted, |rewriter, id, function, arguments| {
        if function == SubgroupElect {
            let one = rewriter.value(1_u32);
            let active_before = rewriter.builtin(SubgroupExclusiveAdd, [one].as_slice());
            let is_first = rewriter.binary(BinaryOp::Equal, active_before, 0_u32);
            rewriter.body.replace(id, is_first);
        } else if rewriter.ty(arguments[1]) == TypeId::I32 {
            let unsigned = match rewriter.body.constant(arguments[1]) {
                Some(constant) => {
                    rewriter.body.blank(arguments[1]);
                    let value = rewriter.program.constants.number(constant).int();
                    rewriter.whole(TypeId::U32, value)
                }
                None => rewriter.convert(TypeId::U32, arguments[1]),
            };
            rewriter.set_operand(id, 1, unsigned);
        }
    });
}

fn end_with_return(rewriter: &mut Rewriter<'_, '_>) {
    let result = rewriter.program.functions[rewriter.function].result;
    let last = rewriter.body[rewriter.body[Function::BLOCK].statements].last();
    let returns =
        last.is_some_and(|&id| matches!(rewriter.body[id].kind, StatementKind::Return(_)));
    if result != TypeId::VOID && !returns {
        let zero = rewriter.zero(result);
        let statement = rewriter.return_(zero);
        rewriter.body.extend_block(Function::BLOCK, &[], &[statement]);
    }
}

/// Passes the constant value of each `let` through a function. naga takes such a `let` for a
/// `const`, and so refuses what is an error only in a constant expression, such as `1 / zero`.
#[derive(Clone, Copy, Debug, Default)]
pub struct HideLetValues;

impl Transform for HideLetValues {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        rewrite(program, |_, _| true, hide_values);
        Ok(())
    }
}

fn hide_values(rewriter: &mut Rewriter<'_, '_>) {
    for id in rewriter.body.statements().ids() {
        if let StatementKind::Declare(local) = rewriter.body[id].kind
            && let Local { kind: LocalKind::Let, initializer: Some(value), ty, .. } =
                rewriter.body[local]
            && rewriter.body.constant(value).is_some()
        {
            let constant = rewriter.body.take(value);
            let hidden =
                rewriter.call_helper("at_run_time", ty, &["value"], &[constant], |it, given| {
                    [it.return_(given[0])]
                });
            rewriter.body.replace(value, hidden);
        }
    }
}
