//! Constants, spelled so that DXC gives them the same type and the same bits.

use umber_program::{ConstantId, Number, Scalar, TypeId, Value};
use umber_transform::text::Print;

use super::Printer;

impl Printer<'_> {
    /// A constant that has its own type wherever it stands.
    pub(super) fn constant(&mut self, id: ConstantId) {
        // DXC does arithmetic on bare integers in 64 bits, and may pick any overload for them.
        if self.program.constants[id].ty == TypeId::I32 {
            self.text.push("int(");
            self.bare_constant(id);
            return self.text.push(")");
        }
        self.bare_constant(id);
    }

    /// A constant in a place that gives an integer its type.
    #[inline]
    pub(super) fn bare_constant(&mut self, id: ConstantId) {
        let constant = &self.program.constants[id];
        match (constant.value, constant.ty.scalar()) {
            (Value::Scalar(number), Some(scalar)) => self.literal(number, scalar),
            _ => self.composite_constant(id),
        }
    }

    #[inline(never)]
    fn composite_constant(&mut self, id: ConstantId) {
        let constants = &self.program.constants;
        let constant = &constants[id];
        match constant.ty.scalar() {
            _ if constant.is_zero => {
                self.cast(constant.ty);
                self.text.push("0");
            }
            None => self.named_constant(id),
            _ if self.is_uniform_vector(id) => {
                self.cast(constant.ty);
                self.bare_constant(constants.part(id, 0));
            }
            _ => {
                self.element_type(constant.ty);
                self.text.push("(");
                self.parts(id, Self::bare_constant);
                self.text.push(")");
            }
        }
    }

    /// Whether a constant is spelled as a cast or a number, which cannot stand before a `.`.
    pub(super) fn is_prefixed(&self, id: ConstantId) -> bool {
        let constant = &self.program.constants[id];
        constant.is_zero || constant.ty.is_scalar() || self.is_uniform_vector(id)
    }

    fn is_uniform_vector(&self, id: ConstantId) -> bool {
        let constants = &self.program.constants;
        let bits = |index: u8| constants.number(constants.part(id, index.into())).float().to_bits();
        constants[id].ty.width().is_some_and(|width| (1..width).all(|it| bits(it) == bits(0)))
    }

    /// A constant after the `=` of a declaration, where braces may stand.
    pub(super) fn constant_initializer(&mut self, id: ConstantId) {
        let constant = &self.program.constants[id];
        if constant.is_zero || constant.ty.scalar().is_some() || self.naming.constant(id).is_some()
        {
            return self.bare_constant(id);
        }
        self.braced_constant(id);
    }

    fn braced_constant(&mut self, id: ConstantId) {
        self.text.push("{");
        self.parts(id, Self::constant_initializer);
        self.text.push("}");
    }

    fn parts(&mut self, id: ConstantId, print: fn(&mut Self, ConstantId)) {
        let constants = &self.program.constants;
        let count = self.program.types.part_count(constants[id].ty).unwrap_or(0);
        self.separated(0..count as usize, |this, index| print(this, constants.part(id, index)));
    }

    /// The name of an array or a struct, which is declared on first use.
    fn named_constant(&mut self, id: ConstantId) {
        let known = self.declared_constants.get(&id).copied();
        let fresh = known.unwrap_or_else(|| {
            self.naming.constant(id).is_none().then(|| self.naming.fresh("table"))
        });
        let name = |this: &mut Self| match fresh {
            Some(name) => this.name(name),
            None => this.naming.constant(id).into_iter().for_each(|name| this.text.name(name)),
        };
        if known.is_none() {
            self.declared_constants.insert(id, fresh);
            self.in_prelude(|this| {
                this.text.push("static const ");
                this.typed(this.program.constants[id].ty, name);
                this.text.push(" = ");
                this.braced_constant(id);
                this.text.push(";");
            });
        }
        name(self);
    }

    pub(super) fn literal(&mut self, number: Number, scalar: Scalar) {
        match number {
            Number::Bool(value) => self.text.push(if value { "true" } else { "false" }),
            // The minus sign is an operator, and what follows it would not be an `int`.
            Number::Int(-2_147_483_648) => self.text.push("int(0x80000000u)"),
            Number::Int(value) => {
                if value < 0 {
                    self.text.prefix("-");
                }
                self.text.integer(value.unsigned_abs() as u32);
                if scalar == Scalar::U32 {
                    self.text.push("u");
                }
            }
            Number::Float(value) => {
                if value.is_sign_negative() {
                    self.text.prefix("-");
                }
                self.has_halves |= scalar == Scalar::F16;
                self.text.float(value.abs(), Scalar::F32);
                self.text.ascii(if scalar == Scalar::F16 { b'h' } else { b'f' });
            }
        }
    }
}
