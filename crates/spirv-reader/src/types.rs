//! The types of values. How they lie in memory is the business of [`layout`](crate::layout).

use spirv::{Decoration, Op, StorageClass};
use umber_program::{Count, Extension, Member, Scalar, StructName, Traits, Type, TypeId, Types};
use umber_source::{Span, Symbol, limits, warning};

use crate::errors::{STORED_POINTER, invalid, lacks};
use crate::function::Value;
use crate::module::Instruction;
use crate::{Read, Reader};

impl<'a> Reader<'a> {
    #[inline]
    pub(crate) fn types(&self) -> &Types {
        &self.build.program.types
    }

    /// The type of the values that have the SPIR-V type `id`.
    #[inline]
    pub(crate) fn value_type(&mut self, id: u32) -> Read<TypeId> {
        let definition = self.definition(id)?;
        if let Value::Type(known) = self.values[definition.index()] {
            return Ok(known);
        }
        self.first_value_type(definition)
    }

    #[inline(never)]
    fn first_value_type(&mut self, definition: &'a Instruction<'a>) -> Read<TypeId> {
        let ty = self.nested(|this| this.new_value_type(definition))?;
        self.values[definition.index()] = Value::Type(ty);
        Ok(ty)
    }

    fn new_value_type(&mut self, ty: &'a Instruction<'a>) -> Read<TypeId> {
        match ty.op {
            Op::TypeVoid => Ok(TypeId::VOID),
            Op::TypeBool => Ok(TypeId::BOOL),
            Op::TypeInt | Op::TypeFloat => self.number_type(ty),
            Op::TypeVector | Op::TypeMatrix => {
                let [part, count] = ty.first()?;
                match (ty.op, self.value_type(part)?.fixed(), count) {
                    (Op::TypeVector, Some(Type::Scalar(scalar)), 2..=4) => {
                        Ok(TypeId::vector(count as u8, scalar))
                    }
                    (Op::TypeMatrix, Some(Type::Vector { size, scalar }), 2..=4)
                        if scalar.is_float() =>
                    {
                        Ok(TypeId::matrix(count as u8, size, scalar))
                    }
                    _ => {
                        Err(invalid(ty.span, "this is no vector or matrix that a shader can have"))
                    }
                }
            }
            Op::TypeArray | Op::TypeRuntimeArray => {
                let [element] = ty.first()?;
                let (element, count) = (self.value_type(element)?, self.array_count(ty)?);
                self.array_of(element, count, ty.span)
            }
            Op::TypeStruct => self.struct_type(ty),
            Op::TypePointer if ty.first()? == [StorageClass::PhysicalStorageBuffer as u32] => {
                self.lacks("buffer addresses (the capability `PhysicalStorageBufferAddresses`)")
            }
            Op::TypePointer => self.lacks(STORED_POINTER),
            Op::TypeImage | Op::TypeSampler | Op::TypeSampledImage => {
                Err(lacks(self.build.span, "way to store or choose a texture or a sampler")
                    .help("`spirv-opt --legalize-hlsl` removes most such copies"))
            }
            op if format!("{op:?}").starts_with("Type") => Err(ty.unsupported()),
            _ => self.invalid("something that is not a type stands for one"),
        }
    }

    fn number_type(&mut self, ty: &Instruction<'_>) -> Read<TypeId> {
        let (kind, capability, bits) = match (ty.op, ty.operands) {
            (Op::TypeInt, [32, 0]) => return Ok(TypeId::U32),
            (Op::TypeInt, [32, _]) => return Ok(TypeId::I32),
            (Op::TypeFloat, [32]) => return Ok(TypeId::F32),
            (Op::TypeFloat, [16]) => {
                self.build.program.extensions.insert(Extension::F16);
                return Ok(TypeId::F16);
            }
            (Op::TypeInt, [bits @ (8 | 16 | 64), _]) => ("integers", "Int", bits),
            (Op::TypeFloat, [bits @ 64]) => ("floats", "Float", bits),
            _ => return Err(lacks(ty.span, "numbers of this size and encoding")),
        };
        Err(lacks(ty.span, format_args!("{bits}-bit {kind} (the capability `{capability}{bits}`)"))
            .related(self.build.span, "used here"))
    }

    /// The length of an array type. One that a specialization constant gives is its default.
    pub(crate) fn array_count(&mut self, ty: &Instruction<'_>) -> Read<Count> {
        if ty.op == Op::TypeRuntimeArray {
            return Ok(Count::Runtime);
        }
        let [_, length] = ty.first()?;
        let default = self.defaults.get(&length).map(|&it| self.build.program.constants.number(it));
        let count = match (default, self.module.get(length)) {
            (Some(default), _) => u32::try_from(default.int()).ok(),
            (_, Some(&Instruction { op: Op::Constant, operands: &[count, 0], .. })) => Some(count),
            _ => self.module.literal(length),
        };
        let Some(count @ 1..) = count else {
            return Err(invalid(ty.span, "the length of an array must be a positive constant"));
        };
        if default.is_some() {
            let name = self.name_or(self.definition(length)?, "a specialization constant");
            let name = &self.build.program.names[name];
            let warning =
                warning!(ty.span, "the array that `{name}` sizes always has {count} elements");
            self.warn(warning.note("in WGSL an override can size only a whole workgroup variable"));
        }
        Ok(Count::Constant(count))
    }

