//! `WrapSignedArithmetic`.

use expect_test::expect;
use umber_transform::WrapSignedArithmetic;

use crate::{check, check_unchanged};

#[test]
fn converts_a_chain_at_its_ends() {
    check(
        WrapSignedArithmetic,
        "fn f(a: i32, b: vec2i, n: u32) -> vec2i { return -(a * -3 + i32(n)) * b + (vec2(1, -1) << vec2(n)); }",
        expect![[r#"
            fn f(a: i32, b: vec2<i32>, n: u32) -> vec2<i32> {
              return vec2<i32>((0u - (u32(a) * 4294967293u + n)) * vec2<u32>(b) + (vec2<u32>(1, 4294967295) << vec2<u32>(n)));
            }
        "#]],
    );
}

#[test]
fn evaluates_the_target_of_an_update_once() {
    check(
        WrapSignedArithmetic,
        "fn at() -> u32 { return 1; }
         fn f() { var a: array<i32, 2>; a[at()] += 2; a[0]--; }",
        expect![[r#"
            fn at() -> u32 {
              return 1u;
            }

            fn f() {
              var a: array<i32, 2>;
              let index = at();
              a[index] = i32(u32(a[index]) + 2u);
              a[0] = i32(u32(a[0]) - 1u);
            }
        "#]],
    );
}

#[test]
fn leaves_what_cannot_overflow() {
    check_unchanged(
        WrapSignedArithmetic,
        "fn f(n: i32, x: f32, u: u32) {
           for (var i = 0; i < n; i++) { let next = i + 1; }
           for (var i = 8; i >= 0; i -= 2) { let twice = -(i * 2); }
           let rest = vec3(f32((n & 15) << 4), -x * x, f32(u + u));
         }",
    );
}

#[test]
fn wraps_a_step_that_can_pass_the_end() {
    check(
        WrapSignedArithmetic,
        "fn f(n: i32) { for (var i = 0; i <= n; i++) {} for (var i = 0; i < n; i += 2) {} }",
        expect![[r#"
            fn f(n: i32) {
              for (var i = 0i; i <= n; i = i32(u32(i) + 1u)) {}
              for (var i = 0i; i < n; i = i32(u32(i) + 2u)) {}
            }
        "#]],
    );
}
