// Vectors. They are classes, since OpenCL's own have no constructors and no `bool` components, and
// the sanitizer does not look into their arithmetic.

// Calls `F` for each component's name and index. A macro cannot expand itself, so each position in
// a swizzle has its own.
#define __FIRST(F) F(x, 0) F(y, 1) F(z, 2) F(w, 3)
#define __SECOND(F, a, ...) F(a##x, __VA_ARGS__, 0) F(a##y, __VA_ARGS__, 1) F(a##z, __VA_ARGS__, 2) F(a##w, __VA_ARGS__, 3)
#define __THIRD(F, a, ...) F(a##x, __VA_ARGS__, 0) F(a##y, __VA_ARGS__, 1) F(a##z, __VA_ARGS__, 2) F(a##w, __VA_ARGS__, 3)
#define __FOURTH(F, a, ...) F(a##x, __VA_ARGS__, 0) F(a##y, __VA_ARGS__, 1) F(a##z, __VA_ARGS__, 2) F(a##w, __VA_ARGS__, 3)

// A component is a property, so that its address cannot be taken.
#define __COMPONENT(name, index) \
  T __get_##name() const { static_assert(index < N, "no such component"); return __lanes[index]; } \
  void __put_##name(T value) { static_assert(index < N, "no such component"); __lanes[index] = value; } \
  __declspec(property(get = __get_##name, put = __put_##name)) T name;
#define __SWIZZLE(name, ...) \
  auto __get_##name() const { return __pick<__VA_ARGS__>(); } \
  __declspec(property(get = __get_##name)) vec<T, sizeof(#name) - 1> name;
#define __SWIZZLES_3(...) __SWIZZLE(__VA_ARGS__) __FOURTH(__SWIZZLE, __VA_ARGS__)
#define __SWIZZLES_2(...) __SWIZZLE(__VA_ARGS__) __THIRD(__SWIZZLES_3, __VA_ARGS__)
#define __SWIZZLES_1(...) __COMPONENT(__VA_ARGS__) __SECOND(__SWIZZLES_2, __VA_ARGS__)

#define __SUBSCRIPT \
  constexpr T& operator[](size_t i) { return defined_if(i < N), __lanes[i]; } \
  constexpr const T& operator[](size_t i) const { return defined_if(i < N), __lanes[i]; }

// An operator on two vectors, or on a vector and a scalar of just its component type.
#define __OPERATOR(op, Result) \
  friend Result operator op(vec a, vec b) { __RETURN_LANES(Result, a.__lanes[i] op b.__lanes[i]) } \
  template<class U, If<__is_same(U, T)> = 0> friend Result operator op(vec a, U b) { return a op vec(b); } \
  template<class U, If<__is_same(U, T)> = 0> friend Result operator op(U a, vec b) { return vec(a) op b; }
#define __ASSIGNMENT(op) \
  template<class U> void operator op##=(U b) { *this = *this op b; }
#define __ARITHMETIC(op) __OPERATOR(op, vec) __ASSIGNMENT(op)
#define __SHIFT(op) \
  template<class U, Integers<U> = 0> friend vec operator op(vec a, U count) { \
    const Counts b = Counts(count); \
    __RETURN_LANES(vec, a.__lanes[i] op b.__lanes[i]) \
  } \
  __ASSIGNMENT(op)

namespace __stand_in::metal {

template<class T, int N> struct packed_vec;

template<class T, int N> struct alignas(sizeof(T) * (N == 3 ? 4 : N)) vec {
  using Mask = vec<bool, N>;
  using Counts = vec<uint, N>;

  // As in Metal, to store a vector of three is to write four components.
  T __lanes[N == 3 ? 4 : N];

  vec() = default;
  template<class U, Scalar<U> = 0, If<!__is_same(U, T)> = 0>
  constexpr explicit vec(U value) : vec(T(value)) {}
  template<class U, If<__is_same(U, T)> = 0> constexpr vec(U value) : __lanes{} {
    for (int i = 0; i < N; i++) __lanes[i] = value;
  }
  template<class U> constexpr explicit vec(vec<U, N> other) : __lanes{} {
    for (int i = 0; i < N; i++) __lanes[i] = T(other.__lanes[i]);
  }
  template<class... Parts, If<(sizeof...(Parts) > 1) && (Shape<Parts>::width + ...) == N> = 0>
  constexpr vec(Parts... parts) : __lanes{} {
    int next = 0;
    ((next = __place(next, parts)), ...);
  }
  constexpr vec(packed_vec<T, N> packed) : __lanes{} {
    for (int i = 0; i < N; i++) __lanes[i] = packed.__lanes[i];
  }

  constexpr int __place(int at, T part) { return __lanes[at] = part, at + 1; }
  template<int M> constexpr int __place(int at, vec<T, M> part) {
    for (int i = 0; i < M; i++) __lanes[at + i] = part.__lanes[i];
    return at + M;
  }
  template<int... Index> vec<T, sizeof...(Index)> __pick() const {
    static_assert(((Index < N) && ...), "no such component");
    return {__lanes[Index]...};
  }

  __FIRST(__SWIZZLES_1)
  __SUBSCRIPT

  __ARITHMETIC(+) __ARITHMETIC(-) __ARITHMETIC(*) __ARITHMETIC(/) __ARITHMETIC(%)
  __ARITHMETIC(&) __ARITHMETIC(|) __ARITHMETIC(^)
  __SHIFT(<<) __SHIFT(>>)
  __OPERATOR(==, Mask) __OPERATOR(!=, Mask)
  __OPERATOR(<, Mask) __OPERATOR(<=, Mask) __OPERATOR(>, Mask) __OPERATOR(>=, Mask)
  friend vec operator-(vec a) { __RETURN_LANES(vec, -a.__lanes[i]) }
  friend vec operator~(vec a) { __RETURN_LANES(vec, ~a.__lanes[i]) }
  friend Mask operator!(vec a) { __RETURN_LANES(Mask, !a.__lanes[i]) }
};

// It has no arithmetic, so that each use of one must convert it.
template<class T, int N> struct packed_vec {
  T __lanes[N];

  packed_vec() = default;
  constexpr packed_vec(vec<T, N> whole) : __lanes{} {
    for (int i = 0; i < N; i++) __lanes[i] = whole.__lanes[i];
  }

  __FIRST(__COMPONENT)
  __SUBSCRIPT
};

template<class T, Bools<T> = 0> bool any(T x) {
  for (int i = 0; i < Shape<T>::width; i++) {
    if (__LANE(T, x)) return true;
  }
  return false;
}
template<class T, Bools<T> = 0> bool all(T x) { return !any(!x); }

template<class T, class Mask, Bools<Mask> = 0> T select(T a, T b, Mask condition) {
  using Wide = With<T, bool>;
  const Wide mask = condition;
  __RETURN_LANES(T, __LANE(Wide, mask) ? __LANE(T, b) : __LANE(T, a))
}

}  // namespace __stand_in::metal

template<class To, class From, __stand_in::Numbers<To> = 0, __stand_in::Numbers<From> = 0>
To as_type(From value) {
  return __builtin_bit_cast(To, value);
}

// `sizeof` makes the precompiled header hold each class, so that no test builds it again.
#define __VECTORS(T) \
  using T##2 = metal::vec<T, 2>; \
  using T##3 = metal::vec<T, 3>; \
  using T##4 = metal::vec<T, 4>; \
  using packed_##T##3 = metal::packed_vec<T, 3>; \
  static_assert(sizeof(T##2) + sizeof(T##3) + sizeof(T##4) + sizeof(packed_##T##3) == 13 * sizeof(T));
__VECTORS(bool) __VECTORS(int) __VECTORS(uint) __VECTORS(half) __VECTORS(float)