    pub(crate) fn array_of(&mut self, element: TypeId, count: Count, span: Span) -> Read<TypeId> {
        if !self.types().has(element, Traits::PLAIN | Traits::CREATION_FIXED) {
            return Err(invalid(span, "the elements of an array must have a size"));
        }
        let ty = self.build.program.types.intern(Type::Array { element, count });
        self.within_limits(ty)
    }

    fn within_limits(&self, ty: TypeId) -> Read<TypeId> {
        if self.types().depth(ty) > limits::TYPE_DEPTH {
            self.exceeds(limits::TYPE_DEPTH, "nested types")
        } else if self.types().has(ty, Traits::OVERSIZED) {
            self.exceeds(u32::MAX, "bytes in a type")
        } else {
            Ok(ty)
        }
    }

    /// A struct has the offsets that the module gives it if it can, so that one WGSL struct serves
    /// both in a buffer and as a value.
    fn struct_type(&mut self, ty: &'a Instruction<'a>) -> Read<TypeId> {
        let mut members = Vec::with_capacity(ty.operands.len());
        for (index, &member) in ty.operands.iter().enumerate() {
            let member_ty = self.value_type(member)?;
            let offset = self.module.member_notes(ty, index).get(Decoration::Offset);
            let member = Member::new(self.member_name(ty, index), member_ty);
            members.push(Member { offset: offset.unwrap_or(u32::MAX), span: ty.span, ..member });
        }
        if !self.keep_offsets(&mut members) {
            members.iter_mut().for_each(|member| member.size = None);
        }
        let name = self.name_or(ty, "Struct");
        self.struct_of(name, members, ty.span)
    }

    /// Sizes each member so that the next starts at its `offset`, and says whether that worked.
    pub(crate) fn keep_offsets(&self, members: &mut [Member]) -> bool {
        let mut end = 0_u64;
        for index in 0..members.len() {
            let Member { offset, ty, .. } = members[index];
            let layout = self.types().layout(ty);
            if u64::from(offset) != end.next_multiple_of(layout.align.into()) {
                if index == 0 || u64::from(offset) < end || offset % layout.align != 0 {
                    return false;
                }
                members[index - 1].size = Some(offset - members[index - 1].offset);
            }
            end = u64::from(offset) + u64::from(layout.size);
        }
        true
    }

    pub(crate) fn struct_of(
        &mut self,
        name: Symbol,
        mut members: Vec<Member>,
        span: Span,
    ) -> Read<TypeId> {
        self.spend(members.len())?;
        if members.len() > limits::STRUCT_MEMBERS {
            return self.exceeds(limits::STRUCT_MEMBERS, "members in a struct");
        }
        if members.iter().any(|member| member.size > Some(i32::MAX as u32)) {
            return self.exceeds(i32::MAX, "bytes between two members or elements");
        }
        if members.is_empty() {
            members.push(Member::new(self.symbol("unused"), TypeId::of(Scalar::U32)));
        }
        for (index, member) in members.iter().enumerate() {
            let is_array = matches!(self.types()[member.ty], Type::Array { .. });
            let is_tail = is_array && index + 1 == members.len();
            if !is_tail && !self.types().has(member.ty, Traits::PLAIN | Traits::CREATION_FIXED) {
                return Err(invalid(span, "only an array that ends a struct can have no size"));
            }
        }
        let ty = self.build.program.types.add_struct(StructName::Declared(name), span, members);
        self.within_limits(ty)
    }

    /// The type of something that a function holds.
    #[inline]
    pub(crate) fn local_type(&mut self, id: u32) -> Read<TypeId> {
        let ty = self.value_type(id)?;
        if ty.scalar().is_none() {
            self.check_local_type(ty)?;
        }
        Ok(ty)
    }

    pub(crate) fn check_local_type(&self, ty: TypeId) -> Read {
        if !self.types().has(ty, Traits::CONSTRUCTIBLE) {
            return self.lacks(format_args!("values of `{}`", self.build.program.type_name(ty)));
        }
        self.check_array_lengths(ty)
    }

    /// Checks a type that is not in a storage buffer.
    pub(crate) fn check_array_lengths(&self, ty: TypeId) -> Read {
        if self.types().has(ty, Traits::HAS_LONG_ARRAY) {
            return self.exceeds(limits::ARRAY_ELEMENTS, "elements outside a storage buffer");
        }
        Ok(())
    }
}
