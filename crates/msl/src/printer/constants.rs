//! Constants, spelled so that they read back with the same type and the same bits.

use umber_program::{ConstantId, Number, Scalar, Traits, TypeId, Value};
use umber_transform::text::Print;

use super::Printer;

impl Printer<'_> {
    pub(super) fn constant_declaration(&mut self, id: ConstantId) {
        let ty = self.program.constants[id].ty;
        let name = self.naming.constant(id).expect("a declared constant has a name");
        self.paragraph();
        if self.needs_constructor(ty) {
            self.typed_name(ty, name);
            self.text.push("() { return ");
            self.composite(id);
            return self.text.push("; }");
        }
        self.text.push("const constant ");
        self.typed_name(ty, name);
        self.text.push(" = ");
        self.composite(id);
        self.text.push(";");
    }

    /// Whether a constant must be declared as a function. Code may have to run to make a matrix or
    /// to pack a vector, and Metal runs none at program scope.
    fn needs_constructor(&self, ty: TypeId) -> bool {
        let types = &self.program.types;
        types.has(ty, Traits::HAS_MATRIX) || self.layouts.packs_within(types, ty)
    }

    pub(super) fn constant(&mut self, id: ConstantId) {
        let constant = &self.program.constants[id];
        match (constant.value, constant.ty.scalar()) {
            (Value::Scalar(number), Some(scalar)) => self.literal(number, scalar),
            (_, None) if let Some(name) = self.naming.constant(id) => {
                self.between("", name, if self.needs_constructor(constant.ty) { "()" } else { "" });
            }
            _ => self.composite(id),
        }
    }

    pub(super) fn literal(&mut self, number: Number, scalar: Scalar) {
        if number == Number::Int(i32::MIN.into()) {
            // The minus sign is an operator, and `2147483648` is a `long`.
            return self.text.push("(-2147483647 - 1)");
        }
        if number.float().is_sign_negative() {
            self.text.prefix("-");
        }
        match number {
            Number::Bool(value) => self.text.push(if value { "true" } else { "false" }),
            Number::Int(value) => self.text.integer(value.unsigned_abs()),
            Number::Float(value) => self.text.float(value.abs(), scalar),
        }
        match scalar {
            Scalar::U32 => self.text.push("u"),
            Scalar::F32 => self.text.push("f"),
            Scalar::F16 => self.text.push("h"),
            _ => {}
        }
    }

    fn composite(&mut self, id: ConstantId) {
        let (constants, ty) = (&self.program.constants, self.program.constants[id].ty);
        if constants[id].is_zero {
            return self.zero(ty);
        }
        let mut count = self.program.types.part_count(ty).unwrap_or(0) as usize;
        let part = |this: &mut Self, index| this.constant(constants.part(id, index));
        if ty.scalar().is_none() {
            return self.aggregate(ty, count, part);
        }
        let bits = |index| constants.number(constants.part(id, index)).float().to_bits();
        if ty.is_vector() && (1..count).all(|index| bits(index) == bits(0)) {
            count = 1;
        }
        self.converted(ty, |this| this.separated(0..count, part));
    }

    /// A scalar or a vector whose components are all `value`. A matrix gets it on its diagonal.
    pub(super) fn filled(&mut self, ty: TypeId, value: i64) {
        let scalar = ty.scalar().unwrap_or(Scalar::I32);
        let literal = |this: &mut Self| this.literal(Number::of(scalar, value), scalar);
        if ty.is_scalar() { literal(self) } else { self.converted(ty, literal) }
    }

    fn zero(&mut self, ty: TypeId) {
        match ty.scalar() {
            Some(_) => self.filled(ty, 0),
            None => self.aggregate(ty, 0, |_, _| {}),
        }
    }

    /// What initializes a variable to zero.
    pub(super) fn zero_initializer(&mut self, ty: TypeId) {
        if ty.scalar().is_some() { self.zero(ty) } else { self.text.push("{}") }
    }
}
