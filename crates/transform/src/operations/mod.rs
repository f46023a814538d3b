//! Rewrites single operators and builtin calls, all in one scan of a function's expressions.
//!
//! A guard gives an operation the result that WGSL defines where a target defines none. A polyfill
//! stands in for a builtin that a target lacks. What either writes needs no guard itself.

mod bit_fields;
mod conversion;
mod division;
mod operands;
mod packing;
mod polyfills;

use umber_program::{
    BinaryOp, Body, BuiltinFunction, EnumSet, Expression, ExpressionId, ExpressionKind, Facts,
    Function, Program, StatementId, StatementKind,
};
use umber_source::Diagnostic;

use crate::rewriter::{Rewriter, rewrite};
use crate::{Constructs, Order, Transform};

bitflags::bitflags! {
    /// The operations whose edge cases a target leaves undefined.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Guards: u8 {
        /// Integer `/` and `%`: by zero, of the lowest value by -1, and `%` of negative operands.
        const DIVISION = 1 << 0;
        /// A shift by 32 or more.
        const SHIFTS = 1 << 1;
        /// A conversion of a float that the integer type cannot hold.
        const FLOAT_TO_INTEGER = 1 << 2;
        /// `extractBits` and `insertBits` past the last bit.
        const BIT_FIELDS = 1 << 3;
        /// An integer `clamp` whose low bound is above its high one.
        const INTEGER_CLAMP = 1 << 4;
        /// A `textureSampleBias` outside -16 to 15.99.
        const SAMPLE_BIAS = 1 << 5;
        /// A subgroup shuffle whose id, delta or mask is outside 0 to 127.
        const SUBGROUP_SHUFFLES = 1 << 6;
    }
}

impl Guards {
    fn facts(self) -> Facts {
        let mut facts = Facts::empty();
        facts.set(Facts::INTEGER_DIVISION, self.contains(Self::DIVISION));
        facts.set(Facts::SHIFTS, self.contains(Self::SHIFTS));
        facts.set(Facts::FLOAT_TO_INTEGER, self.contains(Self::FLOAT_TO_INTEGER));
        facts
    }

    fn builtins(self) -> EnumSet<BuiltinFunction> {
        use BuiltinFunction::*;
        let guarded = [
            (Self::BIT_FIELDS, ExtractBits),
            (Self::BIT_FIELDS, InsertBits),
            (Self::INTEGER_CLAMP, Clamp),
            (Self::SAMPLE_BIAS, TextureSampleBias),
            (Self::SUBGROUP_SHUFFLES, SubgroupShuffle),
            (Self::SUBGROUP_SHUFFLES, SubgroupShuffleDown),
            (Self::SUBGROUP_SHUFFLES, SubgroupShuffleUp),
            (Self::SUBGROUP_SHUFFLES, SubgroupShuffleXor),
        ];
        let chosen = guarded.into_iter().filter(|&(guard, _)| self.contains(guard));
        chosen.map(|(_, builtin)| builtin).collect()
    }
}

/// Guards the operations whose edge cases WGSL defines, unless they provably cannot meet one.
#[derive(Clone, Copy, Debug)]
pub struct GuardOperations {
    /// What the target leaves undefined.
    pub guards: Guards,
    /// Builtins to replace in the same scan.
    pub polyfill: Polyfill,
}

impl GuardOperations {
    /// Every guard, and no polyfill.
    pub const ALL: Self =
        Self { guards: Guards::all(), polyfill: Polyfill { builtins: EnumSet::EMPTY } };
}

impl Default for GuardOperations {
    fn default() -> Self {
        Self::ALL
    }
}

/// Replaces builtins that a target lacks with other WGSL.
#[derive(Clone, Copy, Debug, Default)]
pub struct Polyfill {
    /// What to replace, from among [`Polyfill::AVAILABLE`].
    pub builtins: EnumSet<BuiltinFunction>,
}

impl Polyfill {
    /// The builtins that can be replaced. `dot` is replaced only for integers, and `smoothstep`
    /// only where its edges may fall. No replacement calls another of these.
    pub const AVAILABLE: EnumSet<BuiltinFunction> = {
        use BuiltinFunction::*;
        EnumSet::<BuiltinFunction>::of(&[
            CountLeadingZeros,
            CountTrailingZeros,
            Dot,
            Dot4I8Packed,
            Dot4U8Packed,
            ExtractBits,
            InsertBits,
            Pack4xI8,
            Pack4xI8Clamp,
            Pack4xU8,
            Pack4xU8Clamp,
            Saturate,
            Smoothstep,
            Unpack4xI8,
            Unpack4xU8,
            WorkgroupUniformLoad,
        ])
    };
}

