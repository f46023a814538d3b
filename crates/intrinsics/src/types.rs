//! The vocabulary of types that overloads are matched against.
//!
//! Scalars, vectors and matrices have fixed ids, so questions about them are arithmetic on the id.
//! Every other type lives in a module's own table, which is reached through [`TypeTable`].

use crate::{Access, AddressSpace, TexelFormat};

umber_source::id! {
    /// A struct declaration.
    pub struct StructId;
    /// An array count or buffer size that is known only once overrides have values.
    pub struct SizeId;
}

/// The element of a scalar, vector or matrix type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Scalar {
    Bool,
    AbstractInt,
    AbstractFloat,
    I32,
    U32,
    F32,
    F16,
}

impl Scalar {
    /// Every scalar, in the order of its discriminant.
    pub const ALL: [Scalar; 7] = [
        Self::Bool,
        Self::AbstractInt,
        Self::AbstractFloat,
        Self::I32,
        Self::U32,
        Self::F32,
        Self::F16,
    ];

    pub(crate) const SPELLINGS: [&str; 7] =
        ["bool", "abstract-int", "abstract-float", "i32", "u32", "f32", "f16"];

    /// Whether only constant expressions can have it.
    #[inline]
    pub const fn is_abstract(self) -> bool {
        matches!(self, Self::AbstractInt | Self::AbstractFloat)
    }

    /// Whether it is an integer, abstract or not.
    #[inline]
    pub const fn is_integer(self) -> bool {
        matches!(self, Self::AbstractInt | Self::I32 | Self::U32)
    }

    /// Whether it is a float, abstract or not.
    #[inline]
    pub const fn is_float(self) -> bool {
        matches!(self, Self::AbstractFloat | Self::F32 | Self::F16)
    }

    /// The type that it takes when nothing asks for another.
    #[inline]
    pub const fn concrete(self) -> Scalar {
        match self {
            Self::AbstractInt => Self::I32,
            Self::AbstractFloat => Self::F32,
            other => other,
        }
    }

    /// The specification's rank of the automatic conversion to `to`, if there is one.
    #[inline]
    pub const fn conversion_rank(self, to: Scalar) -> Option<u8> {
        Some(match (self, to) {
            _ if self as u8 == to as u8 => 0,
            (Self::AbstractFloat, Self::F32) => 1,
            (Self::AbstractFloat, Self::F16) => 2,
            (Self::AbstractInt, Self::I32) => 3,
            (Self::AbstractInt, Self::U32) => 4,
            (Self::AbstractInt, Self::AbstractFloat) => 5,
            (Self::AbstractInt, Self::F32) => 6,
            (Self::AbstractInt, Self::F16) => 7,
            _ => return None,
        })
    }

    /// The name that messages use.
    pub const fn as_str(self) -> &'static str {
        Self::SPELLINGS[self as usize]
    }
}

/// The length of an array, or the bytes of a buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Count {
    /// Known when the module is created.
    Constant(u32),
    /// Known when the pipeline is created.
    Override(SizeId),
    /// Given by the buffer that is bound.
    Runtime,
}

/// The shape of a texture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Dimension {
    D1,
    D2,
    D2Array,
    D3,
    Cube,
    CubeArray,
}

impl Dimension {
    /// Whether the texture has layers.
    pub const fn is_array(self) -> bool {
        matches!(self, Self::D2Array | Self::CubeArray)
    }

    /// How the shape is spelt at the end of a type's name.
    pub const fn as_str(self) -> &'static str {
        ["1d", "2d", "2d_array", "3d", "cube", "cube_array"][self as usize]
    }
}

/// What a texture holds, and how it is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum TextureKind {
    Sampled(Scalar),
    Multisampled(Scalar),
    Depth,
    DepthMultisampled,
    Storage(TexelFormat, Access),
    External,
}

/// A family of structs that builtins return.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum ResultKind {
    Frexp,
    Modf,
    AtomicCompareExchange,
}

/// The structure of a type. There are no reference types: an expression says that it is a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Type {
    /// The type of something whose mistake has been reported. It silences whatever uses it.
    Error,
    /// What a function with no result returns.
    Void,
    Scalar(Scalar),
    Vector {
        size: u8,
        scalar: Scalar,
    },
    Matrix {
        columns: u8,
        rows: u8,
        scalar: Scalar,
    },
    Atomic(Scalar),
    Array {
        element: TypeId,
        count: Count,
    },
    Buffer(Count),
    Struct(StructId),
    Pointer {
        space: AddressSpace,
        store: TypeId,
        access: Access,
    },
    Sampler {
        comparison: bool,
    },
    Texture {
        dimension: Dimension,
        kind: TextureKind,
    },
}

impl Type {
    /// Its id, if that is the same in every module.
    #[inline]
    pub const fn fixed_id(self) -> Option<TypeId> {
        Some(match self {
            Self::Error => TypeId::ERROR,
            Self::Void => TypeId::VOID,
            Self::Scalar(scalar) => TypeId::of(scalar),
            Self::Vector { size, scalar } => TypeId::vector(size, scalar),
            Self::Matrix { columns, rows, scalar } => TypeId::matrix(columns, rows, scalar),
            _ => return None,
        })
    }
}

