enable dual_source_blending;

struct main_outputs {
  @location(0) @blend_src(0) color: vec4<f32>,
  @location(0) @blend_src(1) blend: vec4<f32>,
  @builtin(sample_mask) gl_SampleMask: u32,
}

var<private> at: vec4<f32>;
@group(0) @binding(0) var layers: texture_2d_array<f32>;
@group(0) @binding(100) var layers_sampler: sampler;
@group(0) @binding(1) var shadow: texture_depth_2d;
@group(0) @binding(101) var shadow_sampler: sampler_comparison;
@group(0) @binding(2) var ids: texture_2d<u32>;
@group(0) @binding(102) var ids_sampler: sampler;
@group(0) @binding(3) var picture: texture_storage_2d<rgba8unorm, write>;

@fragment
fn main(@location(0) at_1: vec4<f32>, @builtin(front_facing) gl_FrontFacing: bool, @builtin(sample_mask) gl_SampleMaskIn: u32) -> main_outputs {
  var gl_SampleMask: array<i32, 1>;
  at = at_1;
  let gl_SampleMaskIn_1 = array<i32, 1>(i32(gl_SampleMaskIn));
  let v = at.w < 0.0f;
  var v_1 = v;
  if !v {
    v_1 = !gl_FrontFacing;
  }
  if v_1 {
    discard;
  }
  let v_2 = at;
  let v_3 = v_2.xyz;
  let v_4 = lit(shadow, shadow_sampler);
  var color = textureSampleBias(layers, layers_sampler, v_3.xy, i32(round(v_3.z)), 0.5f, vec2<i32>(1, -1)) * v_4;
  let v_5 = at;
  let v_6 = vec4<i32>(at);
  var blend = vec4<f32>(textureGather(2i, ids, ids_sampler, v_5.xy) + textureLoad(ids, v_6.xy + vec2<i32>(2), 1i));
  let v_7 = vec3<i32>(vec3<u32>(textureDimensions(layers, 0i), textureNumLayers(layers)));
  textureStore(picture, v_7.xz, color);
  gl_SampleMask[0] = gl_SampleMaskIn_1[0] & 3i;
  return main_outputs(color, blend, u32(gl_SampleMask[0]));
}

fn lit(map: texture_depth_2d, map_sampler: sampler_comparison) -> f32 {
  let v = at;
  let v_1 = vec4<f32>(v.xy, v.w, v.w);
  let v_2 = v_1.z;
  let v_3 = at;
  let v_4 = v_3.xyz;
  return textureSampleCompare(map, map_sampler, v_1.xy / v_2, v.z / v_2) + textureSampleCompareLevel(map, map_sampler, v_4.xy, v_4.z);
}
