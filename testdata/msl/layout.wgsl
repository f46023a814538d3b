// Host-shared types keep WGSL's offsets, and a store leaves their padding alone.
struct Light {
  direction: vec3f,
  power: f32,
  colour: vec3f,
  @align(32) @size(12) flags: u32,
  basis: mat3x3f,
}

struct Lights {
  count: u32,
  all: array<Light>,
}

struct Pair { place: vec3f, weight: f32 }

const PAIRS = array(Pair(vec3f(1, 2, 3), 4), Pair(vec3f(5), 6));
const TURNS = array(mat2x2f(1, 0, 0, 1), mat2x2f(0, 1, -1, 0));
const WEIGHTS = array(0.25, 0.5, 0.25);

@group(0) @binding(0) var<uniform> sun: Light;
@group(0) @binding(1) var<storage, read_write> lights: Lights;
@group(1) @binding(0) var<storage, read_write> centre: vec3f;
@group(1) @binding(1) var<storage, read_write> pair: Pair;

@compute @workgroup_size(8, 4)
fn main(@builtin(local_invocation_index) index: u32) {
  lights.count = arrayLength(&lights.all);
  lights.all[index] = sun;
  lights.all[0].direction *= WEIGHTS[index];
  lights.all[0].colour.y = TURNS[index][1].x;
  centre = sun.direction.zyx;
  pair = PAIRS[index];
}
