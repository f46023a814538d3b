// Buffers, atomics, pointers and loops.
struct Particle { position: vec3f, age: i32, velocity: vec3f }
struct Step { turn: mat3x3f, seconds: f32 }

const WINDS = array(vec3f(1, 0, 0), vec3f(0, 0, -1));

@group(0) @binding(0) var<storage, read_write> particles: array<Particle>;
@group(0) @binding(1) var<storage, read_write> oldest: atomic<i32>;
@group(1) @binding(0) var<uniform> step: Step;
var<immediate> substeps: i32;
var<workgroup> alive: atomic<u32>;
var<private> seed = 1u;

fn random() -> u32 {
  seed = seed * 747796405 + 1;
  return seed >> 31;
}

fn speed(particle: ptr<function, Particle>) -> f32 {
  return length(particle.velocity);
}

fn advance(particle: ptr<function, Particle>, wind: vec3f) {
  particle.velocity *= step.turn;
  particle.position += (particle.velocity + wind) * step.seconds % speed(particle);
  particle.age++;
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  var particle = particles[id.x];
  for (var i = 0; i < substeps; i++) {
    switch random() + 2 * random() {
      case 0, 1: { advance(&particle, WINDS[id.x & 1]); }
      case 2: { continue; }
      default: {}
    }
  }
  particles[id.x].position = particle.position;
  if particle.age < 100 && atomicAdd(&alive, 1) < groups.x {
    atomicMax(&oldest, particle.age);
  }
}
