//! `ExternalTextures`.

use expect_test::expect;
use umber_transform::ExternalTextures;

use crate::check;

#[test]
fn makes_an_external_texture_one_plane() {
    let wgsl = "
        @group(0) @binding(3) var video: texture_external;
        fn texel(image: texture_external) -> vec4f {
          let same = image;
          return textureLoad(same, textureDimensions(same) / 2);
        }
        fn f() -> vec4f { return texel(video); }";
    check(
        ExternalTextures,
        wgsl,
        expect![[r#"
        @group(0) @binding(3) var video: texture_2d<f32>;

        fn texel(image: texture_2d<f32>) -> vec4<f32> {
          let same = image;
          return textureLoad(same, textureDimensions(same) / 2u, 0u);
        }

        fn f() -> vec4<f32> {
          return texel(video);
        }
    "#]],
    );
}

#[test]
fn samples_half_a_texel_inside_the_edge() {
    let wgsl = "
        @group(0) @binding(0) var video: texture_external;
        @group(0) @binding(1) var image: texture_2d<f32>;
        @group(0) @binding(2) var linear: sampler;
        fn f(uv: vec2f) {
          _ = textureSampleBaseClampToEdge(video, linear, uv);
          _ = textureSampleBaseClampToEdge(image, linear, uv);
          _ = textureLoad(image, vec2(0), 1);
        }";
    check(
        ExternalTextures,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var video: texture_2d<f32>;
        @group(0) @binding(1) var image: texture_2d<f32>;
        @group(0) @binding(2) var linear: sampler;

        fn f(uv: vec2<f32>) {
          _ = textureSampleLevel(video, linear, clamp_to_edge_vec2_f32(uv, textureDimensions(video)), 0.0f);
          _ = textureSampleLevel(image, linear, clamp_to_edge_vec2_f32(uv, textureDimensions(image)), 0.0f);
          _ = textureLoad(image, vec2<i32>(), 1i);
        }

        fn clamp_to_edge_vec2_f32(coords: vec2<f32>, size: vec2<u32>) -> vec2<f32> {
          let half_texel = 0.5f / vec2<f32>(size);
          return clamp(coords, half_texel, 1.0f - half_texel);
        }
    "#]],
    );
}
