//! Buffers as raw words, and accesses as byte offsets.

use expect_test::expect;
use umber_transform::DecomposeBuffers::{AllUniforms, UndeclarableUniforms};

use crate::{check, transformed};

#[test]
fn folds_constant_offsets_in_a_uniform() {
    let wgsl = "struct S { v: vec3f, i: i32, m: mat2x2f }
        @group(0) @binding(0) var<uniform> u: S;
        fn f(i: i32) { let v = u.v; let n = u.i; let m = u.m; let y = u.m[1].y; let column = u.m[i]; }";
    check(
        UndeclarableUniforms,
        wgsl,
        expect![[r#"
            struct S {
              v: vec3<f32>,
              i: i32,
              m: mat2x2<f32>,
            }

            @group(0) @binding(0) var<uniform> u: array<vec4<u32>, 2>;

            fn f(i: i32) {
              let v = bitcast<vec3<f32>>(u[0u].xyz);
              let n = bitcast<i32>(u[0u].w);
              let m = mat2x2<f32>(vec2<f32>(bitcast<f32>(u[1u].x), bitcast<f32>(u[1u].y)), vec2<f32>(bitcast<f32>(u[1u].z), bitcast<f32>(u[1u].w)));
              let y = bitcast<f32>(u[1u].w);
              let column = u_load_vec2_f32(u32(i) * 8u + 16u);
            }

            fn u_load_vec2_f32(offset: u32) -> vec2<f32> {
              return vec2<f32>(bitcast<f32>(u[offset / 16u][offset % 16u / 4u]), bitcast<f32>(u[(offset + 4u) / 16u][(offset + 4u) % 16u / 4u]));
            }
        "#]],
    );
}

#[test]
fn reads_no_further_than_the_binding() {
    let wgsl = "enable f16;
        @group(0) @binding(0) var<uniform> u: array<f16, 11>;
        @group(0) @binding(1) var<uniform> short: array<f32, 2>;
        fn f(i: u32) { let a = u[1]; let b = u[9]; let c = u[10]; let d = u[i]; let e = short[i]; }";
    check(
        UndeclarableUniforms,
        wgsl,
        expect![[r#"
            enable f16;

            struct u_words {
              blocks: array<vec4<u32>, 1>,
              tail_0: u32,
              tail_half: f16,
            }

            struct short_words {
              tail_0: u32,
              tail_1: u32,
            }

            @group(0) @binding(0) var<uniform> u: u_words;
            @group(0) @binding(1) var<uniform> short: short_words;

            fn f(i: u32) {
              let a = bitcast<vec2<f16>>(u.blocks[0u].x).y;
              let b = bitcast<vec2<f16>>(u.tail_0).y;
              let c = bitcast<vec2<f16>>(bitcast<u32>(vec2<f16>(u.tail_half, 0.0))).x;
              let d = u_load_f16(i * 2u);
              let e = short_load_f32(i * 4u);
            }

            fn u_load_f16(offset: u32) -> f16 {
              return bitcast<vec2<f16>>(u_find_u32(offset) >> ((offset & 2u) * 8u)).x;
            }

            fn u_find_u32(offset: u32) -> u32 {
              if offset < 16u {
                return u.blocks[offset / 16u][offset % 16u / 4u];
              }
              if offset < 20u {
                return u.tail_0;
              }
              return bitcast<u32>(vec2<f16>(u.tail_half, 0.0));
            }

            fn short_load_f32(offset: u32) -> f32 {
              return bitcast<f32>(short_find_u32(offset));
            }

            fn short_find_u32(offset: u32) -> u32 {
              if offset < 4u {
                return short.tail_0;
              }
              return short.tail_1;
            }
        "#]],
    );
}

#[test]
fn can_take_every_uniform() {
    let wgsl = "struct S { a: array<vec4f, 2>, b: f32 }
        @group(0) @binding(0) var<uniform> u: S;
        fn f() -> S { return u; }";
    check(
        AllUniforms,
        wgsl,
        expect![[r#"
        struct S {
          a: array<vec4<f32>, 2>,
          b: f32,
        }

        @group(0) @binding(0) var<uniform> u: array<vec4<u32>, 3>;

        fn f() -> S {
          return u_load_S(0);
        }

        fn u_load_S(offset: u32) -> S {
          return S(u_load_array_vec4_f32_2(offset), bitcast<f32>(u[(offset + 32u) / 16u][(offset + 32u) % 16u / 4u]));
        }

        fn u_load_array_vec4_f32_2(offset: u32) -> array<vec4<f32>, 2> {
          var result: array<vec4<f32>, 2>;
          for (var i = 0u; i < 2u; i++) {
            let element_offset = offset + i * 16u;
            result[i] = bitcast<vec4<f32>>(u[element_offset / 16u]);
          }
          return result;
        }
    "#]],
    );
}

#[test]
fn keeps_views_inside_their_variable() {
    let wgsl = "@group(0) @binding(0) var<storage, read_write> b: buffer;
        var<workgroup> w: buffer<16>;
        fn f(n: i32) {
          *bufferView<vec2f>(&b, n) = *bufferView<vec2f>(&w, 8);
          bufferView<array<u32>>(&w, 4)[7] = *bufferView<u32>(&b, 12);
        }";
    check(
        UndeclarableUniforms,
        wgsl,
        expect![[r#"
            @group(0) @binding(0) var<storage, read_write> b: array<u32>;
            var<workgroup> w: array<u32, 4>;

            fn f(n: i32) {
              b_store_vec2_f32(u32(n) & 4294967288u, vec2<f32>(bitcast<f32>(w[2u]), bitcast<f32>(w[3u])));
              w[3u] = b[min(3u, arrayLength(&b) - 1u)];
            }

            fn b_store_vec2_f32(offset: u32, value: vec2<f32>) {
              b[min(offset / 4u, arrayLength(&b) - 1u)] = bitcast<u32>(value.x);
              b[min((offset + 4u) / 4u, arrayLength(&b) - 1u)] = bitcast<u32>(value.y);
            }
        "#]],
    );
}

#[test]
fn works_out_lengths() {
    let wgsl = "struct S { head: vec2u, items: array<vec2u> }
        @group(0) @binding(0) var<storage> b: buffer;
        @group(0) @binding(1) var<uniform> u: buffer<64>;
        fn f(offset: u32, size: i32) {
          let bytes = bufferLength(&b) + bufferLength(&u);
          let known = arrayLength(&bufferView<S>(&u, 16).items);
          let rest = arrayLength(bufferView<array<u32>>(&b, offset));
          let sized = arrayLength(&bufferArrayView<S>(&u, offset, size).items);
        }";
    check(
        UndeclarableUniforms,
        wgsl,
        expect![[r#"
        struct S {
          head: vec2<u32>,
          items: array<vec2<u32>>,
        }

        @group(0) @binding(0) var<storage> b: array<u32>;
        @group(0) @binding(1) var<uniform> u: array<vec4<u32>, 4>;

        fn f(offset: u32, size: i32) {
          let bytes = arrayLength(&b) * 4u + 64u;
          let known = 5u;
          let rest = max(arrayLength(&b) * 4u - min(offset & 4294967292u, arrayLength(&b) * 4u), 4u) / 4u;
          let sized = (max(min(64u - min(offset & 4294967288u, 64u), u32(size)), 16u) - 8u) / 8u;
        }
    "#]],
    );
}

#[test]
fn stores_a_half_without_its_neighbour() {
    let wgsl = "enable f16;
        var<workgroup> w: buffer<14>;
        fn f(v: vec3h, n: u32) {
          *bufferView<vec3h>(&w, 0) = v;
          *bufferView<f16>(&w, n) = *bufferView<f16>(&w, 12);
          *bufferView<f16>(&w, 6) = 1;
        }";
    check(
        UndeclarableUniforms,
        wgsl,
        expect![[r#"
            enable f16;

            var<workgroup> w: array<atomic<u32>, 4>;

            fn f(v: vec3<f16>, n: u32) {
              atomicStore(&w[0u], bitcast<u32>(v.xy));
              atomicAnd(&w[1u], 4294901760u);
              atomicOr(&w[1u], bitcast<u32>(vec2<f16>(v.z, 0.0)));
              w_store_f16(n & 4294967294u, bitcast<vec2<f16>>(atomicLoad(&w[3u])).x);
              atomicAnd(&w[1u], 65535u);
              atomicOr(&w[1u], bitcast<u32>(vec2<f16>(1.0, 0.0)) << 16u);
            }

            fn w_store_f16(offset: u32, value: f16) {
              atomicAnd(&w[min(offset / 4u, 3u)], ~(65535u << ((offset & 2u) * 8u)));
              atomicOr(&w[min(offset / 4u, 3u)], bitcast<u32>(vec2<f16>(value, 0.0)) << ((offset & 2u) * 8u));
            }
        "#]],
    );
}

#[test]
fn leaves_padding_and_loops_over_arrays() {
    let wgsl = "struct S { a: u32, b: array<vec2u, 2> }
        var<workgroup> w: buffer<64>;
        fn f() { *bufferView<S>(&w, 8) = workgroupUniformLoad(bufferView<S>(&w, 32)); }";
    check(
        UndeclarableUniforms,
        wgsl,
        expect![[r#"
        struct S {
          a: u32,
          b: array<vec2<u32>, 2>,
        }

        var<workgroup> w: array<u32, 16>;

        fn f() {
          w_store_S(8, w_uniform_load_S(32));
        }

        fn w_uniform_load_S(offset: u32) -> S {
          workgroupBarrier();
          let value = w_load_S(offset);
          workgroupBarrier();
          return value;
        }

        fn w_load_S(offset: u32) -> S {
          return S(w[min(offset / 4u, 15u)], w_load_array_vec2_u32_2(offset + 8u));
        }

        fn w_load_array_vec2_u32_2(offset: u32) -> array<vec2<u32>, 2> {
          var result: array<vec2<u32>, 2>;
          for (var i = 0u; i < 2u; i++) {
            let element_offset = offset + i * 8u;
            result[i] = vec2<u32>(w[min(element_offset / 4u, 15u)], w[min((element_offset + 4u) / 4u, 15u)]);
          }
          return result;
        }

        fn w_store_S(offset: u32, value: S) {
          w[min(offset / 4u, 15u)] = value.a;
          w_store_array_vec2_u32_2(offset + 8u, value.b);
        }

        fn w_store_array_vec2_u32_2(offset: u32, value: array<vec2<u32>, 2>) {
          var elements = value;
          for (var i = 0u; i < 2u; i++) {
            let element_offset = offset + i * 8u;
            w[min(element_offset / 4u, 15u)] = elements[i].x;
            w[min((element_offset + 4u) / 4u, 15u)] = elements[i].y;
          }
        }
    "#]],
    );
}

#[test]
fn keeps_the_order_of_side_effects() {
    let wgsl = "var<workgroup> w: buffer<64>;
        fn n(i: u32) -> u32 { return i; }
        fn f() { bufferArrayView<array<u32>>(&w, n(1), n(2))[n(3)] += n(4); }";
    check(
        UndeclarableUniforms,
        wgsl,
        expect![[r#"
        var<workgroup> w: array<u32, 16>;

        fn n(i: u32) -> u32 {
          return i;
        }

        fn f() {
          let offset = (n(1) & 4294967292u) + (n(2) & 0u) + n(3) * 4u;
          w[min(offset / 4u, 15u)] = w[min(offset / 4u, 15u)] + n(4);
        }
    "#]],
    );
}

#[test]
fn stores_to_swizzles() {
    let wgsl = "var<workgroup> w: buffer<16>;
        fn f(v: vec2u, i: i32) {
          bufferView<vec4u>(&w, 0).zx[i] = 1;
          bufferView<vec4u>(&w, 0).zx[0] = 3;
          bufferView<vec4u>(&w, 0).wy += v;
          bufferView<vec4u>(&w, 0).wzy.zx.y = 2;
        }";
    check(
        UndeclarableUniforms,
        wgsl,
        expect![[r#"
            var<workgroup> w: array<u32, 4>;

            fn f(v: vec2<u32>, i: i32) {
              w_store_u32(vec2<u32>(2, 0)[i] * 4u, 1);
              w[2u] = 3u;
              let value = vec2<u32>(w[3u], w[1u]) + v;
              w[3u] = value.x;
              w[1u] = value.y;
              w[3u] = 2u;
            }

            fn w_store_u32(offset: u32, value: u32) {
              w[min(offset / 4u, 3u)] = value;
            }
        "#]],
    );
}

#[test]
fn takes_just_the_uniforms_that_vulkan_cannot_declare() {
    let cases = [
        ("a: f32, b: vec3f, c: f32, d: vec3h, e: f16", false),
        ("a: mat2x3f, b: array<mat4x4f, 2>, c: array<vec3f, 2>", false),
        ("a: Small, @align(16) b: f32", false),
        ("a: vec4f, b: Small", false),
        ("a: mat4x2f", true),
        ("a: mat4x4h", true),
        ("a: array<vec2f, 2>", true),
        ("a: array<Small, 4>", true),
        ("a: array<array<mat2x2f, 2>, 2>", true),
        ("a: f32, b: Small", true),
        ("a: f32, b: array<Wide, 2>", true),
        ("a: Small, b: f32", true),
    ];
    for (members, is_taken) in cases {
        let wgsl = format!(
            "enable f16; struct Small {{ x: f32 }} struct Wide {{ @size(16) x: f32 }}
             struct S {{ {members} }} @group(0) @binding(0) var<uniform> u: S;"
        );
        let text = transformed(&[&UndeclarableUniforms], &wgsl);
        assert_eq!(!text.contains("u: S;"), is_taken, "{members}");
    }
}
