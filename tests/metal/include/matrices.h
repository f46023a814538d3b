// Matrices, as columns.

#define __RETURN_COLUMNS(Result, count, expression) \
  Result result; \
  for (int i = 0; i < count; i++) result[i] = expression; \
  return result;
#define __COLUMN(space) \
  space Column& operator[](size_t i) space& { return defined_if(i < C), __columns[i]; }

namespace __stand_in::metal {

template<class T, int C, int R> struct matrix {
  using Column = vec<T, R>;
  using Row = vec<T, C>;

  Column __columns[C];

  // None is `constexpr`: in Metal, a matrix at program scope may need a global constructor.
  matrix() = default;
  explicit matrix(T diagonal) : __columns{} {
    for (int i = 0; i < C && i < R; i++) __columns[i][i] = diagonal;
  }
  template<class... Columns, If<sizeof...(Columns) == C && (__is_same(Columns, Column) && ...)> = 0>
  matrix(Columns... columns) : __columns{columns...} {}
  template<class U> explicit matrix(matrix<U, C, R> other) {
    for (int i = 0; i < C; i++) __columns[i] = Column(other[i]);
  }

  __COLUMN(device) __COLUMN(threadgroup) __COLUMN(thread)
  __COLUMN(const device) __COLUMN(const threadgroup) __COLUMN(const thread)
  Column operator[](size_t i) thread&& { return (*this)[i]; }

  friend matrix operator+(matrix a, matrix b) { __RETURN_COLUMNS(matrix, C, a[i] + b[i]) }
  friend matrix operator-(matrix a, matrix b) { __RETURN_COLUMNS(matrix, C, a[i] - b[i]) }
  friend matrix operator*(matrix a, T b) { __RETURN_COLUMNS(matrix, C, a[i] * b) }
  friend matrix operator*(T a, matrix b) { return b * a; }
  friend Row operator*(Column a, matrix b) { __RETURN_LANES(Row, dot(a, b[i])) }
  friend Column operator*(matrix a, Row b) {
    Column sum = a[0] * b[0];
    for (int i = 1; i < C; i++) sum += a[i] * b[i];
    return sum;
  }
  template<int K> friend matrix<T, K, R> operator*(matrix a, matrix<T, K, C> b) {
    using Product = matrix<T, K, R>;
    __RETURN_COLUMNS(Product, K, a * b[i])
  }
  __ASSIGNMENT(+) __ASSIGNMENT(-) __ASSIGNMENT(*)
};

template<class T, int C, int R> matrix<T, R, C> transpose(matrix<T, C, R> m) {
  matrix<T, R, C> result;
  for (int i = 0; i < C * R; i++) result[i % R][i / R] = m[i / R][i % R];
  return result;
}

template<class T, int N> T determinant(matrix<T, N, N> m) {
  if constexpr (N == 2) {
    return m[0][0] * m[1][1] - m[1][0] * m[0][1];
  } else {
    T sum = 0;
    for (int skipped = 0; skipped < N; skipped++) {
      matrix<T, N - 1, N - 1> minor;
      for (int column = 0; column < N - 1; column++) {
        for (int row = 1; row < N; row++) minor[column][row - 1] = m[column + (column >= skipped)][row];
      }
      sum += (skipped % 2 ? -m[skipped][0] : m[skipped][0]) * determinant(minor);
    }
    return sum;
  }
}

#define __MATRICES(T, C) \
  using T##C##x2 = matrix<T, C, 2>; \
  using T##C##x3 = matrix<T, C, 3>; \
  using T##C##x4 = matrix<T, C, 4>;
__MATRICES(half, 2) __MATRICES(half, 3) __MATRICES(half, 4)
__MATRICES(float, 2) __MATRICES(float, 3) __MATRICES(float, 4)

}  // namespace __stand_in::metal
