// A one-dimensional blur, with a radius that the host chooses.

override radius = 2u;

@group(0) @binding(0) var source: texture_2d<f32>;
@group(0) @binding(1) var blurred: texture_storage_2d<rgba8unorm, write>;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  var sum = vec4f();
  for (var tap = 0u; tap <= 2 * radius; tap++) {
    let x = max(id.x + tap, radius) - radius;
    sum += textureLoad(source, vec2(x, id.y), 0);
  }
  textureStore(blurred, id.xy, sum / f32(2 * radius + 1));
}
