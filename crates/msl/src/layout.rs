//! Makes Metal lay out what the host shares as WGSL does. Workgroup memory gets the same layout, so
//! that what fits by WGSL's count fits in Metal.
//!
//! The two agree on every host-shared type but a vector of three, which in Metal is as large as one
//! of four, and a struct, which in Metal has no `@size` or `@align`. So a vector is packed where a
//! member follows it closely, and padding is declared where Metal would leave none.

use smallvec::SmallVec;
use umber_program::{AddressSpace, Global, Program, Scalar, StructId, Type, TypeId, Types};
use umber_source::{Arena, List, Pool, Table};

/// Whether `ty` is a vector of three components.
#[inline]
pub(crate) fn is_vec3(ty: TypeId) -> bool {
    ty.width() == Some(3)
}

/// Whether a variable is one vector of three, whose binding may end after the third component.
#[inline]
pub(crate) fn is_packed_variable(global: &Global) -> bool {
    is_vec3(global.ty) && global.space.is_host_shared()
}

/// How a member is declared.
#[derive(Clone, Copy, Default)]
pub(crate) struct Field {
    pub is_packed: bool,
    /// The bytes to declare after it.
    pub padding: u32,
}

/// How each struct is declared. One that only a thread holds needs nothing.
pub(crate) struct Layouts {
    structs: Arena<StructId, Declared>,
    fields: Pool<Field>,
}

#[derive(Clone, Copy)]
struct Declared {
    fields: List<Field>,
    /// What Metal aligns it to, which packing may make less than WGSL's.
    align: u32,
    /// Whether it or a struct within it has a packed member.
    packs: bool,
}

impl Layouts {
    pub(crate) fn of(program: &Program) -> Self {
        let types = &program.types;
        let shared = program.globals.values().filter(|global| {
            global.space.is_host_shared() || global.space == AddressSpace::Workgroup
        });
        let is_shared = structs_within(types, shared.map(|global| global.ty));
        let plain = Declared { fields: List::EMPTY, align: 1, packs: false };
        let mut layouts =
            Self { structs: Arena::filled(types.structs().len(), plain), fields: Pool::default() };
        for (id, declaration) in types.structs().iter().filter(|&(id, _)| is_shared[id]) {
            layouts.structs[id] = layouts.declare(types, declaration.ty);
        }
        layouts
    }

    #[inline]
    pub(crate) fn field(&self, id: StructId, index: usize) -> Field {
        self.fields[self.structs[id].fields].get(index).copied().unwrap_or_default()
    }

    pub(crate) fn packs_a_member(&self) -> bool {
        self.structs.values().any(|declared| declared.packs)
    }

    /// Whether a value of `ty` holds a packed vector.
    pub(crate) fn packs_within(&self, types: &Types, ty: TypeId) -> bool {
        match types[ty] {
            Type::Struct(id) => self.structs[id].packs,
            Type::Array { element, .. } => self.packs_within(types, element),
            _ => false,
        }
    }

    fn declare(&mut self, types: &Types, ty: TypeId) -> Declared {
        let members = types.members(ty);
        let start_of =
            |index: usize| members.get(index).map_or(types.layout(ty).size, |it| it.offset);
        // Whether each member is packed, with its size and its alignment in Metal.
        let measure = |index: usize| {
            let (ty, layout) = (members[index].ty, types.layout(members[index].ty));
            // A `bool` is smaller in Metal, which does no harm where the host cannot look.
            match is_vec3(ty) && ty.scalar() != Some(Scalar::Bool) {
                true if start_of(index + 1) - start_of(index) < layout.align => {
                    (true, layout.size, layout.size / 3)
                }
                true => (false, layout.align, layout.align),
                false => (false, layout.size, self.align(types, ty)),
            }
        };
        let measures: SmallVec<[_; 16]> = (0..members.len()).map(measure).collect();
        let align = measures.iter().map(|&(.., align)| align).max().unwrap_or(1);
        let packs = measures.iter().any(|&(is_packed, ..)| is_packed)
            || members.iter().any(|member| self.packs_within(types, member.ty));
        let fields = measures.iter().enumerate().map(|(index, &(is_packed, size, _))| {
            let (end, next) = (start_of(index) + size, start_of(index + 1));
            let next_align = measures.get(index + 1).map_or(align, |&(.., align)| align);
            let is_implied = end.next_multiple_of(next_align) == next;
            Field { is_packed, padding: if is_implied { 0 } else { next - end } }
        });
        Declared { fields: self.fields.add(fields), align, packs }
    }

    fn align(&self, types: &Types, ty: TypeId) -> u32 {
        match types[ty] {
            Type::Struct(id) => self.structs[id].align,
            Type::Array { element, .. } => self.align(types, element),
            _ => types.layout(ty).align,
        }
    }
}

/// Which structs are among `roots`, or are parts of them or what they point at.
pub(crate) fn structs_within(
    types: &Types,
    roots: impl Iterator<Item = TypeId>,
) -> Table<StructId, bool> {
    let mut found = Table::filled(types.structs().len(), false);
    let mark = |found: &mut Table<StructId, bool>, mut ty: TypeId| loop {
        match types[ty] {
            Type::Array { element: inner, .. } | Type::Pointer { store: inner, .. } => ty = inner,
            Type::Struct(id) => break found[id] = true,
            _ => break,
        }
    };
    roots.filter(|ty| ty.index() >= TypeId::FIXED).for_each(|ty| mark(&mut found, ty));
    for (id, declaration) in types.structs().iter().rev() {
        if found[id] {
            types.members(declaration.ty).iter().for_each(|member| mark(&mut found, member.ty));
        }
    }
    found
}
