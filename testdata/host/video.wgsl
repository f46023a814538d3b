@group(0) @binding(0) var video: texture_external;
@group(0) @binding(1) var nearest: sampler;
@group(0) @binding(2) var<storage, read_write> colors: array<vec4f, 4>;

fn look(frame: texture_external, at: vec2f) -> vec4f {
  let same = frame;
  return textureSampleBaseClampToEdge(same, nearest, at);
}

@compute @workgroup_size(1)
fn main() {
  colors[0] = look(video, vec2(0.1, 0.9));
  colors[1] = textureLoad(video, vec2(1, 0));
  colors[2] = textureLoad(video, vec2(100u));
  colors[3] = vec4(vec2f(textureDimensions(video)), 0, 0);
}
