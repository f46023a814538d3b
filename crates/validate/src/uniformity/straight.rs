//! Spares most shaders the graph. An entry point starts in uniform control flow, so a collective
//! operation that no branch guards is uniform whatever the values are.

use umber_program::{
    Body, BuiltinFunction, Expression, ExpressionKind, Facts, Function, FunctionId, Part, Program,
    StatementKind, Uses,
};
use umber_source::Table;

use super::calls::uniform_argument;

/// Whether every collective operation, and every call that leads to one, stands outside all
/// branches and loops, before any early `return`, and needs no uniform argument.
pub(super) fn is_plainly_uniform(program: &Program, uses: &Uses) -> bool {
    let mut leads: Table<FunctionId, bool> = Table::filled(program.functions.len(), false);
    for &id in &uses.call_order {
        let body = &program.functions[id].body;
        let collective = body.builtins.intersection(BuiltinFunction::COLLECTIVE);
        if collective.is_empty() && uses.callees(id).iter().all(|&(callee, _)| !leads[callee]) {
            continue;
        }
        let needs_uniformity = |expression: &Expression| match expression.kind {
            ExpressionKind::Builtin { function, .. } => collective.contains(function),
            ExpressionKind::Call { function, .. } => leads[function],
            _ => false,
        };
        if collective.iter().any(|builtin| uniform_argument(builtin).is_some())
            || body.facts.contains(Facts::INVALID)
            || any_is_guarded(body, needs_uniformity)
        {
            return false;
        }
        leads[id] = true;
    }
    true
}

/// Whether some invocations may skip an expression for which `test` holds.
fn any_is_guarded(body: &Body, test: impl Fn(&Expression) -> bool) -> bool {
    let (mut is_found, mut may_have_returned) = (false, false);
    for &id in &body[body[Function::BLOCK].statements] {
        use StatementKind::{Assign, Declare, Evaluate, Return};
        if !may_have_returned
            && matches!(body[id].kind, Declare(_) | Assign { .. } | Evaluate(_) | Return(_))
        {
            continue;
        }
        body.walk(Part::Statement(id), &mut |part| {
            match part {
                Part::Expression(id) => is_found |= test(&body[id]),
                Part::Statement(id) => may_have_returned |= matches!(body[id].kind, Return(_)),
                Part::Block(_) => {}
            }
            !is_found
        });
    }
    is_found
        || body.scan(Facts::SHORT_CIRCUITS).any(|(_, expression)| {
            matches!(
                expression.kind,
                ExpressionKind::Binary { op, right, .. }
                    if op.short_circuits() && body.any(right, &mut |it| test(it))
            )
        })
}
