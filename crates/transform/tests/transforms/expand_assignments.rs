//! `ExpandAssignments`.

use expect_test::expect;
use umber_transform::ExpandAssignments;

use crate::{check, check_unchanged};

const BY_MATRICES: ExpandAssignments = ExpandAssignments { when: |_, _, value| value.is_matrix() };

#[test]
fn writes_out_what_is_picked() {
    check(
        BY_MATRICES,
        "fn at() -> u32 { return 1; }
         fn f(m: mat2x2f, i: u32) { var a: array<vec2f, 2>; a[i] *= m; a[at()] *= m; }",
        expect![[r#"
            fn at() -> u32 {
              return 1u;
            }

            fn f(m: mat2x2<f32>, i: u32) {
              var a: array<vec2<f32>, 2>;
              a[i] = a[i] * m;
              let index = at();
              a[index] = a[index] * m;
            }
        "#]],
    );
}

#[test]
fn leaves_the_rest() {
    check_unchanged(BY_MATRICES, "fn f(m: mat2x2f) { var a = m; a *= 2; }");
}
