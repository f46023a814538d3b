//! Literals that read back as exactly the value that they came from.

use umber_program::{Number, Scalar};

use crate::text::Text;
use crate::types::suffix;

impl Text {
    /// A literal of type `scalar`. An abstract `scalar` gives one with no suffix.
    pub(crate) fn literal(&mut self, number: Number, scalar: Scalar) {
        if scalar == Scalar::I32 && number.int() == i64::from(i32::MIN) {
            // The minus sign is an operator, and `2147483648i` is out of range.
            return self.push("i32(-2147483648)");
        }
        self.bare_literal(number, scalar);
        self.push(suffix(scalar));
    }

    /// A literal with no suffix, for a place that converts it to `scalar`.
    pub(crate) fn bare_literal(&mut self, number: Number, scalar: Scalar) {
        if number.float().is_sign_negative() {
            self.prefix("-");
        }
        match number {
            Number::Bool(value) => self.push(if value { "true" } else { "false" }),
            Number::Int(value) => self.integer(value.unsigned_abs()),
            Number::Float(value) => self.float(value.abs(), scalar),
        }
    }

    fn float(&mut self, value: f64, scalar: Scalar) {
        if value < 1e7 && value == f64::from(value as u32) {
            self.integer(value as u32);
            return self.push(if self.is_minified { "." } else { ".0" });
        }
        let (mut narrow, mut wide) = (ryu::Buffer::new(), ryu::Buffer::new());
        let short = (scalar == Scalar::F32).then(|| narrow.format_finite(value as f32));
        let digits = short.filter(|digits| reads_back(digits, value as f32));
        let digits = digits.unwrap_or_else(|| wide.format_finite(value));
        self.push(if self.is_minified { digits.trim_start_matches('0') } else { digits });
    }
}

/// Whether `digits` give `value` in a reader that takes them as an `f64` first and checks its range.
/// The shortest digits of the largest `f32` are out of range, and a few others round twice.
fn reads_back(digits: &str, value: f32) -> bool {
    digits.parse::<f64>().is_ok_and(|wide| wide <= f64::from(f32::MAX) && wide as f32 == value)
}
