//! `RobustAccess`: the form of each check.

use expect_test::expect;
use umber_transform::RobustAccess;

use crate::check;

#[test]
fn clamps_places_and_values() {
    let wgsl = "
        var<private> grid: array<mat2x3f, 4>;
        fn f(i: i32, j: u32, v: vec4f) -> f32 {
          grid[i][j][i] = v[j];
          let column = &grid[3][i];
          return (*column)[j];
        }";
    check(
        RobustAccess::ALL,
        wgsl,
        expect![[r#"
        var<private> grid: array<mat2x3<f32>, 4>;

        fn f(i: i32, j: u32, v: vec4<f32>) -> f32 {
          grid[min(u32(i), 3u)][min(j, 1u)][min(u32(i), 2u)] = v[min(j, 3u)];
          let column = &grid[3][min(u32(i), 1u)];
          return (*column)[min(j, 2u)];
        }
    "#]],
    );
}

#[test]
fn clamps_runtime_arrays_by_their_length() {
    let wgsl = "
        struct Data { count: u32, items: array<u32> }
        @group(0) @binding(0) var<storage, read_write> data: Data;
        fn through(p: ptr<storage, Data, read_write>, i: u32) -> u32 { return p.items[i]; }
        fn f(i: i32) {
          let items = &data.items;
          data.items[i] = items[0] + items[1] + through(&data, 2);
        }";
    check(
        RobustAccess::ALL,
        wgsl,
        expect![[r#"
        struct Data {
          count: u32,
          items: array<u32>,
        }

        @group(0) @binding(0) var<storage, read_write> data: Data;

        fn through(p: ptr<storage, Data, read_write>, i: u32) -> u32 {
          return (*p).items[min(i, arrayLength(&(*p).items) - 1u)];
        }

        fn f(i: i32) {
          let items = &data.items;
          data.items[min(u32(i), arrayLength(&data.items) - 1u)] = (*items)[0] + (*items)[min(1u, arrayLength(items) - 1u)] + through(&data, 2);
        }
    "#]],
    );
}

#[test]
fn evaluates_the_offset_of_a_view_once() {
    let wgsl = "
        @group(0) @binding(0) var<storage> bytes: buffer;
        var<private> cursor: u32;
        fn next() -> u32 { cursor += 4; return cursor; }
        fn f(size: u32) -> u32 {
          let view = bufferView<array<u32>>(&bytes, next());
          return (*bufferArrayView<array<u32>>(&bytes, next(), size))[next()] + view[size];
        }";
    check(
        RobustAccess::ALL,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var<storage> bytes: buffer;
        var<private> cursor: u32;

        fn next() -> u32 {
          cursor += 4u;
          return cursor;
        }

        fn f(size: u32) -> u32 {
          var saved: u32;
          let view = bufferView<array<u32>>(&bytes, next());
          return (*bufferArrayView<array<u32>>(&bytes, save_u32(next(), &saved), size))[min(next(), arrayLength(bufferArrayView<array<u32>>(&bytes, saved, size)) - 1u)] + (*view)[min(size, arrayLength(view) - 1u)];
        }

        fn save_u32(value: u32, copy: ptr<function, u32>) -> u32 {
          *copy = value;
          return value;
        }
    "#]],
    );
}

#[test]
fn can_trust_the_device_with_buffers_and_textures() {
    let wgsl = "
        @group(0) @binding(0) var<uniform> shared_items: array<vec4f, 4>;
        @group(0) @binding(1) var image: texture_2d<f32>;
        fn f(i: u32) -> f32 { return textureLoad(image, vec2(i), i)[i] + shared_items[i][i]; }";
    check(
        RobustAccess { buffers: false, textures: false },
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var<uniform> shared_items: array<vec4<f32>, 4>;
        @group(0) @binding(1) var image: texture_2d<f32>;

        fn f(i: u32) -> f32 {
          return textureLoad(image, vec2<u32>(i), i)[min(i, 3u)] + shared_items[i][i];
        }
    "#]],
    );
}

#[test]
fn clamps_a_load_from_the_first_level_in_place() {
    let wgsl = "
        @group(0) @binding(0) var layers: texture_2d_array<f32>;
        @group(0) @binding(1) var samples: texture_depth_multisampled_2d;
        @group(0) @binding(2) var line: texture_storage_1d<r32float, read>;
        @group(0) @binding(3) var video: texture_external;
        fn f(at: vec2i, n: i32) {
          _ = textureLoad(layers, at, n, 0);
          _ = textureLoad(samples, at, n);
          _ = textureLoad(line, n);
          _ = textureLoad(video, at);
        }";
    check(
        RobustAccess::ALL,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var layers: texture_2d_array<f32>;
        @group(0) @binding(1) var samples: texture_depth_multisampled_2d;
        @group(0) @binding(2) var line: texture_storage_1d<r32float, read>;
        @group(0) @binding(3) var video: texture_external;

        fn f(at: vec2<i32>, n: i32) {
          _ = textureLoad(layers, min(vec2<u32>(at), textureDimensions(layers) - 1u), min(u32(n), textureNumLayers(layers) - 1u), 0i);
          _ = textureLoad(samples, min(vec2<u32>(at), textureDimensions(samples) - 1u), min(u32(n), textureNumSamples(samples) - 1u));
          _ = textureLoad(line, min(u32(n), textureDimensions(line) - 1u));
          _ = textureLoad(video, min(vec2<u32>(at), textureDimensions(video) - 1u));
        }
    "#]],
    );
}

#[test]
fn clamps_the_level_before_the_coordinates() {
    let wgsl = "
        @group(0) @binding(0) var layers: texture_depth_2d_array;
        fn f(at: vec2i, n: i32) -> f32 {
          _ = textureDimensions(layers, n) + textureDimensions(layers, 0) + textureDimensions(layers);
          return textureLoad(layers, at, n, n + 1) + textureLoad(layers, at, 0, 2);
        }";
    check(
        RobustAccess::ALL,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var layers: texture_depth_2d_array;

        fn f(at: vec2<i32>, n: i32) -> f32 {
          _ = textureDimensions(layers, min(u32(n), textureNumLevels(layers) - 1u)) + textureDimensions(layers, 0i) + textureDimensions(layers);
          return load_texture_depth_2d_array(layers, at, n, n + 1i) + load_texture_depth_2d_array(layers, at, 0, 2);
        }

        fn load_texture_depth_2d_array(image: texture_depth_2d_array, coords: vec2<i32>, layer: i32, level: i32) -> f32 {
          let clamped_level = min(u32(level), textureNumLevels(image) - 1u);
          return textureLoad(image, min(vec2<u32>(coords), textureDimensions(image, clamped_level) - 1u), min(u32(layer), textureNumLayers(image) - 1u), clamped_level);
        }
    "#]],
    );
}

#[test]
fn skips_a_store_that_is_out_of_bounds() {
    let wgsl = "
        @group(0) @binding(0) var layers: texture_storage_2d_array<rgba8unorm, write>;
        @group(0) @binding(1) var line: texture_storage_1d<rgba8unorm, write>;
        fn f(at: vec2i, n: u32, color: vec4f) {
          textureStore(layers, at + 1, n + 1, color * 2);
          textureStore(line, n, color);
        }";
    check(
        RobustAccess::ALL,
        wgsl,
        expect![[r#"
        @group(0) @binding(0) var layers: texture_storage_2d_array<rgba8unorm, write>;
        @group(0) @binding(1) var line: texture_storage_1d<rgba8unorm, write>;

        fn f(at: vec2<i32>, n: u32, color: vec4<f32>) {
          let coords = at + 1i;
          let layer = n + 1u;
          let value = color * 2.0f;
          if all(vec2<u32>(coords) < textureDimensions(layers)) && layer < textureNumLayers(layers) {
            textureStore(layers, coords, layer, value);
          }
          if n < textureDimensions(line) {
            textureStore(line, n, color);
          }
        }
    "#]],
    );
}
