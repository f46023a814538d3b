//! What the range and loop analyses prove. Each case stands beside a like one that they must not.

use umber_transform::{BoundLoops, RobustAccess};

use crate::transformed;

/// An entry point with an array `a` of 16 elements, unknown `u` and `s`, and `statements`.
fn shader(statements: &str) -> String {
    format!(
        "struct In {{ @builtin(local_invocation_id) id: vec3u }}
        @group(0) @binding(0) var<storage> words: array<u32>;
        var<private> a: array<u32, 16>;
        var<private> u: u32;
        var<private> s: i32;
        fn bump(p: ptr<function, i32>) {{ *p += 100; }}
        @compute @workgroup_size(4, 8)
        fn main(in: In, @builtin(local_invocation_index) index: u32) {{ {statements} }}"
    )
}

fn is_clamped(statements: &str) -> bool {
    transformed(&[&RobustAccess::ALL], &shader(statements)).contains(", 15u)]")
}

fn is_bounded(statements: &str) -> bool {
    transformed(&[&BoundLoops], &shader(statements)).contains("passes_left")
}

/// Each pair is a provable case and an unprovable one.
fn check_pairs(is_checked: impl Fn(&str) -> bool, pairs: &[(&str, &str)]) {
    for (provable, unprovable) in pairs {
        assert!(!is_checked(provable), "a needless check in `{provable}`");
        assert!(is_checked(unprovable), "no check in `{unprovable}`");
    }
}

#[test]
fn ranges_of_operators() {
    check_pairs(
        |index| is_clamped(&format!("_ = a[{index}];")),
        &[
            ("15", "u"),
            ("u % 16", "u % 17"),
            ("s % 8 + 7", "s % 8"),
            ("u & 15", "u & 16"),
            ("s & 15", "s & -16"),
            ("u >> 28", "u >> 27"),
            ("(s >> 28) + 8", "s >> 28"),
            ("u >> 31", "u >> u"),
            ("(u & 3) << 2", "(u & 4) << 2"),
            ("u / 0x10000000", "u / 0xfffffff"),
            ("(u & 8) | (u & 7)", "(u & 16) | (u & 7)"),
            ("(u & 8) ^ (u & 7)", "(u & 8) ^ u"),
            ("(u % 4) * 4 + u % 4", "(u % 4) * 4 + u % 5"),
            ("15 - (u & 15)", "14 - (u & 15)"),
            ("(s % 2) * (s % 8) + 7", "(s % 2) * (s % 8) + 6"),
            ("min(u, 14) + 1", "min(s, 14) + 1"),
            ("max(s % 16, 0)", "max(s, 0)"),
            ("clamp(s, 0, 14)", "clamp(s, -1, 14)"),
            ("select(1, 9, u > 0)", "select(1, 16, u > 0)"),
            ("u32(u > 0) * 15", "u32(u > 0) * 16"),
            ("u32(s & 15)", "u32(s % 16)"),
            ("(vec2(u) % vec2(99, 16)).y", "(vec2(u) % vec2(99, 16)).x"),
            ("vec2(u, u & 15).yx.x", "vec2(u, u & 15).yx.y"),
        ],
    );
}

#[test]
fn a_result_that_may_wrap_proves_nothing() {
    check_pairs(
        |index| is_clamped(&format!("_ = a[{index}];")),
        &[
            ("min(max(s, 0), 14)", "min(max(s, 0) + 1, 14)"),
            ("min((s & 3) * 2, 14)", "min((s & 3) * 0x40000000, 14)"),
            ("min((s & 1) << 30, 14)", "min((s & 1) << 31, 14)"),
            ("min(i32(u >> 1), 14)", "min(i32(u), 14)"),
            ("(max(u, 1) - 1) >> 28", "((u & 1) - 1) / 2"),
        ],
    );
}

