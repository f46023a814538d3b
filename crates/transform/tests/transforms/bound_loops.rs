//! `BoundLoops`: the form of the countdown.

use expect_test::expect;
use umber_transform::BoundLoops;

use crate::check;

#[test]
fn counts_down_at_the_top_of_the_body() {
    let wgsl = "
        fn f(n: u32) {
          for (var i = 0u; i <= n; i++) {
            for (var j = 0u; j < i; j++) {}
            while n > i { continue; }
          }
        }";
    check(
        BoundLoops,
        wgsl,
        expect![[r#"
        fn f(n: u32) {
          var passes_left = vec2<u32>(4294967295);
          for (var i = 0u; i <= n; i++) {
            if all(passes_left == vec2<u32>()) {
              break;
            }
            passes_left -= vec2<u32>(1, u32(passes_left.x == 0u));
            for (var j = 0u; j < i; j++) {}
            var passes_left_1 = vec2<u32>(4294967295);
            while n > i {
              if all(passes_left_1 == vec2<u32>()) {
                break;
              }
              passes_left_1 -= vec2<u32>(1, u32(passes_left_1.x == 0u));
              continue;
            }
          }
        }
    "#]],
    );
}

#[test]
fn keeps_a_filter_on_its_loop() {
    let wgsl = "
        fn f(x: f32) {
          @diagnostic(off, derivative_uniformity) while x > 0 { _ = dpdx(x); }
        }";
    check(
        BoundLoops,
        wgsl,
        expect![[r#"
        fn f(x: f32) {
          var passes_left = vec2<u32>(4294967295);
          @diagnostic(off, derivative_uniformity) while x > 0.0f {
            if all(passes_left == vec2<u32>()) {
              break;
            }
            passes_left -= vec2<u32>(1, u32(passes_left.x == 0u));
            _ = dpdx(x);
          }
        }
    "#]],
    );
}

#[test]
fn returns_after_a_loop_that_had_no_way_out() {
    let wgsl = "fn f(x: f32) -> f32 { loop { if x > 0 { return x; } } }";
    check(
        BoundLoops,
        wgsl,
        expect![[r#"
        fn f(x: f32) -> f32 {
          var passes_left = vec2<u32>(4294967295);
          loop {
            if all(passes_left == vec2<u32>()) {
              break;
            }
            passes_left -= vec2<u32>(1, u32(passes_left.x == 0u));
            if x > 0.0f {
              return x;
            }
          }
          return 0.0f;
        }
    "#]],
    );
}
