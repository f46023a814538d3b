#include <metal_stdlib>
using namespace metal;

template<typename R>
R umber_abs(R x) {
  const R lowest = R(-2147483647 - 1);
  return select(abs(max(x, lowest + R(1))), x, x == lowest);
}

template<typename R>
R umber_signed_leading_bit(R x) {
  return R(31) - clz(select(x, ~x, x < R(0)));
}

template<typename R>
R umber_trailing_bit(R x) {
  return select(ctz(x), ~R(0), x == R(0));
}

template<typename R, typename T>
R umber_frexp(T x) {
  R result = {};
  result.fract = frexp(x, result.exp);
  return result;
}

template<typename R>
R umber_distance(R a, R b) {
  return abs(a - b);
}

template<typename R, typename T>
R umber_modf(T x) {
  R result = {};
  result.fract = modf(x, result.whole);
  return result;
}

template<typename R>
R umber_degrees(R x) {
  return x * R(57.29578f);
}

struct frexp_result_f32 {
  float fract;
  int exp;
};

struct modf_result_f32 {
  float fract;
  float whole;
};

int dot_vec2_i32(int2 left, int2 right) {
  const int2 products = int2(uint2(left) * uint2(right));
  return int(uint(products.x) + uint(products.y));
}

int divide_i32(int left, int right) {
  const int divisor = select(right, 1, bool((right == 0) | bool((left == (-2147483647 - 1)) & (right == -1))));
  return left / divisor;
}

// buffer(0): @group(0) @binding(0) ints
// buffer(1): @group(0) @binding(1) floats
[[max_total_threads_per_threadgroup(1)]]
kernel void main_1(
    device int4& ints [[buffer(0)]],
    device float4& floats [[buffer(1)]]) {
  const int i = ints.x;
  const float x = floats.x;
  const bool both = bool((i > 0) & (x > 0.0f));
  ints = int4(dot_vec2_i32(ints.xy, ints.zw), clamp(i, -1, 1), umber_abs<int>(i), select(divide_i32(i, ints.y), int(clamp(x, -2147483600.0f, 2147483500.0f)), both));
  ints = int4(umber_signed_leading_bit<int>(i), umber_trailing_bit<int>(i), umber_frexp<frexp_result_f32>(x).exp, int((uint(i) + 1u) << (uint(i) & 31u)));
  floats = float4(rint(x), fmod(x, 3.0f), abs(x), umber_distance<float>(x, 2.0f));
  floats = float4(umber_modf<modf_result_f32>(x).whole, precise::tanh(x), float(half(precise::tanh(float(half(x))))), umber_degrees<float>(x));
  uint2 passes_left = uint2(4294967295u);
  {
    bool is_later_pass = false;
    while (true) {
      if (is_later_pass) {
        ints.x = int(uint(ints.x) + 1u);
        if (ints.x > 9) {
          break;
        }
      }
      is_later_pass = true;
      if (all(passes_left == uint2(0u))) {
        break;
      }
      passes_left -= uint2(1u, uint(passes_left.x == 0u));
      switch (ints.x) {
        case 0:
        case 1: {
          continue;
        }
        default: {
          ints.y = 0;
          break;
        }
      }
    }
  }
}
