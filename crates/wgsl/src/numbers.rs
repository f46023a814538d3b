//! Literals that read back as exactly the value that they came from.

use umber_program::{Number, Scalar};
use umber_transform::text::Text;

use crate::types::suffix;

pub(crate) trait Literals {
    /// A literal of type `scalar`. An abstract `scalar` gives one with no suffix.
    fn literal(&mut self, number: Number, scalar: Scalar);

    /// A literal with no suffix, for a place that converts it to `scalar`.
    fn bare_literal(&mut self, number: Number, scalar: Scalar);
}

impl Literals for Text {
    fn literal(&mut self, number: Number, scalar: Scalar) {
        if scalar == Scalar::I32 && number.int() == i64::from(i32::MIN) {
            // The minus sign is an operator, and `2147483648i` is out of range.
            return self.push("i32(-2147483648)");
        }
        self.bare_literal(number, scalar);
        self.push(suffix(scalar));
    }

    fn bare_literal(&mut self, number: Number, scalar: Scalar) {
        if number.float().is_sign_negative() {
            self.prefix("-");
        }
        match number {
            Number::Bool(value) => self.push(if value { "true" } else { "false" }),
            Number::Int(value) => self.integer(value.unsigned_abs()),
            Number::Float(value) => self.float(value.abs(), scalar),
        }
    }
}
