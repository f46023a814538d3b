// The functions on integers.

// `expression` computes one component from `x`.
#define __INTEGER_1(name, expression) \
  template<class T, Integers<T> = 0> T name(T a) { \
    const auto lane = [](Lane<T> x) { return expression; }; \
    __RETURN_LANES(T, lane(__LANE(T, a))) \
  }

namespace __stand_in::metal {

__INTEGER_1(abs, x < 0 ? -x : x)
__INTEGER_1(clz, x ? __builtin_clz(x) : 32)
__INTEGER_1(ctz, x ? __builtin_ctz(x) : 32)
__INTEGER_1(popcount, __builtin_popcount(x))
__INTEGER_1(reverse_bits, __builtin_bitreverse32(x))

template<class T, Integers<T> = 0> T min(T a, T b) { return select(a, b, b < a); }
template<class T, Integers<T> = 0> T max(T a, T b) { return select(a, b, b > a); }
template<class T, Integers<T> = 0> T clamp(T x, T low, T high) {
  defined_if(all(low <= high));
  return min(max(x, low), high);
}
template<class T, If<__is_same(Lane<T>, uint)> = 0> T addsat(T a, T b) { return a + min(b, ~a); }

template<class T, Integers<T> = 0> T extract_bits(T x, uint offset, uint bits) {
  defined_if(ulong(offset) + bits <= 32);
  return bits == 0 ? T(0) : T(With<T, uint>(x) << (32 - offset - bits)) >> (32 - bits);
}
template<class T, Integers<T> = 0> T insert_bits(T base, T inserted, uint offset, uint bits) {
  defined_if(ulong(offset) + bits <= 32);
  const T mask = T(uint(((1ul << bits) - 1) << offset));
  return (base & ~mask) | (T(With<T, uint>(inserted) << offset) & mask);
}

}  // namespace __stand_in::metal
