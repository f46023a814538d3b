//! Constant evaluation, for the resolver and for overrides.
//!
//! Operands already have the types of an overload. What WGSL makes an error when the operands are
//! known early, such as an overflow or a zero divisor, comes back as a located [`Diagnostic`].

mod arithmetic;
mod bits;
mod builtins;
mod checks;
mod composite;
mod convert;
mod geometry;
mod operators;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use umber_program::{ConstantId, Constants, Number, Scalar, TypeId, Types};
use umber_source::{Diagnostic, Span};

pub use arithmetic::representable;

/// A value, or why there is none.
pub type Evaluated<T = ConstantId> = Result<T, Diagnostic>;

type Numbers = SmallVec<[Number; 4]>;

/// The arrays that have been converted. It keeps a table that is used often from being copied each
/// time, and arrays that share their parts from taking exponential time.
#[derive(Debug, Default)]
pub struct Conversions(FxHashMap<(ConstantId, TypeId), ConstantId>);

/// Evaluates one operation.
#[allow(missing_docs)]
pub struct Evaluator<'a> {
    pub types: &'a Types,
    pub constants: &'a mut Constants,
    pub conversions: &'a mut Conversions,
    /// Where an error points.
    pub span: Span,
}

impl Evaluator<'_> {
    /// The element type of a scalar, vector or matrix constant.
    fn scalar_of(&self, id: ConstantId) -> Scalar {
        self.constants[id].ty.scalar().unwrap_or(Scalar::Bool)
    }

    /// Applies `operation` to each component. A scalar operand stands for all of its components.
    fn each<const N: usize>(
        &mut self,
        operands: [ConstantId; N],
        result: TypeId,
        operation: &impl Fn([Number; N]) -> Evaluated<Number>,
    ) -> Evaluated {
        let (Some((element, _)), Some(count)) =
            (self.types.elements(result), self.types.part_count(result))
        else {
            let number = operation(operands.map(|id| self.constants.number(id)))?;
            return Ok(self.constants.scalar(result, number));
        };
        let mut parts = SmallVec::<[ConstantId; 4]>::new();
        for index in 0..count as usize {
            parts.push(self.each(
                operands.map(|id| self.constants.part(id, index)),
                element,
                operation,
            )?);
        }
        Ok(self.constants.composite(result, &parts))
    }
}
