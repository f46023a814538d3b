// HLSL 2021 for shader model 6.2, with -enable-16bit-types.
// The host passes the first vertex and the first instance in b1, space100.
// The host passes the number of workgroups in b2, space100.

struct corner_outputs {
  nointerpolation uint material : TEXCOORD0;
  noperspective centroid float3 normal : TEXCOORD1;
  sample float2 uv : TEXCOORD2;
  precise float4 position : SV_Position;
  float2 distances : SV_ClipDistance0;
};

struct Corner {
  float4 position;
  float distances[2];
  uint material;
  float16_t3 normal;
  float2 uv;
};

struct Attributes {
  uint material;
  float16_t3 normal;
  uint instance;
};

Corner make_Corner(float4 __0, float __1[2], uint __2, float16_t3 __3, float2 __4) {
  Corner __whole = {__0, __1, __2, __3, __4};
  return __whole;
}

typedef float returned_array_f32_2[2];

returned_array_f32_2 make_array_f32_2(float __0, float __1) {
  float __whole[2] = {__0, __1};
  return __whole;
}

struct blend_outputs {
  float4 color : SV_Target0;
  float4 factor : SV_Target1;
  uint mask : SV_Coverage;
  float depth : SV_DepthLessEqual;
};

struct Blended {
  float16_t4 color;
  float16_t4 factor;
  uint mask;
  float depth;
};

struct Surface {
  float4 position;
  uint material;
  float16_t3 normal;
  float2 uv;
};

Blended make_Blended(float16_t4 __0, float16_t4 __1, uint __2, float __3) {
  Blended __whole = {__0, __1, __2, __3};
  return __whole;
}

float fwidth_coarse_f32(float x) {
  return abs(ddx_coarse(x)) + abs(ddy_coarse(x));
}

static uint ignored_u32;

RWByteAddressBuffer total : register(u0, space0);
cbuffer __buffer_first_vertex_and_instance : register(b1, space100) { uint2 first_vertex_and_instance; };
cbuffer __buffer_dispatch_size : register(b2, space100) { uint3 dispatch_size; };
groupshared uint next_subgroup;

corner_outputs to_corner_outputs(Corner result) {
  corner_outputs outputs = {result.material, (float3)result.normal, result.uv, result.position, float2(result.distances[0u], result.distances[1u])};
  return outputs;
}

corner_outputs corner(
    uint attributes_material : TEXCOORD0,
    float3 attributes_normal : TEXCOORD1,
    uint attributes_instance : SV_InstanceID,
    uint system_index : SV_VertexID) {
  Attributes attributes = {attributes_material, (float16_t3)attributes_normal, attributes_instance + first_vertex_and_instance.y};
  uint index = system_index + first_vertex_and_instance.x;
  float4 position = float4(float(index), float(attributes.instance), 0.0f, 1.0f);
  return to_corner_outputs(make_Corner(position, make_array_f32_2(1.0f, position.x), attributes.material, attributes.normal, position.xy));
}

blend_outputs to_blend_outputs(Blended result) {
  blend_outputs outputs = {(float4)result.color, (float4)result.factor, result.mask, result.depth};
  return outputs;
}

blend_outputs blend(
    nointerpolation uint surface_material : TEXCOORD0,
    noperspective centroid float3 surface_normal : TEXCOORD1,
    sample float2 surface_uv : TEXCOORD2,
    noperspective centroid float4 surface_position : SV_Position,
    bool is_front : SV_IsFrontFace,
    uint sample_1 : SV_SampleIndex,
    uint mask : SV_Coverage,
    uint primitive : SV_PrimitiveID) {
  uint lanes = WaveGetLaneCount();
  uint lane = WaveGetLaneIndex();
  Surface surface = {float4(surface_position.xyz, 1.0f / surface_position.w), surface_material, (float16_t3)surface_normal, surface_uv};
  if (is_front) {
    return to_blend_outputs((Blended)0);
  }
  return to_blend_outputs(make_Blended(float16_t4(surface.normal, 1.0h), (float16_t4)0, mask >> ((sample_1 + primitive + lanes + lane) & 31u), 0.5f));
}

float push_back(noperspective centroid float4 system_position : SV_Position) : SV_DepthGreaterEqual {
  float4 position = float4(system_position.xyz, 1.0f / system_position.w);
  return position.z + ddx_fine(position.z) + fwidth_coarse_f32(position.z);
}

int2 identify() : SV_Target3 {
  for (int turn = 0; turn < 2; turn++) {
    while (true) {
      if (turn == 1) {
        discard;
      }
      if (true) {
        break;
      }
    }
  }
  return (int2)1;
}

[numthreads(8, 2, 4)]
void count(
    uint3 local : SV_GroupThreadID,
    uint local_index : SV_GroupIndex,
    uint3 global : SV_DispatchThreadID,
    uint3 group : SV_GroupID) {
  uint subgroup_size = WaveGetLaneCount();
  uint3 groups = dispatch_size;
  if (local_index == 0u) {
    InterlockedExchange(next_subgroup, 0u, ignored_u32);
  }
  GroupMemoryBarrierWithGroupSync();
  uint ticket = 0u;
  if (WaveIsFirstLane()) {
    uint result;
    InterlockedAdd(next_subgroup, 1u, result);
    ticket = result;
  }
  uint subgroup = WaveReadLaneFirst(ticket);
  uint subgroups = (63u + subgroup_size) / subgroup_size;
  uint global_index = global.x + groups.x * 8u * (global.y + groups.y * 2u * global.z);
  uint group_index = group.x + groups.x * (group.y + groups.y * group.z);
  uint3 sum = local + global + group + groups;
  total.InterlockedAdd(0u, sum.x + local_index + global_index + group_index + subgroup + subgroups);
}
