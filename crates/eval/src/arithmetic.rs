//! Scalar arithmetic in each of WGSL's number types.

use half::f16;
use umber_program::{BinaryOp, Number, Scalar};
use umber_source::{Diagnostic, Span, error};

use crate::Evaluated;

/// The greatest finite value of a float type.
pub(crate) fn largest(scalar: Scalar) -> f64 {
    match scalar {
        Scalar::F16 => f16::MAX.to_f64(),
        Scalar::F32 => f32::MAX.into(),
        _ => f64::MAX,
    }
}

/// The least and greatest values of an integer type.
pub(crate) fn bounds(scalar: Scalar) -> (i64, i64) {
    match scalar {
        Scalar::I32 => (i32::MIN.into(), i32::MAX.into()),
        Scalar::U32 => (0, u32::MAX.into()),
        _ => (i64::MIN, i64::MAX),
    }
}

/// `value` rounded to the float type `scalar`, unless it lies outside that type's finite range.
#[inline]
pub fn representable(scalar: Scalar, value: f64) -> Option<f64> {
    (value.abs() <= largest(scalar)).then(|| match scalar {
        Scalar::F16 => f16::from_f64(value).to_f64(),
        Scalar::F32 => (value as f32).into(),
        _ => value,
    })
}

/// The low bits of `value` as the integer type `scalar`.
pub(crate) fn wrap(scalar: Scalar, value: i64) -> Number {
    Number::Int(match scalar {
        Scalar::I32 => (value as i32).into(),
        Scalar::U32 => (value as u32).into(),
        _ => value,
    })
}

/// A note that gives the range of a number type.
pub(crate) fn range_of(scalar: Scalar) -> String {
    let name = scalar.as_str();
    if scalar.is_float() {
        // The shortest digits that round to the largest `f32` are above it, so all are shown.
        return format!("the largest `{name}` is {:?}", largest(scalar));
    }
    let (least, greatest) = bounds(scalar);
    format!("`{name}` holds {least} to {greatest}")
}

/// Arithmetic that rounds each step to one type, and fails where that type has no result.
#[derive(Clone, Copy)]
pub(crate) struct Arithmetic {
    pub(crate) scalar: Scalar,
    pub(crate) span: Span,
}

impl Arithmetic {
    /// The result of an operation in this float type, if it is finite.
    pub(crate) fn round(self, exact: f64) -> Option<f64> {
        // A concrete result is rounded to `f32` before it can overflow, as it is in browsers.
        let value = if self.scalar.is_abstract() { exact } else { (exact as f32).into() };
        representable(self.scalar, value)
    }

    pub(crate) fn add(self, a: f64, b: f64) -> Evaluated<f64> {
        self.float(BinaryOp::Add, a, b)
    }

    pub(crate) fn sub(self, a: f64, b: f64) -> Evaluated<f64> {
        self.float(BinaryOp::Subtract, a, b)
    }

    pub(crate) fn mul(self, a: f64, b: f64) -> Evaluated<f64> {
        self.float(BinaryOp::Multiply, a, b)
    }

    pub(crate) fn div(self, a: f64, b: f64) -> Evaluated<f64> {
        self.float(BinaryOp::Divide, a, b)
    }

    /// `a op b`, for any operator that is not a comparison.
    pub(crate) fn apply(self, op: BinaryOp, a: Number, b: Number) -> Evaluated<Number> {
        match a {
            Number::Float(a) => self.float(op, a, b.float()).map(Number::Float),
            Number::Int(a) => self.integer(op, a, b.int()),
            Number::Bool(a) => Ok(Number::Bool(match op {
                BinaryOp::And | BinaryOp::LogicalAnd => a && b.is_true(),
                _ => a || b.is_true(),
            })),
        }
    }

    /// The sum of the products of the pairs.
    pub(crate) fn dot(
        self,
        pairs: impl IntoIterator<Item = (Number, Number)>,
    ) -> Evaluated<Number> {
        pairs.into_iter().try_fold(Number::of(self.scalar, 0), |sum, (a, b)| {
            self.apply(BinaryOp::Add, sum, self.apply(BinaryOp::Multiply, a, b)?)
        })
    }

    fn float(self, op: BinaryOp, a: f64, b: f64) -> Evaluated<f64> {
        let exact = match op {
            BinaryOp::Add => a + b,
            BinaryOp::Subtract => a - b,
            BinaryOp::Multiply => a * b,
            _ if b == 0.0 => return Err(self.zero_divisor()),
            BinaryOp::Divide => a / b,
            // The remainder is defined through the quotient, which can overflow.
            _ if self.scalar != Scalar::F16 && self.round(a / b).is_none() => f64::INFINITY,
            _ => a % b,
        };
        self.round(exact).ok_or_else(|| self.overflow(op, Number::Float(a), Number::Float(b)))
    }

    fn integer(self, op: BinaryOp, a: i64, b: i64) -> Evaluated<Number> {
        self.check_right_operand(op, b)?;
        let (wide_a, wide_b) = (i128::from(a), i128::from(b));
        let exact = match op {
            BinaryOp::Add => wide_a + wide_b,
            BinaryOp::Subtract => wide_a - wide_b,
            BinaryOp::Multiply => wide_a * wide_b,
            BinaryOp::Divide | BinaryOp::Remainder => wide_a / wide_b,
            BinaryOp::And => wide_a & wide_b,
            BinaryOp::Or => wide_a | wide_b,
            BinaryOp::Xor => wide_a ^ wide_b,
            BinaryOp::ShiftLeft => wide_a << b.min(64),
            _ => wide_a >> b.min(64),
        };
        let (least, greatest) = bounds(self.scalar);
        let may_wrap = !self.scalar.is_abstract() && !op.is_division() && !op.is_shift();
        if !may_wrap && !(least.into()..=greatest.into()).contains(&exact) {
            return Err(self.overflow(op, Number::Int(a), Number::Int(b)));
        }
        Ok(wrap(self.scalar, if op == BinaryOp::Remainder { a % b } else { exact as i64 }))
    }

    /// What an integer operator forbids of its right operand, whatever the left one is.
    pub(crate) fn check_right_operand(self, op: BinaryOp, right: i64) -> Evaluated<()> {
        if op.is_division() && right == 0 {
            return Err(self.zero_divisor());
        }
        if op.is_shift() && right >= 32 && !self.scalar.is_abstract() {
            let name = self.scalar.as_str();
            return Err(error!(self.span, "cannot shift `{name}` by {right} bits")
                .note("a shift count that is known early must be less than 32"));
        }
        Ok(())
    }

    fn zero_divisor(self) -> Diagnostic {
        error!(self.span, "division by zero").note(
            "WGSL has no infinity or NaN in constants, and no constant integer divisor may be zero",
        )
    }

    fn overflow(self, op: BinaryOp, a: Number, b: Number) -> Diagnostic {
        error!(self.span, "`{a} {} {b}` overflows `{}`", op.as_str(), self.scalar.as_str())
            .note(range_of(self.scalar))
    }
}
