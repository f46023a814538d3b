//! The layout and the traits of a type.

use umber_intrinsics::{Count, Scalar, Type, TypeId};
#[cfg(doc)]
use umber_source::limits;

bitflags::bitflags! {
    /// What is true of a type. [`TypeId::ERROR`] has every permission and no content.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Traits: u16 {
        /// Values of it can be made, loaded, stored and passed.
        const CONSTRUCTIBLE = 1 << 0;
        /// It can describe a buffer.
        const HOST_SHAREABLE = 1 << 1;
        /// Its size is known when the module is created.
        const CREATION_FIXED = 1 << 2;
        /// Its size is known when the pipeline is created.
        const FIXED_FOOTPRINT = 1 << 3;
        /// It is a scalar, an atomic or a composite.
        const PLAIN = 1 << 4;
        /// It is or holds an abstract number.
        const HAS_ABSTRACT = 1 << 5;
        /// It is or holds an atomic.
        const HAS_ATOMIC = 1 << 6;
        /// It is or holds an array.
        const HAS_ARRAY = 1 << 7;
        /// It is or holds an `f16`.
        const HAS_F16 = 1 << 8;
        /// Some of its bytes belong to no value.
        const HAS_PADDING = 1 << 9;
        /// Its size does not fit in 32 bits.
        const OVERSIZED = 1 << 10;
        /// It is or holds an array with more than [`limits::ARRAY_ELEMENTS`] elements.
        const HAS_LONG_ARRAY = 1 << 11;
        /// It is or holds a matrix.
        const HAS_MATRIX = 1 << 12;
    }
}

impl Traits {
    /// What a composite has only if all of its parts have it. It has the rest if any part does.
    pub(super) const PERMISSIONS: Self = Self::from_bits_retain(0b1_1111);

    pub(super) fn with_part(self, part: Self) -> Self {
        (self & part) | ((self | part) - Self::PERMISSIONS)
    }
}

/// A type's place in memory. An array whose count is not a constant is measured with one element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Layout {
    pub size: u32,
    pub align: u32,
}

impl Layout {
    /// The distance between the elements of an array of this type.
    #[inline]
    pub fn stride(self) -> u32 {
        self.size.checked_next_multiple_of(self.align).unwrap_or(u32::MAX)
    }
}

/// A type, and what is known of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub ty: Type,
    pub layout: Layout,
    pub traits: Traits,
    pub depth: u16,
}

pub(super) static FIXED: [Entry; TypeId::FIXED] = {
    let mut entries = [Entry::opaque(Type::Void); TypeId::FIXED];
    let mut index = 0;
    while let Some(ty) = TypeId::new(index).fixed() {
        entries[index] = Entry::fixed(ty);
        index += 1;
    }
    entries
};

impl Entry {
    pub(super) const fn opaque(ty: Type) -> Self {
        Self { ty, layout: Layout { size: 0, align: 1 }, traits: Traits::empty(), depth: 0 }
    }

    const fn fixed(ty: Type) -> Self {
        let (columns, rows, scalar) = match ty {
            Type::Scalar(scalar) => (1, 1, scalar),
            Type::Vector { size, scalar } => (1, size as u32, scalar),
            Type::Matrix { columns, rows, scalar } => (columns as u32, rows as u32, scalar),
            Type::Error => return Self { traits: Traits::PERMISSIONS, ..Self::opaque(ty) },
            _ => return Self::opaque(ty),
        };
        let local = Traits::PERMISSIONS.difference(Traits::HOST_SHAREABLE);
        let (bytes, mut traits) = match scalar {
            Scalar::Bool => (4, local),
            Scalar::AbstractInt | Scalar::AbstractFloat => (4, local.union(Traits::HAS_ABSTRACT)),
            Scalar::F16 => (2, Traits::PERMISSIONS.union(Traits::HAS_F16)),
            Scalar::I32 | Scalar::U32 | Scalar::F32 => (4, Traits::PERMISSIONS),
        };
        if columns > 1 {
            traits = traits.union(Traits::HAS_MATRIX);
        }
        if columns > 1 && rows == 3 {
            traits = traits.union(Traits::HAS_PADDING);
        }
        let align = bytes * rows.next_power_of_two();
        let size = if columns == 1 { bytes * rows } else { align * columns };
        let depth = (rows > 1) as u16 + (columns > 1) as u16;
        Self { ty, layout: Layout { size, align }, traits, depth }
    }

    pub(super) fn with_size(mut self, size: u64) -> Self {
        self.layout.size = size.try_into().unwrap_or(u32::MAX);
        if size > u64::from(u32::MAX) {
            self.traits |= Traits::OVERSIZED;
        }
        self
    }

    /// An array or a buffer of `count` units, each with the traits that `self` has.
    pub(super) fn repeated(mut self, unit: u32, count: Count) -> Self {
        let unsized_loses = Traits::CONSTRUCTIBLE | Traits::CREATION_FIXED;
        let (count, loses) = match count {
            Count::Constant(count) => (count, Traits::empty()),
            Count::Override(_) => (1, unsized_loses | Traits::HOST_SHAREABLE),
            Count::Runtime => (1, unsized_loses | Traits::FIXED_FOOTPRINT),
        };
        self.traits -= loses;
        self.with_size(u64::from(unit) * u64::from(count))
    }
}
