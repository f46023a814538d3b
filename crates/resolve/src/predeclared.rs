//! The types and type generators that WGSL declares.

use umber_intrinsics::TypeName;
use umber_program::{Dimension, Scalar, TextureKind, Type, TypeId};
use umber_source::Symbol;

/// What a predeclared type name stands for.
#[derive(Clone, Copy)]
pub(crate) enum Predeclared {
    Complete(Type),
    Vector(u8),
    Matrix(u8, u8),
    Array,
    Atomic,
    Buffer,
    Pointer,
    Sampled(Dimension),
    Multisampled,
    Storage(Dimension),
}

impl Predeclared {
    #[inline]
    pub(crate) fn of(symbol: Symbol) -> Option<Self> {
        const ALL: [Predeclared; TypeName::ALL.len()] = {
            let mut all = [Predeclared::Array; TypeName::ALL.len()];
            let mut index = 0;
            while index < all.len() {
                all[index] = Predeclared::named(TypeName::ALL[index]);
                index += 1;
            }
            all
        };
        TypeName::from_symbol(symbol).map(|name| ALL[name as usize])
    }

    const fn named(name: TypeName) -> Self {
        use Dimension::*;
        const fn element(suffix: u8) -> Scalar {
            match suffix {
                b'i' => Scalar::I32,
                b'u' => Scalar::U32,
                b'f' => Scalar::F32,
                _ => Scalar::F16,
            }
        }
        const fn texture(dimension: Dimension, kind: TextureKind) -> Predeclared {
            Predeclared::Complete(Type::Texture { dimension, kind })
        }

        match name {
            TypeName::Bool => Self::Complete(Type::Scalar(Scalar::Bool)),
            TypeName::I32 => Self::Complete(Type::Scalar(Scalar::I32)),
            TypeName::U32 => Self::Complete(Type::Scalar(Scalar::U32)),
            TypeName::F32 => Self::Complete(Type::Scalar(Scalar::F32)),
            TypeName::F16 => Self::Complete(Type::Scalar(Scalar::F16)),
            TypeName::Array => Self::Array,
            TypeName::Atomic => Self::Atomic,
            TypeName::Buffer => Self::Buffer,
            TypeName::Ptr => Self::Pointer,
            TypeName::Sampler => Self::Complete(Type::Sampler { comparison: false }),
            TypeName::SamplerComparison => Self::Complete(Type::Sampler { comparison: true }),
            TypeName::Texture1d => Self::Sampled(D1),
            TypeName::Texture2d => Self::Sampled(D2),
            TypeName::Texture2dArray => Self::Sampled(D2Array),
            TypeName::Texture3d => Self::Sampled(D3),
            TypeName::TextureCube => Self::Sampled(Cube),
            TypeName::TextureCubeArray => Self::Sampled(CubeArray),
            TypeName::TextureMultisampled2d => Self::Multisampled,
            TypeName::TextureDepth2d => texture(D2, TextureKind::Depth),
            TypeName::TextureDepth2dArray => texture(D2Array, TextureKind::Depth),
            TypeName::TextureDepthCube => texture(Cube, TextureKind::Depth),
            TypeName::TextureDepthCubeArray => texture(CubeArray, TextureKind::Depth),
            TypeName::TextureDepthMultisampled2d => texture(D2, TextureKind::DepthMultisampled),
            TypeName::TextureStorage1d => Self::Storage(D1),
            TypeName::TextureStorage2d => Self::Storage(D2),
            TypeName::TextureStorage2dArray => Self::Storage(D2Array),
            TypeName::TextureStorage3d => Self::Storage(D3),
            TypeName::TextureExternal => texture(D2, TextureKind::External),
            // The names of vectors and matrices spell their shapes.
            _ => match *name.as_str().as_bytes() {
                [b'v', _, _, size] => Self::Vector(size - b'0'),
                [b'v', _, _, size, suffix] => {
                    Self::Complete(Type::Vector { size: size - b'0', scalar: element(suffix) })
                }
                [b'm', _, _, columns, _, rows] => Self::Matrix(columns - b'0', rows - b'0'),
                [b'm', _, _, columns, _, rows, suffix] => Self::Complete(Type::Matrix {
                    columns: columns - b'0',
                    rows: rows - b'0',
                    scalar: element(suffix),
                }),
                _ => panic!("a type name with no meaning"),
            },
        }
    }

    /// The least and most template arguments that it takes, and an example of them.
    pub(crate) fn template(self) -> (usize, usize, &'static str) {
        match self {
            Self::Complete(_) => (0, 0, ""),
            Self::Vector(_) | Self::Matrix(..) | Self::Sampled(_) | Self::Multisampled => {
                (1, 1, "<f32>")
            }
            Self::Array => (1, 2, "<f32, 4>"),
            Self::Atomic => (1, 1, "<u32>"),
            Self::Buffer => (0, 1, "<256>"),
            Self::Pointer => (2, 3, "<function, f32>"),
            Self::Storage(_) => (2, 2, "<rgba8unorm, write>"),
        }
    }
}

/// The numeric type that each predeclared name is by itself, unless it needs `enable f16`.
pub(crate) static PLAIN_TYPES: [Option<TypeId>; TypeName::ALL.len()] = {
    let (mut types, mut index) = ([None; _], 0);
    while index < TypeName::ALL.len() {
        if let Predeclared::Complete(ty) = Predeclared::named(TypeName::ALL[index])
            && let Some(ty) = ty.fixed_id()
            && !matches!(ty.scalar(), Some(Scalar::F16))
        {
            types[index] = Some(ty);
        }
        index += 1;
    }
    types
};
