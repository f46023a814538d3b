//! `SplitSwizzleStores`.

use expect_test::expect;
use umber_transform::SplitSwizzleStores;

use crate::{check, check_unchanged};

#[test]
fn evaluates_the_target_and_the_value_once() {
    check(
        SplitSwizzleStores,
        "fn at() -> u32 { return 1; }
         fn f() { var a: array<vec3f, 2>; a[at()].zx += a[0].xy; }",
        expect![[r#"
            fn at() -> u32 {
              return 1u;
            }

            fn f() {
              var a: array<vec3<f32>, 2>;
              let index = at();
              let value = a[index].zx + a[0].xy;
              a[index].z = value.x;
              a[index].x = value.y;
            }
        "#]],
    );
}

#[test]
fn leaves_a_swizzle_that_is_read() {
    check_unchanged(SplitSwizzleStores, "fn f() { var a: vec2f; a = a.yx; a.x = 1; }");
}
