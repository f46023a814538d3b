//! The builtins that work component by component, and the dispatch to the others.

use std::f64::consts::PI;

use smallvec::SmallVec;
use umber_program::{BuiltinFunction, ConstantId, Number, Scalar, TypeId};
use umber_source::{Diagnostic, error};

use crate::arithmetic::{Arithmetic, range_of, wrap};
use crate::convert::convert_number;
use crate::{Evaluated, Evaluator, bits};

impl Evaluator<'_> {
    /// A call of a `@const` builtin, which has the type `result`.
    pub fn builtin(
        &mut self,
        function: BuiltinFunction,
        arguments: &[ConstantId],
        result: TypeId,
    ) -> Evaluated {
        use BuiltinFunction::*;
        let known: SmallVec<[_; 4]> = arguments.iter().copied().map(Some).collect();
        let first = arguments[0];
        self.check_builtin(function, self.constants[first].ty, &known, result)?;
        let math = self.arithmetic(first);
        match (function, arguments) {
            (All | Any, _) => {
                let mut truths = self.constants.numbers(first).into_iter().map(Number::is_true);
                let truth = if function == All { truths.all(|it| it) } else { truths.any(|it| it) };
                Ok(self.constants.scalar(result, Number::Bool(truth)))
            }
            (Frexp | Modf, _) => self.split(function, first, result),
            (Bitcast, _) => self.bitcast(first, result),
            (Cross | Determinant | Distance | Dot | FaceForward | Length | Normalize, _)
            | (Reflect | Refract | Transpose, _) => self.geometry(function, arguments, result),
            _ if let Some(packed) = self.packing(function, arguments, result) => packed,
            (_, &[a, b]) => self.each([a, b], result, &|[a, b]| of_two(function, math, a, b)),
            (_, &[a, b, c]) => {
                self.each([a, b, c], result, &|numbers| of_three(function, math, numbers))
            }
            (_, &[a, b, c, d]) => self.each([a, b, c, d], result, &|numbers| {
                let [value, new, offset, count] = numbers.map(Number::int);
                Ok(wrap(math.scalar, bits::insert(value, new, offset, count)))
            }),
            _ => self.each([first], result, &|[number]| match number {
                Number::Float(value) => of_float(function, math, value).map(Number::Float),
                _ => Ok(wrap(math.scalar, of_integer(function, number.int()))),
            }),
        }
    }

    /// `frexp` and `modf`.
    fn split(&mut self, function: BuiltinFunction, value: ConstantId, result: TypeId) -> Evaluated {
        let halves = |number: Number| match (function, number.float()) {
            (BuiltinFunction::Frexp, value) => {
                let (fraction, exponent) = libm::frexp(value);
                [Number::Float(fraction), Number::Int(exponent.into())]
            }
            (_, value) => [value - value.trunc(), value.trunc()].map(Number::Float),
        };
        let mut parts = [value; 2];
        for (index, member) in self.types.members(result).iter().enumerate() {
            parts[index] = self.each([value], member.ty, &|[number]| Ok(halves(number)[index]))?;
        }
        Ok(self.constants.composite(result, &parts))
    }
}

fn of_integer(function: BuiltinFunction, value: i64) -> i64 {
    use BuiltinFunction::*;
    let bits = value as u32;
    match function {
        Abs => value.wrapping_abs(),
        Sign => value.signum(),
        CountLeadingZeros => bits.leading_zeros().into(),
        CountTrailingZeros => bits.trailing_zeros().into(),
        CountOneBits => bits.count_ones().into(),
        FirstLeadingBit => 31 - i64::from(if value < 0 { !bits } else { bits }.leading_zeros()),
        FirstTrailingBit if bits == 0 => -1,
        FirstTrailingBit => bits.trailing_zeros().into(),
        ReverseBits => bits.reverse_bits().into(),
        _ => unreachable!("`{function}` has no constant overload for one integer"),
    }
}

