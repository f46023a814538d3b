// Ridges at dusk, mirrored in a lake.

struct Scene {
  size: vec2f,
  zenith: vec3f,
  glow: vec3f,
  rock: vec3f,
  sun: vec2f,
}

@group(0) @binding(0) var<uniform> scene: Scene;
@group(0) @binding(4) var lattice: texture_2d<f32>;
@group(0) @binding(5) var repeating: sampler;

override ridges = 3;

@vertex
fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4(vec2f(vec2(index & 1, index >> 1)) * 4 - 1, 0, 1);
}

// Smooth noise from -0.5 to 0.5. The sampler blends the four nearest random texels.
fn noise(at: vec2f) -> f32 {
  let eased = floor(at) + smoothstep(vec2(0), vec2(1), fract(at)) + 0.5;
  return textureSampleLevel(lattice, repeating, eased / vec2f(textureDimensions(lattice)), 0).r - 0.5;
}

fn terrain(x: f32, seed: f32) -> f32 {
  var height = 0.0;
  for (var scale = 1.0; scale < 50; scale *= 2.1) {
    height += noise(vec2(x * scale + 17 * seed, seed)) / scale;
  }
  return height;
}

fn sky(at: vec2f) -> vec3f {
  let to_sun = distance(at, scene.sun);
  var color = mix(scene.glow, scene.zenith, smoothstep(-0.1, 0.7, at.y));
  let streaks = noise(at * vec2(1.5, 14)) + noise(at * vec2(4, 33)) / 2;
  color += scene.glow * 0.2 * smoothstep(0.05, 0.7, streaks);
  color.rg += vec2(0.7, 0.35) * exp(-6 * to_sun);
  return mix(color, vec3(1, 0.92, 0.7), smoothstep(0.064, 0.058, to_sun));
}

// What stands at a height above the shore.
fn land(at: vec2f) -> vec3f {
  var color = sky(at);
  for (var ridge = 1; ridge <= ridges; ridge++) {
    let near = f32(ridge) / f32(ridges);
    let valley = smoothstep(0, 1.3, abs(at.x - scene.sun.x));
    let top = 0.2 * (1 - near) + valley * (0.2 - 0.08 * near) - 0.01
      + (0.17 - 0.08 * near) * terrain(at.x * (2 + near), f32(ridge));
    let mist = (1 - near) * (0.35 + 0.3 * saturate((top - at.y) * 7));
    let rock = mix(scene.rock, mix(scene.glow, scene.zenith, 0.35), mist);
    color = mix(color, rock, saturate((top - at.y) / fwidth(at.y) + 0.5));
  }
  return color;
}

@fragment
fn paint(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let at = (pixel.xy - scene.size * vec2(0.5, 0.64)) / scene.size.y * vec2(1, -1);
  let depth = max(-at.y, 0);
  let ripple = noise(vec2(at.x * 2, 6) / (depth + 0.12));
  let color = land(vec2(at.x, abs(at.y)) + ripple * depth * vec2(0.2, 0.12));
  return vec4(mix(color, scene.zenith, select(0, 0.25 + depth, depth > 0)), 1);
}
