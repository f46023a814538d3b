//! `Polyfill`: each replacement.

use expect_test::expect;
use umber_program::BuiltinFunction::Saturate;
use umber_transform::Polyfill;

use crate::check;

const ALL: Polyfill = Polyfill { builtins: Polyfill::AVAILABLE };

#[test]
fn counts_zeros_from_the_first_bit() {
    let wgsl = "
        fn f(a: u32, v: vec2i) {
          _ = countLeadingZeros(a) + countTrailingZeros(a);
          _ = countLeadingZeros(v) + countTrailingZeros(v);
        }";
    check(
        ALL,
        wgsl,
        expect![[r#"
        fn f(a: u32, v: vec2<i32>) {
          _ = 31u - firstLeadingBit(a) + min(firstTrailingBit(a), 32u);
          _ = vec2<i32>(31u - firstLeadingBit(vec2<u32>(v))) + vec2<i32>(min(firstTrailingBit(vec2<u32>(v)), vec2<u32>(32)));
        }
    "#]],
    );
}

#[test]
fn saturates_with_clamp() {
    let wgsl = "
        fn f(v: vec2f) -> vec2f { return saturate(v); }";
    check(
        ALL,
        wgsl,
        expect![[r#"
        fn f(v: vec2<f32>) -> vec2<f32> {
          return clamp(v, vec2<f32>(), vec2<f32>(1.0));
        }
    "#]],
    );
}

#[test]
fn sums_integer_products() {
    let wgsl = "
        fn f(a: vec3i, x: vec3f, word: u32) {
          _ = dot(x, x);
          _ = dot(a, a) + dot4I8Packed(word, word + 1);
          _ = dot4U8Packed(word, word + 1);
        }";
    check(
        ALL,
        wgsl,
        expect![[r#"
        fn f(a: vec3<i32>, x: vec3<f32>, word: u32) {
          _ = dot(x, x);
          _ = dot_vec3_i32(a, a) + dot_vec4_i32(vec4<i32>(vec4<u32>(word) << vec4<u32>(24, 16, 8, 0)) >> vec4<u32>(24), vec4<i32>(vec4<u32>(word + 1u) << vec4<u32>(24, 16, 8, 0)) >> vec4<u32>(24));
          dot_vec4_u32((vec4<u32>(word) << vec4<u32>(24, 16, 8, 0)) >> vec4<u32>(24), (vec4<u32>(word + 1u) << vec4<u32>(24, 16, 8, 0)) >> vec4<u32>(24));
        }

        fn dot_vec3_i32(left: vec3<i32>, right: vec3<i32>) -> i32 {
          let products = left * right;
          return products.x + products.y + products.z;
        }

        fn dot_vec4_i32(left: vec4<i32>, right: vec4<i32>) -> i32 {
          let products = left * right;
          return products.x + products.y + products.z + products.w;
        }

        fn dot_vec4_u32(left: vec4<u32>, right: vec4<u32>) -> u32 {
          let products = left * right;
          return products.x + products.y + products.z + products.w;
        }
    "#]],
    );
}

#[test]
fn packs_and_unpacks_bytes() {
    let wgsl = "
        fn f(a: vec4i, b: vec4u, word: u32) {
          _ = pack4xI8(a) + pack4xU8(b) + pack4xI8Clamp(a) + pack4xU8Clamp(b);
          _ = unpack4xI8(word);
          _ = unpack4xU8(word);
        }";
    check(
        ALL,
        wgsl,
        expect![[r#"
        fn f(a: vec4<i32>, b: vec4<u32>, word: u32) {
          _ = pack_bytes_vec4_u32(vec4<u32>(a)) + pack_bytes_vec4_u32(b) + pack_bytes_vec4_u32(vec4<u32>(min(max(a, vec4<i32>(-128)), vec4<i32>(127)))) + pack_bytes_vec4_u32(min(b, vec4<u32>(255)));
          _ = vec4<i32>(vec4<u32>(word) << vec4<u32>(24, 16, 8, 0)) >> vec4<u32>(24);
          _ = (vec4<u32>(word) << vec4<u32>(24, 16, 8, 0)) >> vec4<u32>(24);
        }

        fn pack_bytes_vec4_u32(value: vec4<u32>) -> u32 {
          let placed = (value & vec4<u32>(255)) << vec4<u32>(0, 8, 16, 24);
          return placed.x | placed.y | placed.z | placed.w;
        }
    "#]],
    );
}

#[test]
fn expands_a_smoothstep_that_may_fall() {
    let wgsl = "
        fn f(x: f32, v: vec2f) {
          _ = smoothstep(0, 1, x) + smoothstep(1, 0, x) + smoothstep(0, x, x);
          _ = smoothstep(vec2(0, 2), vec2(1, 1), v);
        }";
    check(
        ALL,
        wgsl,
        expect![[r#"
        fn f(x: f32, v: vec2<f32>) {
          _ = smoothstep(0.0f, 1.0f, x) + smoothstep_f32(1.0, 0.0, x) + smoothstep_f32(0.0, x, x);
          smoothstep_vec2_f32(vec2<f32>(0.0, 2.0), vec2<f32>(1.0), v);
        }

        fn smoothstep_f32(edge0: f32, edge1: f32, x: f32) -> f32 {
          let t = clamp((x - edge0) / (edge1 - edge0), 0.0f, 1.0f);
          return t * t * (3.0f - 2.0f * t);
        }

        fn smoothstep_vec2_f32(edge0: vec2<f32>, edge1: vec2<f32>, x: vec2<f32>) -> vec2<f32> {
          let t = clamp((x - edge0) / (edge1 - edge0), vec2<f32>(), vec2<f32>(1.0));
          return t * t * (vec2<f32>(3.0) - vec2<f32>(2.0) * t);
        }
    "#]],
    );
}

#[test]
fn loads_between_barriers() {
    let wgsl = "
        var<workgroup> plain: array<u32, 2>;
        var<workgroup> total: atomic<u32>;
        fn f() -> u32 { return workgroupUniformLoad(&plain[1]) + workgroupUniformLoad(&total); }";
    check(
        ALL,
        wgsl,
        expect![[r#"
        var<workgroup> plain: array<u32, 2>;
        var<workgroup> total: atomic<u32>;

        fn f() -> u32 {
          return uniform_load_u32(&plain[1]) + uniform_load_atomic_u32(&total);
        }

        fn uniform_load_u32(pointer: ptr<workgroup, u32>) -> u32 {
          workgroupBarrier();
          let value = *pointer;
          workgroupBarrier();
          return value;
        }

        fn uniform_load_atomic_u32(pointer: ptr<workgroup, atomic<u32>>) -> u32 {
          workgroupBarrier();
          let value = atomicLoad(pointer);
          workgroupBarrier();
          return value;
        }
    "#]],
    );
}

#[test]
fn shifts_bit_fields() {
    let wgsl = "
        fn f(a: u32, v: vec2i, n: u32) {
          _ = extractBits(v, n, 3) + insertBits(v, v, n, n);
          _ = extractBits(a, n, 3);
        }";
    check(
        ALL,
        wgsl,
        expect![[r#"
        fn f(a: u32, v: vec2<i32>, n: u32) {
          _ = extract_bits_vec2_i32(v, n, 3) + insert_bits_vec2_i32(v, v, n, n);
          extract_bits_u32(a, n, 3);
        }

        fn extract_bits_vec2_i32(value: vec2<i32>, offset: u32, count: u32) -> vec2<i32> {
          let start = min(offset, 32u);
          let width = min(count, 32u - start);
          if width == 0u {
            return vec2<i32>();
          }
          return (value << vec2<u32>(32u - width - start)) >> vec2<u32>(32u - width);
        }

        fn insert_bits_vec2_i32(value: vec2<i32>, inserted: vec2<i32>, offset: u32, count: u32) -> vec2<i32> {
          let start = min(offset, 32u);
          let width = min(count, 32u - start);
          if width == 0u {
            return value;
          }
          let mask = vec2<i32>(vec2<u32>((4294967295u >> (32u - width)) << start));
          return (value & ~mask) | ((inserted << vec2<u32>(start)) & mask);
        }

        fn extract_bits_u32(value: u32, offset: u32, count: u32) -> u32 {
          let start = min(offset, 32u);
          let width = min(count, 32u - start);
          if width == 0u {
            return 0u;
          }
          return (value << (32u - width - start)) >> (32u - width);
        }
    "#]],
    );
}

#[test]
fn replaces_only_the_chosen_builtins() {
    let wgsl = "
        fn f(x: f32, n: u32) -> u32 { return countLeadingZeros(u32(saturate(x)) / n); }";
    check(
        Polyfill { builtins: [Saturate].into_iter().collect() },
        wgsl,
        expect![[r#"
        fn f(x: f32, n: u32) -> u32 {
          return countLeadingZeros(u32(clamp(x, 0.0f, 1.0f)) / n);
        }
    "#]],
    );
}
