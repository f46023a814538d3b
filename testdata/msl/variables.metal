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

template<typename R, typename P, typename T>
R umber_compare_exchange(P object, T expected, T value) {
  const bool exchanged = atomic_compare_exchange_weak_explicit(
      object, &expected, value, memory_order_relaxed, memory_order_relaxed);
  return R{expected, exchanged};
}

struct Cell {
  packed_float3 place;
  float mass;
  bool3 walls;
  bool is_full;
};

struct atomic_compare_exchange_result_u32 {
  uint old_value;
  bool exchanged;
};

uint next(const constant uint& scale, thread uint& seed) {
  seed = seed * scale + 1u;
  return seed;
}

bool claim(uint slot, device umber_array<atomic_uint, 1>& totals, const constant uint& scale, threadgroup umber_array<uint, 16>& tile, thread uint& seed, uint umber_length_of_totals) {
  const uint seed_1 = tile[min(slot, 15u)];
  return umber_compare_exchange<atomic_compare_exchange_result_u32>(&totals[min(slot, umber_length_of_totals - 1u)], seed_1, next(scale, seed)).exchanged;
}

// buffer(0): @group(0) @binding(3) totals
// buffer(1): the immediate data, scale
// buffer(2): the bound bytes of totals
[[max_total_threads_per_threadgroup(16)]]
kernel void main_1(
    uint thread_1 [[thread_index_in_threadgroup]],
    device umber_array<atomic_uint, 1>& totals [[buffer(0)]],
    const constant uint& scale [[buffer(1)]],
    const constant uint* umber_sizes [[buffer(2)]]) {
  const uint umber_length_of_totals = umber_sizes[0] / 4u;
  threadgroup umber_array<uint, 16> tile;
  threadgroup uint4 umber_memory_of_turn[(sizeof(float2x2) + 15) / 16];
  threadgroup float2x2& turn = *reinterpret_cast<threadgroup float2x2*>(&umber_memory_of_turn[0]);
  threadgroup Cell cell;
  uint seed = 7u;
  if (thread_1 < 1u) {
    turn = float2x2(0.0f);
    cell = Cell{};
  }
  tile[thread_1] = 0u;
  threadgroup_barrier(mem_flags::mem_threadgroup);
  tile[thread_1] = next(scale, seed);
  threadgroup_barrier(mem_flags::mem_threadgroup);
  umber_array<uint, 16> copy = tile;
  copy[0] = uint(clamp(turn[0].x * cell.place[1], 0.0f, 4294967000.0f));
  if (claim(copy[thread_1], totals, scale, tile, seed, umber_length_of_totals)) {
    atomic_fetch_add_explicit(&totals[0], 1u, memory_order_relaxed);
  }
}
