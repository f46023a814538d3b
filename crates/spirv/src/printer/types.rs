//! Declares types.
//!
//! An array or a struct has up to three forms. The plain one is for values, and for memory that
//! the host does not see. The laid-out one has offsets and strides, and is for the inside of a
//! buffer. The block is the type of a whole buffer.

use spirv::{Capability, Decoration, Op, StorageClass, Word};
use umber_program::{AddressSpace, Count, Scalar, StructId, StructName, Type, TypeId};

use super::{Printer, Words};
use crate::module::UNWRITTEN;

/// The ids of what has been declared for one type.
#[derive(Clone, Copy, Default)]
pub(super) struct TypeIds {
    plain: Word,
    laid_out: Word,
    block: Word,
    /// One for each address space.
    pointers: [Word; 7],
    /// Its `OpConstantNull`.
    pub(super) null: Word,
}

/// Whether the host sees the memory of `space`, which therefore has a layout.
pub(super) fn is_buffer(space: AddressSpace) -> bool {
    matches!(space, AddressSpace::Uniform | AddressSpace::Storage | AddressSpace::Immediate)
}

/// The storage class of `space`.
pub(super) fn storage_class(space: AddressSpace) -> StorageClass {
    match space {
        AddressSpace::Function => StorageClass::Function,
        AddressSpace::Private => StorageClass::Private,
        AddressSpace::Workgroup => StorageClass::Workgroup,
        AddressSpace::Uniform => StorageClass::Uniform,
        AddressSpace::Storage => StorageClass::StorageBuffer,
        AddressSpace::Immediate => StorageClass::PushConstant,
        AddressSpace::Handle => StorageClass::UniformConstant,
    }
}

/// The element of a scalar, vector or matrix type.
#[inline]
pub(super) fn scalar_of(ty: TypeId) -> Scalar {
    ty.scalar().expect("the operand is a scalar, a vector or a matrix")
}

/// The number of components of a scalar or vector type.
#[inline]
pub(super) fn width_of(ty: TypeId) -> u8 {
    ty.width().expect("the operand is a scalar or a vector")
}

/// The number of columns of a matrix type, and their type.
pub(super) fn columns_of(ty: TypeId) -> (Word, TypeId) {
    let Some(Type::Matrix { columns, rows, scalar }) = ty.fixed() else {
        unreachable!("the operand is a matrix")
    };
    (columns.into(), TypeId::vector(rows, scalar))
}

