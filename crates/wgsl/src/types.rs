//! Types.

use umber_program::{Access, AddressSpace, Count, Scalar, StructName, Type, TypeId};
use umber_transform::text::Print;

use crate::precedence::exposes_greater;
use crate::printer::Printer;

impl Printer<'_> {
    pub(crate) fn ty(&mut self, ty: TypeId) {
        match self.program.types[ty] {
            Type::Scalar(scalar) => self.text.push(scalar.as_str()),
            Type::Vector { size, scalar } => {
                self.text.push(["vec2", "vec3", "vec4"][usize::from(size) - 2]);
                self.element(scalar);
            }
            Type::Matrix { columns, rows, scalar } => {
                self.text.push(["mat2", "mat3", "mat4"][usize::from(columns) - 2]);
                self.text.push(["x2", "x3", "x4"][usize::from(rows) - 2]);
                self.element(scalar);
            }
            Type::Array { element, count } => {
                self.text.push("array<");
                self.ty(element);
                if count != Count::Runtime {
                    self.text.spaced(", ");
                    self.count(count);
                }
                self.text.push(">");
            }
            Type::Buffer(Count::Runtime) => self.text.push("buffer"),
            Type::Buffer(count) => {
                self.text.push("buffer<");
                self.count(count);
                self.text.push(">");
            }
            Type::Struct(id) => self.text.name(self.naming.struct_(id)),
            Type::Pointer { space, store, access } => {
                self.text.push("ptr<");
                self.text.push(space.as_str());
                self.text.spaced(", ");
                self.ty(store);
                self.access_argument(space, access);
                self.text.push(">");
            }
            // The rest hold no name of the author's.
            _ => self.text.display(self.program.type_name(ty)),
        }
    }

    /// What follows `vec3` or `mat2x2`.
    fn element(&mut self, scalar: Scalar) {
        if self.text.is_minified && scalar != Scalar::Bool {
            return self.text.push(suffix(scalar));
        }
        self.text.push("<");
        self.text.push(scalar.as_str());
        self.text.push(">");
    }

    /// The last template argument of a pointer or a variable, unless it is the default.
    pub(crate) fn access_argument(&mut self, space: AddressSpace, access: Access) {
        if access != space.default_access() {
            self.text.spaced(", ");
            self.text.push(access.as_str());
        }
    }

    fn count(&mut self, count: Count) {
        match count {
            Count::Constant(count) => self.count_literal(count),
            Count::Override(size) => {
                let body = std::mem::replace(&mut self.body, &self.program.initializers);
                let value = self.program.types.sizes[size].value;
                self.parenthesized_if(exposes_greater(self.body, value), value);
                self.body = body;
            }
            Count::Runtime => {}
        }
    }

    /// Whether WGSL can spell `ty`. It has no name for the struct that a builtin returns.
    pub(crate) fn can_spell(&self, ty: TypeId) -> bool {
        let types = &self.program.types;
        match types[ty] {
            Type::Array { element, .. } => self.can_spell(element),
            Type::Struct(id) => matches!(types.structs()[id].name, StructName::Declared(_)),
            _ => true,
        }
    }

    /// What stands before the arguments of a constructor.
    pub(crate) fn constructor(&mut self, ty: TypeId) {
        if self.can_spell(ty) { self.ty(ty) } else { self.text.push("array") }
    }
}

/// The letter that ends a literal, or the alias of a vector or a matrix.
pub(crate) fn suffix(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::I32 => "i",
        Scalar::U32 => "u",
        Scalar::F32 => "f",
        Scalar::F16 => "h",
        Scalar::Bool | Scalar::AbstractInt | Scalar::AbstractFloat => "",
    }
}