fn of_float(function: BuiltinFunction, math: Arithmetic, x: f64) -> Evaluated<f64> {
    use BuiltinFunction::*;
    let exact = match function {
        Abs => x.abs(),
        Acos => libm::acos(x),
        // For a large negative value, libm gives a number.
        Acosh if x < 1.0 => f64::NAN,
        Acosh => libm::acosh(x),
        Asin => libm::asin(x),
        Asinh => libm::asinh(x),
        Atan => libm::atan(x),
        Atanh => libm::atanh(x),
        Ceil => x.ceil(),
        Cos => libm::cos(x),
        Cosh => libm::cosh(x),
        Degrees => x * (180.0 / PI),
        Exp => libm::exp(x),
        Exp2 => libm::exp2(x),
        Floor => x.floor(),
        Fract => x - x.floor(),
        InverseSqrt => 1.0 / x.sqrt(),
        Log => libm::log(x),
        Log2 => libm::log2(x),
        QuantizeToF16 => {
            convert_number(Number::Float(x), math.scalar, Scalar::F16, math.span)?.float()
        }
        Radians => x * (PI / 180.0),
        Round => x.round_ties_even(),
        Saturate => x.clamp(0.0, 1.0),
        Sign => f64::from(i8::from(x > 0.0) - i8::from(x < 0.0)),
        Sin => libm::sin(x),
        Sinh => libm::sinh(x),
        Sqrt => x.sqrt(),
        Tan => libm::tan(x),
        Tanh => libm::tanh(x),
        Trunc => x.trunc(),
        _ => unreachable!("`{function}` has no constant overload for one float"),
    };
    math.round(exact).ok_or_else(|| no_result(function, math, &[Number::Float(x)]))
}

fn of_two(function: BuiltinFunction, math: Arithmetic, a: Number, b: Number) -> Evaluated<Number> {
    use BuiltinFunction::*;
    let (x, y) = (a.float(), b.float());
    let exact = match function {
        Max => return Ok(if a < b { b } else { a }),
        Min => return Ok(if b < a { b } else { a }),
        Atan2 => libm::atan2(x, y),
        Ldexp => libm::ldexp(x, b.int().max(i32::MIN.into()) as i32),
        Pow if x < 0.0 || (x == 0.0 && y <= 0.0) => f64::NAN,
        Pow => libm::pow(x, y),
        Step => f64::from(x <= y),
        _ => unreachable!("`{function}` has no constant overload for two numbers"),
    };
    math.round(exact).map(Number::Float).ok_or_else(|| no_result(function, math, &[a, b]))
}

fn of_three(
    function: BuiltinFunction,
    math: Arithmetic,
    [a, b, c]: [Number; 3],
) -> Evaluated<Number> {
    use BuiltinFunction::*;
    let (x, y, z) = (a.float(), b.float(), c.float());
    Ok(match function {
        Select if c.is_true() => b,
        Clamp if a < b => b,
        Clamp if a > c => c,
        Select | Clamp => a,
        ExtractBits => Number::Int(bits::extract(math.scalar, a.int(), b.int(), c.int())),
        Fma => Number::Float(math.add(math.mul(x, y)?, z)?),
        Mix => Number::Float(math.add(math.mul(x, math.sub(1.0, z)?)?, math.mul(y, z)?)?),
        Smoothstep => {
            let t = math.div(math.sub(z, x)?, math.sub(y, x)?)?.clamp(0.0, 1.0);
            Number::Float(math.mul(math.mul(t, t)?, math.sub(3.0, math.mul(2.0, t)?)?)?)
        }
        _ => unreachable!("`{function}` has no constant overload for three numbers"),
    })
}

fn no_result(function: BuiltinFunction, math: Arithmetic, arguments: &[Number]) -> Diagnostic {
    use BuiltinFunction::*;
    let call = arguments.iter().map(Number::to_string).collect::<Vec<_>>().join(", ");
    let domain = match function {
        Acos | Asin => "a value from -1 to 1",
        Acosh => "a value of at least 1",
        Atanh => "a value strictly between -1 and 1",
        InverseSqrt | Log | Log2 => "a value above 0",
        Sqrt => "a value of at least 0",
        Pow if arguments[0].float() <= 0.0 => {
            "a base above 0, or a base of 0 with an exponent above 0"
        }
        _ => {
            return error!(math.span, "`{function}({call})` overflows `{}`", math.scalar.as_str())
                .note(range_of(math.scalar));
        }
    };
    error!(math.span, "`{function}({call})` has no value")
        .note(format!("`{function}` takes {domain}"))
}
