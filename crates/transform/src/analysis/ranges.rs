//! Bounds on the values of integer expressions.
//!
//! A result that may wrap has the whole range of its type. A question looks at a fixed number of
//! nodes at most, so it costs the same however long a chain of `let`s it meets.

use std::cell::{Cell, OnceCell};

use rustc_hash::FxHashMap;
use umber_program::{
    BinaryOp, Body, Builder, BuiltinFunction, BuiltinValue, ExpressionId, ExpressionKind, Facts,
    Function, LocalId, LocalKind, Program, Scalar, StatementId, Type, TypeId,
};

use super::counted_loops::{CountedLoop, Loops, Start, loaded_local};
use crate::entry_inputs::workgroup_size;

/// The nodes that one question may look at.
const FUEL: u32 = 64;

/// The integers from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Range {
    pub low: i64,
    pub high: i64,
}

impl Range {
    pub(crate) const fn new(low: i64, high: i64) -> Self {
        Self { low, high }
    }

    /// Every value of the components of an integer type.
    pub(crate) fn of_type(ty: TypeId) -> Self {
        match ty.scalar() {
            Some(Scalar::I32) => Self::new(i32::MIN.into(), i32::MAX.into()),
            _ => Self::new(0, u32::MAX.into()),
        }
    }

    pub(crate) fn contains(self, value: i64) -> bool {
        self.low <= value && value <= self.high
    }

    /// Whether each value is a valid index among `count` things.
    pub(crate) fn is_below(self, count: u32) -> bool {
        self.low >= 0 && self.high < count.into()
    }

    fn exactly(value: i64) -> Self {
        Self::new(value, value)
    }

    fn single(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    fn union(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    fn min(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.min(other.high))
    }

    fn max(self, other: Self) -> Self {
        Self::new(self.low.max(other.low), self.high.max(other.high))
    }

    fn times(self, other: Self) -> Self {
        let scaled = |factor: i64| {
            let product = |end: i64| Self::exactly(end.saturating_mul(factor));
            product(self.low).union(product(self.high))
        };
        scaled(other.low).union(scaled(other.high))
    }

    /// The results of `self op right`, if nothing wraps.
    fn apply(self, op: BinaryOp, right: Self) -> Option<Self> {
        let Self { low, high } = self;
        let shift = right.single().filter(|count| (0..32).contains(count));
        Some(match op {
            BinaryOp::Add => Self::new(low + right.low, high + right.high),
            BinaryOp::Subtract => Self::new(low - right.high, high - right.low),
            BinaryOp::Multiply => self.times(right),
            BinaryOp::Divide if low >= 0 && right.low > 0 => {
                Self::new(low / right.high, high / right.low)
            }
            BinaryOp::Remainder if right.low > 0 => {
                Self::new(low.clamp(1 - right.high, 0), high.clamp(0, right.high - 1))
            }
            BinaryOp::And => {
                let masks = [self, right].into_iter().filter(|side| side.low >= 0);
                Self::new(0, masks.map(|side| side.high).min()?)
            }
            BinaryOp::Or | BinaryOp::Xor if low >= 0 && right.low >= 0 => {
                let bits = i64::BITS - (high | right.high).leading_zeros();
                Self::new(0, (1 << bits) - 1)
            }
            BinaryOp::ShiftLeft => self.times(Self::exactly(1 << shift?)),
            BinaryOp::ShiftRight => Self::new(low >> shift?, high >> shift?),
            _ => return None,
        })
    }
}

/// Answers questions about one function, which must not change meanwhile.
pub(crate) struct Ranges<'a> {
    program: &'a Program,
    function: &'a Function,
    body: &'a Body,
    follows_counters: bool,
    loops: OnceCell<Loops>,
    tested_loads: OnceCell<FxHashMap<ExpressionId, StatementId>>,
    fuel: Cell<u32>,
}

impl<'a> Ranges<'a> {
    /// For many questions: the first one about a `var` walks the function.
    pub(crate) fn new(builder: &'a Builder<'_>) -> Self {
        let follows_counters = builder.body.facts.contains(Facts::LOOPS);
        Self { follows_counters, ..Self::without_counters(builder) }
    }

