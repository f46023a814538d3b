// Two stages, textures, and names that HLSL has a use for.
struct Varyings {
  @builtin(position) position: vec4f,
  @location(1) @interpolate(flat) layer: i32,
  @location(0) uv: vec2f,
}

@group(0) @binding(0) var texture: texture_2d_array<f32>;
@group(0) @binding(1) var SamplerState: sampler;
@group(0) @binding(2) var glow: texture_storage_2d<rgba8unorm, write>;

fn lerp(color: vec4f) -> vec4f {
  let größe = 0.5;
  let float4 = mix(color, vec4(1), größe);
  return float4;
}

@vertex
fn point(@location(0) corner: vec2f, @builtin(instance_index) instance: u32) -> Varyings {
  return Varyings(vec4(corner, 0, 1), i32(instance), fract(corner));
}

@fragment
fn shade(input: Varyings) -> @location(0) vec4f {
  let color = textureSample(texture, SamplerState, input.uv, input.layer);
  if color.a < 0.5 { discard; }
  textureStore(glow, vec2(input.layer), color);
  return lerp(color);
}
