//! Gives each phony assignment a `let`. A bare expression may read as a declaration, and DXC cannot
//! write SPIR-V for a cast to `void`.

use umber_program::{
    Body, BuiltinFunction, ExpressionId, ExpressionKind, Facts, Program, StatementKind, TypeId,
};
use umber_source::Diagnostic;
use umber_transform::{Constructs, Order, Transform};

/// Leaves only calls, atomics and builtins with no result as statements of their own.
pub(crate) struct NameDroppedValues;

impl Transform for NameDroppedValues {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
            .after(Constructs::POINTER_LETS)
            .adding(Constructs::CONTINUING_BLOCKS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        for function in program.functions.ids() {
            if !program.functions[function].body.facts.contains(Facts::EVALUATIONS) {
                continue;
            }
            for id in program.functions[function].body.statements().ids() {
                let body = &program.functions[function].body;
                if let StatementKind::Evaluate(value) = body[id].kind
                    && !stands_alone(body, value)
                {
                    program.edit(function, |builder| {
                        let (_, declaration) = builder.let_("unused", value);
                        builder.body.replace_statement(id, &[declaration]);
                    });
                }
            }
        }
        Ok(())
    }
}

fn stands_alone(body: &Body, value: ExpressionId) -> bool {
    match body[value].kind {
        ExpressionKind::Builtin { function, .. } => {
            BuiltinFunction::ATOMIC.contains(function) || body[value].ty == TypeId::VOID
        }
        kind => matches!(kind, ExpressionKind::Call { .. }),
    }
}
