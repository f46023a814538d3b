//! The table of a module's types, with the layout and the properties of each.

mod conversions;
mod properties;

use std::mem::discriminant;
use std::ops::Index;

use rustc_hash::FxHashMap;
use umber_intrinsics::{
    Access, AddressSpace, Count, ResultKind, ResultMember, Scalar, SizeId, StructId, Type, TypeId,
    TypeTable,
};
use umber_source::{Arena, IdRange, List, Pool, Span, Symbol, limits};

use crate::{ExpressionId, Io};
use properties::{Entry, FIXED};
pub use properties::{Layout, Traits};

/// A struct declaration.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Struct {
    pub name: StructName,
    pub members: List<Member>,
    /// The span of its name.
    pub span: Span,
    pub ty: TypeId,
}

/// Who made a struct.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StructName {
    /// The author or a transform.
    Declared(Symbol),
    /// A builtin, as its result for this scalar or vector type.
    Result(ResultKind, TypeId),
}

/// A member of a struct.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Member {
    pub name: Symbol,
    pub ty: TypeId,
    /// Bytes from the start of the struct. [`Types::add_struct`] works it out.
    pub offset: u32,
    /// The value of `@size`.
    pub size: Option<u32>,
    /// The value of `@align`.
    pub align: Option<u32>,
    pub io: Io,
    /// The span of its name.
    pub span: Span,
}

impl Member {
    /// A member with no attribute and no span.
    pub fn new(name: Symbol, ty: TypeId) -> Self {
        Self { name, ty, offset: 0, size: None, align: None, io: Io::NONE, span: Span::NONE }
    }
}

/// An array count or a buffer size that depends on overrides.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// The expression, in [`Program::initializers`](crate::Program::initializers).
    pub value: ExpressionId,
    /// The override's name, if the expression is nothing more.
    pub name: Option<Symbol>,
}

/// So many types are found by a search, which is quicker than a hash.
const SEARCHED: usize = 24;

/// Every type of a module. A type's parts have lower ids than the type.
#[derive(Clone, Debug, Default)]
pub struct Types {
    own: Vec<Entry>,
    /// The types after the first [`SEARCHED`].
    interned: FxHashMap<Type, TypeId>,
    results: Vec<StructId>,
    structs: Arena<StructId, Struct>,
    members: Pool<Member>,
    /// What each [`Count::Override`] stands for.
    pub sizes: Arena<SizeId, Size>,
}

impl Types {
    /// A table with room for the types of a module with this many declarations and struct members.
    pub fn with_capacity(declarations: usize, members: usize) -> Self {
        Self {
            own: Vec::with_capacity(declarations + 12),
            structs: Arena::with_capacity(if members == 0 { 0 } else { declarations.min(16) }),
            members: Pool::with_capacity(members),
            ..Self::default()
        }
    }

    #[inline]
    fn entry(&self, ty: TypeId) -> &Entry {
        FIXED.get(ty.index()).unwrap_or_else(|| &self.own[ty.index() - TypeId::FIXED])
    }

    fn push(&mut self, entry: Entry) -> TypeId {
        self.own.push(entry);
        TypeId::new(self.count() - 1)
    }

    /// The number of ids, which is the length of a table that is indexed by them.
    pub fn count(&self) -> usize {
        TypeId::FIXED + self.own.len()
    }

    /// The types that have no fixed id.
    pub fn own_ids(&self) -> IdRange<TypeId> {
        IdRange::new(TypeId::FIXED, self.count())
    }

