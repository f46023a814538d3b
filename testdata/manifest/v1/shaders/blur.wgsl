override radius = 1u;
override gain = 1.0;

@group(0) @binding(0) var<storage, read_write> row: array<f32>;

@compute @workgroup_size(radius)
fn main(@builtin(global_invocation_id) id: vec3u) {
  row[id.x] = (row[id.x] + row[id.x + radius]) * gain;
}
