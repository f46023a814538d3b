// Each element becomes the sum of itself and all before it, in log2(N) rounds.
@generic(T: AbstractFloat, N: u32)
fn prefix_sum(values: ptr<function, array<T, N>>) {
  for (var stride = 1u; stride < N; stride *= 2) {
    for (var i = N - 1; i >= stride; i--) {
      values[i] += values[i - stride];
    }
  }
}

@generic(T: AbstractFloat, N: u32)
fn sums(values: array<T, N>) -> array<T, N> {
  var copy = values;
  prefix_sum(&copy);
  return copy;
}

@generic(T: AbstractFloat, N: u32, START: i32)
fn counting() -> array<T, N> {
  var values: array<T, N>;
  for (var i = 0u; i < N; i++) {
    values[i] = T(START + i32(i));
  }
  return values;
}
