struct Particles { count: u32, all: array<vec3f> }
struct Ids {
  @builtin(global_invocation_index) index: u32,
  @builtin(num_workgroups) groups: vec3u,
}

override width = 8u;
@group(0) @binding(0) var<storage, read_write> particles: Particles;
@group(0) @binding(1) var<storage> weights: array<f32>;
@group(0) @binding(2) var<storage> bytes: buffer;
@group(0) @binding(3) var<storage> native: array<u32>;

fn last(values: ptr<storage, array<f32>>) -> f32 {
  return values[arrayLength(values) - 1];
}

@compute @workgroup_size(width)
fn main(ids: Ids) {
  let all = &particles.all;
  let words = bufferView<array<u32>>(&bytes, 8);
  particles.count = arrayLength(all) + arrayLength(words) + bufferLength(&bytes) + arrayLength(&native);
  all[ids.index] = vec3f(ids.groups) * last(&weights);
}
