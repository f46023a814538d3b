#include <metal_stdlib>
using namespace metal;

struct umber_inputs_of_shade {
  float2 uv_at_0 [[user(locn0)]];
  int layer_at_1 [[user(locn1)]] [[flat]];
};

struct umber_outputs_of_shade {
  float4 value [[color(0)]];
};

// texture(0): @group(0) @binding(0) sheets
// sampler(0): @group(0) @binding(1) linear
// texture(1): @group(1) @binding(0) shadow
// sampler(1): @group(1) @binding(1) closer
// texture(2): @group(1) @binding(2) heat
fragment umber_outputs_of_shade shade(
    umber_inputs_of_shade umber_inputs [[stage_in]],
    texture2d_array<float, access::sample> sheets [[texture(0)]],
    sampler linear [[sampler(0)]],
    depth2d<float, access::sample> shadow [[texture(1)]],
    sampler closer [[sampler(1)]],
    texture2d<float, access::read_write> heat [[texture(2)]]) {
  bool discarded = false;
  const float2 uv = umber_inputs.uv_at_0;
  const int layer = umber_inputs.layer_at_1;
  if (uv.x < 0.0f) {
    discarded = true;
  }
  const float4 colour = sheets.sample(linear, uv, max(layer, 0));
  const float lit = shadow.sample_compare(closer, uv, 0.5f, level(0.0f), int2(1, 0));
  const int2 coords = int2(layer);
  const float4 value = heat.read(min(uint2(int2(0)), uint2(heat.get_width(), heat.get_height()) - 1u)) + lit;
  if (all(uint2(coords) < uint2(heat.get_width(), heat.get_height()))) {
    if (!discarded) {
      heat.write(value, uint2(coords)), heat.fence();
    }
  }
  const float4 result = colour + sheets.gather(linear, uv, 0, int2(0), component::y);
  if (discarded) {
    discard_fragment();
  }
  return umber_outputs_of_shade{result};
}
