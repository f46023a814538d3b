//! `GuardOperations`: each guard, and where it is needless.

use expect_test::expect;
use umber_transform::{GuardOperations, Guards};

use crate::check;

#[test]
fn keeps_an_unsigned_divisor_above_zero() {
    let wgsl = "
        fn f(a: u32, b: u32, v: vec2u) {
          var x = a / b + a % b + a / 3 + a % (b % 4 + 1);
          x /= b;
          _ = v / b + a % v + v / vec2(1, 2);
        }";
    check(
        GuardOperations::ALL,
        wgsl,
        expect![[r#"
        fn f(a: u32, b: u32, v: vec2<u32>) {
          var x = a / max(b, 1u) + a % max(b, 1u) + a / 3u + a % (b % 4u + 1u);
          x /= max(b, 1u);
          _ = v / max(b, 1u) + a % max(v, vec2<u32>(1)) + v / vec2<u32>(1, 2);
        }
    "#]],
    );
}

#[test]
fn divides_signed_integers_in_a_helper() {
    let wgsl = "
        fn f(a: i32, b: i32, v: vec2i) {
          _ = a / b + b / a + a / -1 + a / 2 + (a & 7) / -1;
          _ = v % b + a % v;
        }";
    check(
        GuardOperations::ALL,
        wgsl,
        expect![[r#"
        fn f(a: i32, b: i32, v: vec2<i32>) {
          _ = divide_i32(a, b) + divide_i32(b, a) + divide_i32(a, -1) + a / 2i + (a & 7i) / -1i;
          _ = remainder_vec2_i32(v, vec2<i32>(b)) + remainder_vec2_i32(vec2<i32>(a), v);
        }

        fn divide_i32(left: i32, right: i32) -> i32 {
          let divisor = select(right, 1i, (right == 0i) | ((left == i32(-2147483648)) & (right == -1i)));
          return left / divisor;
        }

        fn remainder_vec2_i32(left: vec2<i32>, right: vec2<i32>) -> vec2<i32> {
          let divisor = select(right, vec2<i32>(1), (right == vec2<i32>()) | ((left == vec2<i32>(-2147483648)) & (right == vec2<i32>(-1))));
          return left - left / divisor * divisor;
        }
    "#]],
    );
}

#[test]
fn derives_a_remainder_that_may_be_negative() {
    let wgsl = "
        fn f(a: i32) -> i32 { return a % 3 + (a & 255) % 3 + (a & 255) % -3; }";
    check(
        GuardOperations::ALL,
        wgsl,
        expect![[r#"
        fn f(a: i32) -> i32 {
          return nonzero_remainder_i32(a, 3) + (a & 255i) % 3i + nonzero_remainder_i32(a & 255i, -3);
        }

        fn nonzero_remainder_i32(left: i32, right: i32) -> i32 {
          return left - left / right * right;
        }
    "#]],
    );
}

#[test]
fn evaluates_a_compound_target_once_and_first() {
    let wgsl = "
        var<private> cells: array<vec3i, 4>;
        fn next() -> i32 { cells[0].x++; return cells[0].x; }
        fn f(n: i32) {
          cells[next()][next()] /= next();
          cells[n].zx /= n;
          cells[n].zx.y /= n;
          cells[n] /= 2;
        }";
    check(
        GuardOperations::ALL,
        wgsl,
        expect![[r#"
        var<private> cells: array<vec3<i32>, 4>;

        fn next() -> i32 {
          cells[0].x++;
          return cells[0].x;
        }

        fn f(n: i32) {
          let index = next();
          let index_1 = next();
          cells[index][index_1] = divide_i32(cells[index][index_1], next());
          cells[n].zx = divide_vec2_i32(cells[n].zx, vec2<i32>(n));
          cells[n].x = divide_i32(cells[n].x, n);
          cells[n] /= 2i;
        }

        fn divide_i32(left: i32, right: i32) -> i32 {
          let divisor = select(right, 1i, (right == 0i) | ((left == i32(-2147483648)) & (right == -1i)));
          return left / divisor;
        }

        fn divide_vec2_i32(left: vec2<i32>, right: vec2<i32>) -> vec2<i32> {
          let divisor = select(right, vec2<i32>(1), (right == vec2<i32>()) | ((left == vec2<i32>(-2147483648)) & (right == vec2<i32>(-1))));
          return left / divisor;
        }
    "#]],
    );
}

#[test]
fn masks_a_shift_count_that_may_be_large() {
    let wgsl = "
        fn f(a: i32, n: u32, v: vec2u) {
          var x = (a << n) + (a >> 31) + (a << (n % 4 * 8)) + (a << (n % 5 * 8));
          x >>= n;
          _ = v << v;
        }";
    check(
        GuardOperations::ALL,
        wgsl,
        expect![[r#"
        fn f(a: i32, n: u32, v: vec2<u32>) {
          var x = (a << (n & 31u)) + (a >> 31u) + (a << (n % 4u * 8u)) + (a << ((n % 5u * 8u) & 31u));
          x >>= n & 31u;
          _ = v << (v & vec2<u32>(31));
        }
    "#]],
    );
}

#[test]
fn guards_the_operands_of_a_guarded_operation() {
    let wgsl = "
        fn f(a: u32, x: f32) -> u32 { return a << (a / u32(x)); }";
    check(
        GuardOperations::ALL,
        wgsl,
        expect![[r#"
        fn f(a: u32, x: f32) -> u32 {
          return a << ((a / max(u32(clamp(x, 0.0f, 4294967000.0f)), 1u)) & 31u);
        }
    "#]],
    );
}

#[test]
fn saturates_conversions_to_integers() {
    let wgsl = "
        enable f16;
        fn f(x: f32, h: vec2h, n: i32) {
          _ = i32(x);
          _ = u32(x);
          _ = vec2i(h);
          _ = vec2u(h);
          _ = u32(n);
        }";
    check(
        GuardOperations::ALL,
        wgsl,
        expect![[r#"
        enable f16;

        fn f(x: f32, h: vec2<f16>, n: i32) {
          _ = i32(clamp(x, -2147483600.0f, 2147483500.0f));
          _ = u32(clamp(x, 0.0f, 4294967000.0f));
          _ = vec2<i32>(clamp(h, vec2<f16>(-65504.0), vec2<f16>(65504.0)));
          _ = vec2<u32>(clamp(h, vec2<f16>(), vec2<f16>(65504.0)));
          _ = u32(n);
        }
    "#]],
    );
}

#[test]
fn cuts_off_bit_fields() {
    let wgsl = "
        fn f(a: i32, n: u32) {
          _ = extractBits(a, n, 4) + extractBits(a, 28, 4) + extractBits(a, n & 15, 16);
          _ = insertBits(a, a, 1, n);
        }";
    check(
        GuardOperations::ALL,
        wgsl,
        expect![[r#"
        fn f(a: i32, n: u32) {
          _ = extract_bits_i32(a, n, 4) + extractBits(a, 28u, 4u) + extractBits(a, n & 15u, 16u);
          insert_bits_i32(a, a, 1, n);
        }

        fn extract_bits_i32(value: i32, offset: u32, count: u32) -> i32 {
          let start = min(offset, 32u);
          let width = min(count, 32u - start);
          return extractBits(value, start, width);
        }

        fn insert_bits_i32(value: i32, inserted: i32, offset: u32, count: u32) -> i32 {
          let start = min(offset, 32u);
          let width = min(count, 32u - start);
          return insertBits(value, inserted, start, width);
        }
    "#]],
    );
}

#[test]
fn splits_an_integer_clamp_whose_bounds_may_cross() {
    let wgsl = "
        fn f(a: i32, x: f32) {
          _ = clamp(a, 0, a) + clamp(a, 0, 9);
          _ = clamp(x, 0, x);
        }";
    check(
        GuardOperations::ALL,
        wgsl,
        expect![[r#"
        fn f(a: i32, x: f32) {
          _ = min(max(a, 0i), a) + clamp(a, 0i, 9i);
          _ = clamp(x, 0.0f, x);
        }
    "#]],
    );
}

#[test]
fn clamps_a_sample_bias() {
    let wgsl = "
        @group(0) @binding(0) var image: texture_2d<f32>;
        @group(0) @binding(1) var layers: texture_2d_array<f32>;
        @group(0) @binding(2) var linear: sampler;
        fn f(uv: vec2f, bias: f32) {
          _ = textureSampleBias(image, linear, uv, bias, vec2(1));
          _ = textureSampleBias(layers, linear, uv, 1, 20);
          _ = textureSampleBias(image, linear, uv, -16);
        }";
    check(
        GuardOperations::ALL,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var image: texture_2d<f32>;
        @group(0) @binding(1) var layers: texture_2d_array<f32>;
        @group(0) @binding(2) var linear: sampler;

        fn f(uv: vec2<f32>, bias: f32) {
          _ = textureSampleBias(image, linear, uv, clamp(bias, -16.0f, 15.99f), vec2<i32>(1));
          _ = textureSampleBias(layers, linear, uv, 1i, clamp(20.0f, -16.0f, 15.99f));
          _ = textureSampleBias(image, linear, uv, -16.0f);
        }
    "#]],
    );
}

#[test]
fn masks_shuffle_operands() {
    let wgsl = "
        enable subgroups;
        fn f(x: f32, id: i32, n: u32) {
          _ = subgroupShuffle(x, id) + subgroupShuffleXor(x, n) + subgroupShuffleUp(x, 1);
          _ = subgroupShuffleDown(x, n);
        }";
    check(
        GuardOperations::ALL,
        wgsl,
        expect![[r#"
        enable subgroups;

        fn f(x: f32, id: i32, n: u32) {
          _ = subgroupShuffle(x, id & 127i) + subgroupShuffleXor(x, n & 127u) + subgroupShuffleUp(x, 1u);
          _ = subgroupShuffleDown(x, n & 127u);
        }
    "#]],
    );
}

#[test]
fn applies_only_the_chosen_guards() {
    let wgsl = "
        fn f(a: u32, x: f32) -> u32 { return clamp(a << (a / u32(x)), 1, a); }";
    check(
        GuardOperations { guards: Guards::SHIFTS, ..GuardOperations::ALL },
        wgsl,
        expect![[r#"
        fn f(a: u32, x: f32) -> u32 {
          return clamp(a << ((a / u32(x)) & 31u), 1u, a);
        }
    "#]],
    );
}
