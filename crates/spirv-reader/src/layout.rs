//! The WGSL types that put each byte of a buffer where SPIR-V's decorations do.
//!
//! Where the type of a value does that, it is used. Otherwise memory has a type of its own, and a
//! [`Layout`] says how to get from the one to the other.

use rustc_hash::FxHashMap;
use spirv::{Decoration, Op};
use umber_program::{Count, Member, Type, TypeId};
use umber_source::{Arena, List, Pool, Span};

use crate::errors::{invalid, lacks};
use crate::module::Instruction;
use crate::usage::AtomicPart;
use crate::{Read, Reader};

umber_source::id! {
    /// A [`Layout`].
    pub(crate) struct LayoutId;
}

/// The type of some memory, and how it differs from the type of the value in it, if it does.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Stored {
    pub(crate) ty: TypeId,
    pub(crate) layout: Option<LayoutId>,
}

impl Stored {
    pub(crate) fn plain(ty: TypeId) -> Self {
        Self { ty, layout: None }
    }
}

/// How memory differs from the value in it.
#[derive(Clone, Copy)]
pub(crate) enum Layout {
    /// An integer is an atomic.
    Atomic,
    /// A matrix is stored as its transpose.
    Transposed(Option<LayoutId>),
    /// A vector, a matrix or an array is stored element by element.
    Elements { value: ValueType, element: Option<LayoutId>, holder: Holder },
    /// The members of the SPIR-V struct `id` are elsewhere, or are left out.
    Members { id: u32, members: List<Option<Placed>> },
}

/// Where a member is stored, and how.
pub(crate) type Placed = (u32, Option<LayoutId>);

/// The type of a value. That of an array is made only if it is needed, as it may declare structs.
#[derive(Clone, Copy)]
pub(crate) enum ValueType {
    Known(TypeId),
    Of(u32),
}

/// What holds the elements of a [`Layout::Elements`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Holder {
    Array,
    /// An array of structs that each pad one element to the stride.
    PaddedArray,
    /// A struct with a member for each, since immediate data cannot hold arrays.
    Struct,
}

/// What decides the type of some memory, besides its SPIR-V type.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Rules {
    /// Whether offsets and strides count.
    pub(crate) is_explicit: bool,
    pub(crate) is_immediate: bool,
    /// Whether vectors are taken apart, so that nothing needs more alignment than a scalar.
    pub(crate) is_tight: bool,
    pub(crate) is_row_major: bool,
    pub(crate) matrix_stride: Option<u32>,
    pub(crate) atomics: Option<AtomicPart>,
}

#[derive(Default)]
pub(crate) struct Layouts {
    pub(crate) all: Arena<LayoutId, Layout>,
    pub(crate) members: Pool<Option<Placed>>,
    known: FxHashMap<(u32, Rules), Stored>,
    padded: FxHashMap<(TypeId, u32), TypeId>,
}

impl<'a> Reader<'a> {
    /// How a value of the SPIR-V type `id` is stored.
    pub(crate) fn stored(&mut self, id: u32, rules: Rules) -> Read<Stored> {
        let ty = self.definition(id)?;
        let is_aggregate = matches!(ty.op, Op::TypeStruct | Op::TypeArray | Op::TypeRuntimeArray);
        if !rules.is_explicit && rules.atomics.is_none() {
            return self.value_type(id).map(Stored::plain);
        } else if !is_aggregate {
            let value = self.value_type(id)?;
            return self.stored_numbers(value, rules);
        } else if let Some(&known) = self.layouts.known.get(&(id, rules)) {
            return Ok(known);
        }
        let stored = self.nested(|this| match ty.op {
            Op::TypeStruct => this.stored_struct(ty, rules),
            _ => this.stored_array(ty, rules),
        })?;
        self.layouts.known.insert((id, rules), stored);
        Ok(stored)
    }

    pub(crate) fn laid_out(&mut self, ty: TypeId, layout: Layout) -> Stored {
        Stored { ty, layout: Some(self.layouts.all.add(layout)) }
    }

