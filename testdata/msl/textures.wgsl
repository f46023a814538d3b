// Textures have methods, unsigned addresses and flat slots. `discard` leaves a helper.
@group(0) @binding(0) var sheets: texture_2d_array<f32>;
@group(0) @binding(1) var linear: sampler;
@group(1) @binding(0) var shadow: texture_depth_2d;
@group(1) @binding(1) var closer: sampler_comparison;
@group(1) @binding(2) var heat: texture_storage_2d<r32float, read_write>;

@fragment
fn shade(@location(0) uv: vec2f, @location(1) @interpolate(flat) layer: i32) -> @location(0) vec4f {
  if uv.x < 0 { discard; }
  let colour = textureSample(sheets, linear, uv, layer);
  let lit = textureSampleCompareLevel(shadow, closer, uv, 0.5, vec2(1, 0));
  textureStore(heat, vec2(layer), textureLoad(heat, vec2(0)) + lit);
  return colour + textureGather(1, sheets, linear, uv, 0);
}
