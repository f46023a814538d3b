enable clip_distances;

struct Offsets {
  offsets: array<vec4<f32>>,
}

struct main_outputs {
  @location(0) @interpolate(linear, centroid) uv: vec2<f32>,
  @location(1) @interpolate(flat) id: i32,
  @location(2) weights_0: f32,
  @location(3) weights_1: f32,
  @builtin(position) @invariant gl_Position: vec4<f32>,
  @builtin(clip_distances) gl_ClipDistance: array<f32, 2>,
}

struct Varyings {
  uv: vec2<f32>,
  id: i32,
}

struct gl_PerVertex {
  gl_Position: vec4<f32>,
  gl_PointSize: f32,
  gl_ClipDistance: array<f32, 2>,
}

@group(1) @binding(0) var<storage> Offsets_data: Offsets;

@vertex
fn main(@location(1) turn_0: vec2<f32>, @location(2) turn_1: vec2<f32>, @location(0) position: vec3<f32>, @builtin(instance_index) gl_InstanceIndex: u32, @builtin(vertex_index) gl_VertexIndex: u32) -> main_outputs {
  var varyings: Varyings;
  var gl_PerVertex_data: gl_PerVertex;
  let turn = mat2x2<f32>(turn_0, turn_1);
  let gl_InstanceIndex_1 = i32(gl_InstanceIndex);
  let gl_VertexIndex_1 = i32(gl_VertexIndex);
  varyings.uv = turn * position.xy;
  varyings.id = gl_InstanceIndex_1;
  var weights = array<f32, 2>(0.25, position.z);
  gl_PerVertex_data.gl_Position = vec4<f32>(position, 1.0) + Offsets_data.offsets[gl_VertexIndex_1];
  gl_PerVertex_data.gl_PointSize = 2.0f;
  gl_PerVertex_data.gl_ClipDistance[1] = position.x;
  return main_outputs(varyings.uv, varyings.id, weights[0], weights[1], gl_PerVertex_data.gl_Position, gl_PerVertex_data.gl_ClipDistance);
}
