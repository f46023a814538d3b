struct Samples { scale: f32, values: array<vec2f> }

@group(0) @binding(0) var<storage, read_write> samples: Samples;

const weights = array(0.25, 0.5, 0.25);

@compute @workgroup_size(64)
fn main(@builtin(local_invocation_index) lane: u32) {
  var sum: vec2f;
  for (var tap = 0u; tap < 3; tap++) {
    sum += samples.values[lane + tap] * weights[tap];
  }
  samples.scale = length(sum + 1);
}