    /// For a question between two changes: it knows nothing of any `var`, and walks nothing.
    pub(crate) fn without_counters(builder: &'a Builder<'_>) -> Self {
        Self {
            program: builder.program,
            function: &builder.program.functions[builder.function],
            body: &builder.body,
            follows_counters: false,
            loops: OnceCell::new(),
            tested_loads: OnceCell::new(),
            fuel: Cell::new(0),
        }
    }

    /// The values that any component of an integer scalar or vector may have.
    pub(crate) fn of(&self, id: ExpressionId) -> Range {
        self.fuel.set(FUEL);
        let others = 1..self.body[id].ty.width().unwrap_or(1);
        others.fold(self.component(id, 0), |range, index| range.union(self.component(id, index)))
    }

    /// Whether a loop is sure to end, provided that each of its passes does.
    pub(crate) fn loop_ends(&self, id: StatementId) -> bool {
        let loops = self.loops();
        let counts_out = |counted: &CountedLoop| {
            let any_bound = Range::of_type(self.body[counted.bound].ty);
            self.fails_test(counted, any_bound) || self.fails_test(counted, self.of(counted.bound))
        };
        loops.single_pass.contains(&id) || loops.counted.get(&id).is_some_and(counts_out)
    }

    /// The steps of counters that their loops' tests keep from wrapping.
    pub(crate) fn steps_that_fit(&self) -> impl Iterator<Item = StatementId> {
        let fits = |counted: &&CountedLoop| {
            let all = Range::of_type(self.body[counted.bound].ty);
            let passing = passing_values(counted.comparison, self.of(counted.bound), all);
            let farthest = if counted.step > 0 { passing.high } else { passing.low };
            counted.tested_from.is_some() && all.contains(farthest + counted.step)
        };
        self.loops().counted.values().filter(fits).map(|counted| counted.step_statement)
    }

    /// Whether the counter must come to a value that fails the comparison with every `bound`.
    ///
    /// A counter that wraps goes through every value at a multiple of `gap` from its start, where
    /// `gap` is the power of two in its step. So it cannot pass over `gap` failing values in a row.
    fn fails_test(&self, counted: &CountedLoop, bound: Range) -> bool {
        let all = Range::of_type(self.body[counted.bound].ty);
        let gap = 1_i64 << counted.step.trailing_zeros();
        if counted.comparison == BinaryOp::NotEqual {
            return gap == 1 && bound.single().is_some();
        }
        let passing = passing_values(counted.comparison, bound, all);
        all.high - passing.high >= gap || passing.low - all.low >= gap
    }

    fn loops(&self) -> &Loops {
        self.loops.get_or_init(|| Loops::find(self.body, &self.program.constants))
    }

    /// The range of one component of a vector, or of a scalar whatever `index` is.
    fn component(&self, id: ExpressionId, index: u8) -> Range {
        let all = Range::of_type(self.body[id].ty);
        let Some(fuel) = self.fuel.get().checked_sub(1) else { return all };
        self.fuel.set(fuel);
        let fits = |range: &Range| {
            all.low <= range.low && range.low <= range.high && range.high <= all.high
        };
        self.unwrapped(id, index).filter(fits).unwrap_or(all)
    }

    fn unwrapped(&self, id: ExpressionId, index: u8) -> Option<Range> {
        let (body, constants) = (self.body, &self.program.constants);
        let of = |operand| self.component(operand, index);
        match body[id].kind {
            ExpressionKind::Constant(constant) => {
                Some(Range::exactly(constants.number(constants.part(constant, index.into())).int()))
            }
            ExpressionKind::Local(local) => match body[local].kind {
                LocalKind::Let => body[local].initializer.map(of),
                _ => self.input(self.parameter_builtin(local)?, index),
            },
            ExpressionKind::Load(_) => self.counter(id),
            ExpressionKind::Member { base, index: member } if body[base].ty.is_vector() => {
                Some(self.component(base, member as u8))
            }
            ExpressionKind::Member { base, index: member } => {
                let ExpressionKind::Local(local) = body[base].kind else { return None };
                let io = self.program.types.members(body[base].ty)[member as usize].io;
                self.input(io.builtin.filter(|_| body[local].kind == LocalKind::Parameter)?, index)
            }
            ExpressionKind::Swizzle { base, swizzle } => {
                Some(self.component(base, swizzle.components()[usize::from(index)]))
            }
            ExpressionKind::Construct(parts) => match body[parts] {
                [all] => Some(of(all)),
                ref each if Some(each.len()) == body[id].ty.width().map(usize::from) => {
                    Some(of(each[usize::from(index)]))
                }
                _ => None,
            },
            ExpressionKind::Convert(from) => match body[from].ty.scalar()? {
                Scalar::Bool => Some(Range::new(0, 1)),
                scalar => scalar.is_integer().then(|| of(from)),
            },
            ExpressionKind::Binary { op, left, right } => {
                // The right operand goes first, as it is the usual mask or modulus.
                let right = of(right);
                of(left).apply(op, right)
            }
            ExpressionKind::Builtin { function, arguments } => {
                self.builtin(function, &body[arguments], index)
            }
            _ => None,
        }
    }

