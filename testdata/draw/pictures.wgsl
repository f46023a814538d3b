// A triangle that covers the target, and fragment shaders whose pixels are known.
enable f16;

struct Varyings {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(linear) uv: vec2f,
  @location(1) @interpolate(flat) first_vertex: u32,
  @location(2) @interpolate(flat) tint: f16,
}

@group(0) @binding(0) var layers: texture_2d_array<f32>;
@group(0) @binding(1) var nearest: sampler;
@group(0) @binding(2) var depths: texture_depth_2d;
@group(0) @binding(3) var is_nearer: sampler_comparison;
@group(0) @binding(4) var<storage, read_write> marks: array<u32, 4>;

@vertex
fn cover(@builtin(vertex_index) index: u32) -> Varyings {
  let corner = array(vec2f(-1, -1), vec2f(3, -1), vec2f(-1, 3))[index];
  return Varyings(vec4(corner, 0.25, 1), corner * vec2(0.5, -0.5) + 0.5, index + 7, 1.5);
}

@fragment
fn inputs(in: Varyings, @builtin(front_facing) is_front: bool) -> @location(0) vec4f {
  return vec4(in.uv, f32(in.first_vertex) * f32(in.tint), select(-1, in.position.z, is_front));
}

@fragment
fn sampling(in: Varyings) -> @location(0) vec4f {
  return vec4(
    textureSample(layers, nearest, in.uv, 1).x,
    textureSample(layers, nearest, in.uv, i32(in.first_vertex) - 9, vec2(1, 0)).x,
    textureSampleLevel(layers, nearest, in.uv, in.first_vertex, 1).x,
    textureLoad(layers, vec2u(in.position.xy) * 50, 1, 0).x,
  );
}

@fragment
fn depth(in: Varyings) -> @location(0) vec4f {
  return vec4(
    textureSample(depths, nearest, in.uv),
    textureSampleCompare(depths, is_nearer, in.uv, 0.6),
    textureGather(depths, nearest, vec2(0.5)).x,
    f32(textureNumLayers(layers) * 10 + textureDimensions(layers, 1).x),
  );
}

fn cut_left(position: vec4f) {
  if position.x < 1 { discard; }
}

fn mark(position: vec4f) {
  marks[u32(position.y) * 2 + u32(position.x)] = 1;
}

@fragment
fn cut(in: Varyings) -> @location(0) vec4f {
  cut_left(in.position);
  mark(in.position);
  return vec4(1);
}

@fragment
fn cut_and_differentiate(in: Varyings) -> @location(0) vec4f {
  cut_left(in.position);
  mark(in.position);
  return vec4(dpdx(in.uv.x * 6));
}