    /// How a scalar, a vector or a matrix is stored.
    fn stored_numbers(&mut self, ty: TypeId, rules: Rules) -> Read<Stored> {
        match self.types()[ty] {
            Type::Scalar(scalar) if rules.atomics.is_some() => {
                if !scalar.is_integer() {
                    return self.lacks(format_args!("atomic `{}`", scalar.as_str()));
                }
                let atomic = self.build.program.types.intern(Type::Atomic(scalar));
                Ok(self.laid_out(atomic, Layout::Atomic))
            }
            Type::Vector { size, scalar } if rules.is_tight || rules.atomics.is_some() => {
                let element = self.stored_numbers(TypeId::of(scalar), rules)?;
                self.elements(
                    ValueType::Known(ty),
                    element,
                    Count::Constant(size.into()),
                    None,
                    rules,
                )
            }
            Type::Matrix { columns, rows, scalar } if rules.is_row_major => {
                let transpose = TypeId::matrix(rows, columns, scalar);
                let inner =
                    self.stored_numbers(transpose, Rules { is_row_major: false, ..rules })?;
                Ok(self.laid_out(inner.ty, Layout::Transposed(inner.layout)))
            }
            Type::Matrix { columns, rows, scalar } => {
                let column = TypeId::vector(rows, scalar);
                let natural = self.types().layout(column).stride();
                let stride = rules.matrix_stride.unwrap_or(natural);
                if stride == natural && !rules.is_tight {
                    return Ok(Stored::plain(ty));
                }
                let store = |this: &mut Self, rules| this.stored_numbers(column, rules);
                let column = self.fitted(store, rules, stride, stride)?;
                let count = Count::Constant(columns.into());
                self.elements(ValueType::Known(ty), column, count, Some(stride), rules)
            }
            _ => Ok(Stored::plain(ty)),
        }
    }

    /// Stores something so that it can start at `offset`, and takes at most `room` bytes.
    fn fitted(
        &mut self,
        store: impl Fn(&mut Self, Rules) -> Read<Stored>,
        rules: Rules,
        offset: u32,
        room: u32,
    ) -> Read<Stored> {
        for is_tight in [rules.is_tight, true] {
            let stored = store(self, Rules { is_tight, ..rules })?;
            let layout = self.types().layout(stored.ty);
            if offset.is_multiple_of(layout.align) && layout.size <= room {
                return Ok(stored);
            }
        }
        Err(lacks(self.build.span, "layout for this buffer")
            .note(format!("what it has at byte {offset} of a struct or an array is misaligned, or overlaps what follows")))
    }

    fn stored_array(&mut self, ty: &'a Instruction<'a>, rules: Rules) -> Read<Stored> {
        let ([element], count) = (ty.first()?, self.array_count(ty)?);
        let stride =
            self.module.notes(ty).get(Decoration::ArrayStride).filter(|_| rules.is_explicit);
        let store = |this: &mut Self, rules| this.stored(element, rules);
        let element = self.fitted(store, rules, stride.unwrap_or(0), stride.unwrap_or(u32::MAX))?;
        self.elements(ValueType::Of(ty.result), element, count, stride, rules)
    }

    /// Stores `count` elements that are `stride` bytes apart.
    pub(crate) fn elements(
        &mut self,
        value: ValueType,
        element: Stored,
        count: Count,
        stride: Option<u32>,
        rules: Rules,
    ) -> Read<Stored> {
        let span = self.build.span;
        let size = stride.filter(|&stride| stride != self.types().layout(element.ty).stride());
        let (ty, holder) = match (count, size) {
            (Count::Constant(count), _) if rules.is_immediate => {
                self.spend(count as usize)?;
                let names = (0..count).map(|index| self.symbol(&format!("element{index}")));
                let members = names.map(|name| Member { size, ..Member::new(name, element.ty) });
                let (members, name) = (members.collect(), self.symbol("Elements"));
                (self.struct_of(name, members, span)?, Holder::Struct)
            }
            (_, Some(size)) => {
                let padded = self.padded(element.ty, size)?;
                (self.array_of(padded, count, span)?, Holder::PaddedArray)
            }
            (_, None) => (self.array_of(element.ty, count, span)?, Holder::Array),
        };
        if holder == Holder::Array && element.layout.is_none() && matches!(value, ValueType::Of(_))
        {
            return Ok(Stored::plain(ty));
        }
        Ok(self.laid_out(ty, Layout::Elements { value, element: element.layout, holder }))
    }