    /// The id of `ty`, which is made on first use.
    pub fn intern(&mut self, ty: Type) -> TypeId {
        let entry = match ty {
            _ if let Some(id) = ty.fixed_id() => return id,
            Type::Struct(id) => return self.structs[id].ty,
            _ if let Some(id) = self.find(ty) => return id,
            Type::Atomic(_) => Entry {
                ty,
                traits: (Traits::PERMISSIONS - Traits::CONSTRUCTIBLE) | Traits::HAS_ATOMIC,
                ..*self.entry(TypeId::U32)
            },
            Type::Array { element, count } => {
                let Entry { layout, mut traits, depth, .. } = *self.entry(element);
                traits |= Traits::HAS_ARRAY;
                if matches!(count, Count::Constant(count) if count > limits::ARRAY_ELEMENTS) {
                    traits |= Traits::HAS_LONG_ARRAY;
                }
                if layout.stride() != layout.size {
                    traits |= Traits::HAS_PADDING;
                }
                let depth = depth.saturating_add(1);
                Entry { ty, layout, traits, depth }.repeated(layout.stride(), count)
            }
            Type::Buffer(count) => {
                let traits = Traits::PERMISSIONS - Traits::CONSTRUCTIBLE - Traits::PLAIN;
                Entry { traits, ..Entry::opaque(ty) }.repeated(1, count)
            }
            _ => Entry::opaque(ty),
        };
        let id = self.push(entry);
        if self.own.len() > SEARCHED {
            self.interned.insert(ty, id);
        }
        id
    }

    #[inline]
    fn find(&self, ty: Type) -> Option<TypeId> {
        let is_it = |entry: &Entry| discriminant(&entry.ty) == discriminant(&ty) && entry.ty == ty;
        match self.search(is_it) {
            None if !self.interned.is_empty() => self.interned.get(&ty).copied(),
            found => found,
        }
    }

    #[inline]
    fn search(&self, is_it: impl Fn(&Entry) -> bool) -> Option<TypeId> {
        let index = self.own[..self.own.len().min(SEARCHED)].iter().rposition(is_it)?;
        Some(TypeId::new(TypeId::FIXED + index))
    }

    /// The type `ptr<space, store, access>`. Transforms ask for the same few over and over.
    pub fn pointer(&mut self, space: AddressSpace, store: TypeId, access: Access) -> TypeId {
        let is_it = |entry: &Entry| match entry.ty {
            Type::Pointer { space: a, store: b, access: c } => (b, a, c) == (store, space, access),
            _ => false,
        };
        self.search(is_it).unwrap_or_else(|| self.intern(Type::Pointer { space, store, access }))
    }

    /// The type `array<element, count>`.
    pub fn array(&mut self, element: TypeId, count: u32) -> TypeId {
        self.intern(Type::Array { element, count: Count::Constant(count) })
    }

    /// Changes the stage attributes of every struct's members, which no layout depends on.
    pub fn edit_member_io(&mut self, mut edit: impl FnMut(&mut Io)) {
        for declaration in self.structs.values() {
            self.members[declaration.members].iter_mut().for_each(|member| edit(&mut member.io));
        }
    }

    /// Gives each member that holds structs an `@align` that says what its alignment already is.
    pub fn spell_out_alignments(&mut self) {
        for id in self.structs.ids() {
            let members = self.structs[id].members;
            for index in 0..members.len() {
                let ty = self.members[members][index].ty;
                if self.leaf_scalar(ty).is_none() {
                    let align = self.layout(ty).align;
                    self.members[members][index].align.get_or_insert(align);
                }
            }
        }
    }

    /// Declares a struct and lays out its members.
    pub fn add_struct(
        &mut self,
        name: StructName,
        span: Span,
        members: impl IntoIterator<Item = Member>,
    ) -> TypeId {
        let members = self.members.add(members);
        let id = self.structs.add(Struct { name, members, span, ty: TypeId::new(self.count()) });
        let mut whole = Entry { traits: Traits::PERMISSIONS, ..Entry::opaque(Type::Struct(id)) };
        let (mut end, mut used) = (0_u64, 0_u64);
        for index in 0..members.len() {
            let Member { ty, size, align, .. } = self.members[members][index];
            let part = *self.entry(ty);
            let align = align.unwrap_or(part.layout.align);
            let offset = end.next_multiple_of(align.into());
            self.members[members][index].offset = offset as u32;
            end = offset + u64::from(size.unwrap_or(part.layout.size));
            used += u64::from(part.layout.size);
            whole.layout.align = whole.layout.align.max(align);
            whole.traits = whole.traits.with_part(part.traits);
            whole.depth = whole.depth.max(part.depth.saturating_add(1));
        }
        let size = end.next_multiple_of(whole.layout.align.into());
        if size != used {
            whole.traits |= Traits::HAS_PADDING;
        }
        self.push(whole.with_size(size))
    }

