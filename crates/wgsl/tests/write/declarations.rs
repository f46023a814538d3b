//! Directives, attributes and module-scope declarations.

use expect_test::expect;

use crate::check;

#[test]
fn keeps_directives_and_attributes() {
    let wgsl =
        "enable dual_source_blending, subgroups, subgroup_size_control; requires fragment_depth;
        diagnostic(off, derivative_uniformity);
        struct Padded { @size(32) a: f32, @align(64) b: atomic<u32> }
        struct Out {
          @location(0) @blend_src(0) a: vec4f, @location(0) @blend_src(1) b: vec4f,
          @builtin(frag_depth, less) depth: f32,
        }
        @must_use fn g() -> u32 { return 1; }
        @vertex fn v() -> @invariant @builtin(position) vec4f { return vec4f(); }
        @fragment @diagnostic(warning, subgroup_uniformity)
        fn f(@location(1) @interpolate(flat, either) id: u32) -> Out { return Out(); }
        @compute @workgroup_size(32, 2) @subgroup_size(32) fn c() {}";
    check(
        wgsl,
        expect![[r#"
        enable dual_source_blending;
        enable subgroups;
        enable subgroup_size_control;
        requires fragment_depth;
        diagnostic(off, derivative_uniformity);

        struct Padded {
          @size(32) a: f32,
          @align(64) b: atomic<u32>,
        }

        struct Out {
          @location(0) @blend_src(0) a: vec4<f32>,
          @location(0) @blend_src(1) b: vec4<f32>,
          @builtin(frag_depth, less) depth: f32,
        }

        @must_use
        fn g() -> u32 {
          return 1u;
        }

        @vertex
        fn v() -> @builtin(position) @invariant vec4<f32> {
          return vec4<f32>();
        }

        @diagnostic(warning, subgroup_uniformity) @fragment
        fn f(@location(1) @interpolate(flat, either) id: u32) -> Out {
          return Out();
        }

        @compute @workgroup_size(32, 2) @subgroup_size(32)
        fn c() {}
    "#]],
    );
}

#[test]
fn keeps_overrides_and_what_they_size() {
    let wgsl = "override depth = width * 2; @id(7) override width: u32 = 4; override on: bool;
        var<workgroup> a: array<f32, width>; var<workgroup> b: array<f32, (depth >> 1) + 1>;
        var<workgroup> c: buffer<(depth >> 1)>; var<private> start = f32(depth) / 2;
        fn g(p: ptr<workgroup, array<f32, width>>) {}
        @compute @workgroup_size(width, 1, depth + 1) fn main() { g(&a); }";
    check(
        wgsl,
        expect![[r#"
        @id(7) override width: u32 = 4;
        override depth: u32 = width * 2u;
        override on: bool;

        var<workgroup> a: array<f32, width>;
        var<workgroup> b: array<f32, (depth >> 1u) + 1u>;
        var<workgroup> c: buffer<(depth >> 1u)>;
        var<private> start = f32(depth) / 2.0f;

        fn g(p: ptr<workgroup, array<f32, width>>) {}

        @compute @workgroup_size(width, 1, depth + 1u)
        fn main() {
          g(&a);
        }
    "#]],
    );
}

#[test]
fn spells_every_kind_of_variable() {
    let wgsl = "@group(0) @binding(0) var<uniform> a: mat3x2f;
        @group(0) @binding(1) var<storage, read> b: array<vec2i>;
        @group(0) @binding(2) var<storage, read_write> c: buffer;
        @group(1) @binding(0) var d: texture_storage_2d_array<rgba8unorm, write>;
        @group(1) @binding(1) var e: sampler_comparison;
        var<immediate> g: vec4u;";
    check(
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var<uniform> a: mat3x2<f32>;
        @group(0) @binding(1) var<storage> b: array<vec2<i32>>;
        @group(0) @binding(2) var<storage, read_write> c: buffer;
        @group(1) @binding(0) var d: texture_storage_2d_array<rgba8unorm, write>;
        @group(1) @binding(1) var e: sampler_comparison;
        var<immediate> g: vec4<u32>;
    "#]],
    );
}

#[test]
fn a_size_keeps_its_suffix_where_no_i32_holds_it() {
    check(
        "@compute @workgroup_size(4000000000u, 1u) fn main() {}",
        expect![[r#"
            @compute @workgroup_size(4000000000u, 1)
            fn main() {}
        "#]],
    );
}

#[test]
fn a_number_past_i32_keeps_its_suffix() {
    check(
        "struct Far { @size(3000000000u) a: f32 }
        @group(4294967295u) @binding(2147483648u) var<storage> bytes: buffer<4000000000u>;
        @fragment fn main(@location(2147483648u) a: f32, @location(2147483647u) b: f32) {}",
        expect![[r#"
            struct Far {
              @size(3000000000u) a: f32,
            }

            @group(4294967295u) @binding(2147483648u) var<storage> bytes: buffer<4000000000u>;

            @fragment
            fn main(@location(2147483648u) a: f32, @location(2147483647) b: f32) {}
        "#]],
    );
}
