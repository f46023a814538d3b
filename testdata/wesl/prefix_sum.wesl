import package::library::{results::put_all, sums::*};

@compute @workgroup_size(1)
fn main() {
  put_all(sums(counting<u32, 5, 1>())); // -> 1, 3, 6, 10, 15
  put_all(sums<i32, 2 * 4>(counting<i32, 8, -3>())); // -> -3, -5, -6, -6, -5, -3, 0, 4
  put_all(sums(array(0.5, 0.75, 0.875))); // -> 0, 1, 2
  put_all(sums<u32>(array(7))); // -> 7

  // The caller's names do not reach into the signature.
  let array = counting<f32, 3, 2>();
  let T = sums(array);
  put_all(T); // -> 2, 5, 9
}
