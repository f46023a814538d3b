// Metal's keywords and scalars, and the traits that the other headers choose overloads by.

#pragma OPENCL EXTENSION cl_khr_fp16 : enable
#pragma OPENCL EXTENSION __cl_clang_non_portable_kernel_param_types : enable

#define __METAL_VERSION__ 230

// A struct cannot be copied out of OpenCL's `__constant`, so `constant` shares a space with another.
// Each shader is checked twice, sharing a different one, which tells it apart from both.
#ifdef __CONSTANT_AS_THREADGROUP
#define constant const __local
#else
#define constant const __global
#endif
#define device __global
#define threadgroup __local
#define thread __private
#define vertex
#define fragment

// OpenCL's keywords and types that are plain names in Metal.
#define atomic_int __name_atomic_int
#define atomic_uint __name_atomic_uint
#define generic __name_generic
#define global __name_global
#define local __name_local
#define pipe __name_pipe
#define read_only __name_read_only
#define read_write __name_read_write
#define vec_step __name_vec_step
#define write_only __name_write_only

using int8_t = signed char;
using uchar = unsigned char;
using ushort = unsigned short;
using uint = unsigned;
using ulong = unsigned long;
using size_t = unsigned long;

// The library is inside the namespace of its helpers, so that it sees them and a shader does not.
namespace __stand_in::metal {
template<class T, int N> struct vec;
}
namespace metal = __stand_in::metal;

namespace __stand_in {

template<bool> struct Require {};
template<> struct Require<true> { using Type = int; };
// As a template parameter, `If<condition> = 0` removes an overload unless the condition holds.
template<bool Condition> using If = typename Require<Condition>::Type;

// The components of a scalar or a vector. Any other type has none.
template<class T> struct Shape {};
template<class T, int N> struct Shape<metal::vec<T, N>> {
  using Lane = T;
  template<class U> using With = metal::vec<U, N>;
  static constexpr int width = N;
};
template<class T> struct ScalarShape {
  using Lane = T;
  template<class U> using With = U;
  static constexpr int width = 1;
};
template<> struct Shape<bool> : ScalarShape<bool> {};
template<> struct Shape<int> : ScalarShape<int> {};
template<> struct Shape<uint> : ScalarShape<uint> {};
template<> struct Shape<ulong> : ScalarShape<ulong> {};
template<> struct Shape<half> : ScalarShape<half> {};
template<> struct Shape<float> : ScalarShape<float> {};

template<class T> using Lane = typename Shape<T>::Lane;
template<class T, class U> using With = typename Shape<T>::template With<U>;

template<class T> using Scalar = If<Shape<T>::width == 1>;
template<class T> using Bools = If<__is_same(Lane<T>, bool)>;
template<class T> using Floats = If<__is_same(Lane<T>, float) || __is_same(Lane<T>, half)>;
template<class T> using Integers = If<__is_same(Lane<T>, int) || __is_same(Lane<T>, uint)>;
template<class T> using Numbers = If<!__is_same(Lane<T>, bool)>;

// Stops the program where Metal leaves the result undefined.
constexpr void defined_if(bool condition) {
  if (!condition) __builtin_trap();
}

}  // namespace __stand_in

// Component `i` of the variable `value`, which is a `T`.
#define __LANE(T, value) ((Lane<T>*)&value)[i]
// Returns a `T` whose component `i` is `expression`.
#define __RETURN_LANES(T, expression) \
  T result = {}; \
  for (int i = 0; i < Shape<T>::width; i++) __LANE(T, result) = Lane<T>(expression); \
  return result;
