//! Making composites and taking them apart.

use smallvec::SmallVec;
use umber_program::{ConstantId, Swizzle, Type, TypeId};

use crate::{Evaluated, Evaluator};

type Parts = SmallVec<[ConstantId; 4]>;

impl Evaluator<'_> {
    /// `ty(parts)`, in any of the forms that [`ExpressionKind::Construct`] allows.
    ///
    /// [`ExpressionKind::Construct`]: umber_program::ExpressionKind::Construct
    pub fn construct(&mut self, ty: TypeId, parts: &[ConstantId]) -> ConstantId {
        match (self.types[ty], parts) {
            (Type::Vector { .. }, &[only]) => self.constants.splat(ty, only),
            (Type::Vector { size, .. }, _) if parts.len() < size.into() => {
                let constants = &*self.constants;
                let components = parts.iter().flat_map(|&part| {
                    let width = constants[part].ty.width().unwrap_or(1);
                    (0..width.into()).map(move |index| constants.part(part, index))
                });
                let components: Parts = components.collect();
                self.constants.composite(ty, &components)
            }
            (Type::Matrix { columns, rows, scalar }, _) if parts.len() > columns.into() => {
                let column = TypeId::vector(rows, scalar);
                let columns: Parts = parts
                    .chunks(rows.into())
                    .map(|part| self.constants.composite(column, part))
                    .collect();
                self.constants.composite(ty, &columns)
            }
            _ => self.constants.composite(ty, parts),
        }
    }

    /// `base[index]`.
    pub fn index(&mut self, base: ConstantId, index: ConstantId) -> Evaluated {
        self.check_index(self.constants[base].ty, index)?;
        Ok(self.constants.part(base, self.constants.number(index).int() as usize))
    }

    /// Two to four components of a vector.
    pub fn swizzle(&mut self, base: ConstantId, swizzle: Swizzle) -> ConstantId {
        let components = swizzle.components().iter();
        let parts: Parts =
            components.map(|&index| self.constants.part(base, index.into())).collect();
        self.constants.composite(TypeId::vector(swizzle.size(), self.scalar_of(base)), &parts)
    }
}
