//! Types, and the declarations of structs.

use umber_program::{
    Access, AddressSpace, Count, Dimension, Scalar, StructId, TextureKind, Type, TypeId,
};
use umber_source::Spelling;
use umber_transform::text::{NumericTypes, Print};

use super::Printer;
use crate::layout::structs_within;

static NUMERIC_TYPES: NumericTypes = NumericTypes::new("half");

/// What stands before a type that is in `space`.
pub(super) fn qualifier(space: AddressSpace, access: Access) -> &'static str {
    match space {
        AddressSpace::Function | AddressSpace::Private | AddressSpace::Handle => "thread ",
        AddressSpace::Workgroup => "threadgroup ",
        AddressSpace::Uniform | AddressSpace::Immediate => "const constant ",
        AddressSpace::Storage if access == Access::Read => "const device ",
        AddressSpace::Storage => "device ",
    }
}

impl Printer<'_> {
    #[inline(never)]
    pub(super) fn ty(&mut self, ty: TypeId) {
        match NUMERIC_TYPES.get(ty) {
            Some(name) => self.text.word(name),
            None => self.other_type(ty),
        }
    }

    #[inline(never)]
    fn other_type(&mut self, ty: TypeId) {
        match self.program.types[ty] {
            Type::Atomic(scalar) => {
                self.text.push("atomic_");
                self.ty(TypeId::of(scalar));
            }
            Type::Array { element, count } => {
                self.text.push("umber_array<");
                self.ty(element);
                self.text.push(", ");
                self.text.integer(if let Count::Constant(count) = count { count } else { 1 });
                self.text.push(">");
            }
            Type::Struct(id) => self.text.name(self.naming.struct_(id)),
            Type::Pointer { space, store, access } => {
                self.text.push(qualifier(space, access));
                self.ty(store);
                self.text.push("*");
            }
            Type::Sampler { .. } => self.text.push("sampler"),
            Type::Texture { dimension, kind } => self.texture_type(dimension, kind),
            _ => unreachable!("it is numeric, or no such type is left to print"),
        }
    }

    /// `ty`, or its packed form.
    pub(super) fn stored_type(&mut self, ty: TypeId, is_packed: bool) {
        if is_packed {
            self.text.push("packed_");
        }
        self.ty(ty);
    }

    /// `ty name`.
    pub(super) fn typed_name(&mut self, ty: TypeId, name: Spelling<'_>) {
        self.ty(ty);
        self.between(" ", name, "");
    }

    fn texture_type(&mut self, dimension: Dimension, kind: TextureKind) {
        let (family, suffix, scalar, access) = match kind {
            TextureKind::Sampled(scalar) => ("texture", "", scalar, "sample"),
            TextureKind::External => ("texture", "", Scalar::F32, "sample"),
            TextureKind::Multisampled(scalar) => ("texture", "_ms", scalar, "read"),
            TextureKind::Depth => ("depth", "", Scalar::F32, "sample"),
            TextureKind::DepthMultisampled => ("depth", "_ms", Scalar::F32, "read"),
            TextureKind::Storage(format, access) => {
                ("texture", "", format.scalar(), access.as_str())
            }
        };
        self.words([family, dimension.as_str(), suffix, "<"]);
        self.ty(TypeId::of(scalar));
        self.words([", access::", access, ">"]);
    }

    /// Declares the structs that are in use.
    pub(super) fn structs(&mut self) {
        let (program, types) = (self.program, &self.program.types);
        if types.structs().is_empty() {
            return;
        }
        let in_functions = self.uses.order.iter().flat_map(|&id| {
            let (function, body) = (&program.functions[id], &program.functions[id].body);
            let expressions = body.expressions().values().map(|expression| expression.ty);
            expressions.chain(body.locals.values().map(|local| local.ty)).chain([function.result])
        });
        let variables = program.globals.values().map(|global| global.ty);
        let constants = self.naming.declared_constants().iter().map(|&id| program.constants[id].ty);
        let is_used = structs_within(types, variables.chain(constants).chain(in_functions));
        for (id, declaration) in types.structs().iter() {
            if is_used[id] && !types.is_abstract(declaration.ty) {
                self.text.declaration = declaration.span;
                self.struct_declaration(id, declaration.ty);
            }
        }
    }

    fn struct_declaration(&mut self, id: StructId, ty: TypeId) {
        self.paragraph();
        self.between("struct ", self.naming.struct_(id), " ");
        self.text.open_brace();
        for (index, member) in self.program.types.members(ty).iter().enumerate() {
            let field = self.layouts.field(id, index);
            self.text.line();
            self.stored_type(member.ty, field.is_packed);
            self.between(" ", self.naming.member(id, index), ";");
            if field.padding > 0 {
                self.text.line();
                self.text.push("char umber_padding_");
                self.text.integer(index);
                self.text.push("[");
                self.text.integer(field.padding);
                self.text.push("];");
            }
        }
        self.text.close_brace();
        self.text.push(";");
    }

    /// A value of an array or a struct type, whose `count` parts `print` spells.
    pub(super) fn aggregate(
        &mut self,
        ty: TypeId,
        count: usize,
        mut print: impl FnMut(&mut Self, usize),
    ) {
        let types = &self.program.types;
        self.ty(ty);
        self.text.push("{");
        self.separated(0..count, |this, index| {
            let Type::Struct(id) = types[ty] else { return print(this, index) };
            let field = this.layouts.field(id, index);
            this.packed_if(field.is_packed, types.members(ty)[index].ty, |this| print(this, index));
            if field.padding > 0 {
                this.text.push(", {}");
            }
        });
        self.text.push("}");
    }

    /// What `print` spells, as a packed vector if `is_packed`.
    #[inline]
    pub(super) fn packed_if(&mut self, is_packed: bool, ty: TypeId, print: impl FnOnce(&mut Self)) {
        if !is_packed {
            return print(self);
        }
        self.text.push("packed_");
        self.converted(ty, print);
    }

    /// `ty(...)`.
    #[inline]
    pub(super) fn converted(&mut self, ty: TypeId, print: impl FnOnce(&mut Self)) {
        self.ty(ty);
        self.text.push("(");
        print(self);
        self.text.push(")");
    }
}
