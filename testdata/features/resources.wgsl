// Each kind of resource, shared between entry points and passed to functions.
enable f16;

struct Light { color: vec3h, frame: mat3x2h }

@group(0) @binding(0) var<uniform> sun: Light;
@group(0) @binding(1) var<storage> lights: array<Light>;
@group(0) @binding(2) var<storage, read_write> chosen: Light;
@group(0) @binding(3) var<storage, read_write> raw: buffer;
@group(0) @binding(4) var<uniform> gain: vec2h;
@group(1) @binding(0) var video: texture_external;
@group(1) @binding(1) var picture: texture_2d<f32>;
@group(1) @binding(2) var shadows: texture_depth_2d_array;
@group(1) @binding(3) var filtered: sampler;
@group(1) @binding(4) var compared: sampler_comparison;
@group(2) @binding(0) var screen: texture_storage_2d<bgra8unorm, write>;
@group(2) @binding(1) var history: texture_storage_2d<r32float, read_write>;
@group(2) @binding(2) var stencil: texture_storage_1d<rg16uint, read>;
var<immediate> exposure: f16;
var<workgroup> staged: array<Light, 4>;
var<private> fallback: Light;

const weights = array(0.25, 0.5, 0.25);

fn edge(image: texture_2d<f32>, uv: vec2f) -> vec4f {
  return textureSampleBaseClampToEdge(image, filtered, uv);
}

@fragment
fn shade(@location(0) uv: vec2f) -> @location(0) vec4f {
  let lit = textureSampleCompare(shadows, compared, uv, i32(uv.x > 0 && uv.y > 0), 0.5, vec2(0));
  let frame = textureSampleBaseClampToEdge(video, filtered, uv);
  return (edge(picture, uv) + frame) * lit * weights[u32(uv.x)] * f32(sun.color.x * gain.y * exposure);
}

@compute @workgroup_size(4)
fn choose(@builtin(local_invocation_index) lane: u32) {
  staged[lane] = lights[lane];
  workgroupBarrier();
  fallback = staged[3 - lane];
  chosen = fallback;
  *bufferView<vec2u>(&raw, lane * 8) = textureLoad(stencil, lane).xy + bufferLength(&raw);
  textureStore(history, vec2(lane), vec4(weights[lane]));
  textureBarrier();
  textureStore(screen, vec2(lane), textureLoad(history, vec2(3 - lane)));
}
