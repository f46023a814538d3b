//! Atomics. HLSL's give the old value through an `out` parameter, so each is a statement.

use umber_program::BuiltinFunction::{self, *};
use umber_program::{ExpressionId, LocalId, Type, TypeId};

use super::Printer;

impl Printer<'_> {
    /// The call, which leaves what WGSL's returns in `result`.
    pub(super) fn atomic(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        result: Option<LocalId>,
    ) {
        let name = match function {
            AtomicAdd | AtomicSub => "InterlockedAdd(",
            AtomicMax => "InterlockedMax(",
            AtomicMin => "InterlockedMin(",
            AtomicAnd => "InterlockedAnd(",
            AtomicOr | AtomicLoad => "InterlockedOr(",
            AtomicXor => "InterlockedXor(",
            AtomicExchange | AtomicStore => "InterlockedExchange(",
            _ if result.is_some() => "InterlockedCompareExchange(",
            _ => "InterlockedCompareStore(",
        };
        let view = self.view(arguments[0]);
        if let Some(view) = view {
            self.expression(view.buffer);
            self.text.push(".");
        }
        self.text.push(name);
        self.expression(view.map_or(arguments[0], |view| view.offset));
        let ty = self.atomic_type(arguments[0]);
        let operands = match function {
            AtomicLoad if ty == TypeId::I32 => ", int(0)",
            AtomicLoad => ", 0u",
            AtomicSub if ty == TypeId::I32 => ", int(0u - uint($1))",
            AtomicSub => ", 0u - #1",
            AtomicCompareExchangeWeak => ", $1, $2",
            _ => ", $1",
        };
        self.pattern(operands, ty, arguments);
        match result {
            Some(result) if function == AtomicCompareExchangeWeak => {
                self.comparison_result(result, arguments[1]);
            }
            Some(result) => {
                self.text.push(", ");
                self.local_name(result);
                self.text.push(")");
            }
            None if matches!(function, AtomicExchange | AtomicStore) => {
                self.text.push(", ");
                self.helper("ignored", ty, |this, name| {
                    this.text.push("static ");
                    this.typed(ty, |this| this.name(name));
                    this.text.push(";");
                });
                self.text.push(")");
            }
            None => self.text.push(")"),
        }
    }

    fn atomic_type(&self, pointer: ExpressionId) -> TypeId {
        let types = &self.program.types;
        match types.pointee(self.body[pointer].ty).map(|store| types[store]) {
            Some(Type::Atomic(scalar)) => TypeId::of(scalar),
            _ => unreachable!("an atomic builtin takes an atomic first"),
        }
    }

    /// Ends a compare-exchange, and works out whether it exchanged.
    fn comparison_result(&mut self, result: LocalId, expected: ExpressionId) {
        self.text.push(", ");
        self.local_name(result);
        self.text.push(".old_value);");
        self.text.line();
        for after in [".exchanged = ", ".old_value == "] {
            self.local_name(result);
            self.text.push(after);
        }
        self.expression(expected);
    }
}
