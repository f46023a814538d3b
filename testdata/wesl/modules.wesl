import package::library::{results::put, counter::advance as twice};
import super::library::counter;

const START = 3;

@if(true) {
  @if(false) const PICKED = 1;
  @elif(!false && true) const PICKED = 2;
  @else const PICKED = 3;
}
@else {
  const PICKED = 4;
}

fn advance() -> i32 {
  return -1;
}

@compute @workgroup_size(1)
fn main() {
  // One variable, by three ways, beside locals and functions of the same names.
  let value = 100;
  put(twice()); // -> 6
  put(counter::advance()); // -> 12
  package::library::counter::value += value;
  put(counter::value); // -> 112
  put(advance()); // -> -1
  put(min(value, counter::min(2, 3))); // -> 6
  put(PICKED); // -> 2

  var i = 0;
  loop {
    let step = 2;
    @if(false) continuing { i += 100; break if true; }
    @else continuing {
      i += step;
      @if(false) break if true;
      @else break if i > 5;
    }
  }
  put(i); // -> 6
  for (@if(false) var i = 0; i < 6; @if(true) i++) {
    put(0);
  }
  switch i {
    @if(false) case 6 { put(1); }
    @else case 6 { put(2); } // -> 2
    default {}
  }
}
