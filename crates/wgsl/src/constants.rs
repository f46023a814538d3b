//! Constants, spelled so that they read back with the same type and the same bits.

use umber_program::{ConstantId, Number, ResultKind, Scalar, StructName, Type, TypeId, Value};
use umber_transform::text::Print;

use crate::numbers::Literals;
use crate::printer::Printer;

impl Printer<'_> {
    pub(crate) fn constant_declaration(&mut self, id: ConstantId) {
        self.text.push("const ");
        self.text.name(self.naming.constant(id).expect("a declared constant has a name"));
        self.text.spaced(" = ");
        self.composite(id);
    }

    pub(crate) fn constant(&mut self, id: ConstantId) {
        let constant = &self.program.constants[id];
        match (constant.value, constant.ty.scalar()) {
            (Value::Scalar(number), Some(scalar)) => self.text.literal(number, scalar),
            (_, None) if let Some(name) = self.naming.constant(id) => self.text.name(name),
            _ => self.composite(id),
        }
    }

    /// A constant in a place that gives it its type.
    pub(crate) fn unsuffixed_constant(&mut self, id: ConstantId) {
        let constant = &self.program.constants[id];
        match (constant.value, constant.ty.scalar()) {
            (Value::Scalar(number), Some(scalar)) => self.text.bare_literal(number, scalar),
            _ => self.constant(id),
        }
    }

    fn composite(&mut self, id: ConstantId) {
        let (constants, types) = (&self.program.constants, &self.program.types);
        let ty = constants[id].ty;
        if let Type::Struct(declaration) = types[ty]
            && let StructName::Result(kind, value) = types.structs()[declaration].name
        {
            return self.builtin_result(kind, value, Some(id));
        }
        if constants[id].is_zero {
            return self.zero(ty);
        }
        let mut count = types.part_count(ty).unwrap_or(0) as usize;
        let bits = |index| constants.number(constants.part(id, index)).float().to_bits();
        if ty.is_vector() && (1..count).all(|index| bits(index) == bits(0)) {
            count = 1;
        }
        self.constructor(ty);
        self.text.push("(");
        self.separated(0..count, |this, index| this.unsuffixed_constant(constants.part(id, index)));
        self.text.push(")");
    }

    /// The zero value of a composite.
    pub(crate) fn zero(&mut self, ty: TypeId) {
        let types = &self.program.types;
        if let Type::Struct(declaration) = types[ty]
            && let StructName::Result(kind, value) = types.structs()[declaration].name
        {
            return self.builtin_result(kind, value, None);
        }
        self.constructor(ty);
        self.text.push("(");
        if let Some((element, _)) = types.elements(ty).filter(|_| !self.can_spell(ty)) {
            self.separated(0..types.part_count(ty).unwrap_or(0), |this, _| this.zero(element));
        }
        self.text.push(")");
    }

    /// A call of `frexp` or `modf` that gives `result`, or zero. Their structs have no constructor.
    fn builtin_result(&mut self, kind: ResultKind, value: TypeId, result: Option<ConstantId>) {
        let constants = &self.program.constants;
        let (width, scalar) = (value.width().unwrap_or(1), value.scalar().unwrap_or(Scalar::F32));
        let argument = |component: u8| {
            let Some(result) = result else { return 0.0 };
            let part = |member| constants.part(constants.part(result, member), component.into());
            recombine(kind, constants.number(part(0)), constants.number(part(1)))
        };
        // The result of an abstract call may have been converted, and its argument may not fit.
        let fits = (0..width).all(|component| is_exact(argument(component), scalar));
        let scalar = if fits { scalar } else { Scalar::AbstractFloat };
        self.text.push(if kind == ResultKind::Frexp { "frexp(" } else { "modf(" });
        if width > 1 {
            self.text.push(["vec2(", "vec3(", "vec4("][usize::from(width) - 2]);
        }
        self.separated(0..width, |this, component| {
            this.text.literal(Number::Float(argument(component)), scalar);
        });
        self.text.push(if width > 1 { "))" } else { ")" });
    }
}

/// The number that `frexp` or `modf` splits into `fraction` and `rest`.
fn recombine(kind: ResultKind, fraction: Number, rest: Number) -> f64 {
    let fraction = fraction.float();
    let number = match kind {
        ResultKind::Frexp => {
            // Two steps, since 2 to the power of the whole exponent may be out of range.
            let exponent = rest.int() as i32;
            fraction * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2)
        }
        _ => fraction + rest.float(),
    };
    // A conversion rounded the fraction up to one, so the number was a little nearer to zero.
    if fraction.abs() == 1.0 { f64::from_bits(number.to_bits() - 1) } else { number }
}

fn is_exact(number: f64, scalar: Scalar) -> bool {
    match scalar {
        Scalar::F16 => half::f16::from_f64(number).to_f64() == number,
        _ => f64::from(number as f32) == number,
    }
}
