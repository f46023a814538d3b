@group(0) @binding(0) var leaves: texture_2d_array<f32>;
@group(0) @binding(1) var filtered: sampler;

@fragment
fn main(@location(0) uv: vec2f, @location(1) @interpolate(flat) layer: u32) -> @location(0) vec4f {
  let color = textureSampleLevel(leaves, filtered, uv, layer, 0, vec2(1, -1));
  if layer != 0 && color.a < 0.5 {
    discard;
  }
  return color.bgra;
}
