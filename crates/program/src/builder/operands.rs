//! What a builder takes in place of a node.

use smallvec::{SmallVec, smallvec};

use super::Builder;
use crate::{ConstantId, ExpressionId, LocalId, Number, TypeId};

/// What can stand as an operand: an expression, a constant, a literal, or the value of a local.
pub trait Operand {
    /// Makes the node.
    fn build(self, builder: &mut Builder<'_>) -> ExpressionId;
}

macro_rules! operands {
    ($($ty:ty => |$value:ident, $builder:ident| $build:expr,)+) => {$(
        impl Operand for $ty {
            fn build(self, $builder: &mut Builder<'_>) -> ExpressionId {
                let $value = self;
                $build
            }
        }
    )+};
}

operands! {
    ExpressionId => |id, _builder| id,
    ConstantId => |id, builder| builder.constant(id),
    LocalId => |id, builder| {
        let local = builder.local(id);
        builder.load(local)
    },
    bool => |value, builder| builder.filled(TypeId::BOOL, Number::Bool(value)),
    i32 => |value, builder| builder.filled(TypeId::I32, Number::Int(value.into())),
    u32 => |value, builder| builder.filled(TypeId::U32, Number::Int(value.into())),
    f32 => |value, builder| builder.filled(TypeId::F32, Number::Float(value.into())),
}

type Built = SmallVec<[ExpressionId; 4]>;

/// A list of [`Operand`]s: an array or a slice of one kind, or a tuple of several.
pub trait Operands {
    /// Makes the nodes.
    fn build(self, builder: &mut Builder<'_>) -> Built;
}

impl<T: Operand + Copy> Operands for &[T] {
    fn build(self, builder: &mut Builder<'_>) -> Built {
        self.iter().map(|operand| operand.build(builder)).collect()
    }
}

impl<T: Operand + Copy, const N: usize> Operands for [T; N] {
    fn build(self, builder: &mut Builder<'_>) -> Built {
        self.as_slice().build(builder)
    }
}

macro_rules! tuples {
    ($(($($name:ident $index:tt),*))+) => {$(
        impl<$($name: Operand),*> Operands for ($($name,)*) {
            fn build(self, _builder: &mut Builder<'_>) -> Built {
                smallvec![$(self.$index.build(_builder)),*]
            }
        }
    )+};
}

tuples! { () (A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4) }
