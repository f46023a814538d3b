//! The conversions that WGSL makes by itself.

use umber_intrinsics::{Count, Scalar, Type, TypeId};

use super::{StructName, Types};

impl Types {
    /// The scalar that decides the automatic conversions of `ty`.
    pub fn leaf_scalar(&self, ty: TypeId) -> Option<Scalar> {
        match self[ty] {
            Type::Array { element, .. } => self.leaf_scalar(element),
            Type::Struct(id) => match self.structs[id].name {
                StructName::Result(_, value) => value.scalar(),
                StructName::Declared(_) => None,
            },
            _ => ty.scalar(),
        }
    }

    /// `ty`, which has a [leaf scalar](Self::leaf_scalar), with another one.
    pub fn with_leaf_scalar(&mut self, ty: TypeId, scalar: Scalar) -> TypeId {
        match self[ty] {
            Type::Array { element, count } => {
                let element = self.with_leaf_scalar(element, scalar);
                self.intern(Type::Array { element, count })
            }
            Type::Struct(id) => match self.structs[id].name {
                StructName::Result(kind, value) => {
                    self.result_struct(kind, value.with_scalar(scalar))
                }
                StructName::Declared(_) => ty,
            },
            _ => ty.with_scalar(scalar),
        }
    }

    /// Whether a value of type `from` is, or automatically converts to, one of type `to`.
    pub fn converts(&mut self, from: TypeId, to: TypeId) -> bool {
        from == to
            || matches!(
                (self.leaf_scalar(from), self.leaf_scalar(to)),
                (Some(old), Some(new))
                    if old.conversion_rank(new).is_some() && self.with_leaf_scalar(from, new) == to
            )
    }

    /// Whether the argument type `from` points at a buffer that the parameter type `to` may see
    /// as a smaller or a runtime-sized one.
    pub fn shrinks_buffer(&self, from: TypeId, to: TypeId) -> bool {
        let buffer = |ty| match self[ty] {
            Type::Pointer { space, store, access } => match self[store] {
                Type::Buffer(count) => Some((space, access, count)),
                _ => None,
            },
            _ => None,
        };
        let (Some(from), Some(to)) = (buffer(from), buffer(to)) else { return false };
        let shrinks = match (from.2, to.2) {
            (Count::Constant(from), Count::Constant(to)) => to < from,
            (_, to) => to == Count::Runtime,
        };
        shrinks && (from.0, from.1) == (to.0, to.1)
    }

    /// The type that `ty` takes when nothing asks for another.
    #[inline]
    pub fn concrete(&mut self, ty: TypeId) -> TypeId {
        if self.is_abstract(ty)
            && let Some(scalar) = self.leaf_scalar(ty)
        {
            return self.with_leaf_scalar(ty, scalar.concrete());
        }
        ty
    }
}
