// HLSL 2021 for shader model 6.0.
// The host passes the first vertex and the first instance in b1, space100.

struct point_outputs {
  float2 uv : TEXCOORD0;
  nointerpolation int layer : TEXCOORD1;
  float4 position : SV_Position;
};

struct Varyings {
  float4 position;
  int layer;
  float2 uv;
};

Varyings make_Varyings(float4 __0, int __1, float2 __2) {
  Varyings __whole = {__0, __1, __2};
  return __whole;
}

uint4 size_of_texture_storage_2d_rgba8unorm_write(RWTexture2D<unorm float4> image) {
  uint4 size = (uint4)0;
  image.GetDimensions(size.x, size.y);
  return size;
}

Texture2DArray<float4> texture_1 : register(t0, space0);
SamplerState SamplerState_1 : register(s1, space0);
RWTexture2D<unorm float4> glow : register(u2, space0);
cbuffer __buffer_first_vertex_and_instance : register(b1, space100) { uint2 first_vertex_and_instance; };

float4 lerp_1(float4 color) {
  float gru00F6u00DFe_1 = 0.5f;
  float4 float4_1 = lerp(color, (float4)1.0f, gru00F6u00DFe_1);
  return float4_1;
}

point_outputs to_point_outputs(Varyings result) {
  point_outputs outputs = {result.uv, result.layer, result.position};
  return outputs;
}

point_outputs point_1(
    float2 corner : TEXCOORD0,
    uint system_instance : SV_InstanceID) {
  uint instance = system_instance + first_vertex_and_instance.y;
  return to_point_outputs(make_Varyings(float4(corner, 0.0f, 1.0f), int(instance), frac(corner)));
}

float4 shade(
    float2 input_uv : TEXCOORD0,
    nointerpolation int input_layer : TEXCOORD1,
    float4 input_position : SV_Position) : SV_Target0 {
  Varyings input = {float4(input_position.xyz, 1.0f / input_position.w), input_layer, input_uv};
  float4 color = texture_1.Sample(SamplerState_1, float3(input.uv, input.layer));
  if (color.w < 0.5f) {
    discard;
  }
  int2 coords = (int2)input.layer;
  if (all((uint2)coords < size_of_texture_storage_2d_rgba8unorm_write(glow).xy)) {
    glow[uint2(coords)] = color;
  }
  return lerp_1(color);
}
