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

struct Light {
  packed_float3 direction;
  float power;
  float3 colour;
  uint flags;
  float3x3 basis;
};

struct Lights {
  uint count;
  char umber_padding_0[28];
  umber_array<Light, 1> all;
};

struct Pair {
  packed_float3 place;
  float weight;
};

umber_array<Pair, 2> PAIRS() { return umber_array<Pair, 2>{Pair{packed_float3(float3(1.0f, 2.0f, 3.0f)), 4.0f}, Pair{packed_float3(float3(5.0f)), 6.0f}}; }

umber_array<float2x2, 2> TURNS() { return umber_array<float2x2, 2>{float2x2(float2(1.0f, 0.0f), float2(0.0f, 1.0f)), float2x2(float2(0.0f, 1.0f), float2(-1.0f, 0.0f))}; }

const constant umber_array<float, 3> WEIGHTS = umber_array<float, 3>{0.25f, 0.5f, 0.25f};

void store_mat3x3_f32(uint destination_index, float3x3 value, device Lights& lights) {
  (*reinterpret_cast<device packed_float3*>(&lights.all[destination_index].basis[0u])) = packed_float3(value[0u]);
  (*reinterpret_cast<device packed_float3*>(&lights.all[destination_index].basis[1u])) = packed_float3(value[1u]);
  (*reinterpret_cast<device packed_float3*>(&lights.all[destination_index].basis[2u])) = packed_float3(value[2u]);
}

void store_Light(uint destination_index, Light value, device Lights& lights) {
  lights.all[destination_index].direction = packed_float3(float3(value.direction));
  lights.all[destination_index].power = value.power;
  (*reinterpret_cast<device packed_float3*>(&lights.all[destination_index].colour)) = packed_float3(value.colour);
  lights.all[destination_index].flags = value.flags;
  store_mat3x3_f32(destination_index, value.basis, lights);
}

// buffer(0): @group(0) @binding(0) sun
// buffer(1): @group(0) @binding(1) lights
// buffer(2): @group(1) @binding(0) centre
// buffer(3): @group(1) @binding(1) pair
// buffer(4): the bound bytes of lights
[[max_total_threads_per_threadgroup(32)]]
kernel void main_1(
    uint index [[thread_index_in_threadgroup]],
    const constant Light& sun [[buffer(0)]],
    device Lights& lights [[buffer(1)]],
    device packed_float3& centre [[buffer(2)]],
    device Pair& pair [[buffer(3)]],
    const constant uint* umber_sizes [[buffer(4)]]) {
  const uint umber_length_of_lights = (umber_sizes[0] - 32u) / 96u;
  lights.count = umber_length_of_lights;
  store_Light(min(index, umber_length_of_lights - 1u), sun, lights);
  lights.all[0].direction = packed_float3(float3(lights.all[0].direction) * WEIGHTS[min(index, 2u)]);
  (*reinterpret_cast<device packed_float3*>(&lights.all[0].colour))[1] = TURNS()[min(index, 1u)][1].x;
  centre = packed_float3(float3(sun.direction).zyx);
  pair = PAIRS()[min(index, 1u)];
}
