//! Number literals.

use half::f16;

use super::lexer::Token;
use crate::Read;

/// A type of number, with its bits.
#[derive(Clone, Copy)]
pub(super) enum NumberType {
    Integer(u32),
    Float(u32),
}

impl NumberType {
    /// Appends the words of a literal of this type.
    pub(super) fn push(self, token: Token<'_>, words: &mut Vec<u32>) -> Read {
        let (value, bits, kind) = match self {
            Self::Integer(bits) => (integer(token.text, bits), bits, "an integer"),
            Self::Float(bits) => (float(token.text, bits), bits, "a float"),
        };
        let value = value.ok_or_else(|| token.is_not(format_args!("{kind} of {bits} bits")))?;
        words.push(value as u32);
        words.extend((bits > 32).then_some((value >> 32) as u32));
        Ok(())
    }
}

fn sign_and_rest(text: &str) -> (bool, &str) {
    text.strip_prefix('-').map_or((false, text), |rest| (true, rest))
}

fn hex_digits(text: &str) -> Option<&str> {
    text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))
}

fn integer(text: &str, bits: u32) -> Option<u64> {
    let (is_negative, rest) = sign_and_rest(text);
    let magnitude =
        hex_digits(rest).map_or_else(|| rest.parse(), |it| u64::from_str_radix(it, 16)).ok()?;
    let limit = 1_u128 << bits.clamp(1, 64);
    let fits = if is_negative {
        u128::from(magnitude) <= limit / 2
    } else {
        u128::from(magnitude) < limit
    };
    fits.then(|| if is_negative { magnitude.wrapping_neg() } else { magnitude })
}

fn float(text: &str, bits: u32) -> Option<u64> {
    let (is_negative, rest) = sign_and_rest(text);
    let (exponent_bits, fraction_bits) = match bits {
        16 => (5, 10),
        32 => (8, 23),
        64 => (11, 52),
        _ => return None,
    };
    let infinity = ((1_u64 << exponent_bits) - 1) << fraction_bits;
    let sign = u64::from(is_negative) << (bits - 1);
    let value = match hex_digits(rest).map(hex_float) {
        // An exponent that is one too large spells an infinity or a NaN.
        Some(Some((significand, exponent)))
            if exponent == 1 << (exponent_bits - 1) && (1.0..2.0).contains(&significand) =>
        {
            return Some(
                sign | infinity | (significand.to_bits() & ((1 << 52) - 1)) >> (52 - fraction_bits),
            );
        }
        Some(parts) => parts.map(|(it, exponent)| {
            it * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2)
        })?,
        None if !rest.starts_with(|first: char| first.is_ascii_digit() || first == '.') => {
            return None;
        }
        // Rounding twice could give the wrong neighbour.
        None if bits == 32 => rest.parse::<f32>().ok()?.into(),
        None => rest.parse().ok()?,
    };
    let magnitude = match bits {
        16 => f16::from_f64(value).to_bits().into(),
        32 => (value as f32).to_bits().into(),
        _ => value.to_bits(),
    };
    (magnitude < infinity).then_some(sign | magnitude)
}

/// The significand and the exponent of a float such as `1.8p+3`.
fn hex_float(text: &str) -> Option<(f64, i32)> {
    let (digits, exponent) = text.split_once(['p', 'P'])?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let digit = |letter: char| letter.to_digit(16).map(f64::from);
    let whole = whole.chars().try_fold(0.0, |sum, letter| Some(sum * 16.0 + digit(letter)?))?;
    let fraction =
        fraction.chars().rev().try_fold(0.0, |sum, letter| Some((sum + digit(letter)?) / 16.0))?;
    Some((whole + fraction, exponent.parse().ok()?))
}
