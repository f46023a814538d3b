#include <metal_stdlib>
using namespace metal;

template<typename T, size_t N>
struct umber_array {
  const constant T& operator[](size_t i) const constant { return elements[i]; }
  device T& operator[](size_t i) device { return elements[i]; }
  const device T& operator[](size_t i) const device { return elements[i]; }
  thread T& operator[](size_t i) thread { return elements[i]; }
  const thread T& operator[](size_t i) const thread { return elements[i]; }
  threadgroup T& operator[](size_t i) threadgroup { return elements[i]; }
  const threadgroup T& operator[](size_t i) const threadgroup { return elements[i]; }
  T elements[N];
};

struct Attributes {
  uint material;
  half3 normal;
  uint instance;
};

struct Corner {
  float4 position;
  umber_array<float, 2> distances;
  uint material;
  half3 normal;
  float2 uv;
};

struct Surface {
  float4 position;
  uint material;
  half3 normal;
  float2 uv;
};

struct Blended {
  half4 color;
  half4 factor;
  uint mask;
  float depth;
};

struct umber_inputs_of_corner {
  uint material_at_0 [[attribute(0)]];
  half3 normal_at_1 [[attribute(1)]];
};

struct umber_outputs_of_corner {
  float4 position [[position]] [[invariant]];
  float distances [[clip_distance]] [2];
  uint material [[user(locn0)]];
  half3 normal [[user(locn1)]];
  float2 uv [[user(locn2)]];
};

umber_outputs_of_corner umber_result_of_corner(Corner value) {
  umber_outputs_of_corner outputs = {};
  outputs.position = value.position;
  outputs.distances[0] = value.distances[0];
  outputs.distances[1] = value.distances[1];
  outputs.material = value.material;
  outputs.normal = value.normal;
  outputs.uv = value.uv;
  return outputs;
}

vertex umber_outputs_of_corner corner(
    umber_inputs_of_corner umber_inputs [[stage_in]],
    uint umber_instance_index [[instance_id]],
    uint index [[vertex_id]]) {
  const Attributes attributes = Attributes{umber_inputs.material_at_0, umber_inputs.normal_at_1, umber_instance_index};
  const float4 position = float4(float(index), float(attributes.instance), 0.0f, 1.0f);
  return umber_result_of_corner(Corner{position, umber_array<float, 2>{1.0f, position.x}, attributes.material, attributes.normal, position.xy});
}

struct umber_inputs_of_blend {
  uint material_at_0 [[user(locn0)]] [[flat]];
  half3 normal_at_1 [[user(locn1)]] [[centroid_no_perspective]];
  float2 uv_at_2 [[user(locn2)]] [[sample_perspective]];
};

struct umber_outputs_of_blend {
  half4 color [[color(0)]] [[index(0)]];
  half4 factor [[color(0)]] [[index(1)]];
  uint mask [[sample_mask]];
  float depth [[depth(less)]];
};

umber_outputs_of_blend umber_result_of_blend(Blended value) {
  umber_outputs_of_blend outputs = {};
  outputs.color = value.color;
  outputs.factor = value.factor;
  outputs.mask = value.mask;
  outputs.depth = value.depth;
  return outputs;
}

fragment umber_outputs_of_blend blend(
    umber_inputs_of_blend umber_inputs [[stage_in]],
    float4 umber_position [[position]],
    bool is_front [[front_facing]],
    uint sample [[sample_id]],
    uint mask [[sample_mask]],
    uint primitive [[primitive_id]],
    uint lanes [[threads_per_simdgroup]],
    uint lane [[thread_index_in_simdgroup]]) {
  const Surface surface = Surface{umber_position, umber_inputs.material_at_0, umber_inputs.normal_at_1, umber_inputs.uv_at_2};
  if (is_front) {
    return umber_result_of_blend(Blended{});
  }
  return umber_result_of_blend(Blended{half4(surface.normal, 1.0h), half4(0.0h), mask >> ((sample + primitive + lanes + lane) & 31u), 0.5f});
}

struct umber_outputs_of_push_back {
  float value [[depth(greater)]];
};

fragment umber_outputs_of_push_back push_back(
    float4 position [[position]]) {
  return umber_outputs_of_push_back{position.z + dfdx(position.z) + fwidth(position.z)};
}

struct umber_outputs_of_identify {
  int2 value [[color(3)]];
};

fragment umber_outputs_of_identify identify() {
  for (int turn = 0; turn < 2; turn++) {
    while (true) {
      if (turn == 1) {
        discard_fragment();
      }
      if (true) {
        break;
      }
    }
  }
  return umber_outputs_of_identify{int2(1)};
}

// buffer(0): @group(0) @binding(0) total
[[max_total_threads_per_threadgroup(64)]]
kernel void count(
    uint3 local [[thread_position_in_threadgroup]],
    uint local_index [[thread_index_in_threadgroup]],
    uint3 global [[thread_position_in_grid]],
    uint3 group [[threadgroup_position_in_grid]],
    uint3 groups [[threadgroups_per_grid]],
    uint subgroup [[simdgroup_index_in_threadgroup]],
    uint subgroups [[simdgroups_per_threadgroup]],
    device atomic_uint& total [[buffer(0)]]) {
  const uint global_index = global.x + groups.x * 8u * (global.y + groups.y * 2u * global.z);
  const uint group_index = group.x + groups.x * (group.y + groups.y * group.z);
  const uint3 sum = local + global + group + groups;
  atomic_fetch_add_explicit(&total, sum.x + local_index + global_index + group_index + subgroup + subgroups, memory_order_relaxed);
}
