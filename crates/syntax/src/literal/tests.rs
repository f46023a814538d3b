//! The values of literals, and the spellings that have none.

use super::*;

fn value(text: &str) -> Result<ExpressionKind, String> {
    number(text, Span::NONE).map_err(|error| error.message.clone())
}

fn int(text: &str) -> (i64, IntSuffix) {
    match value(text) {
        Ok(ExpressionKind::Int(value, suffix)) => (value, suffix),
        other => panic!("{text}: {other:?}"),
    }
}

fn float(text: &str) -> f64 {
    match value(text) {
        Ok(ExpressionKind::Float(value, _)) => value,
        other => panic!("{text}: {other:?}"),
    }
}

fn assert_all_fail(texts: &str, message: &str) {
    for text in texts.split(' ') {
        let outcome = value(text);
        assert!(
            outcome.as_ref().is_err_and(|error| error.contains(message)),
            "{text}: {outcome:?}"
        );
    }
}

#[test]
fn integers_reach_the_ends_of_their_types() {
    assert_eq!(int("0"), (0, IntSuffix::None));
    assert_eq!(int("0x1f"), (31, IntSuffix::None));
    assert_eq!(int("2147483647i"), (i32::MAX.into(), IntSuffix::I));
    assert_eq!(int("0XffffFFFFu"), (u32::MAX.into(), IntSuffix::U));
    assert_eq!(int("9223372036854775807"), (i64::MAX, IntSuffix::None));
    assert_all_fail("2147483648i 4294967296u 0x8000000000000000 99999999999999999999", "too large");
}

#[test]
fn decimal_floats_take_every_form() {
    for text in ["12.", "012.0", "12f", "12h", "1.2e1", ".12E+2f", "120e-1h", "12.e0", "012e0"] {
        assert_eq!(float(text), 12.0, "{text}");
    }
    assert_eq!(float("1e-999"), 0.0);
}

#[test]
fn floats_round_once_to_their_type() {
    // Through an f64, this would land on a tie and then round down to 1.
    assert_eq!(float("1.00000005960464477539062500001f"), f64::from(1.0 + f32::EPSILON));
    assert_eq!(float("0.1f"), f64::from(0.1f32));
    assert_eq!(float("0.1h"), 0.0999755859375);
    assert_eq!((float("2049h"), float("2051h")), (2048.0, 2052.0));
    assert_eq!((float("4e-8h"), float("2e-8h")), (2f64.powi(-24), 0.0));
}

#[test]
fn nothing_above_the_largest_float_rounds_down_to_it() {
    assert_eq!(float("3.4028234e38f"), f64::from(f32::MAX));
    assert_eq!(float("65504h"), 65504.0);
    assert_all_fail(
        "3.4028235e38f 65505h 1e309 0x1p128f 0x1p1024 0x1p99999999999999h",
        "too large",
    );
}

#[test]
fn hexadecimal_floats_are_exact_or_abstract() {
    assert_eq!((float("0xa.fp+2"), float("0X.8"), float("0x1.f")), (43.75, 0.5, 1.9375));
    assert_eq!((float("0x1p-149f"), float("0x1p-24h")), (2f64.powi(-149), 2f64.powi(-24)));
    assert_eq!(float("0x1p-1074"), f64::from_bits(1));
    assert_eq!(float("0x1.fffffffffffffp1023"), f64::MAX);
    assert_eq!((float("0x1p-2000"), float("0x0p99999999999f")), (0.0, 0.0));
    assert_eq!(float("0x1.00000000000008p0"), 1.0);
    assert_eq!(float("0x1.00000000000008000000000000000000001p0"), 1.0 + f64::EPSILON);
    assert_all_fail("0x1.000001p0f 0x1p-150f 0x1.002p0h 0x1.8p-24h", "exactly");
}

#[test]
fn malformed_numbers_fail() {
    assert_all_fail("00 012 01u 01f", "start with `0`");
    assert_all_fail("0x 0x.p2 0xu", "no digits");
    assert_all_fail("1.0F 1U 1.0u 1e 1.ef 1e2i 0x3h 0xf.h 0x1p 1_0 0b1 2d", "cannot end in");
}

#[test]
fn the_short_path_agrees_with_the_long_one() {
    let mut short_floats = 0;
    for digits in (1..40_000_000u32).step_by(9973).map(|number| number.to_string()) {
        for (point, suffix) in (0..=digits.len()).flat_map(|point| [(point, ""), (point, "f")]) {
            let text = format!("{}.{}{suffix}", &digits[..point], &digits[point..]);
            let Some(short) = short_decimal(text.as_bytes()) else { continue };
            let long = Literal::split(&text, Span::NONE).value().unwrap();
            assert_eq!(format!("{short:?}"), format!("{long:?}"), "{text}");
            short_floats += 1;
        }
    }
    assert!(short_floats > 40_000);
}
