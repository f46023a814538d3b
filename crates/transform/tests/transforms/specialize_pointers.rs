//! Functions, specialized for what their pointer and handle parameters stand for.

use expect_test::expect;
use umber_program::{AddressSpace, EnumSet};
use umber_transform::{SpecializePointers, Transform};

use crate::{check, check_error, check_unchanged, resolved, transformed};

const PRIVATE_ONLY: SpecializePointers = SpecializePointers {
    spaces: EnumSet::<AddressSpace>::of(&[AddressSpace::Private]),
    passes_whole_privates: false,
    handles: false,
};

#[test]
fn makes_a_version_for_each_shape() {
    let wgsl = "struct S { a: array<f32, 4>, b: f32 }
        @group(0) @binding(0) var<storage, read_write> s: S;
        fn inner(p: ptr<storage, f32, read_write>) { *p += 1; }
        fn outer(p: ptr<storage, S, read_write>, i: i32) { inner(&p.a[i]); inner(&p.a[2]); inner(&p.b); }
        fn f() { outer(&s, 1); }";
    check(
        SpecializePointers::SPIRV,
        wgsl,
        expect![[r#"
        struct S {
          a: array<f32, 4>,
          b: f32,
        }

        @group(0) @binding(0) var<storage, read_write> s: S;

        fn inner(p_index: u32) {
          s.a[p_index] += 1.0f;
        }

        fn outer(i: i32) {
          inner(u32(i));
          inner(2);
          inner_1();
        }

        fn f() {
          outer(1);
        }

        fn inner_1() {
          s.b += 1.0f;
        }
    "#]],
    );
}

#[test]
fn passes_indices_in_the_order_in_which_they_ran() {
    let wgsl = "var<workgroup> w: array<array<u32, 2>, 2>;
        fn n(i: u32) -> u32 { return i; }
        fn g(a: u32, p: ptr<workgroup, u32>, b: u32, q: ptr<workgroup, array<u32, 2>>) { *p = q[a + b]; }
        fn f() { g(n(0), &w[n(1)][n(2)], n(3), &w[n(4)]); }";
    check(
        SpecializePointers::SPIRV,
        wgsl,
        expect![[r#"
        var<workgroup> w: array<array<u32, 2>, 2>;

        fn n(i: u32) -> u32 {
          return i;
        }

        fn g(a: u32, p_index: u32, p_index_1: u32, b: u32, q_index: u32) {
          w[p_index][p_index_1] = w[q_index][a + b];
        }

        fn f() {
          g(n(0), n(1), n(2), n(3), n(4));
        }
    "#]],
    );
}

#[test]
fn passes_the_root_of_a_part_of_a_local() {
    let wgsl = "var<private> v: array<i32, 2>;
        fn one(p: ptr<function, i32>) { *p = 1; }
        fn two(p: ptr<private, i32>) { *p = 2; }
        fn row(p: ptr<function, array<i32, 2>>, q: ptr<private, array<i32, 2>>) { one(&p[1]); two(&q[0]); }
        fn f() { var x = 0; var m: array<array<i32, 2>, 3>; one(&x); row(&m[x], &v); two(&v[x]); }";
    check(
        SpecializePointers::SPIRV,
        wgsl,
        expect![[r#"
        var<private> v: array<i32, 2>;

        fn one(p: ptr<function, i32>) {
          *p = 1i;
        }

        fn two(p_index: u32) {
          v[p_index] = 2i;
        }

        fn row(p: ptr<function, array<array<i32, 2>, 3>>, p_index: u32, q: ptr<private, array<i32, 2>>) {
          one_1(p, p_index, 1);
          two_1(q, 0);
        }

        fn f() {
          var x = 0i;
          var m: array<array<i32, 2>, 3>;
          one(&x);
          row(&m, u32(x), &v);
          two(u32(x));
        }

        fn one_1(p: ptr<function, array<array<i32, 2>, 3>>, p_index: u32, p_index_1: u32) {
          (*p)[p_index][p_index_1] = 1i;
        }

        fn two_1(p: ptr<private, array<i32, 2>>, p_index: u32) {
          (*p)[p_index] = 2i;
        }
    "#]],
    );
}

#[test]
fn leaves_pointers_to_whole_variables() {
    let wgsl = "var<private> v: i32;
        fn g(p: ptr<function, i32>, q: ptr<private, i32>) { *p = *q; }
        fn h(p: ptr<function, i32>) { g(p, &v); }
        fn uncalled(p: ptr<function, i32>) { h(p); }
        fn f() { var x = 0; h(&x); }";
    check_unchanged(SpecializePointers::SPIRV, wgsl);
}

#[test]
fn specializes_for_handles() {
    let wgsl = "@group(0) @binding(0) var a: texture_2d<f32>; @group(0) @binding(1) var b: texture_2d<f32>;
        @group(0) @binding(2) var s: sampler;
        fn g(t: texture_2d<f32>, uv: vec2f, by: sampler) -> vec4f { return textureSampleLevel(t, by, uv, 0); }
        fn f() -> vec4f { return g(a, vec2f(), s) + g(b, vec2f(), s) + g(a, vec2f(1), s); }";
    check(
        SpecializePointers::SPIRV,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var a: texture_2d<f32>;
        @group(0) @binding(1) var b: texture_2d<f32>;
        @group(0) @binding(2) var s: sampler;

        fn g(uv: vec2<f32>) -> vec4<f32> {
          return textureSampleLevel(a, s, uv, 0.0f);
        }

        fn f() -> vec4<f32> {
          return g(vec2<f32>()) + g_1(vec2<f32>()) + g(vec2<f32>(1.0));
        }

        fn g_1(uv: vec2<f32>) -> vec4<f32> {
          return textureSampleLevel(b, s, uv, 0.0f);
        }
    "#]],
    );
}

#[test]
fn heeds_its_options() {
    let wgsl = "var<private> v: i32; var<workgroup> w: array<i32, 2>; @group(0) @binding(0) var s: sampler;
        fn g(p: ptr<private, i32>, q: ptr<workgroup, i32>, by: sampler) { *p = *q; }
        fn f() { g(&v, &w[1], s); }";
    check(
        PRIVATE_ONLY,
        wgsl,
        expect![[r#"
        var<private> v: i32;
        var<workgroup> w: array<i32, 2>;
        @group(0) @binding(0) var s: sampler;

        fn g(q: ptr<workgroup, i32>, by: sampler) {
          v = *q;
        }

        fn f() {
          g(&w[1], s);
        }
    "#]],
    );
}

#[test]
fn removes_an_unreached_original() {
    let wgsl = "fn unreached(p: ptr<workgroup, i32>) { deeper(p); plain(); }
        fn deeper(p: ptr<workgroup, i32>) {}
        fn plain() {}
        fn f() { plain(); }";
    check(
        SpecializePointers::SPIRV,
        wgsl,
        expect![[r#"
        fn plain() {}

        fn f() {
          plain();
        }
    "#]],
    );
}

#[test]
fn passes_a_view_as_its_offset_and_size() {
    let wgsl = "@group(0) @binding(0) var<storage> b: buffer;
        fn g(p: ptr<storage, array<u32>>) -> u32 { return p[arrayLength(p) - 1]; }
        fn f(n: i32) -> u32 {
          return g(bufferView<array<u32>>(&b, n)) + g(bufferArrayView<array<u32>>(&b, 4, n));
        }";
    check(
        SpecializePointers::SPIRV,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var<storage> b: buffer;

        fn g(p_offset: u32) -> u32 {
          return (*bufferView<array<u32>>(&b, p_offset))[arrayLength(bufferView<array<u32>>(&b, p_offset)) - 1u];
        }

        fn f(n: i32) -> u32 {
          return g(u32(n)) + g_1(4, u32(n));
        }

        fn g_1(p_offset: u32, p_size: u32) -> u32 {
          return (*bufferArrayView<array<u32>>(&b, p_offset, p_size))[arrayLength(bufferArrayView<array<u32>>(&b, p_offset, p_size)) - 1u];
        }
    "#]],
    );
}

#[test]
fn keeps_the_smallest_size_of_a_buffer() {
    let wgsl = "@group(0) @binding(0) var<storage> b: buffer<256>;
        fn any_size(p: ptr<storage, buffer>, n: u32) -> u32 {
          return bufferLength(p) + arrayLength(bufferView<array<vec2u>>(p, 8))
            + arrayLength(bufferView<array<vec2u>>(p, n + 1)) + *bufferView<u32>(p, n);
        }
        fn small(p: ptr<storage, buffer<60>>) -> u32 { return any_size(p, 0); }
        fn f() -> u32 { return small(&b) + any_size(&b, 0); }";
    check(
        SpecializePointers::SPIRV,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var<storage> b: buffer<256>;

        fn any_size(n: u32) -> u32 {
          return bufferLength(&b) + arrayLength(bufferView<array<vec2<u32>>>(&b, 8i)) + arrayLength(bufferView<array<vec2<u32>>>(&b, n + 1u)) + *bufferView<u32>(&b, n);
        }

        fn small() -> u32 {
          return any_size_1(0);
        }

        fn f() -> u32 {
          return small() + any_size(0);
        }

        fn any_size_1(n: u32) -> u32 {
          var saved: u32;
          return 60u + arrayLength(bufferArrayView<array<vec2<u32>>>(&b, 8i, 48u)) + arrayLength(bufferArrayView<array<vec2<u32>>>(&b, save_u32(n + 1u, &saved), 60u - min(saved & 4294967288u, 60u))) + *bufferView<u32>(&b, n);
        }

        fn save_u32(value: u32, copy: ptr<function, u32>) -> u32 {
          *copy = value;
          return value;
        }
    "#]],
    );
}

#[test]
fn follows_a_long_chain_of_calls() {
    let link = |n| format!("fn f{n}(p: ptr<workgroup, i32>) {{ f{}(p); }}", n + 1);
    let links: String = (0..5000).map(link).collect();
    let wgsl = format!(
        "var<workgroup> w: i32; fn f() {{ f0(&w); }} {links} fn f5000(p: ptr<workgroup, i32>) {{ *p = 1; }}"
    );
    let text = transformed(&[&SpecializePointers::SPIRV], &wgsl);
    assert!(text.ends_with("fn f5000() {\n  w = 1i;\n}\n"));
}

#[test]
fn refuses_calls_that_double_at_each_step() {
    let level = |n| {
        let next = n + 1;
        format!(
            "struct S{n} {{ a: S{next}, b: S{next} }}\n\
             fn f{n}(p: ptr<storage, S{n}>) {{ f{next}(&p.a); f{next}(&p.b); }}\n"
        )
    };
    let levels: String = (0..28).map(level).collect();
    let wgsl = format!(
        "{levels}alias S28 = f32; fn f28(p: ptr<storage, f32>) {{}}
         @group(0) @binding(0) var<storage> s: S0; fn f() {{ f0(&s); }}"
    );
    check_error(
        &[&SpecializePointers::SPIRV],
        &wgsl,
        expect![[r#"
        error: this shader needs too many copies of its functions
           ┌─ test.wgsl:30:43
           │
        30 │ fn f14(p: ptr<storage, S14>) { f15(&p.a); f15(&p.b); }
           │                                           ^^^^^^^^^ this needs one more copy of `f15`
           │
           = note: the target cannot pass pointers or textures, so a function is copied for each combination of variables and members that reaches it
           = help: pass values or indices in place of some of the pointers

    "#]],
    );
}

#[test]
fn refuses_more_indices_than_a_call_can_pass() {
    let parameters: String = (0..128).map(|n| format!("p{n}: ptr<workgroup, f32>,")).collect();
    let arguments = "&w[0][1],".repeat(128);
    let wgsl = format!(
        "var<workgroup> w: array<array<f32, 2>, 2>; fn g({parameters}) {{}} fn f() {{ g({arguments}); }}"
    );
    let error = SpecializePointers::SPIRV.run(&mut resolved(&wgsl)).unwrap_err();
    assert_eq!(error.message, "this call needs 256 arguments");
}