#[test]
fn ranges_of_names() {
    check_pairs(
        is_clamped,
        &[
            ("let i = u & 7; let j = i * 2; _ = a[j];", "var i = u & 7; i = u; _ = a[i];"),
            ("_ = a[in.id.x * 4 + 3];", "_ = a[in.id.y * 4];"),
            ("_ = a[index / 2];", "_ = a[index];"),
            ("let id = in.id.yz; _ = a[id.x];", "let other = In(vec3(u)); _ = a[other.id.x];"),
        ],
    );
}

#[test]
fn an_input_attribute_means_nothing_outside_an_entry_point() {
    let wgsl = shader("") + "fn called(in: In) { _ = a[in.id.x]; }";
    assert!(transformed(&[&RobustAccess::ALL], &wgsl).contains("a[min(in.id.x, 15u)]"));
}

#[test]
fn a_long_chain_of_lets_is_given_up() {
    let lets: String = (1..5000).map(|n| format!("let x{n} = x{0} & x{0};", n - 1)).collect();
    assert!(is_clamped(&format!("let x0 = u; {lets} _ = a[x4999];")));
}

#[test]
fn ranges_of_counters() {
    check_pairs(
        is_clamped,
        &[
            (
                "for (var i = 0; i < 16; i++) { a[i] = 0; }",
                "for (var i = 0; i <= 16; i++) { a[i] = 0; }",
            ),
            (
                "for (var i = u; i < 16; i++) { a[i] = 0; }",
                "for (var i = s; i < 16; i++) { a[i] = 0; }",
            ),
            (
                "for (var i = 15; i >= 0; i--) { a[i] = 0; }",
                "for (var i = 15u; i >= 0; i--) { a[i] = 0; }",
            ),
            (
                "for (var i = 16; i > 0; i--) { a[i - 1] = 0; }",
                "for (var i = 16; i > 0; i--) { a[i] = 0; }",
            ),
            (
                "for (var i = 0; i < 16; i += 5) { a[i] = 0; }",
                "for (var i = 0; i < 16; i--) { a[i] = 0; }",
            ),
            (
                "for (var i = 1; i < 16; i += 9) { a[i] = 0; }",
                "for (var i = 1; i < 16; i += 0x7fffffff) { a[i] = 0; }",
            ),
            (
                "for (var i = 0; i < 16 && s > 0; i++) { a[i] = 0; }",
                "for (var i = 0; i < 16 || s > 0; i++) { a[i] = 0; }",
            ),
            (
                "for (var i = 0; 16 > i; i++) { a[i] = 0; }",
                "for (var i = 0; a[i] > 0 && 16 > i; i++) {}",
            ),
            (
                "var i = 0; while i < 16 { a[i] = 0; i++; }",
                "var i = 0; while i < 16 { i++; a[i] = 0; }",
            ),
            (
                "var i: i32; while i < 16 { a[i] = 0; i++; }",
                "var i: i32; while i < 16 { i++; } a[i] = 0;",
            ),
            (
                "var i = s; for (i = 0; i < 16; i++) { a[i] = 0; }",
                "var i = 0; i = s; u = 0; while i < 16 { a[i] = 0; i++; }",
            ),
            (
                "for (var i = 0; i < 16; i++) { a[i] = u32(i); }",
                "for (var i = 0; i < 16; i++) { i *= 2; a[i] = 0; }",
            ),
            (
                "for (var i = 0; i < 16; i++) { var j = i; bump(&j); a[i] = 0; }",
                "for (var i = 0; i < 16; i++) { bump(&i); a[i] = 0; }",
            ),
            (
                "for (var i = 0; i < 4; i++) { for (var j = 0; j <= i; j++) { a[i * 4 + j] = 0; } }",
                "for (var i = 0; i < 4; i++) { for (var j = 0; j <= s; j++) { a[i * 4 + j] = 0; } }",
            ),
            (
                "var i = 0; loop { if !(i < 16) { break; } a[i] = 0; continuing { i++; } }",
                "var i = 0; loop { let x = a[i]; if !(i < 16) { break; } continuing { i++; } }",
            ),
            (
                "var i = 0; loop { if i >= 16 { break; } continuing { a[i] = 0; i++; } }",
                "var i = 16u; loop { continuing { a[i] = 0; i++; break if i >= 16; } }",
            ),
        ],
    );
}

