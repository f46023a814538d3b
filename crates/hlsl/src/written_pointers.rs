//! Finds the pointer parameters that are written through, which alone may be `inout`.
//!
//! HLSL copies an `inout` back when the call ends. WGSL keeps a parameter that is written from
//! overlapping anything else that the function uses. One that is never used may overlap, and its
//! stale copy would undo the function's other writes.

use rustc_hash::FxHashSet;
use umber_program::{
    Body, ExpressionId, ExpressionKind, FunctionId, LocalId, Program, StatementKind,
};

/// The locals that are written, in each function that takes a pointer. `order` has callees first.
pub(crate) fn find(program: &Program, order: &[FunctionId]) -> FxHashSet<(FunctionId, LocalId)> {
    let mut written = FxHashSet::default();
    for &id in order {
        let function = &program.functions[id];
        if function.parameter_types().all(|ty| program.types.pointee(ty).is_none()) {
            continue;
        }
        let body = &function.body;
        for statement in body.statements().values() {
            if let StatementKind::Assign { target, .. } = statement.kind {
                written.extend(root(body, target).map(|local| (id, local)));
            }
        }
        for (call, callee) in body.calls() {
            let parameters = &program.functions[callee].parameters;
            for (parameter, argument) in parameters.iter().zip(body.operands(call)) {
                if written.contains(&(callee, parameter.local)) {
                    written.extend(root(body, argument).map(|local| (id, local)));
                }
            }
        }
    }
    written
}

/// The local that a place or a pointer leads back to.
fn root(body: &Body, id: ExpressionId) -> Option<LocalId> {
    let last = std::iter::successors(Some(id), |&id| body.towards_root(id)).last()?;
    let ExpressionKind::Local(local) = body[last].kind else { return None };
    Some(local)
}