impl Transform for Polyfill {
    fn order(&self) -> Order {
        let adds = match self.builtins.contains(BuiltinFunction::WorkgroupUniformLoad) {
            true => Constructs::POINTER_PARAMETERS | Constructs::WHOLE_BUFFER_COPIES,
            false => Constructs::empty(),
        };
        Order::removes(Constructs::empty()).adding(adds)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        GuardOperations { guards: Guards::empty(), polyfill: *self }.run(program)
    }
}

impl Transform for GuardOperations {
    fn order(&self) -> Order {
        Order::removes(Constructs::UNGUARDED_OPERATIONS)
            .after(Constructs::OVERRIDES)
            .adding(self.polyfill.order().adds)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let facts = self.guards.facts();
        let builtins = self.guards.builtins().union(self.polyfill.builtins);
        let concerns = |_, function: &Function| {
            function.body.facts.intersects(facts) || function.body.builtins.intersects(builtins)
        };
        rewrite(program, concerns, |rewriter| {
            let may_need_guard = |_: &Body, expression: &Expression| match expression.kind {
                ExpressionKind::Binary { op, .. } => {
                    (op.is_shift() || op.is_division()).then_some(())
                }
                ExpressionKind::Convert(_) => Some(()),
                ExpressionKind::Builtin { function, .. } => {
                    builtins.contains(function).then_some(())
                }
                _ => None,
            };
            let mut ids = rewriter.body.expressions().ids();
            while let Some((id, ())) = rewriter.body.find_next(&mut ids, may_need_guard) {
                self.expression(rewriter, id);
            }
            if rewriter.body.facts.intersects(facts - Facts::FLOAT_TO_INTEGER) {
                rewriter.body.statements().ids().for_each(|id| self.statement(rewriter, id));
            }
        });
        Ok(())
    }
}

impl GuardOperations {
    fn expression(&self, rewriter: &mut Rewriter<'_, '_>, id: ExpressionId) {
        use ExpressionKind::{Binary, Builtin, Convert};
        let Expression { kind, ty, span, .. } = rewriter.body[id];
        rewriter.span = span;
        match kind {
            Binary { op, left, right } if ty.is_integer() => {
                if self.guards_shift(op) {
                    let count = operands::mask_shift_count(rewriter, right);
                    rewriter.set_operand(id, 1, count);
                } else if self.guards_division(op) {
                    division::guard_expression(rewriter, id, op, left, right);
                }
            }
            Convert(value) if ty.is_integer() && self.guards.contains(Guards::FLOAT_TO_INTEGER) => {
                conversion::saturate(rewriter, id, value);
            }
            Builtin { function, .. } => self.builtin(rewriter, id, function),
            _ => {}
        }
    }

    fn builtin(
        &self,
        rewriter: &mut Rewriter<'_, '_>,
        id: ExpressionId,
        function: BuiltinFunction,
    ) {
        let (result, arguments) = (rewriter.ty(id), rewriter.body.operands(id));
        let replacement = match self.polyfill.builtins.contains(function) {
            true => polyfills::replacement(rewriter, function, result, &arguments),
            false => operands::guarded_call(rewriter, function, result, arguments),
        };
        if let Some(replacement) = replacement {
            rewriter.body.replace(id, replacement);
        }
    }

    fn statement(&self, rewriter: &mut Rewriter<'_, '_>, id: StatementId) {
        let StatementKind::Assign { target, op: Some(op), value } = rewriter.body[id].kind else {
            return;
        };
        rewriter.span = rewriter.body[id].span;
        if self.guards_shift(op) {
            let value = operands::mask_shift_count(rewriter, value);
            rewriter.body.set_statement(id, StatementKind::Assign { target, op: Some(op), value });
        } else if self.guards_division(op) && rewriter.ty(target).is_integer() {
            division::guard_assignment(rewriter, id, op, target, value);
        }
    }

    fn guards_shift(&self, op: BinaryOp) -> bool {
        op.is_shift() && self.guards.contains(Guards::SHIFTS)
    }

    fn guards_division(&self, op: BinaryOp) -> bool {
        op.is_division() && self.guards.contains(Guards::DIVISION)
    }
}
