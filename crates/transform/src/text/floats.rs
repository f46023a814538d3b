//! The digits of a float.

use umber_program::Scalar;

use super::Text;

impl Text {
    /// The shortest digits that read back as `value`, which is not negative, and as a float.
    pub fn float(&mut self, value: f64, scalar: Scalar) {
        if value < 1e7 && value == f64::from(value as u32) {
            self.integer(value as u32);
            return self.first(b".0", if self.is_minified { 1 } else { 2 });
        }
        if scalar == Scalar::F32 && self.short_fraction(value as f32) {
            return;
        }
        let (mut narrow, mut wide) = (ryu::Buffer::new(), ryu::Buffer::new());
        let short = (scalar == Scalar::F32).then(|| narrow.format_finite(value as f32));
        let digits = short.filter(|digits| reads_back(digits, value as f32));
        let digits = digits.unwrap_or_else(|| wide.format_finite(value));
        self.push(if self.is_minified { digits.trim_start_matches('0') } else { digits });
    }

    /// Prints a value such as `0.25` or `2.2`, if it is one with up to three decimals. Below 1,000,
    /// floats are so close that no shorter digits give the same one.
    fn short_fraction(&mut self, value: f32) -> bool {
        let thousandths = (f64::from(value) * 1000.0 + 0.5) as u32;
        if thousandths >= 1_000_000 || (f64::from(thousandths) / 1000.0) as f32 != value {
            return false;
        }
        if thousandths >= 1000 || !self.is_minified {
            self.integer(thousandths / 1000);
        }
        let [first, second, third] = [100, 10, 1].map(|unit| (thousandths / unit % 10) as u8);
        let count = if third > 0 { 3 } else { 1 + usize::from(second > 0) };
        self.first(&[b'.', b'0' + first, b'0' + second, b'0' + third], 1 + count);
        true
    }
}

/// Whether `digits` give `value` in a reader that takes them as an `f64` first and checks its range.
/// The shortest digits of the largest `f32` are out of range, and a few others round twice.
fn reads_back(digits: &str, value: f32) -> bool {
    digits.parse::<f64>().is_ok_and(|wide| wide <= f64::from(f32::MAX) && wide as f32 == value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_fraction_has_the_shortest_digits() {
        for thousandths in (1..1_000_000).filter(|it| it % 1000 != 0).step_by(7) {
            let (value, mut text) = (thousandths as f32 / 1000.0, Text::new(0, false));
            assert!(text.short_fraction(value), "{value}");
            assert_eq!(text.finish().unwrap().trim_end(), ryu::Buffer::new().format_finite(value));
        }
        assert!(!Text::new(0, false).short_fraction(0.0625));
    }
}
