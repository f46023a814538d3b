// The functions on floats. All the arguments of one have the same type: nothing converts.

// `expression` computes one component in `double`, from `x`, `y` and `z`.
#define __FLOAT_1(name, expression) \
  template<class T, Floats<T> = 0> T name(T a) { \
    const auto lane = [](double x) { return expression; }; \
    __RETURN_LANES(T, lane(__LANE(T, a))) \
  }
#define __FLOAT_2(name, expression) \
  template<class T, Floats<T> = 0> T name(T a, T b) { \
    const auto lane = [](double x, double y) { return expression; }; \
    __RETURN_LANES(T, lane(__LANE(T, a), __LANE(T, b))) \
  }
#define __FLOAT_3(name, expression) \
  template<class T, Floats<T> = 0> T name(T a, T b, T c) { \
    const auto lane = [](double x, double y, double z) { return expression; }; \
    __RETURN_LANES(T, lane(__LANE(T, a), __LANE(T, b), __LANE(T, c))) \
  }
#define __AS_IN_C(name) __FLOAT_1(name, __builtin_##name(x))

// Packs `count` components of `bits` bits each, from `lowest` to 1, and unpacks them.
#define __NORMALIZED(kind, count, bits, Integer, lowest, scale) \
  inline uint pack_float_to_##kind##count##x##bits(float##count x) { \
    const vec<Integer, count> parts(rint(clamp(x, float##count(lowest), float##count(1)) * scale)); \
    return __builtin_bit_cast(uint, parts); \
  } \
  inline float##count unpack_##kind##count##x##bits##_to_float(uint x) { \
    const float##count parts(__builtin_bit_cast(vec<Integer, count>, x)); \
    return max(parts / scale, float##count(lowest)); \
  }

namespace __stand_in::metal {

__AS_IN_C(acos) __AS_IN_C(acosh) __AS_IN_C(asin) __AS_IN_C(asinh) __AS_IN_C(atan) __AS_IN_C(atanh)
__AS_IN_C(cos) __AS_IN_C(cosh) __AS_IN_C(sin) __AS_IN_C(sinh) __AS_IN_C(tan) __AS_IN_C(tanh)
__AS_IN_C(exp) __AS_IN_C(exp2) __AS_IN_C(log) __AS_IN_C(log2) __AS_IN_C(sqrt)
__AS_IN_C(ceil) __AS_IN_C(floor) __AS_IN_C(rint) __AS_IN_C(round) __AS_IN_C(trunc) __AS_IN_C(fabs)

__FLOAT_1(abs, __builtin_fabs(x))
__FLOAT_1(fract, x - __builtin_floor(x))
__FLOAT_1(rsqrt, 1 / __builtin_sqrt(x))
__FLOAT_1(saturate, __builtin_fmin(__builtin_fmax(x, 0), 1))
__FLOAT_1(sign, (x > 0) - (x < 0))
__FLOAT_2(atan2, __builtin_atan2(x, y))
__FLOAT_2(fmod, __builtin_fmod(x, y))
__FLOAT_2(max, __builtin_fmax(x, y))
__FLOAT_2(min, __builtin_fmin(x, y))
__FLOAT_2(pow, __builtin_pow(x, y))
__FLOAT_2(powr, x < 0 ? __builtin_nan("") : __builtin_pow(x, y))
__FLOAT_2(step, y < x ? 0 : 1)
__FLOAT_3(clamp, __builtin_fmin(__builtin_fmax(x, y), z))
__FLOAT_3(fma, __builtin_fma(x, y, z))
__FLOAT_3(mix, x + (y - x) * z)

namespace precise {
template<class T, If<__is_same(Lane<T>, float)> = 0> T tanh(T x) { return metal::tanh(x); }
}

template<class T, Floats<T> = 0> T smoothstep(T low, T high, T x) {
  defined_if(all(low < high));
  const T t = saturate((x - low) / (high - low));
  return t * t * (T(3) - T(2) * t);
}

template<class T, class E, Floats<T> = 0, If<__is_same(E, With<T, int>)> = 0> T ldexp(T x, E exponent) {
  __RETURN_LANES(T, __builtin_ldexp(__LANE(T, x), __LANE(E, exponent)))
}
template<class T, Floats<T> = 0> T frexp(T x, thread With<T, int>& exponent) {
  __RETURN_LANES(T, __builtin_frexp(__LANE(T, x), (thread int*)&exponent + i))
}
template<class T, Floats<T> = 0> T modf(T x, thread With<T, Lane<T>>& whole) {
  whole = trunc(x);
  return x - whole;
}

// Geometry is for vectors alone.
template<class T, int N, Floats<T> = 0> T dot(vec<T, N> a, vec<T, N> b) {
  T sum = 0;
  for (int i = 0; i < N; i++) sum += a[i] * b[i];
  return sum;
}
template<class T, int N, Floats<T> = 0> T length(vec<T, N> x) { return sqrt(dot(x, x)); }
template<class T, int N, Floats<T> = 0> T distance(vec<T, N> a, vec<T, N> b) { return length(a - b); }
template<class T, int N, Floats<T> = 0> vec<T, N> normalize(vec<T, N> x) { return x / length(x); }
template<class T, Floats<T> = 0> vec<T, 3> cross(vec<T, 3> a, vec<T, 3> b) {
  return a.yzx * b.zxy - a.zxy * b.yzx;
}
template<class T, int N, Floats<T> = 0>
vec<T, N> faceforward(vec<T, N> normal, vec<T, N> incident, vec<T, N> reference) {
  return normal * T(dot(reference, incident) < 0 ? 1 : -1);
}
template<class T, int N, Floats<T> = 0> vec<T, N> reflect(vec<T, N> incident, vec<T, N> normal) {
  return incident - T(2) * dot(normal, incident) * normal;
}
template<class T, int N, Floats<T> = 0> vec<T, N> refract(vec<T, N> incident, vec<T, N> normal, T eta) {
  const T cosine = dot(normal, incident);
  const T k = T(1) - eta * eta * (T(1) - cosine * cosine);
  return k < 0 ? vec<T, N>(0) : eta * incident - (eta * cosine + sqrt(k)) * normal;
}

__NORMALIZED(snorm, 4, 8, int8_t, -1, 127.0f)
__NORMALIZED(unorm, 4, 8, uchar, 0, 255.0f)
__NORMALIZED(snorm, 2, 16, short, -1, 32767.0f)
__NORMALIZED(unorm, 2, 16, ushort, 0, 65535.0f)

// Fragment functions are checked, and never run.
template<class T, Floats<T> = 0> T dfdx(T);
template<class T, Floats<T> = 0> T dfdy(T);
template<class T, Floats<T> = 0> T fwidth(T);
void discard_fragment();

}  // namespace __stand_in::metal
