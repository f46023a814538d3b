//! Whole composites in buffers, copied part by part.

use expect_test::expect;
use umber_transform::SplitBufferCopies::{Aggregates, PaddedStores};

use crate::{check, check_unchanged};

#[test]
fn loads_and_stores_aggregates_through_helpers() {
    let wgsl = "struct S { a: f32, b: array<vec4f, 2> }
        @group(0) @binding(0) var<uniform> u: S;
        @group(0) @binding(1) var<storage, read_write> s: array<S>;
        fn f(i: u32) { s[i] = u; s[0].b = u.b; }";
    check(
        Aggregates,
        wgsl,
        expect![[r#"
        struct S {
          a: f32,
          b: array<vec4<f32>, 2>,
        }

        @group(0) @binding(0) var<uniform> u: S;
        @group(0) @binding(1) var<storage, read_write> s: array<S>;

        fn f(i: u32) {
          store_S(&s[i], load_S(&u));
          store_array_vec4_f32_2(&s[0].b, load_array_vec4_f32_2(&u.b));
        }

        fn load_S(source: ptr<uniform, S>) -> S {
          return S((*source).a, load_array_vec4_f32_2(&(*source).b));
        }

        fn load_array_vec4_f32_2(source: ptr<uniform, array<vec4<f32>, 2>>) -> array<vec4<f32>, 2> {
          var result: array<vec4<f32>, 2>;
          for (var i = 0u; i < 2u; i++) {
            result[i] = (*source)[i];
          }
          return result;
        }

        fn store_S(destination: ptr<storage, S, read_write>, value: S) {
          (*destination).a = value.a;
          store_array_vec4_f32_2(&(*destination).b, value.b);
        }

        fn store_array_vec4_f32_2(destination: ptr<storage, array<vec4<f32>, 2>, read_write>, value: array<vec4<f32>, 2>) {
          var elements = value;
          for (var i = 0u; i < 2u; i++) {
            (*destination)[i] = elements[i];
          }
        }
    "#]],
    );
}

#[test]
fn loads_immediates() {
    let wgsl = "struct S { a: f32 } var<immediate> m: S; fn f() -> S { return m; }";
    check(
        Aggregates,
        wgsl,
        expect![[r#"
        struct S {
          a: f32,
        }

        var<immediate> m: S;

        fn f() -> S {
          return load_S(&m);
        }

        fn load_S(source: ptr<immediate, S>) -> S {
          return S((*source).a);
        }
    "#]],
    );
}

#[test]
fn evaluates_a_compound_target_once_and_first() {
    let wgsl = "@group(0) @binding(0) var<storage, read_write> s: array<mat2x3f, 4>;
        fn g() -> i32 { return 1; }
        fn f() { for (; g() > 0; s[g()] *= f32(g())) {} }";
    check(
        Aggregates,
        wgsl,
        expect![[r#"
            @group(0) @binding(0) var<storage, read_write> s: array<mat2x3<f32>, 4>;

            fn g() -> i32 {
              return 1i;
            }

            fn f() {
              loop {
                if !(g() > 0i) {
                  break;
                }
                continuing {
                  let index = g();
                  store_mat2x3_f32(&s[index], s[index] * f32(g()));
                }
              }
            }

            fn store_mat2x3_f32(destination: ptr<storage, mat2x3<f32>, read_write>, value: mat2x3<f32>) {
              (*destination)[0u] = value[0u];
              (*destination)[1u] = value[1u];
            }
        "#]],
    );
}

#[test]
fn can_split_only_what_has_padding() {
    let wgsl = "struct Tight { a: f32, b: f32 } struct Loose { t: Tight, v: vec3f }
        @group(0) @binding(0) var<storage, read_write> s: array<Loose, 2>;
        fn f() { s[0].t = s[1].t; s[0] = s[1]; }";
    check(
        PaddedStores,
        wgsl,
        expect![[r#"
        struct Tight {
          a: f32,
          b: f32,
        }

        struct Loose {
          t: Tight,
          v: vec3<f32>,
        }

        @group(0) @binding(0) var<storage, read_write> s: array<Loose, 2>;

        fn f() {
          s[0].t = s[1].t;
          store_Loose(&s[0], s[1]);
        }

        fn store_Loose(destination: ptr<storage, Loose, read_write>, value: Loose) {
          (*destination).t = value.t;
          (*destination).v = value.v;
        }
    "#]],
    );
}

#[test]
fn leaves_other_memory_and_plain_values() {
    let wgsl = "@group(0) @binding(0) var<storage, read_write> m: mat4x4f;
        @group(0) @binding(1) var<uniform> u: mat3x3f;
        var<workgroup> w: array<mat3x3f, 2>;
        fn f() { m = m; var a = w; a[0] = u; w = a; }";
    check_unchanged(Aggregates, wgsl);
}

#[test]
fn stores_a_constant_with_no_copy_of_it() {
    let wgsl = "struct S { few: array<u32, 2>, many: array<f32, 9000> }
        @group(0) @binding(0) var<storage, read_write> s: array<S>;
        const first = S(array(4, 5), array<f32, 9000>());
        fn f(i: u32) { s[i] = first; s[0] = first; s[1].few = array(6, 7); }";
    check(
        Aggregates,
        wgsl,
        expect![[r#"
        struct S {
          few: array<u32, 2>,
          many: array<f32, 9000>,
        }

        @group(0) @binding(0) var<storage, read_write> s: array<S>;

        fn f(i: u32) {
          fill_S(&s[i]);
          fill_S(&s[0]);
          fill_array_u32_2_1(&s[1].few);
        }

        fn fill_S(destination: ptr<storage, S, read_write>) {
          fill_array_u32_2(&(*destination).few);
          fill_array_f32_9000(&(*destination).many);
        }

        fn fill_array_u32_2(destination: ptr<storage, array<u32, 2>, read_write>) {
          (*destination)[0u] = 4u;
          (*destination)[1u] = 5u;
        }

        fn fill_array_f32_9000(destination: ptr<storage, array<f32, 9000>, read_write>) {
          for (var i = 0u; i < 9000u; i++) {
            (*destination)[i] = 0.0f;
          }
        }

        fn fill_array_u32_2_1(destination: ptr<storage, array<u32, 2>, read_write>) {
          (*destination)[0u] = 6u;
          (*destination)[1u] = 7u;
        }
    "#]],
    );
}
