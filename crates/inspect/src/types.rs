//! Types, with the layout that they have in a buffer.

use std::cell::Cell;
use std::fmt::Display;

use serde::Serialize;
use umber_program::{self as program, Count, Program, StructId, StructName, Traits, TypeId};
use umber_source::{Arena, Diagnostic, Span, limits};
use umber_transform::text::output_too_large;

/// The type of a value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Type {
    /// How WGSL spells it.
    pub name: String,
    /// Its bytes, unless the bound buffer or an override decides them.
    pub size: Option<u32>,
    /// The multiple of bytes at which it starts.
    pub alignment: u32,
    /// What it is made of.
    #[serde(flatten)]
    pub shape: Shape,
}

/// What a [`Type`] is made of.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Shape {
    /// One number, or a `bool`.
    #[non_exhaustive]
    Scalar {
        /// Which.
        scalar: Scalar,
    },
    /// An `atomic`.
    #[non_exhaustive]
    Atomic {
        /// What it holds.
        scalar: Scalar,
    },
    /// A vector.
    #[non_exhaustive]
    Vector {
        /// The type of a component.
        scalar: Scalar,
        /// From 2 to 4.
        components: u32,
    },
    /// A matrix, stored by column.
    #[non_exhaustive]
    Matrix {
        /// The type of a component.
        scalar: Scalar,
        /// From 2 to 4.
        columns: u32,
        /// From 2 to 4.
        rows: u32,
        /// The bytes from one column to the next.
        stride: u32,
    },
    /// An array.
    #[non_exhaustive]
    Array {
        /// The type of an element.
        element: Box<Type>,
        /// The number of elements, unless the bound buffer or an override decides it.
        count: Option<u32>,
        /// The bytes from one element to the next.
        stride: u32,
    },
    /// A struct.
    #[non_exhaustive]
    Struct {
        /// Its place in [`Reflection::structs`](crate::Reflection::structs).
        index: usize,
    },
    /// A `buffer`: bytes that the shader views as it likes.
    Buffer,
}

/// The type of one component.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Scalar {
    /// `bool`
    Bool,
    /// `i32`
    I32,
    /// `u32`
    U32,
    /// `f32`
    F32,
    /// `f16`
    F16,
}

/// A struct declaration.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Struct {
    /// Its name.
    pub name: String,
    /// Its bytes, unless it ends in a runtime-sized array.
    pub size: Option<u32>,
    /// The multiple of bytes at which it starts.
    pub alignment: u32,
    /// Its members, in order.
    pub members: Vec<Member>,
}

/// A member of a [`Struct`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Member {
    /// Its name.
    pub name: String,
    /// The bytes before it in the struct.
    pub offset: u32,
    /// Its bytes, by its `@size` or else its type. A runtime-sized array has none.
    pub size: Option<u32>,
    /// Its `@align`, or else its type's alignment.
    pub alignment: u32,
    /// The bytes between the elements of an array, or the columns of a matrix.
    pub stride: Option<u32>,
    /// Its type.
    #[serde(rename = "type")]
    pub ty: Type,
}

/// The type of the components of `ty`.
pub(crate) fn scalar_of(ty: TypeId) -> Scalar {
    match ty.scalar().map(program::Scalar::concrete) {
        Some(program::Scalar::Bool) => Scalar::Bool,
        Some(program::Scalar::I32) => Scalar::I32,
        Some(program::Scalar::U32) => Scalar::U32,
        Some(program::Scalar::F16) => Scalar::F16,
        _ => Scalar::F32,
    }
}

pub(crate) struct Describer<'a> {
    program: &'a Program,
    /// The number of declared structs before each struct. The results of builtins are not listed.
    indices: Arena<StructId, usize>,
    /// The bytes of the names that it has given out. Past the limit, it gives empty ones.
    spent: Cell<usize>,
}

impl<'a> Describer<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        let indices = program.types.structs().values().scan(0, |count, item| {
            let index = *count;
            *count += usize::from(matches!(item.name, StructName::Declared(_)));
            Some(index)
        });
        Self { program, indices: indices.collect(), spent: Cell::new(0) }
    }

    /// A copy of a name, which counts against the limit together with what holds it.
    pub(crate) fn name(&self, name: impl Display) -> String {
        let text = if self.is_spent() { String::new() } else { name.to_string() };
        self.spent.set(self.spent.get() + text.len() + size_of::<Member>());
        text
    }

    fn is_spent(&self) -> bool {
        self.spent.get() > limits::OUTPUT_BYTES
    }

    /// Fails if the description of `declaration` has passed the limit, and so is not whole.
    pub(crate) fn check(&self, declaration: Span) -> Result<(), Diagnostic> {
        if self.is_spent() { Err(output_too_large(declaration)) } else { Ok(()) }
    }

    pub(crate) fn structs(&self) -> Result<Vec<Struct>, Diagnostic> {
        let all = self.program.types.structs().values();
        let declared = all.filter(|item| matches!(item.name, StructName::Declared(_)));
        declared
            .map(|item| {
                let Type { name, size, alignment, .. } = self.describe(item.ty);
                let members = self.program.types.members(item.ty).iter();
                let members = members.map(|it| self.member(it)).collect();
                self.check(item.span).map(|()| Struct { name, size, alignment, members })
            })
            .collect()
    }

    fn member(&self, member: &program::Member) -> Member {
        let ty = self.describe(member.ty);
        let stride = match ty.shape {
            Shape::Array { stride, .. } | Shape::Matrix { stride, .. } => Some(stride),
            _ => None,
        };
        Member {
            name: self.name(&self.program.names[member.name]),
            offset: member.offset,
            size: member.size.or(ty.size),
            alignment: member.align.unwrap_or(ty.alignment),
            stride,
            ty,
        }
    }

    /// Describes a type that is not a pointer, a texture or a sampler.
    pub(crate) fn describe(&self, ty: TypeId) -> Type {
        let types = &self.program.types;
        let stride = types.elements(ty).map_or(0, |(element, _)| types.layout(element).stride());
        let scalar = scalar_of(ty);
        let shape = match types[ty] {
            program::Type::Atomic(held) => Shape::Atomic { scalar: scalar_of(TypeId::of(held)) },
            program::Type::Vector { size, .. } => Shape::Vector { scalar, components: size.into() },
            program::Type::Matrix { columns, rows, .. } => {
                Shape::Matrix { scalar, columns: columns.into(), rows: rows.into(), stride }
            }
            program::Type::Array { element, count } if !self.is_spent() => {
                let count = if let Count::Constant(count) = count { Some(count) } else { None };
                Shape::Array { element: Box::new(self.describe(element)), count, stride }
            }
            program::Type::Struct(id) => Shape::Struct { index: self.indices[id] },
            program::Type::Buffer(_) => Shape::Buffer,
            _ => Shape::Scalar { scalar },
        };
        let layout = types.layout(ty);
        Type {
            name: self.name(self.program.type_name(ty)),
            size: types.has(ty, Traits::CREATION_FIXED).then_some(layout.size),
            alignment: layout.align,
            shape,
        }
    }
}
