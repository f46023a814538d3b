//! The values of numeric literals.

#[cfg(test)]
mod tests;

use umber_source::{Diagnostic, Span, error};

use crate::ast::{ExpressionKind, FloatSuffix, IntSuffix};

/// The value of the literal that is spelled `text`.
#[inline]
pub(crate) fn number(text: &str, span: Span) -> Result<ExpressionKind, Diagnostic> {
    short_decimal(text.as_bytes()).map_or_else(|| Literal::split(text, span).value(), Ok)
}

/// The value of a literal like `0`, `1u` or `2.0`, which most are.
#[inline(always)]
pub(crate) fn one_digit(text: &[u8]) -> Option<ExpressionKind> {
    let [digit @ b'0'..=b'9', ref rest @ ..] = *text else { return None };
    Some(match (digit - b'0', rest) {
        (value, []) => ExpressionKind::Int(value.into(), IntSuffix::None),
        (value, b"u") => ExpressionKind::Int(value.into(), IntSuffix::U),
        (value, b".0") => ExpressionKind::Float(value.into(), FloatSuffix::None),
        _ => return None,
    })
}

/// The common literals, whose digits and power of ten are both exact in the literal's type, so that
/// one division rounds correctly.
#[inline]
fn short_decimal(text: &[u8]) -> Option<ExpressionKind> {
    const POWERS_OF_TEN: [f64; 10] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
    let (digits, suffix) = match text {
        [digits @ .., suffix @ b'a'..=b'z'] => (digits, Some(*suffix)),
        _ => (text, None),
    };
    if digits.len() >= POWERS_OF_TEN.len() || matches!(digits, [b'0', b'0'..=b'9', ..]) {
        return None;
    }
    let (mut value, mut scale) = (0u32, None);
    for (at, &byte) in digits.iter().enumerate() {
        match byte {
            b'0'..=b'9' => value = value * 10 + u32::from(byte - b'0'),
            b'.' => scale = Some(POWERS_OF_TEN[digits.len() - at - 1]),
            _ => return None,
        }
    }
    Some(match (scale, suffix) {
        (None, None) => ExpressionKind::Int(value.into(), IntSuffix::None),
        (None, Some(b'i')) => ExpressionKind::Int(value.into(), IntSuffix::I),
        (None, Some(b'u')) => ExpressionKind::Int(value.into(), IntSuffix::U),
        (Some(scale), None) => ExpressionKind::Float(f64::from(value) / scale, FloatSuffix::None),
        (_, Some(b'f')) if value <= 1 << f32::MANTISSA_DIGITS => {
            let quotient = value as f32 / scale.unwrap_or(1.0) as f32;
            ExpressionKind::Float(quotient.into(), FloatSuffix::F)
        }
        _ => return None,
    })
}

/// A binary floating-point format.
struct Format {
    name: &'static str,
    significant_bits: i64,
    /// The smallest positive value is two to this power.
    least_exponent: i64,
    max: f64,
}

impl Format {
    fn of(suffix: FloatSuffix) -> Self {
        let (name, significant_bits, least_exponent, max) = match suffix {
            FloatSuffix::None => ("an abstract float", 53, -1074, f64::MAX),
            FloatSuffix::F => ("`f32`", 24, -149, f32::MAX.into()),
            FloatSuffix::H => ("`f16`", 11, -24, 65504.0),
        };
        Self { name, significant_bits, least_exponent, max }
    }

    /// The value nearest to `significand * 2^exponent`, with ties to even, and whether it is exact.
    /// It may be above `max`.
    fn round(&self, significand: u128, exponent: i64) -> (f64, bool) {
        if significand == 0 {
            return (0.0, true);
        }
        let bits = i64::from(significand.ilog2()) + 1;
        let excess = (bits - self.significant_bits).max(self.least_exponent - exponent).max(0);
        if excess > bits {
            return (0.0, false);
        }
        let (kept, dropped) = (significand >> excess, significand & ((1 << excess) - 1));
        let rounds_up = dropped * 2 + (kept & 1) > 1 << excess;
        let value = (kept + u128::from(rounds_up)) as f64 * power_of_two(exponent + excess);
        (value, dropped == 0)
    }

