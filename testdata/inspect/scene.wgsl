enable f16, clip_distances, dual_source_blending;

struct Light {
  color: vec3f,
  @size(8) power: f16,
  @align(32) turn: mat3x2f,
}
struct Lights { count: atomic<u32>, all: array<Light> }
struct Varyings {
  @builtin(position) @invariant position: vec4f,
  @location(0) uv: vec2f,
  @location(3) @interpolate(flat) layer: u32,
  @builtin(clip_distances) distances: array<f32, 3>,
}
struct Blend {
  @location(0) @blend_src(0) color: vec4f,
  @location(0) @blend_src(1) weight: vec4f,
}

@id(7) override side = 4u;
override area = side * side;
override gain: f32;

@group(0) @binding(0) var<uniform> camera: mat4x4f;
@group(0) @binding(1) var<storage, read_write> lights: Lights;
@group(2) @binding(1) var linear: sampler;
@group(2) @binding(0) var albedo: texture_2d_array<f32>;
@group(2) @binding(2) var glow: texture_storage_3d<rgba16float, write>;
var<immediate> offset: vec3f;
var<workgroup> tile: array<vec2f, area>;
var<workgroup> flag: bool;

@vertex
fn corner(@location(1) at: vec3f, @builtin(instance_index) instance: u32) -> Varyings {
  return Varyings(camera * vec4(at + offset, 1), at.xy, instance, array(0, 0, 0));
}

@fragment
fn shade(@location(0) @interpolate(linear, centroid) uv: vec2f) -> Blend {
  return Blend(textureSample(albedo, linear, uv, 0) * gain, camera[0]);
}

@compute @workgroup_size(side, side)
fn bake() {
  atomicAdd(&lights.count, u32(flag));
  textureStore(glow, vec3(0), textureLoad(albedo, vec2i(tile[0]), 0, 0));
}
