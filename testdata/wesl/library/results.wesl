@group(0) @binding(0) var<storage, read_write> result: array<i32>;
var<private> next: u32;

@generic(T: AbstractFloat)
fn put(value: T) {
  result[next] = i32(value);
  next++;
}

@generic(T: AbstractFloat, N: u32)
fn put_all(values: array<T, N>) {
  for (var i = 0u; i < N; i++) {
    put(values[i]);
  }
}