    fn builtin(
        &self,
        function: BuiltinFunction,
        arguments: &[ExpressionId],
        index: u8,
    ) -> Option<Range> {
        let of = |position: usize| self.component(arguments[position], index);
        Some(match function {
            BuiltinFunction::Min => of(1).min(of(0)),
            BuiltinFunction::Max => of(1).max(of(0)),
            BuiltinFunction::Clamp => of(2).min(of(1).max(of(0))),
            BuiltinFunction::Select => of(1).union(of(0)),
            // Every target gives the size of a binding as 32 bits.
            BuiltinFunction::ArrayLength => {
                let types = &self.program.types;
                let Type::Pointer { store, .. } = types[self.body[arguments[0]].ty] else {
                    return None;
                };
                Range::new(0, (u32::MAX / types.runtime_tail(store)?.1).into())
            }
            _ => return None,
        })
    }

    fn parameter_builtin(&self, local: LocalId) -> Option<BuiltinValue> {
        self.function.entry?;
        self.function.parameters.iter().find(|parameter| parameter.local == local)?.io.builtin
    }

    /// The range of a builtin input, if this function is an entry point.
    fn input(&self, builtin: BuiltinValue, index: u8) -> Option<Range> {
        let size = workgroup_size(self.program, self.function.entry.as_ref()?)?.map(i64::from);
        let count = match builtin {
            BuiltinValue::LocalInvocationId => size[usize::from(index)],
            BuiltinValue::LocalInvocationIndex => size.into_iter().fold(1, i64::saturating_mul),
            _ => return None,
        };
        Some(Range::new(0, count - 1))
    }

    /// The range of a load, if it reads a counter that has passed its loop's test.
    fn counter(&self, load: ExpressionId) -> Option<Range> {
        loaded_local(self.body, load).filter(|_| self.follows_counters)?;
        let loads = self.tested_loads.get_or_init(|| self.loops().tested_loads(self.body));
        let counted = &self.loops().counted[loads.get(&load)?];
        let all = Range::of_type(self.body[load].ty);
        let passing = passing_values(counted.comparison, self.component(counted.bound, 0), all);
        let start = match counted.start {
            Start::Unknown => all,
            Start::Zero => Range::exactly(0),
            Start::Value(value) => self.component(value, 0),
        };
        // A counter that cannot wrap stays on one side of its start.
        Some(match counted.step {
            step @ 1.. if passing.high + step <= all.high => {
                Range { low: passing.low.max(start.low), ..passing }
            }
            step @ ..=0 if passing.low + step >= all.low => {
                Range { high: passing.high.min(start.high), ..passing }
            }
            _ => passing,
        })
    }
}

/// The values among `all` for which `value comparison bound` may hold.
fn passing_values(comparison: BinaryOp, bound: Range, all: Range) -> Range {
    match comparison {
        BinaryOp::Less => Range { high: bound.high - 1, ..all },
        BinaryOp::LessEqual => Range { high: bound.high, ..all },
        BinaryOp::Greater => Range { low: bound.low + 1, ..all },
        BinaryOp::GreaterEqual => Range { low: bound.low, ..all },
        BinaryOp::Equal => bound,
        _ => all,
    }
}
