//! Vulkan's default rules for a uniform buffer, where they are stricter than WGSL's.

use smallvec::{SmallVec, smallvec};
use umber_program::{Member, Type, TypeId, Types};

/// What arrays, structs and the columns of matrices must be aligned to.
const EXTENDED_ALIGN: u32 = 16;

pub(super) struct UniformLayout<'a> {
    types: &'a Types,
    /// Whether a matrix needs no more than its own alignment, as in WGSL.
    takes_any_matrix: bool,
    /// The verdict on each struct so far. Without it, shared structs would take exponential time.
    verdicts: SmallVec<[Option<bool>; 64]>,
}

impl<'a> UniformLayout<'a> {
    pub(super) fn new(types: &'a Types, takes_any_matrix: bool) -> Self {
        Self { types, takes_any_matrix, verdicts: smallvec![None; types.structs().len()] }
    }

    /// Whether a value of type `ty`, at an aligned offset, obeys the rules.
    pub(super) fn can_declare(&mut self, ty: TypeId) -> bool {
        let types = self.types;
        if let Type::Struct(id) = types[ty] {
            let verdict = self.verdicts[id.index()].unwrap_or_else(|| self.can_declare_members(ty));
            self.verdicts[id.index()] = Some(verdict);
            return verdict;
        }
        types.elements(ty).filter(|_| !self.is_exempt(ty)).is_none_or(|(element, _)| {
            types.layout(element).stride().is_multiple_of(EXTENDED_ALIGN)
                && self.can_declare(element)
        })
    }

    fn is_exempt(&self, ty: TypeId) -> bool {
        ty.width().is_some() || self.takes_any_matrix && ty.is_matrix()
    }

    fn can_declare_members(&mut self, ty: TypeId) -> bool {
        let mut free = 0;
        self.types.members(ty).iter().all(|&Member { ty, offset, .. }| {
            if offset < free {
                return false;
            }
            if self.is_exempt(ty) {
                return true;
            }
            // Nothing may stand in the padding that takes it to the next multiple of 16.
            let end = offset + self.types.layout(ty).size;
            free = end.checked_next_multiple_of(EXTENDED_ALIGN).unwrap_or(u32::MAX);
            offset.is_multiple_of(EXTENDED_ALIGN) && self.can_declare(ty)
        })
    }
}
