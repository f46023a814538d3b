//! Conversions, automatic and written.

use smallvec::SmallVec;
use umber_program::{ConstantId, Number, Scalar, TypeId, Value};
use umber_source::{Span, error};

use crate::arithmetic::{bounds, range_of, representable, wrap};
use crate::{Evaluated, Evaluator};

impl Evaluator<'_> {
    /// `value` as the type `to`, which has the same shape.
    #[inline]
    pub fn convert(&mut self, value: ConstantId, to: TypeId) -> Evaluated {
        let constant = self.constants[value];
        match (constant.value, constant.ty.scalar(), to.scalar()) {
            _ if constant.ty == to => Ok(value),
            (Value::Scalar(number), Some(from), Some(scalar)) => {
                Ok(self.constants.scalar(to, convert_number(number, from, scalar, self.span)?))
            }
            (_, Some(_), _) => self.convert_parts(value, to),
            _ => self.convert_aggregate(value, to),
        }
    }

    fn convert_aggregate(&mut self, value: ConstantId, to: TypeId) -> Evaluated {
        if let Some(&known) = self.conversions.0.get(&(value, to)) {
            return Ok(known);
        }
        let converted = self.convert_parts(value, to)?;
        self.conversions.0.insert((value, to), converted);
        if let Some(name) = self.constants.name(value) {
            self.constants.set_name(converted, name);
        }
        Ok(converted)
    }

    fn convert_parts(&mut self, value: ConstantId, to: TypeId) -> Evaluated {
        let convert_part = |this: &mut Self, index: usize| {
            let ty = this.types.part(to, index as u32).unwrap_or(TypeId::ERROR);
            this.convert(this.constants.part(value, index), ty)
        };
        if let Value::Composite(parts) = self.constants[value].value {
            let parts = (0..parts.len()).map(|index| convert_part(self, index));
            let parts: SmallVec<[ConstantId; 4]> = parts.collect::<Evaluated<_>>()?;
            return Ok(self.constants.composite(to, &parts));
        }
        let element = convert_part(self, 0)?;
        Ok(self.constants.splat(to, element))
    }
}

#[inline]
pub(crate) fn convert_number(
    number: Number,
    from: Scalar,
    to: Scalar,
    span: Span,
) -> Evaluated<Number> {
    let (least, greatest) = bounds(to);
    let converted = match number {
        _ if to == Scalar::Bool => Some(Number::Bool(number.is_true())),
        _ if to.is_float() => representable(to, number.float()).map(Number::Float),
        Number::Int(value) if from.is_abstract() => {
            (least..=greatest).contains(&value).then_some(number)
        }
        Number::Float(_) => {
            // The result must be exact in the float type too, and `f32` has 24 significant bits.
            let inexact_bits = if from == Scalar::F32 { greatest >> 24 } else { 0 };
            Some(Number::Int(number.int().clamp(least, greatest - inexact_bits)))
        }
        _ => Some(wrap(to, number.int())),
    };
    converted.ok_or_else(|| {
        let is_rounded_up = to == Scalar::F32 && (number.float() as f32).is_finite();
        let help = is_rounded_up
            .then(|| "for the largest `f32`, write `0x1.fffffep127` or `3.4028234e38`".into());
        error!(span, "{number} does not fit in `{}`", to.as_str())
            .note(range_of(to))
            .maybe_help(help)
    })
}
