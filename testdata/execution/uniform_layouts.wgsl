// A uniform buffer with a layout that Vulkan cannot declare, read in parts, whole and by pointer.

struct Pair { first: f32, second: f32 }

struct Packed {
  scale: f32,
  pair: Pair,
  after: f32,
  weights: array<f32, 5>,
  turns: array<mat3x2f, 2>,
  corners: array<Pair, 2>,
}

@group(0) @binding(0) var<storage, read_write> result: array<i32>;
@group(0) @binding(1) var<uniform> packed: Packed;

fn column_sum(matrix: ptr<uniform, mat3x2f>, column: i32) -> i32 {
  return i32(matrix[column].x + matrix[column].y);
}

@compute @workgroup_size(1)
fn main(@builtin(num_workgroups) groups: vec3u) {
  let one = groups.x;
  result[0] = i32(packed.pair.second * 10 + packed.after); // -> 23
  result[1] = i32(packed.weights[one + 3]); // -> 8
  result[2] = column_sum(&packed.turns[one], 2); // -> 41
  result[3] = i32(packed.turns[0][one][one]); // -> 13

  // The last eight bytes are not a whole `vec4`.
  result[4] = i32(packed.corners[one].second); // -> 25
  result[5] = i32(packed.corners[one - 1].second); // -> 23

  let whole = packed;
  result[6] = i32(whole.turns[one][0].y + whole.corners[1].first); // -> 41
}
