//! Pointer and handle `let`s, written out where they are used.

use expect_test::expect;
use umber_transform::InlinePointerLets;

use crate::{check, transformed};

#[test]
fn saves_indices_where_the_pointer_is_made() {
    let wgsl = "struct S { a: array<mat2x2f, 4> }
        fn f(k: u32) -> vec2f {
          var s: array<S, 2>; var i = 0;
          let p = &s[i]; i++; let q = &p.a[k]; let r = &(*q)[i + 1];
          r.x = 1.0; p.a[2][0] = q[1];
          return *r;
        }";
    check(
        InlinePointerLets,
        wgsl,
        expect![[r#"
        struct S {
          a: array<mat2x2<f32>, 4>,
        }

        fn f(k: u32) -> vec2<f32> {
          var s: array<S, 2>;
          var i = 0i;
          let index = i;
          i++;
          let index_1 = i + 1i;
          s[index].a[k][index_1].x = 1.0f;
          s[index].a[2][0] = s[index].a[k][1];
          return s[index].a[k][index_1];
        }
    "#]],
    );
}

#[test]
fn folds_pairs_of_operators() {
    let wgsl = "fn g(p: ptr<function, i32>) { *&*p = 1; }
        fn f() { var x = 1; g(&*&*&x); }";
    check(
        InlinePointerLets,
        wgsl,
        expect![[r#"
        fn g(p: ptr<function, i32>) {
          *p = 1i;
        }

        fn f() {
          var x = 1i;
          g(&x);
        }
    "#]],
    );
}

#[test]
fn inlines_handles() {
    let wgsl = "@group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var s: sampler;
        fn f(given: sampler) -> vec4f {
          let a = t; let b = a; let c = given; _ = s;
          return textureSampleLevel(b, c, vec2f(), 0);
        }";
    check(
        InlinePointerLets,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var t: texture_2d<f32>;
        @group(0) @binding(1) var s: sampler;

        fn f(given: sampler) -> vec4<f32> {
          return textureSampleLevel(t, given, vec2<f32>(), 0.0f);
        }
    "#]],
    );
}

#[test]
fn keeps_the_side_effects_of_a_phony_assignment() {
    let wgsl = "fn g() -> i32 { return 0; }
        fn f(i: i32) { var a: array<mat2x2f, 2>; _ = &a[g()][i + 1]; let unused = &a[g() + 1]; }";
    check(
        InlinePointerLets,
        wgsl,
        expect![[r#"
        fn g() -> i32 {
          return 0i;
        }

        fn f(i: i32) {
          var a: array<mat2x2<f32>, 2>;
          g();
          let index = g() + 1i;
        }
    "#]],
    );
}

#[test]
fn saves_the_arguments_of_a_view() {
    let wgsl = "@group(0) @binding(0) var<storage> b: buffer;
        fn f(n: u32) -> u32 {
          let whole = &b; let p = bufferArrayView<array<u32>>(whole, n * 4, n * 8);
          return p[1] + arrayLength(p);
        }";
    check(
        InlinePointerLets,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var<storage> b: buffer;

        fn f(n: u32) -> u32 {
          let index = n * 4u;
          let index_1 = n * 8u;
          return (*bufferArrayView<array<u32>>(&b, index, index_1))[1] + arrayLength(bufferArrayView<array<u32>>(&b, index, index_1));
        }
    "#]],
    );
}

#[test]
fn inlines_the_initializer_of_a_for() {
    let wgsl = "fn f() {
          var a: array<mat2x2f, 2>; var i = 0;
          for (let p = &a[i][i]; p.x < 4; p.x += 1) { i++; }
          for (let p = &i; *p < 4; (*p)++) {}
        }";
    check(
        InlinePointerLets,
        wgsl,
        expect![[r#"
        fn f() {
          var a: array<mat2x2<f32>, 2>;
          var i = 0i;
          {
            let index = i;
            let index_1 = i;
            for (; a[index][index_1].x < 4.0f; a[index][index_1].x += 1.0f) {
              i++;
            }
          }
          for (; i < 4i; i++) {}
        }
    "#]],
    );
}

#[test]
fn inlines_a_pointer_inside_an_index() {
    let wgsl = "fn f() { var a: array<i32, 2>; let p = &a[0]; let q = &a[*p]; a[*q] = *q; }";
    check(
        InlinePointerLets,
        wgsl,
        expect![[r#"
        fn f() {
          var a: array<i32, 2>;
          let index = a[0];
          a[a[index]] = a[index];
        }
    "#]],
    );
}

#[test]
fn follows_a_long_chain() {
    let links: String = (0..20_000).map(|n| format!("let p{} = &*p{n};", n + 1)).collect();
    let wgsl = format!("fn f() {{ var x = 1; let p0 = &x; {links} *p20000 = 2; }}");
    assert_eq!(
        transformed(&[&InlinePointerLets], &wgsl),
        "fn f() {\n  var x = 1i;\n  x = 2i;\n}\n"
    );
}
