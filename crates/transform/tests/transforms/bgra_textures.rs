//! `BgraTextures`.

use expect_test::expect;
use umber_transform::BgraTextures;

use crate::check;

#[test]
fn swaps_red_and_blue_in_bgra_textures_only() {
    let wgsl = "
        @group(0) @binding(0) var source: texture_storage_2d<bgra8unorm, read>;
        @group(0) @binding(1) var layers: texture_storage_2d_array<bgra8unorm, write>;
        @group(0) @binding(2) var plain: texture_storage_2d<rgba8unorm, write>;
        fn texel(image: texture_storage_2d<bgra8unorm, read>) -> vec4f {
          return textureLoad(image, vec2(0));
        }
        fn f() {
          textureStore(layers, vec2(0), 1, textureLoad(source, vec2(1)));
          textureStore(plain, vec2(0), texel(source));
        }";
    check(
        BgraTextures,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var source: texture_storage_2d<rgba8unorm, read>;
        @group(0) @binding(1) var layers: texture_storage_2d_array<rgba8unorm, write>;
        @group(0) @binding(2) var plain: texture_storage_2d<rgba8unorm, write>;

        fn texel(image: texture_storage_2d<rgba8unorm, read>) -> vec4<f32> {
          return textureLoad(image, vec2<i32>()).zyxw;
        }

        fn f() {
          textureStore(layers, vec2<i32>(), 1i, textureLoad(source, vec2<i32>(1)).zyxw.zyxw);
          textureStore(plain, vec2<i32>(), texel(source));
        }
    "#]],
    );
}
