//! Typed expressions.
//!
//! An expression is a tree that its statement evaluates, operands first and from left to right.
//! No node has two parents: to use a value twice, bind it with a `let`.

use umber_source::{List, Span};

use crate::{
    Access, AddressSpace, BinaryOp, BuiltinFunction, ConstantId, FunctionId, GlobalId, LocalId,
    OverrideId, TypeId, UnaryOp,
};

umber_source::id! {
    /// An [`Expression`] of one [`Body`](crate::Body).
    pub struct ExpressionId;
}

/// A typed expression.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Expression {
    pub kind: ExpressionKind,
    /// The type of the value, or of what the place holds.
    pub ty: TypeId,
    pub category: Category,
    pub span: Span,
}

const _: () = assert!(size_of::<Expression>() == 32);

/// Whether an expression is a place, and when it is known if it is a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Category {
    /// An [`ExpressionKind::Constant`].
    Constant,
    /// A value that is known once overrides have theirs.
    Override,
    /// A value that the shader computes.
    Runtime,
    /// Memory: what the specification calls a reference.
    Place(AddressSpace, Access),
}

impl Category {
    /// Whether it is a place.
    #[inline]
    pub fn is_place(self) -> bool {
        matches!(self, Self::Place(..))
    }

    /// The address space of a place.
    #[inline]
    pub fn space(self) -> Option<AddressSpace> {
        match self {
            Self::Place(space, _) => Some(space),
            _ => None,
        }
    }
}

/// The kinds of [`Expression`]. An operand is a value unless it is said to be a place.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum ExpressionKind {
    /// A folded constant expression.
    Constant(ConstantId),
    /// The value of an override.
    Override(OverrideId),
    /// The place of a module-scope variable. A texture or a sampler is a place too, and is loaded.
    Global(GlobalId),
    /// The place of a `var`, or the value of a `let` or a parameter.
    Local(LocalId),
    /// The value in a place.
    Load(ExpressionId),
    /// A pointer to a place.
    AddressOf(ExpressionId),
    /// The place that a pointer points at.
    Indirection(ExpressionId),
    /// A struct member or a named vector component. It is a place if `base` is.
    Member {
        base: ExpressionId,
        index: u32,
    },
    /// An element of a vector, matrix or array. It is a place if `base` is.
    Index {
        base: ExpressionId,
        index: ExpressionId,
    },
    /// Two to four components of a vector. `base` is a place only if this is an assignment's whole
    /// target.
    Swizzle {
        base: ExpressionId,
        swizzle: Swizzle,
    },
    Unary {
        op: UnaryOp,
        operand: ExpressionId,
    },
    /// The operands have exactly the types of an overload, so one may be a scalar and one a vector.
    Binary {
        op: BinaryOp,
        left: ExpressionId,
        right: ExpressionId,
    },
    /// A composite from its parts. A vector takes one scalar for all components, or scalars and
    /// vectors that fill it. A matrix takes all of its columns or all of its components.
    Construct(List<ExpressionId>),
    /// A scalar, vector or matrix with another element type.
    Convert(ExpressionId),
    /// The arguments have exactly the types of an overload. A template argument shows in `ty`.
    Builtin {
        function: BuiltinFunction,
        arguments: List<ExpressionId>,
    },
    /// The arguments have the parameters' types, except that a buffer pointer may shrink.
    Call {
        function: FunctionId,
        arguments: List<ExpressionId>,
    },
    /// What is left of a mistake that has been reported.
    Invalid,
}

/// The components that a swizzle picks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Swizzle {
    components: [u8; 4],
    size: u8,
}

impl Swizzle {
    /// Picks one to four components.
    pub fn new(picked: impl IntoIterator<Item = u8>) -> Self {
        let (mut bits, mut size) = (0_u32, 0);
        for component in picked.into_iter().take(4) {
            (bits, size) = (bits | u32::from(component) << (size * 8), size + 1);
        }
        Self { components: bits.to_le_bytes(), size }
    }

    /// The index of each picked component.
    #[inline]
    pub fn components(&self) -> &[u8] {
        &self.components[..self.size.into()]
    }

    /// The number of picked components.
    #[inline]
    pub fn size(self) -> u8 {
        self.size
    }
}