impl Printer<'_> {
    /// The plain form of `ty`.
    #[inline]
    pub(super) fn ty(&mut self, ty: TypeId) -> Word {
        match self.types[ty].plain {
            UNWRITTEN => self.declare_plain(ty),
            known => known,
        }
    }

    #[inline(never)]
    fn declare_plain(&mut self, ty: TypeId) -> Word {
        let id = match self.program.types[ty] {
            Type::Void => self.declare_type(Op::TypeVoid, &[]),
            Type::Scalar(scalar) => self.scalar_type(scalar),
            Type::Vector { size, scalar } => {
                let component = self.ty(TypeId::of(scalar));
                self.declare_type(Op::TypeVector, &[component, size.into()])
            }
            Type::Matrix { columns, rows, scalar } => {
                let column = self.ty(TypeId::vector(rows, scalar));
                self.declare_type(Op::TypeMatrix, &[column, columns.into()])
            }
            Type::Atomic(scalar) => self.ty(TypeId::of(scalar)),
            Type::Array { element, count } => {
                let element = self.ty(element);
                self.array_type(element, count)
            }
            Type::Struct(id) => self.struct_type(id, Self::ty),
            Type::Pointer { space, store, .. } => self.pointer_type(space, store),
            Type::Sampler { .. } => self.unique_type(Op::TypeSampler, &[]),
            Type::Texture { dimension, kind } => self.image_type(dimension, kind),
            other @ (Type::Error | Type::Buffer(_)) => unreachable!("{other:?} is lowered"),
        };
        self.types[ty].plain = id;
        id
    }

    fn scalar_type(&mut self, scalar: Scalar) -> Word {
        match scalar {
            Scalar::Bool => self.declare_type(Op::TypeBool, &[]),
            Scalar::I32 => self.declare_type(Op::TypeInt, &[32, 1]),
            Scalar::U32 => self.declare_type(Op::TypeInt, &[32, 0]),
            Scalar::F32 => self.declare_type(Op::TypeFloat, &[32]),
            Scalar::F16 => {
                self.module.require(Capability::Float16);
                self.declare_type(Op::TypeFloat, &[16])
            }
            Scalar::AbstractInt | Scalar::AbstractFloat => unreachable!("no abstract value runs"),
        }
    }

    /// Declares an array of the SPIR-V type `element`.
    pub(super) fn array_type(&mut self, element: Word, count: Count) -> Word {
        match count {
            Count::Constant(count) => {
                let count = self.unsigned(count);
                self.declare_type(Op::TypeArray, &[element, count])
            }
            Count::Runtime => self.declare_type(Op::TypeRuntimeArray, &[element]),
            Count::Override(_) => unreachable!("overrides have their values"),
        }
    }

    fn struct_type(&mut self, id: StructId, form: fn(&mut Self, TypeId) -> Word) -> Word {
        let program = self.program;
        let declaration = program.types.structs()[id];
        let members = program.types.members(declaration.ty);
        let parts: Words = members.iter().map(|member| form(self, member.ty)).collect();
        let id = self.declare_type(Op::TypeStruct, &parts);
        if let StructName::Declared(name) = declaration.name {
            self.name(id, name);
            for (index, member) in (0..).zip(members) {
                self.module.name_member(id, index, program.names.spelling(member.name));
            }
        }
        id
    }

    fn laid_out(&mut self, ty: TypeId) -> Word {
        if self.types[ty].laid_out == UNWRITTEN {
            self.types[ty].laid_out = match self.program.types[ty] {
                Type::Array { element, count } => {
                    let stride = self.program.types.layout(element).stride();
                    let element = self.laid_out(element);
                    let id = self.array_type(element, count);
                    self.module.decorate(id, Decoration::ArrayStride, &[stride]);
                    id
                }
                Type::Struct(id) => self.laid_out_struct(id, ty),
                _ => self.ty(ty),
            };
        }
        self.types[ty].laid_out
    }

    fn laid_out_struct(&mut self, id: StructId, ty: TypeId) -> Word {
        let id = self.struct_type(id, Self::laid_out);
        for (index, member) in (0..).zip(self.program.types.members(ty)) {
            self.lay_out_member(id, index, member.offset, member.ty);
        }
        id
    }

    fn lay_out_member(&mut self, id: Word, index: Word, offset: u32, mut ty: TypeId) {
        self.module.decorate_member(id, index, Decoration::Offset, &[offset]);
        while let Type::Array { element, .. } = self.program.types[ty] {
            ty = element;
        }
        if ty.is_matrix() {
            let stride = self.program.types.layout(columns_of(ty).1).stride();
            self.module.decorate_member(id, index, Decoration::ColMajor, &[]);
            self.module.decorate_member(id, index, Decoration::MatrixStride, &[stride]);
        }
    }

    /// The type of a buffer that holds `ty`: its members if it is a struct, or else just it.
    pub(super) fn block_type(&mut self, ty: TypeId) -> Word {
        if self.types[ty].block == UNWRITTEN {
            let id = if let Type::Struct(id) = self.program.types[ty] {
                self.laid_out_struct(id, ty)
            } else {
                let content = self.laid_out(ty);
                let id = self.declare_type(Op::TypeStruct, &[content]);
                self.lay_out_member(id, 0, 0, ty);
                id
            };
            self.module.decorate(id, Decoration::Block, &[]);
            self.types[ty].block = id;
        }
        self.types[ty].block
    }

    /// A pointer to the form that `store` has in `space`.
    #[inline]
    pub(super) fn pointer_type(&mut self, space: AddressSpace, store: TypeId) -> Word {
        match self.types[store].pointers[space as usize] {
            UNWRITTEN => self.declare_pointer(space, store),
            known => known,
        }
    }

    #[inline(never)]
    fn declare_pointer(&mut self, space: AddressSpace, store: TypeId) -> Word {
        let pointee = if is_buffer(space) { self.laid_out(store) } else { self.ty(store) };
        let id = self.pointer_to(storage_class(space), pointee);
        self.types[store].pointers[space as usize] = id;
        id
    }

    /// A pointer to the SPIR-V type `pointee`.
    pub(super) fn pointer_to(&mut self, class: StorageClass, pointee: Word) -> Word {
        self.unique_type(Op::TypePointer, &[class as Word, pointee])
    }

    /// Declares a type unless one has the same operands. Several WGSL types can ask for it.
    pub(super) fn unique_type(&mut self, op: Op, operands: &[Word]) -> Word {
        *self.unique.entry((op, Words::from_slice(operands))).or_insert_with(|| {
            let id = self.module.id();
            self.module.declarations.add_list(op, [id], operands);
            id
        })
    }

    fn declare_type(&mut self, op: Op, operands: &[Word]) -> Word {
        let id = self.module.id();
        self.module.declarations.add_list(op, [id], operands);
        id
    }
}
