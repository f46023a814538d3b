//! The overloads of one intrinsic, with masks that rule most of them out in two loads an argument.
//!
//! The masks are computed at compile time. They look at each argument alone, so what they leave
//! must still be bound.

use crate::pattern::{Conversion, Pattern, SHAPES, targets};
use crate::{Overload, Scalar, TypeId};

/// A bit for each overload of a table.
pub(crate) type Mask = u32;

/// The shape and the scalar under which every type without a fixed id is filed.
const OTHER_SHAPE: usize = SHAPES.len();
const OTHER_SCALAR: usize = Scalar::ALL.len();

pub(crate) struct Table {
    pub name: &'static str,
    pub overloads: &'static [Overload],
    /// They are kept apart from the pointers, which the loader must write.
    masks: &'static Masks,
}

pub(crate) struct Masks<Positions: ?Sized = [Position]> {
    /// The overloads that take no argument.
    nullary: Mask,
    /// The overloads that can be called without a template argument, and those that take one.
    by_template: [Mask; 2],
    positions: Positions,
}

/// The overloads that can take an argument at one position.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    by_shape: [Mask; OTHER_SHAPE + 1],
    by_scalar: [Mask; OTHER_SCALAR + 1],
    /// Those for which it is the last.
    last: Mask,
}

/// The table of some overloads, which take up to `$most` arguments.
macro_rules! table {
    ($name:literal, $most:literal, $overloads:expr) => {{
        const OVERLOADS: &[crate::Overload] = &$overloads;
        crate::table::Table::new(
            $name,
            OVERLOADS,
            &const { crate::table::masks::<$most>(OVERLOADS) },
        )
    }};
}
pub(crate) use table;

pub(crate) const fn masks<const N: usize>(overloads: &[Overload]) -> Masks<[Position; N]> {
    let empty = Position { by_shape: [0; _], by_scalar: [0; _], last: 0 };
    let mut table = Masks { nullary: 0, by_template: [0; 2], positions: [empty; N] };
    let mut index = 0;
    while index < overloads.len() {
        let (overload, bit) = (&overloads[index], 1 << index);
        table.by_template[0] |= bit * overload.form.is_inferable as Mask;
        table.by_template[1] |= bit * overload.form.explicit.is_some() as Mask;
        match overload.form.parameters.len() {
            0 => table.nullary |= bit,
            count => table.positions[count - 1].last |= bit,
        }
        let mut position = 0;
        while position < overload.form.parameters.len() {
            table.positions[position].add(
                bit,
                overload,
                &overload.form.parameters[position].pattern,
            );
            position += 1;
        }
        index += 1;
    }
    table
}

impl Position {
    const fn add(&mut self, bit: Mask, overload: &Overload, pattern: &Pattern) {
        let (sets, is_numeric) =
            (&overload.form.templates, matches!(pattern, Pattern::Numeric { .. }));
        let (columns, rows, scalars) = match *pattern {
            Pattern::Numeric { columns, rows, scalar } => {
                (columns.set(sets), rows.set(sets), scalar.set(sets))
            }
            Pattern::Any(_) => (u64::MAX, u64::MAX, u64::MAX),
            _ => (0, 0, 0),
        };
        let mut shape = 0;
        while shape < OTHER_SHAPE {
            let fits = columns >> SHAPES[shape].0 & rows >> SHAPES[shape].1 & 1;
            self.by_shape[shape] |= bit * fits as Mask;
            shape += 1;
        }
        let mut scalar = 0;
        while scalar < OTHER_SCALAR {
            let fits = scalars & targets(Scalar::ALL[scalar], Conversion::Any) as u64 != 0;
            self.by_scalar[scalar] |= bit * fits as Mask;
            scalar += 1;
        }
        self.by_shape[OTHER_SHAPE] |= bit * !is_numeric as Mask;
        self.by_scalar[OTHER_SCALAR] |= bit * !is_numeric as Mask;
    }
}

impl Table {
    pub(crate) const fn new(
        name: &'static str,
        overloads: &'static [Overload],
        masks: &'static Masks,
    ) -> Self {
        Self { name, overloads, masks }
    }

    /// The overloads that can be called with a template argument, or without one.
    #[inline]
    pub(crate) fn with_template(&self, has_template: bool) -> Mask {
        self.masks.by_template[usize::from(has_template)]
    }

    /// The overloads that take `count` arguments.
    #[inline]
    pub(crate) fn with_count(&self, count: usize) -> Mask {
        match count.checked_sub(1) {
            None => self.masks.nullary,
            Some(last) => self.masks.positions.get(last).map_or(0, |position| position.last),
        }
    }

    /// The overloads that may take `ty` as argument `index`.
    #[inline]
    pub(crate) fn with_argument(&self, index: usize, ty: TypeId) -> Mask {
        let Some(position) = self.masks.positions.get(index) else { return 0 };
        let is_fixed = ty.index() < TypeId::FIXED;
        let class = if is_fixed { ty.index() } else { OTHER_SHAPE * 8 + OTHER_SCALAR };
        position.by_shape[class / 8] & position.by_scalar[class % 8]
    }

    /// The overloads in `mask`, each with its bit.
    #[inline]
    pub(crate) fn select(
        &self,
        mut mask: Mask,
    ) -> impl Iterator<Item = (Mask, &'static Overload)> + use<> {
        let overloads = self.overloads;
        std::iter::from_fn(move || {
            let index = (mask != 0).then(|| mask.trailing_zeros())?;
            mask &= mask - 1;
            Some((1 << index, overloads.get(index as usize)?))
        })
    }
}