#[test]
fn counters_that_must_fail_their_test() {
    check_pairs(
        |header| is_bounded(&format!("for ({header}) {{}}")),
        &[
            ("var i = 0u; i < u; i++", "var i = 0u; i <= u; i++"),
            ("var i = 0u; i <= 0xfffffffe; i++", "var i = 0u; i <= 0xffffffff; i++"),
            ("var i = s; i > s; i--", "var i = s; i >= s; i--"),
            ("var i = s; i >= 0; i--", "var i = u; i >= 0; i--"),
            ("var i = 0u; i < u; i += 3", "var i = 0u; i < u; i += 2"),
            ("var i = u; i < 0xfffffffc; i += 4", "var i = u; i < 0xfffffffd; i += 4"),
            ("var i = u; i > 3; i -= 4", "var i = u; i > 2; i -= 4"),
            ("var i = 0u; i < arrayLength(&words); i += 64", "var i = 0u; i < words[0]; i += 64"),
            ("var i = 0u; i <= u % 99; i = 2 + i", "var i = 0u; i <= u % 99; i = 2 - i"),
            ("var i = 0; i < 9; i = i + 1", "var i = 0; i < 9; i += 0"),
            ("var i = 0; i < 9; i--", "var i = 0; i < 9; i += s"),
            ("var i = s; i != 9; i++", "var i = s; i != 9; i += 2"),
            ("var i = 0; i != -1; i++", "var i = 0; i != i + 1; i++"),
            ("var i = 0; u > 0 && i < s; i++", "var i = 0; u > 0 || i < s; i++"),
            ("var i = 0; !(i >= s); i++", "var i = 0.0; i < 1e30; i += 1"),
        ],
    );
}

#[test]
fn loops_of_every_form() {
    check_pairs(
        is_bounded,
        &[
            ("for (var i = 0; i < s; i++) { continue; }", "for (var i = 0; i < s; i++) { i--; }"),
            ("var i = 0; while i < s { i++; }", "var i = 0; while i < s { if u > 0 { i++; } }"),
            (
                "var i = 0; while i < s { for (var j = 0; j < 2; j++) { continue; } i++; }",
                "var i = 0; while i < s { switch u { default { continue; } } i++; }",
            ),
            (
                "var i = 0; while i < s { i++; } i = 0;",
                "var i = 0; let p = &i; while i < s { *p = 0; i++; }",
            ),
            (
                "var i = 0; loop { if !(i < s) { break; } continuing { i++; } }",
                "var i = 0; loop { if u > 0 { continue; } if !(i < s) { break; } continuing { i++; } }",
            ),
            (
                "var i = 0; loop { let n = i; if n < s {} else { break; } continuing { let m = i; i = m + 1; } }",
                "var i = 0; let n = i; loop { if n < s {} else { break; } continuing { i++; } }",
            ),
            (
                "var i = 0; while i < s { let n = i + 1; i = n; }",
                "var i = 0; let n = i; while i < s { i = n + 1; }",
            ),
            (
                "var i = 0; loop { continuing { i++; break if i >= s; } }",
                "loop { var i = 0; continuing { i++; break if i >= s; } }",
            ),
            (
                "for (var i = 0; i < 9; i++) { for (var j = 0; j <= i; j++) {} }",
                "for (var i = 0; i < 9; i++) { for (var j = 0; j <= s; j++) {} }",
            ),
            ("loop { u++; break; }", "loop { if u > 0 { continue; } break; }"),
            ("loop { continuing { break if true; } }", "loop { continuing { break if u > 0; } }"),
        ],
    );
}
