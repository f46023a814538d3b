//! `ZeroWorkgroupMemory`.

use expect_test::expect;
use umber_transform::ZeroWorkgroupMemory;

use crate::{check, transformed};

#[test]
fn shares_out_the_stores() {
    let wgsl = "
        var<workgroup> flag: bool;
        var<workgroup> few: array<vec2f, 4>;
        var<workgroup> one_each: array<u32, 8>;
        var<workgroup> many: array<array<array<f32, 5>, 1>, 3>;
        var<workgroup> unused: u32;
        fn indirect() { _ = many[0][0][0]; }
        @compute @workgroup_size(4, 2) fn main() { _ = flag; _ = few[0]; _ = one_each[0]; indirect(); }
        @compute @workgroup_size(1) fn other() {}";
    check(
        ZeroWorkgroupMemory,
        wgsl,
        expect![[r#"
            var<workgroup> flag: bool;
            var<workgroup> few: array<vec2<f32>, 4>;
            var<workgroup> one_each: array<u32, 8>;
            var<workgroup> many: array<array<array<f32, 5>, 1>, 3>;
            var<workgroup> unused: u32;

            fn indirect() {
              _ = many[0][0][0];
            }

            @compute @workgroup_size(4, 2)
            fn main(@builtin(local_invocation_index) local_invocation_index: u32) {
              if local_invocation_index < 1u {
                flag = false;
              }
              if local_invocation_index < 4u {
                few[local_invocation_index] = vec2<f32>();
              }
              one_each[local_invocation_index] = 0u;
              for (var i = local_invocation_index; i < 15u; i += 8u) {
                many[i / 5u][0u][i % 5u] = 0.0f;
              }
              workgroupBarrier();
              _ = flag;
              _ = few[0];
              _ = one_each[0];
              indirect();
            }

            @compute @workgroup_size(1)
            fn other() {}
        "#]],
    );
}

#[test]
fn stores_to_atomics_in_structs_and_arrays() {
    let wgsl = "
        struct Bin { count: atomic<i32>, weights: array<f32, 3> }
        struct Point { x: f32, y: f32 }
        struct Bins { origin: Point, bins: array<Bin, 2> }
        var<workgroup> all_bins: Bins;
        @compute @workgroup_size(2) fn main(@builtin(local_invocation_index) index: u32) {
          _ = &all_bins;
        }";
    check(
        ZeroWorkgroupMemory,
        wgsl,
        expect![[r#"
        struct Bin {
          count: atomic<i32>,
          weights: array<f32, 3>,
        }

        struct Point {
          x: f32,
          y: f32,
        }

        struct Bins {
          origin: Point,
          bins: array<Bin, 2>,
        }

        var<workgroup> all_bins: Bins;

        @compute @workgroup_size(2)
        fn main(@builtin(local_invocation_index) index: u32) {
          if index < 1u {
            all_bins.origin = Point();
          }
          atomicStore(&all_bins.bins[index].count, 0i);
          for (var i = index; i < 6u; i += 2u) {
            all_bins.bins[i / 3u].weights[i % 3u] = 0.0f;
          }
          workgroupBarrier();
          _ = &all_bins;
        }
    "#]],
    );
}

#[test]
fn reads_the_index_from_a_struct() {
    let wgsl = "
        struct In { @builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32 }
        var<workgroup> total: atomic<u32>;
        @compute @workgroup_size(64) fn main(in: In) { atomicAdd(&total, 1); }";
    check(
        ZeroWorkgroupMemory,
        wgsl,
        expect![[r#"
        struct In {
          @builtin(workgroup_id) group: vec3<u32>,
          @builtin(local_invocation_index) index: u32,
        }

        var<workgroup> total: atomic<u32>;

        @compute @workgroup_size(64)
        fn main(in: In) {
          if in.index < 1u {
            atomicStore(&total, 0u);
          }
          workgroupBarrier();
          atomicAdd(&total, 1u);
        }
    "#]],
    );
}

#[test]
fn needs_no_index_for_one_invocation() {
    let wgsl = "
        var<workgroup> total: u32;
        var<workgroup> pair: array<u32, 2>;
        @compute @workgroup_size(1) fn main() { total = pair[0]; }";
    check(
        ZeroWorkgroupMemory,
        wgsl,
        expect![[r#"
        var<workgroup> total: u32;
        var<workgroup> pair: array<u32, 2>;

        @compute @workgroup_size(1)
        fn main() {
          total = 0u;
          for (var i = 0u; i < 2u; i++) {
            pair[i] = 0u;
          }
          workgroupBarrier();
          total = pair[0];
        }
    "#]],
    );
}

#[test]
fn zeroes_a_buffer_through_views() {
    let wgsl = "
        enable f16;
        var<workgroup> bytes: buffer<18>;
        var<workgroup> tiny: buffer<2>;
        @compute @workgroup_size(4) fn main() { _ = &bytes; _ = &tiny; }";
    check(
        ZeroWorkgroupMemory,
        wgsl,
        expect![[r#"
        enable f16;

        var<workgroup> bytes: buffer<18>;
        var<workgroup> tiny: buffer<2>;

        @compute @workgroup_size(4)
        fn main(@builtin(local_invocation_index) local_invocation_index: u32) {
          if local_invocation_index < 1u {
            *bufferView<f16>(&bytes, 16u) = 0.0h;
            *bufferView<f16>(&tiny, 0u) = 0.0h;
          }
          (*bufferView<array<u32, 4>>(&bytes, 0u))[local_invocation_index] = 0u;
          workgroupBarrier();
          _ = &bytes;
          _ = &tiny;
        }
    "#]],
    );
}

#[test]
fn stays_linear_in_structs_that_double() {
    let mut wgsl = String::from("struct S0 { count: atomic<u32> }");
    for level in 1..=20 {
        wgsl += &format!("struct S{level} {{ a: S{0}, b: S{0} }}", level - 1);
    }
    wgsl += "var<workgroup> tree: S20; @compute @workgroup_size(1) fn main() { _ = &tree; }";
    let output = transformed(&[&ZeroWorkgroupMemory], &wgsl);
    assert!(output.lines().count() < 400, "{output}");
    assert_eq!(output.matches("fn zero_S").count(), 20);
    assert!(output.contains("atomicStore(&(*pointer).count, 0u);"), "{output}");
}