    /// The struct that a builtin returns for the scalar or vector type `value`.
    pub fn result_struct(&mut self, kind: ResultKind, value: TypeId) -> TypeId {
        let name = StructName::Result(kind, value);
        if let Some(&known) = self.results.iter().find(|&&id| self.structs[id].name == name) {
            return self.structs[known].ty;
        }
        let exponent = if self.is_abstract(value) { Scalar::AbstractInt } else { Scalar::I32 };
        let (first, second, second_ty) = match kind {
            ResultKind::Frexp => {
                (ResultMember::Fract, ResultMember::Exp, value.with_scalar(exponent))
            }
            ResultKind::Modf => (ResultMember::Fract, ResultMember::Whole, value),
            ResultKind::AtomicCompareExchange => {
                (ResultMember::OldValue, ResultMember::Exchanged, TypeId::BOOL)
            }
        };
        self.results.push(StructId::new(self.structs.len()));
        let members = [Member::new(first.symbol(), value), Member::new(second.symbol(), second_ty)];
        self.add_struct(name, Span::NONE, members)
    }

    /// The names of the declared structs, and of the overrides that are sizes.
    pub(crate) fn names_mut(&mut self) -> impl Iterator<Item = &mut Symbol> {
        let structs = self.structs.values_mut().filter_map(|item| match &mut item.name {
            StructName::Declared(name) => Some(name),
            StructName::Result(..) => None,
        });
        structs.chain(self.sizes.values_mut().filter_map(|size| size.name.as_mut()))
    }

    /// The structs. A member's struct comes before the struct that holds it.
    pub fn structs(&self) -> &Arena<StructId, Struct> {
        &self.structs
    }

    /// The members of `ty`, or none if it is not a struct.
    #[inline]
    pub fn members(&self, ty: TypeId) -> &[Member] {
        match self[ty] {
            Type::Struct(id) => &self.members[self.structs[id].members],
            _ => &[],
        }
    }

    /// The size and alignment of `ty`.
    #[inline]
    pub fn layout(&self, ty: TypeId) -> Layout {
        self.entry(ty).layout
    }

    /// Whether all of `traits` are true of `ty`.
    #[inline]
    pub fn has(&self, ty: TypeId, traits: Traits) -> bool {
        self.entry(ty).traits.contains(traits)
    }

    /// Whether `ty` is or holds an abstract number.
    #[inline]
    pub fn is_abstract(&self, ty: TypeId) -> bool {
        self.has(ty, Traits::HAS_ABSTRACT)
    }

    /// Whether `ty` is a texture or a sampler.
    #[inline]
    pub fn is_handle(&self, ty: TypeId) -> bool {
        matches!(self[ty], Type::Texture { .. } | Type::Sampler { .. })
    }

    /// What `ty` points at, if it is a pointer.
    #[inline]
    pub fn pointee(&self, ty: TypeId) -> Option<TypeId> {
        match self[ty] {
            Type::Pointer { store, .. } => Some(store),
            _ => None,
        }
    }

    /// How deeply composites nest in `ty`.
    pub fn depth(&self, ty: TypeId) -> u32 {
        self.entry(ty).depth.into()
    }

    /// What indexing a vector, a matrix or an array gives, and how many of them there are.
    #[inline]
    pub fn elements(&self, ty: TypeId) -> Option<(TypeId, Count)> {
        match self[ty] {
            Type::Vector { size, scalar } => {
                Some((TypeId::of(scalar), Count::Constant(size.into())))
            }
            Type::Matrix { columns, rows, scalar } => {
                Some((TypeId::vector(rows, scalar), Count::Constant(columns.into())))
            }
            Type::Array { element, count } => Some((element, count)),
            _ => None,
        }
    }

