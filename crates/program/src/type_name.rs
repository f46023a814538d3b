//! Spells types as WGSL does.

use std::fmt::{self, Display, Formatter};

use umber_source::Names;

use crate::{
    AddressSpace, Count, ResultKind, Scalar, StructName, TextureKind, Type, TypeId, Types,
};

/// Shows a type. See [`Types::name`].
#[derive(Clone, Copy)]
pub struct TypeDisplay<'a> {
    types: &'a Types,
    names: &'a Names,
    ty: TypeId,
}

impl Types {
    /// Shows `ty` as WGSL spells it, or as the specification names it where WGSL cannot.
    pub fn name<'a>(&'a self, ty: TypeId, names: &'a Names) -> TypeDisplay<'a> {
        TypeDisplay { types: self, names, ty }
    }
}

impl TypeDisplay<'_> {
    fn count(&self, f: &mut Formatter<'_>, count: Count, before: &str, after: &str) -> fmt::Result {
        match count {
            Count::Constant(count) => write!(f, "{before}{count}{after}"),
            Count::Override(size) => {
                let name = self.types.sizes[size].name.map(|name| &self.names[name]);
                write!(f, "{before}{}{after}", name.unwrap_or("(override expression)"))
            }
            Count::Runtime => Ok(()),
        }
    }
}

fn result_name(f: &mut Formatter<'_>, kind: ResultKind, value: TypeId) -> fmt::Result {
    f.write_str(match kind {
        ResultKind::Frexp => "__frexp_result_",
        ResultKind::Modf => "__modf_result_",
        ResultKind::AtomicCompareExchange => "__atomic_compare_exchange_result_",
    })?;
    if let Some(size @ 2..) = value.width() {
        write!(f, "vec{size}_")?;
    }
    f.write_str(
        value.scalar().filter(|scalar| !scalar.is_abstract()).map_or("abstract", Scalar::as_str),
    )
}

impl Display for TypeDisplay<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let inner = |ty| TypeDisplay { ty, ..*self };
        match self.types[self.ty] {
            Type::Error => f.write_str("{unknown}"),
            Type::Void => f.write_str("{no value}"),
            Type::Scalar(scalar) => f.write_str(scalar.as_str()),
            Type::Vector { size, scalar } => write!(f, "vec{size}<{}>", scalar.as_str()),
            Type::Matrix { columns, rows, scalar } => {
                write!(f, "mat{columns}x{rows}<{}>", scalar.as_str())
            }
            Type::Atomic(scalar) => write!(f, "atomic<{}>", scalar.as_str()),
            Type::Array { element, count } => {
                write!(f, "array<{}", inner(element))?;
                self.count(f, count, ", ", "")?;
                f.write_str(">")
            }
            Type::Buffer(count) => {
                f.write_str("buffer")?;
                self.count(f, count, "<", ">")
            }
            Type::Struct(id) => match self.types.structs()[id].name {
                StructName::Declared(name) => f.write_str(&self.names[name]),
                StructName::Result(kind, value) => result_name(f, kind, value),
            },
            Type::Pointer { space: AddressSpace::Storage, store, access } => {
                write!(f, "ptr<storage, {}, {access}>", inner(store))
            }
            Type::Pointer { space, store, .. } => write!(f, "ptr<{space}, {}>", inner(store)),
            Type::Sampler { comparison: false } => f.write_str("sampler"),
            Type::Sampler { comparison: true } => f.write_str("sampler_comparison"),
            Type::Texture { dimension, kind } => {
                let shape = dimension.as_str();
                match kind {
                    TextureKind::Sampled(scalar) => {
                        write!(f, "texture_{shape}<{}>", scalar.as_str())
                    }
                    TextureKind::Multisampled(scalar) => {
                        write!(f, "texture_multisampled_{shape}<{}>", scalar.as_str())
                    }
                    TextureKind::Depth => write!(f, "texture_depth_{shape}"),
                    TextureKind::DepthMultisampled => {
                        write!(f, "texture_depth_multisampled_{shape}")
                    }
                    TextureKind::Storage(format, access) => {
                        write!(f, "texture_storage_{shape}<{format}, {access}>")
                    }
                    TextureKind::External => f.write_str("texture_external"),
                }
            }
        }
    }
}