    fn padded(&mut self, ty: TypeId, size: u32) -> Read<TypeId> {
        if let Some(&known) = self.layouts.padded.get(&(ty, size)) {
            return Ok(known);
        }
        // This checks that it has a size.
        self.array_of(ty, Count::Runtime, self.build.span)?;
        let member = Member { size: Some(size), ..Member::new(self.symbol("value"), ty) };
        let name = self.symbol("Padded");
        let padded = self.struct_of(name, vec![member], Span::NONE)?;
        self.layouts.padded.insert((ty, size), padded);
        Ok(padded)
    }

    /// The offset and the index of each member of a struct, in the order of the offsets.
    fn member_order(&self, ty: &Instruction<'_>, rules: Rules) -> Read<Vec<(u32, usize)>> {
        let offset = |index| match self.module.member_notes(ty, index).get(Decoration::Offset) {
            _ if !rules.is_explicit => Ok((0, index)),
            Some(offset) => Ok((offset, index)),
            None => Err(invalid(ty.span, "each member of a buffer needs an `Offset`")),
        };
        let mut order = (0..ty.operands.len()).map(offset).collect::<Read<Vec<_>>>()?;
        order.sort_unstable();
        Ok(order)
    }

    fn stored_struct(&mut self, ty: &'a Instruction<'a>, rules: Rules) -> Read<Stored> {
        let order = self.member_order(ty, rules)?;
        let mut members = Vec::with_capacity(order.len() + 1);
        if let Some(&(first @ 1.., _)) = order.first() {
            let filler = if first < 4 { TypeId::F16 } else { TypeId::U32 };
            members.push(Member::new(self.symbol("padding"), filler));
        }
        let mut placed = vec![None; order.len()];
        for (position, &(offset, index)) in order.iter().enumerate() {
            let notes = self.module.member_notes(ty, index);
            let rules = Rules {
                is_row_major: rules.is_explicit && notes.has(Decoration::RowMajor),
                matrix_stride: notes.get(Decoration::MatrixStride).filter(|_| rules.is_explicit),
                atomics: self.usage.atomics_in(rules.atomics, index),
                ..rules
            };
            let next = order.get(position + 1).filter(|_| rules.is_explicit);
            let room = next.map_or(u32::MAX, |&(next, _)| next - offset);
            let store = |this: &mut Self, rules| this.stored(ty.operands[index], rules);
            let stored = self.fitted(store, rules, offset, room)?;
            placed[index] = Some((members.len() as u32, stored.layout));
            members.push(Member { offset, ..Member::new(self.member_name(ty, index), stored.ty) });
        }
        if placed.iter().zip(0..).all(|(&member, index)| member == Some((index, None))) {
            return self.value_type(ty.result).map(Stored::plain);
        }
        if rules.is_explicit && !self.keep_offsets(&mut members) {
            return Err(invalid(ty.span, "the first member of this struct is misaligned"));
        }
        self.rearranged(ty, members, placed)
    }

    /// Declares the struct that stores the members of the SPIR-V struct `ty` as `placed` says.
    pub(crate) fn rearranged(
        &mut self,
        ty: &Instruction<'_>,
        members: Vec<Member>,
        placed: Vec<Option<Placed>>,
    ) -> Read<Stored> {
        let name = self.name_or(ty, "Struct");
        let stored = self.struct_of(name, members, ty.span)?;
        let members = self.layouts.members.add(placed);
        Ok(self.laid_out(stored, Layout::Members { id: ty.result, members }))
    }
}
