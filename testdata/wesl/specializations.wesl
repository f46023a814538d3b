import package::library::{results::put, stack};
@specialize(SIZE: 2u, Element: f32) import package::library::stack as small;
@specialize(SIZE: 8u, Element: u32) import package::library::stack as large;
// These have the arguments of `small` and of `large`, however they are spelled.
@specialize(Element: Real, SIZE: large::SIZE / 4) import package::library::stack as same;
@specialize(CAPACITY: 8) import package::library::filler;

alias Real = f32;

@compute @workgroup_size(1)
fn main() {
  small::push(1.5);
  same::push(2.5);
  small::push(100);
  put(small::sum()); // -> 4
  put(same::count); // -> 2

  large::push(100);
  filler::fill(3);
  put(large::count); // -> 8
  put(large::sum()); // -> 121

  put(stack::count); // -> 0
  stack::push(-5);
  put(stack::sum()); // -> -5
}