    /// The type of member or element `index` of a composite.
    #[inline]
    pub fn part(&self, ty: TypeId, index: u32) -> Option<TypeId> {
        let element = self.elements(ty).map(|(element, _)| element);
        element.or_else(|| Some(self.members(ty).get(index as usize)?.ty))
    }

    /// The number of members or elements of a composite, if it is a constant.
    pub fn part_count(&self, ty: TypeId) -> Option<u32> {
        match (self[ty], self.elements(ty)) {
            (Type::Struct(id), _) => Some(self.structs[id].members.len() as u32),
            (_, Some((_, Count::Constant(count)))) => Some(count),
            _ => None,
        }
    }

    /// The byte offset and the stride of the runtime-sized array that ends `ty`.
    pub fn runtime_tail(&self, ty: TypeId) -> Option<(u32, u32)> {
        let (offset, last) = self.members(ty).last().map_or((0, ty), |last| (last.offset, last.ty));
        let (element, count) = self.elements(last)?;
        (count == Count::Runtime).then(|| (offset, self.layout(element).stride()))
    }
}

impl Index<TypeId> for Types {
    type Output = Type;

    #[inline]
    fn index(&self, ty: TypeId) -> &Type {
        &self.entry(ty).ty
    }
}

impl TypeTable for Types {
    #[inline]
    fn get(&self, ty: TypeId) -> Type {
        self[ty]
    }

    fn intern(&mut self, ty: Type) -> TypeId {
        self.intern(ty)
    }

    fn result_struct(&mut self, kind: ResultKind, value: TypeId) -> TypeId {
        self.result_struct(kind, value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const VEC3F: TypeId = TypeId::vector(3, Scalar::F32);

    #[test]
    fn lays_out_as_the_specification_does() {
        let mut types = Types::default();
        let name = Symbol::new(0);
        assert_eq!(types.layout(TypeId::matrix(3, 3, Scalar::F16)), Layout { size: 24, align: 8 });
        let tail = types.intern(Type::Array { element: VEC3F, count: Count::Runtime });
        let members = [
            Member::new(name, VEC3F),
            Member { size: Some(8), ..Member::new(name, TypeId::F32) },
            Member { align: Some(64), ..Member::new(name, tail) },
        ];
        let ty = types.add_struct(StructName::Declared(name), Span::NONE, members);
        let offsets: Vec<u32> = types.members(ty).iter().map(|member| member.offset).collect();
        assert_eq!(offsets, [0, 12, 64]);
        assert_eq!(types.runtime_tail(ty), Some((64, 16)));
        assert!(types.has(ty, Traits::HOST_SHAREABLE | Traits::HAS_PADDING));
        assert!(!types.has(ty, Traits::CONSTRUCTIBLE));
    }

    #[test]
    fn notices_a_size_beyond_32_bits() {
        let mut types = Types::default();
        let (fits, too_large) = (types.array(VEC3F, (1 << 28) - 1), types.array(VEC3F, 1 << 28));
        assert!(!types.has(fits, Traits::OVERSIZED));
        assert!(types.has(too_large, Traits::OVERSIZED));
    }

    #[test]
    fn conversions_pass_through_arrays_and_results() {
        let mut types = Types::default();
        let (ints, floats) = (types.array(TypeId::ABSTRACT_INT, 2), types.array(TypeId::F32, 2));
        let longer = types.array(TypeId::F32, 3);
        assert!(types.converts(ints, floats));
        assert!(!types.converts(floats, ints) && !types.converts(ints, longer));
        let result = types.result_struct(ResultKind::Frexp, TypeId::ABSTRACT_FLOAT);
        let concrete = types.concrete(result);
        assert_eq!(types.part(concrete, 1), Some(TypeId::I32));
    }
}