    /// The value nearest to a finite `value` that is not negative.
    fn narrow(&self, value: f64) -> f64 {
        let (biased, fraction) = (value.to_bits() >> 52, value.to_bits() & ((1 << 52) - 1));
        let significand = fraction | u64::from(biased != 0) << 52;
        self.round(significand.into(), biased.max(1) as i64 - 1075).0
    }
}

fn power_of_two(exponent: i64) -> f64 {
    match exponent {
        1024.. => f64::INFINITY,
        -1022.. => f64::from_bits(((exponent + 1023) as u64) << 52),
        _ => f64::from_bits(1 << (exponent + 1074)),
    }
}

/// A literal, cut into its parts.
struct Literal<'a> {
    text: &'a str,
    span: Span,
    radix: u32,
    whole: &'a str,
    fraction: Option<&'a str>,
    exponent: Option<i64>,
    suffix: &'a str,
}

impl<'a> Literal<'a> {
    fn split(text: &'a str, span: Span) -> Self {
        let digits = |text: &'a str, radix| {
            text.split_at(text.find(|c: char| !c.is_digit(radix)).unwrap_or(text.len()))
        };
        let (radix, exponent_letters, rest) = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, ['p', 'P'], &text[2..]),
            _ => (10, ['e', 'E'], text),
        };
        let (whole, mut suffix) = digits(rest, radix);
        let (mut fraction, mut exponent) = (None, None);
        if let Some((digits, rest)) = suffix.strip_prefix('.').map(|rest| digits(rest, radix)) {
            (fraction, suffix) = (Some(digits), rest);
        }
        if let Some(signed) = suffix.strip_prefix(exponent_letters) {
            let (digits, rest) = digits(signed.strip_prefix(['+', '-']).unwrap_or(signed), 10);
            if !digits.is_empty() {
                let size = i64::from(digits.parse().unwrap_or(u32::MAX));
                (exponent, suffix) =
                    (Some(if signed.starts_with('-') { -size } else { size }), rest);
            }
        }
        Self { text, span, radix, whole, fraction, exponent, suffix }
    }

    /// The text before the suffix.
    fn body(&self) -> &'a str {
        &self.text[..self.text.len() - self.suffix.len()]
    }

    fn is_float(&self) -> bool {
        self.fraction.is_some() || self.exponent.is_some()
    }

    fn value(&self) -> Result<ExpressionKind, Diagnostic> {
        if self.whole.is_empty() && self.fraction.is_none_or(str::is_empty) {
            return Err(error!(self.span, "this hexadecimal number has no digits"));
        }
        if self.radix == 10 && !self.is_float() && matches!(self.whole.as_bytes(), [b'0', _, ..]) {
            return Err(self.leading_zero());
        }
        let takes_float_suffix = self.radix == 10 || self.exponent.is_some();
        match (self.suffix, self.is_float()) {
            ("", false) => self.integer(IntSuffix::None),
            ("i", false) => self.integer(IntSuffix::I),
            ("u", false) => self.integer(IntSuffix::U),
            ("", true) => self.float(FloatSuffix::None),
            ("f", _) if takes_float_suffix => self.float(FloatSuffix::F),
            ("h", _) if takes_float_suffix => self.float(FloatSuffix::H),
            _ => Err(self.bad_suffix()),
        }
    }

    fn integer(&self, suffix: IntSuffix) -> Result<ExpressionKind, Diagnostic> {
        let (name, max) = match suffix {
            IntSuffix::None => ("an abstract integer", i64::MAX),
            IntSuffix::I => ("`i32`", i32::MAX.into()),
            IntSuffix::U => ("`u32`", u32::MAX.into()),
        };
        let help = match i64::from_str_radix(self.whole, self.radix) {
            Ok(value) if value <= max => return Ok(ExpressionKind::Int(value, suffix)),
            Ok(0x8000_0000) => Some("the least `i32` is written `i32(-2147483648)`".to_owned()),
            Ok(..=0xffff_ffff) => Some(format!("it fits in `u32`: `{}u`", self.body())),
            _ => None,
        };
        Err(self.too_large(name, &max.to_string()).maybe_help(help))
    }

    fn float(&self, suffix: FloatSuffix) -> Result<ExpressionKind, Diagnostic> {
        let format = Format::of(suffix);
        let (value, is_exact) = match self.radix {
            16 => self.hexadecimal(&format),
            _ => (self.body().parse().unwrap_or(f64::INFINITY), true),
        };
        if value > format.max {
            let max = format.max;
            let max = if max < 1e9 { max.to_string() } else { format!("{max:e}") };
            return Err(self.too_large(format.name, &max));
        }
        if !is_exact && suffix != FloatSuffix::None {
            return Err(error!(self.span, "{} cannot hold this number exactly", format.name)
                .note("a hexadecimal float with a suffix is never rounded")
                .help("remove the suffix to have it rounded"));
        }
        let rounded = match suffix {
            FloatSuffix::F if self.radix == 10 => {
                self.body().parse::<f32>().map_or(value, f64::from)
            }
            _ => format.narrow(value),
        };
        Ok(ExpressionKind::Float(rounded, suffix))
    }

    fn hexadecimal(&self, format: &Format) -> (f64, bool) {
        let fraction = self.fraction.unwrap_or_default();
        let mut exponent = self.exponent.unwrap_or(0) - 4 * fraction.len() as i64;
        let mut significand = 0u128;
        for digit in self.whole.chars().chain(fraction.chars()).filter_map(|c| c.to_digit(16)) {
            if significand < 1 << 96 {
                significand = significand << 4 | u128::from(digit);
            } else {
                // Far below the rounding point, it only matters whether any bit is set.
                significand |= u128::from(digit != 0);
                exponent += 4;
            }
        }
        format.round(significand, exponent)
    }

    fn too_large(&self, type_name: &str, max: &str) -> Diagnostic {
        error!(self.span, "this number is too large for {type_name}")
            .label(format!("the largest is {max}"))
    }

    fn leading_zero(&self) -> Diagnostic {
        let decimal = Some(self.whole.trim_start_matches('0')).filter(|digits| !digits.is_empty());
        let (decimal, suffix) = (decimal.unwrap_or("0"), self.suffix);
        let octal = u64::from_str_radix(self.whole, 8).ok().filter(|&value| value > 7);
        let octal = octal.map(|value| format!(", or `{value}{suffix}` if you meant octal"));
        error!(self.span, "a whole number cannot start with `0`")
            .help(format!("write `{decimal}{suffix}`{}", octal.unwrap_or_default()))
    }

    fn bad_suffix(&self) -> Diagnostic {
        let (body, lower) = (self.body(), self.suffix.to_ascii_lowercase());
        let binary = lower.strip_prefix('b').and_then(|bits| u64::from_str_radix(bits, 2).ok());
        let is_hex = self.radix == 16;
        let help = match (lower.as_str(), binary) {
            (_, Some(value)) if body == "0" => {
                format!("WGSL has no binary numbers: write `{value:#x}`")
            }
            ("h", _) if is_hex && self.exponent.is_none() => {
                format!("a hexadecimal float needs an exponent before its suffix: `{body}p0h`")
            }
            ("u" | "u32" | "ul" | "i" | "i32", _) if !self.is_float() => {
                format!("write `{body}{}`", &lower[..1])
            }
            ("f" | "f32" | "lf", _) => format!("write `{body}f`"),
            ("h" | "f16" | "hf", _) => format!("write `{body}h`"),
            ("e", _) | ("p", _) => "an exponent needs digits".to_owned(),
            _ if lower.starts_with('_') => format!("write `{}`", self.text.replace('_', "")),
            _ if self.is_float() => "a float can end in `f` (f32) or `h` (f16)".to_owned(),
            _ => {
                "an integer can end in `i` (i32) or `u` (u32), and a name cannot start with a digit"
                    .to_owned()
            }
        };
        error!(self.span, "this number cannot end in `{}`", self.suffix).help(help)
    }
}