/// An interned [`Type`]: two types are the same exactly when their ids are.
///
/// A fixed id is `shape * 8 + scalar`. Shape 0 is a scalar, 1 to 3 are vectors, and 4 to 12 are
/// matrices. The eighth scalar of the first two shapes is [`TypeId::ERROR`] and [`TypeId::VOID`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TypeId(u32);

#[allow(missing_docs)]
impl TypeId {
    pub const BOOL: Self = Self::of(Scalar::Bool);
    pub const ABSTRACT_INT: Self = Self::of(Scalar::AbstractInt);
    pub const ABSTRACT_FLOAT: Self = Self::of(Scalar::AbstractFloat);
    pub const I32: Self = Self::of(Scalar::I32);
    pub const U32: Self = Self::of(Scalar::U32);
    pub const F32: Self = Self::of(Scalar::F32);
    pub const F16: Self = Self::of(Scalar::F16);
    pub const ERROR: Self = Self(7);
    pub const VOID: Self = Self(15);
}

impl TypeId {
    /// The number of fixed ids. A module's own types follow them.
    pub const FIXED: usize = 13 * 8;

    /// The id with this index.
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// The position of the type, for dense side tables.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// A scalar type.
    #[inline]
    pub const fn of(scalar: Scalar) -> Self {
        Self(scalar as u32)
    }

    /// A vector type, or the scalar itself if `size` is 1.
    #[inline]
    pub const fn vector(size: u8, scalar: Scalar) -> Self {
        Self((size as u32 - 1) * 8 + scalar as u32)
    }

    /// A matrix type.
    #[inline]
    pub const fn matrix(columns: u8, rows: u8, scalar: Scalar) -> Self {
        Self((4 + (columns as u32 - 2) * 3 + (rows as u32 - 2)) * 8 + scalar as u32)
    }

    /// The element of a scalar, vector or matrix type.
    #[inline]
    pub const fn scalar(self) -> Option<Scalar> {
        const SCALARS: [Option<Scalar>; TypeId::FIXED] = {
            let (mut scalars, mut index) = ([None; TypeId::FIXED], 0);
            while index < TypeId::FIXED {
                if index % 8 < Scalar::ALL.len() {
                    scalars[index] = Some(Scalar::ALL[index % 8]);
                }
                index += 1;
            }
            scalars
        };
        if self.index() < Self::FIXED { SCALARS[self.index()] } else { None }
    }

    /// The scalar, vector or matrix type `self`, with another element.
    #[inline]
    pub const fn with_scalar(self, scalar: Scalar) -> Self {
        debug_assert!(self.scalar().is_some());
        Self(self.0 & !7 | scalar as u32)
    }

    /// 1 for a scalar, the size for a vector, and `None` for any other type.
    #[inline]
    pub const fn width(self) -> Option<u8> {
        if self.0 < 32 && self.0 % 8 != 7 { Some(self.0 as u8 / 8 + 1) } else { None }
    }

    /// Whether it is a scalar type.
    #[inline]
    pub const fn is_scalar(self) -> bool {
        self.0 < 7
    }

    /// Whether it is a vector type.
    #[inline]
    pub const fn is_vector(self) -> bool {
        matches!(self.width(), Some(2..))
    }

    /// Whether it is a matrix type.
    #[inline]
    pub const fn is_matrix(self) -> bool {
        self.0 >= 32 && self.scalar().is_some()
    }

    /// Whether it is an integer scalar or vector.
    #[inline]
    pub const fn is_integer(self) -> bool {
        matches!(self.scalar(), Some(scalar) if scalar.is_integer())
    }

    /// Whether it is a float scalar, vector or matrix.
    #[inline]
    pub const fn is_float(self) -> bool {
        matches!(self.scalar(), Some(scalar) if scalar.is_float())
    }

    /// The structure of a type with a fixed id.
    #[inline]
    pub const fn fixed(self) -> Option<Type> {
        if self.index() >= Self::FIXED {
            return None;
        }
        let shape = self.0 as u8 / 8;
        Some(match (self.scalar(), shape) {
            (None, 1) => Type::Void,
            (None, _) => Type::Error,
            (Some(scalar), 0) => Type::Scalar(scalar),
            (Some(scalar), 1..=3) => Type::Vector { size: shape + 1, scalar },
            (Some(scalar), _) => {
                Type::Matrix { columns: (shape - 4) / 3 + 2, rows: (shape - 4) % 3 + 2, scalar }
            }
        })
    }
}

impl umber_source::Id for TypeId {
    #[inline]
    fn new(index: usize) -> Self {
        Self::new(index)
    }

    #[inline]
    fn index(self) -> usize {
        self.index()
    }
}

/// What overload resolution needs from a module's table of types.
pub trait TypeTable {
    /// The structure of `ty`.
    fn get(&self, ty: TypeId) -> Type;

    /// The id of `ty`, which is made on first use.
    fn intern(&mut self, ty: Type) -> TypeId;

    /// The struct that a builtin returns for the scalar or vector type `value`.
    fn result_struct(&mut self, kind: ResultKind, value: TypeId) -> TypeId;
}
