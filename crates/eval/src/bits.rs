//! The builtins that see numbers as bits: casts, bit fields and packing.

use half::f16;
use umber_program::{BuiltinFunction, ConstantId, Number, Scalar, TypeId};
use umber_source::{Span, error};

use crate::arithmetic::wrap;
use crate::convert::convert_number;
use crate::{Evaluated, Evaluator, Numbers};

/// How one component is stored in a packed word.
#[derive(Clone, Copy)]
enum Lane {
    Normalized { signed: bool },
    Integer { signed: bool, clamped: bool },
    Half,
}

/// `count` bits of `value` from `offset` on, with the sign extended if `scalar` has one.
pub(crate) fn extract(scalar: Scalar, value: i64, offset: i64, count: i64) -> i64 {
    let field = (value >> offset) & ((1 << count) - 1);
    let is_negative = scalar == Scalar::I32 && count > 0 && field >> (count - 1) == 1;
    if is_negative { field - (1 << count) } else { field }
}

/// `value` with `count` bits of `new` from `offset` on.
pub(crate) fn insert(value: i64, new: i64, offset: i64, count: i64) -> i64 {
    let mask = ((1 << count) - 1) << offset;
    value & !mask | (new << offset) & mask
}

fn width(scalar: Scalar) -> usize {
    if scalar == Scalar::F16 { 16 } else { 32 }
}

fn to_bits(number: Number, scalar: Scalar) -> u32 {
    match scalar {
        Scalar::F16 => f16::from_f64(number.float()).to_bits().into(),
        Scalar::F32 => (number.float() as f32).to_bits(),
        _ => number.int() as u32,
    }
}

fn from_bits(bits: u32, scalar: Scalar, span: Span) -> Evaluated<Number> {
    let (bits, value) = match scalar {
        Scalar::F16 => (bits & 0xffff, f16::from_bits(bits as u16).to_f64()),
        Scalar::F32 => (bits, f32::from_bits(bits).into()),
        _ => return Ok(wrap(scalar, bits.into())),
    };
    if !value.is_finite() {
        return Err(error!(span, "the bits {bits:#x} are `{value}` as an `{}`", scalar.as_str())
            .note("a constant must be finite")
            .help("use the largest finite value instead: a GPU may assume that no other occurs"));
    }
    Ok(Number::Float(value))
}

impl Lane {
    /// The greatest integer that a lane of `bits` bits holds.
    fn greatest(bits: i64, signed: bool) -> i64 {
        (1 << (bits - i64::from(signed))) - 1
    }

    fn pack(self, number: Number, bits: i64, span: Span) -> Evaluated<i64> {
        Ok(match self {
            Self::Normalized { signed } => {
                let unit = number.float().clamp(-f64::from(signed), 1.0);
                (0.5 + Self::greatest(bits, signed) as f64 * unit).floor() as i64
            }
            Self::Integer { clamped: false, .. } => number.int(),
            Self::Integer { signed, .. } => {
                let greatest = Self::greatest(bits, signed);
                number.int().clamp(!greatest, greatest)
            }
            Self::Half => {
                to_bits(convert_number(number, Scalar::F32, Scalar::F16, span)?, Scalar::F16).into()
            }
        })
    }

    fn unpack(self, word: i64, index: i64, bits: i64, span: Span) -> Evaluated<Number> {
        let field = |signed| {
            extract(if signed { Scalar::I32 } else { Scalar::U32 }, word, index * bits, bits)
        };
        match self {
            Self::Normalized { signed } => {
                let unit = field(signed) as f32 / Self::greatest(bits, signed) as f32;
                Ok(Number::Float(unit.max(-1.0).into()))
            }
            Self::Integer { signed, .. } => Ok(Number::Int(field(signed))),
            Self::Half => from_bits(field(false) as u32, Scalar::F16, span),
        }
    }
}

impl Evaluator<'_> {
    pub(crate) fn bitcast(&mut self, value: ConstantId, result: TypeId) -> Evaluated {
        let (from, to) = (self.scalar_of(value), result.scalar().unwrap_or(Scalar::U32));
        if from.is_abstract() {
            // Browsers take a negative integer as an `i32`, although the specification does not.
            let span = self.span;
            return self.each([value], result, &|[number]| {
                let natural = if number.int() < 0 { Scalar::I32 } else { Scalar::U32 };
                Ok(wrap(to, convert_number(number, from, natural, span)?.int()))
            });
        }
        let components = self.constants.numbers(value).into_iter().rev();
        let all = components
            .fold(0_u128, |all, number| all << width(from) | u128::from(to_bits(number, from)));
        let numbers: Numbers = (0..result.width().unwrap_or(1).into())
            .map(|index: usize| from_bits((all >> (index * width(to))) as u32, to, self.span))
            .collect::<Evaluated<_>>()?;
        Ok(self.constants.from_numbers(result, &numbers))
    }

    /// Evaluates `function` if it works on packed words.
    pub(crate) fn packing(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ConstantId],
        result: TypeId,
    ) -> Option<Evaluated> {
        use BuiltinFunction::*;
        let lane = match function {
            Pack4x8snorm | Pack2x16snorm | Unpack4x8snorm | Unpack2x16snorm => {
                Lane::Normalized { signed: true }
            }
            Pack4x8unorm | Pack2x16unorm | Unpack4x8unorm | Unpack2x16unorm => {
                Lane::Normalized { signed: false }
            }
            Pack4xI8 | Unpack4xI8 | Dot4I8Packed => Lane::Integer { signed: true, clamped: false },
            Pack4xU8 | Unpack4xU8 | Dot4U8Packed => Lane::Integer { signed: false, clamped: false },
            Pack4xI8Clamp => Lane::Integer { signed: true, clamped: true },
            Pack4xU8Clamp => Lane::Integer { signed: false, clamped: true },
            Pack2x16float | Unpack2x16float => Lane::Half,
            _ => return None,
        };
        Some(
            self.lanes(lane, arguments, result)
                .map(|numbers| self.constants.from_numbers(result, &numbers)),
        )
    }

    fn lanes(&self, lane: Lane, arguments: &[ConstantId], result: TypeId) -> Evaluated<Numbers> {
        let unpack = |word: ConstantId, lanes: i64| -> Evaluated<Numbers> {
            let word = self.constants.number(word).int();
            (0..lanes).map(|index| lane.unpack(word, index, 32 / lanes, self.span)).collect()
        };
        let single = match (arguments, result.width()) {
            (&[a, b], _) => {
                unpack(a, 4)?.iter().zip(unpack(b, 4)?).map(|(a, b)| a.int() * b.int()).sum()
            }
            (_, Some(lanes @ 2..)) => return unpack(arguments[0], lanes.into()),
            _ => {
                let numbers = self.constants.numbers(arguments[0]);
                let bits = 32 / numbers.len() as i64;
                (0..).zip(numbers).try_fold(0, |word, (index, number)| {
                    Ok(insert(word, lane.pack(number, bits, self.span)?, index * bits, bits))
                })?
            }
        };
        Ok(Numbers::from_slice(&[Number::Int(single)]))
    }
}
