//! Only the parentheses that WGSL needs.

use expect_test::expect;

use crate::{MINIFY, check, check_with};

#[test]
fn parenthesizes_by_the_grammar() {
    let wgsl = "fn f(a: u32, b: u32, c: u32, p: bool, q: bool) {
          _ = ((a * b) + c) - (a / b); _ = (a + b) * (c * a); _ = a - (b - c);
          _ = (a & b) & (c & a); _ = (a & b) | (c + a); _ = (a << b) << (c * a);
          _ = (a << b) == (c + a); _ = (a < b) == p; _ = ((a < b) && p) && (p || q);
          _ = !(p && q); _ = ~(~a); _ = (vec2(a) + 1).x;
        }";
    check(
        wgsl,
        expect![[r#"
        fn f(a: u32, b: u32, c: u32, p: bool, q: bool) {
          _ = a * b + c - a / b;
          _ = (a + b) * (c * a);
          _ = a - (b - c);
          _ = a & b & (c & a);
          _ = (a & b) | (c + a);
          _ = (a << b) << (c * a);
          _ = a << b == c + a;
          _ = (a < b) == p;
          _ = a < b && p && (p || q);
          _ = !(p && q);
          _ = ~~a;
          _ = (vec2<u32>(a) + 1u).x;
        }
    "#]],
    );
}

#[test]
fn starts_no_template_list_by_accident() {
    let wgsl = "fn g(p: bool, n: u32, q: bool) {}
        fn f(a: u32, b: u32, p: bool) {
          g((a < b), a, (a > b)); g((a < b), a >> b, p); g(p && (a < b), a, (a >= b));
          g((a < b) && p, a, a > b); g(a > b, a, a < b); g(a < b, (a >> b) + 1, p);
          _ = a < (b >> a);
        }";
    check(
        wgsl,
        expect![[r#"
        fn g(p: bool, n: u32, q: bool) {}

        fn f(a: u32, b: u32, p: bool) {
          g((a < b), a, a > b);
          g((a < b), a >> b, p);
          g((p && a < b), a, a >= b);
          g(a < b && p, a, a > b);
          g(a > b, a, a < b);
          g(a < b, (a >> b) + 1u, p);
          _ = a < (b >> a);
        }
    "#]],
    );
}

#[test]
fn spells_pointers_and_templates() {
    let wgsl = "@group(0) @binding(0) var<storage> b: buffer;
        fn f(p: ptr<function, array<vec4f, 2>>, n: u32) {
          p[1].rgb = (*p)[n].zyx; let q = &(*p)[0];
          _ = bitcast<vec4i>(*q); _ = vec4u(*q); _ = *bufferView<f32>(&b, n);
        }";
    check(
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var<storage> b: buffer;

        fn f(p: ptr<function, array<vec4<f32>, 2>>, n: u32) {
          (*p)[1].xyz = (*p)[n].zyx;
          let q = &(*p)[0];
          _ = bitcast<vec4<i32>>(*q);
          _ = vec4<u32>(*q);
          _ = *bufferView<f32>(&b, n);
        }
    "#]],
    );
}

#[test]
fn keeps_minified_operators_apart() {
    let wgsl = "fn f(a: i32, p: ptr<function, i32>) -> i32 { *p -= -a; return a - -a - -1 + a / *p + -(-a); }";
    check_with(
        MINIFY,
        wgsl,
        expect![[r#"
        fn A(a:i32,b:ptr<function,i32>)->i32{*b-=-a;return a- -a- -1i+a/ *b+- -a;}
    "#]],
    );
}
