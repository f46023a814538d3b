//! Types. An HLSL matrix is the transpose of WGSL's, so that `m[i]` is still a WGSL column.

use umber_program::{Access, Count, Member, Scalar, Stage, StructId, Type, TypeId};
use umber_transform::text::{NumericTypes, Print};

use super::Printer;

static NUMERIC_TYPES: NumericTypes = NumericTypes::new("float16_t");

impl Printer<'_> {
    /// The part of a type that stands before a name. An array's counts [come after](Self::counts).
    #[inline(never)]
    pub(super) fn element_type(&mut self, ty: TypeId) {
        let Some(name) = NUMERIC_TYPES.get(ty) else { return self.other_type(ty) };
        self.has_halves |= ty.scalar() == Some(Scalar::F16);
        self.text.word(name);
    }

    #[inline(never)]
    fn other_type(&mut self, ty: TypeId) {
        match self.program.types[ty] {
            Type::Atomic(scalar) => self.element_type(TypeId::of(scalar)),
            Type::Array { element, .. } => self.element_type(element),
            Type::Struct(id) => {
                if !std::mem::replace(&mut self.declared_structs[id], true) {
                    self.in_prelude(|this| this.struct_declaration(id, ty));
                }
                self.text.name(self.naming.struct_(id));
            }
            Type::Pointer { store, .. } => self.element_type(store),
            Type::Sampler { comparison: true } => self.text.push("SamplerComparisonState"),
            Type::Sampler { comparison: false } => self.text.push("SamplerState"),
            Type::Texture { dimension, kind } => self.texture_type(dimension, kind),
            _ => unreachable!("it is numeric, or no value has this type"),
        }
    }

    pub(super) fn buffer_type(&mut self, access: Access) {
        self.text.push(if access == Access::Read {
            "ByteAddressBuffer"
        } else {
            "RWByteAddressBuffer"
        });
    }

    /// `[2][3]` for an array, and nothing for any other type.
    #[inline]
    pub(super) fn counts(&mut self, ty: TypeId) {
        if ty.index() >= TypeId::FIXED {
            self.array_counts(ty);
        }
    }

    fn array_counts(&mut self, ty: TypeId) {
        match self.program.types[ty] {
            Type::Array { element, count: Count::Constant(count) } => {
                self.text.push("[");
                self.text.integer(count);
                self.text.push("]");
                self.counts(element);
            }
            Type::Pointer { store, .. } => self.counts(store),
            _ => {}
        }
    }

    /// A type, with whatever `name` prints as the name that it declares.
    #[inline]
    pub(super) fn typed(&mut self, ty: TypeId, name: impl FnOnce(&mut Self)) {
        self.element_type(ty);
        self.text.push(" ");
        name(self);
        self.counts(ty);
    }

    /// `(type)`.
    pub(super) fn cast(&mut self, ty: TypeId) {
        self.text.push("(");
        self.element_type(ty);
        self.counts(ty);
        self.text.push(")");
    }

    /// A type as one word, which for an array takes a `typedef`.
    pub(super) fn result_type(&mut self, ty: TypeId) {
        if !matches!(self.program.types[ty], Type::Array { .. }) {
            return self.element_type(ty);
        }
        self.helper("returned", ty, |this, name| {
            this.text.push("typedef ");
            this.typed(ty, |this| this.name(name));
            this.text.push(";");
        });
    }

    #[inline(never)]
    fn struct_declaration(&mut self, id: StructId, ty: TypeId) {
        self.naming.name_members(self.program, id);
        let stage = self.output_stages[id];
        self.text.push("struct ");
        self.text.name(self.naming.struct_(id));
        self.text.push(" ");
        self.text.open_brace();
        for (index, &Member { ty, io, .. }) in self.program.types.members(ty).iter().enumerate() {
            self.text.line();
            if stage == Some(Stage::Vertex) {
                self.text.push(if io.invariant { "precise " } else { "" });
                self.interpolation(io);
            }
            self.typed(ty, |this| this.text.name(this.naming.member(id, index)));
            stage.into_iter().for_each(|stage| self.output_semantic(io, stage));
            self.text.push(";");
        }
        self.text.close_brace();
        self.text.push(";");
    }

    /// The name of the function that makes an array or a struct, which HLSL can otherwise do only in
    /// a declaration.
    pub(super) fn constructor(&mut self, ty: TypeId) {
        self.helper("make", ty, |this, name| {
            let types = &this.program.types;
            let parts = 0..types.part_count(ty).unwrap_or(0);
            // No name of the author's starts with two underscores.
            let part_name = |this: &mut Self, index: u32| {
                this.text.push("__");
                this.text.integer(index);
            };
            this.result_type(ty);
            this.text.push(" ");
            this.name(name);
            this.text.push("(");
            this.separated(parts.clone(), |this, index| {
                this.typed(types.part(ty, index).unwrap_or(ty), |this| part_name(this, index));
            });
            this.text.push(") {\n  ");
            this.typed(ty, |this| this.text.push("__whole"));
            this.text.push(" = {");
            this.separated(parts, part_name);
            this.text.push("};\n  return __whole;\n}");
        });
    }
}
