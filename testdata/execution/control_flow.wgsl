// Branches, loops and code that cannot be reached.

@group(0) @binding(0) var<storage, read_write> result: array<i32>;
var<private> count: u32;

fn put(value: i32) {
  result[count] = value;
  count++;
}

fn noted(value: i32, answer: bool) -> bool {
  put(value);
  return answer;
}

fn both_arms_return(x: i32) -> i32 {
  if x > 0 { return 1; } else if x < 0 { return -1; } else { return 0; }
  return 99;
}

fn every_case_returns(x: i32) -> i32 {
  switch x {
    case -3, 4: { return 10; }
    case 5, default: { return 20; }
  }
}

fn first_square_above(limit: i32) -> i32 {
  var root = 0;
  loop {
    if root * root > limit { return root * root; }
    root++;
  }
}

fn never_continues(x: i32) -> i32 {
  loop {
    if x > 0 { return 7; } else { break; }
    let dead = x + 1;
    continuing { put(dead); }
  }
  return 8;
}

@compute @workgroup_size(1)
fn main(@builtin(local_invocation_index) lane: u32) {
  let zero = i32(lane);
  put(both_arms_return(zero - 5)); // -> -1
  put(every_case_returns(zero - 3)); // -> 10
  put(every_case_returns(zero)); // -> 20
  put(first_square_above(zero + 30)); // -> 36
  put(never_continues(zero)); // -> 8

  _ = noted(1, false) && noted(2, true); // -> 1
  _ = noted(3, true) || noted(4, true); // -> 3
  put(i32((noted(5, false) || noted(6, true)) && (noted(7, true) && noted(8, true)))); // -> 5, 6, 7, 8, 1
  _ = noted(9, false) & noted(10, true); // -> 9, 10

  for (var turn = zero; turn < 2; turn++) {
    var fresh: array<i32, 2>;
    fresh[turn] += 4;
    put(fresh[0] + fresh[1]); // -> 4, 4
  }

  var step = zero;
  loop {
    let seen = step;
    if seen == 1 { continue; }
    switch seen {
      case 2: { continue; }
      case 3: { if zero == 0 { break; } put(99); }
      default: {}
    }
    put(seen); // -> 0, 3, 4
    continuing {
      step++;
      break if seen == 4 || seen == 9;
    }
  }

  while step > 0 && step != 2 { step--; }
  put(step); // -> 2
}
