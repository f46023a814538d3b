//! The operators and builtins that work on each component, as the specification defines them.

use super::machine::{Scalar, Value};

/// What an operand's type has to do with the first one's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operand {
    Same,
    /// That, or its scalar.
    SameOrScalar,
    /// `u32`s of the same width.
    Counts,
    /// One `u32`.
    Count,
}

#[derive(Clone, Copy)]
pub(super) struct Operation {
    /// An operator, or the name of a builtin.
    pub(super) spelling: &'static str,
    /// The operands after the first.
    pub(super) more: &'static [Operand],
    /// Takes each operand's value, which is negative only for an `i32`.
    compute: fn(&[i64]) -> i64,
}

const fn operation(
    spelling: &'static str,
    more: &'static [Operand],
    compute: fn(&[i64]) -> i64,
) -> Operation {
    Operation { spelling, more, compute }
}

use Operand::{Count, Counts, Same, SameOrScalar};

/// Each also has a compound assignment.
pub(super) const OPERATORS: &[Operation] = &[
    operation("+", &[SameOrScalar], |x| x[0] + x[1]),
    operation("-", &[SameOrScalar], |x| x[0] - x[1]),
    operation("*", &[SameOrScalar], |x| x[0].wrapping_mul(x[1])),
    operation("/", &[SameOrScalar], |x| x[0].checked_div(x[1]).unwrap_or(x[0])),
    operation("%", &[SameOrScalar], |x| x[0].checked_rem(x[1]).unwrap_or(0)),
    operation("&", &[Same], |x| x[0] & x[1]),
    operation("|", &[Same], |x| x[0] | x[1]),
    operation("^", &[Same], |x| x[0] ^ x[1]),
    operation("<<", &[Counts], |x| x[0] << (x[1] % 32)),
    operation(">>", &[Counts], |x| x[0] >> (x[1] % 32)),
];

pub(super) const BUILTINS: &[Operation] = &[
    operation("~", &[], |x| !x[0]),
    operation("abs", &[], |x| x[0].abs()),
    operation("min", &[Same], |x| x[0].min(x[1])),
    operation("max", &[Same], |x| x[0].max(x[1])),
    operation("clamp", &[Same, Same], |x| x[0].max(x[1]).min(x[2])),
    operation("countOneBits", &[], |x| (x[0] as u32).count_ones().into()),
    operation("countLeadingZeros", &[], |x| (x[0] as u32).leading_zeros().into()),
    operation("countTrailingZeros", &[], |x| (x[0] as u32).trailing_zeros().into()),
    operation("reverseBits", &[], |x| (x[0] as u32).reverse_bits().into()),
    operation("firstLeadingBit", &[], |x| x[0].max(!x[0]).checked_ilog2().map_or(-1, i64::from)),
    operation(
        "firstTrailingBit",
        &[],
        |x| if x[0] == 0 { -1 } else { x[0].trailing_zeros().into() },
    ),
    operation("insertBits", &[Same, Count, Count], |x| {
        let offset = x[2].min(32);
        let mask = ((1 << x[3].min(32 - offset)) - 1) << offset;
        x[0] & !mask | x[1] << offset & mask
    }),
];

pub(super) const NEGATION: Operation = operation("-", &[], |x| -x[0]);
pub(super) const NOT: Operation = operation("!", &[], |x| 1 - x[0]);
/// `&` and `|`, which take `bool`s too.
pub(super) const LOGICAL: [Operation; 2] = [OPERATORS[5], OPERATORS[6]];

pub(super) const COMPARISONS: &[Operation] = &[
    operation("==", &[Same], |x| (x[0] == x[1]).into()),
    operation("!=", &[Same], |x| (x[0] != x[1]).into()),
    operation("<", &[Same], |x| (x[0] < x[1]).into()),
    operation("<=", &[Same], |x| (x[0] <= x[1]).into()),
    operation(">", &[Same], |x| (x[0] > x[1]).into()),
    operation(">=", &[Same], |x| (x[0] >= x[1]).into()),
];

pub(super) fn number(word: u32, scalar: Scalar) -> i64 {
    if scalar == Scalar::I32 { word.cast_signed().into() } else { word.into() }
}

impl Operation {
    /// The operands of each component, where the first operand holds `scalar`s.
    fn components(self, scalar: Scalar, operands: &[Value]) -> impl Iterator<Item = Vec<i64>> {
        let words: Vec<Vec<u32>> = operands.iter().map(Value::words).collect();
        let roles = std::iter::once(&Same).chain(self.more);
        let scalars: Vec<_> = roles
            .map(|role| if matches!(role, Count | Counts) { Scalar::U32 } else { scalar })
            .collect();
        (0..words[0].len()).map(move |index| {
            words
                .iter()
                .zip(&scalars)
                .map(|(all, &scalar)| number(all[index % all.len()], scalar))
                .collect()
        })
    }

    pub(super) fn apply(self, scalar: Scalar, operands: &[Value]) -> Value {
        Value::of(self.components(scalar, operands).map(|x| (self.compute)(&x) as u32).collect())
    }

    /// Whether these operands are an error in a shader, where `None` is one that is not constant.
    /// An overflow in a constant counts too, as compilers differ over it.
    pub(super) fn refuses(self, scalar: Scalar, width: u32, constants: &[Option<Value>]) -> bool {
        let harmless = Value::of(vec![0; width as usize]);
        let known: Vec<Value> =
            constants.iter().map(|it| it.clone().unwrap_or(harmless.clone())).collect();
        let has = |operands: &[usize]| operands.iter().all(|&index| constants[index].is_some());
        let is_constant = constants.iter().all(Option::is_some);
        self.components(scalar, &known).any(|x| {
            let result = (self.compute)(&x);
            let is_bad = match self.spelling {
                "/" | "%" => has(&[1]) && (x[1] == 0 || (x[0], x[1]) == (i32::MIN.into(), -1)),
                "<<" | ">>" => x[1] >= 32,
                "clamp" => has(&[1, 2]) && x[1] > x[2],
                "insertBits" => has(&[2, 3]) && x[2] + x[3] > 32,
                _ => false,
            };
            let may_overflow = matches!(self.spelling, "+" | "-" | "*" | "<<" | "abs");
            is_bad || is_constant && may_overflow && number(result as u32, scalar) != result
        })
    }
}
