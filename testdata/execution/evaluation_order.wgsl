// What a target that descends from C gets wrong unless it is told: the order of operands, pointers
// that are copied in and out, `continuing` blocks, and signed overflow.
@group(0) @binding(0) var<storage, read_write> result: array<i32>;
var<private> count: u32;

fn put(value: i32) {
  result[count] = value;
  count++;
}

var<private> n: i32;
var<workgroup> tickets: atomic<i32>;

fn bump() -> i32 { n++; return n; }
fn double(p: ptr<function, i32>) -> i32 { *p *= 2; return 1; }
fn add_to(p: ptr<function, i32>, amount: i32) { *p += amount; }
fn set_first(first: ptr<function, i32>, unused: ptr<function, i32>) { *first = 7; }
fn set_global(unused: ptr<private, i32>) { n = 40; }

fn scale() -> mat2x2f { return mat2x2f(1, 0, 0, 1) * f32(bump()); }
fn point() -> vec2f { return vec2f(f32(bump() * 10 + n)); }

@compute @workgroup_size(1)
fn main(@builtin(local_invocation_index) lane: u32) {
  put(n * 100 + bump() * 10 + n); // -> 11
  n += bump() * 10;
  put(n); // -> 21
  n = 0;
  put(i32((scale() * point()).x)); // -> 22
  put(select(bump(), bump(), bump() == 5)); // -> 4

  var slots = array(0, 0, 0);
  n = 0;
  slots[n] = bump();
  slots[n] += bump() * 3;
  put(slots[0] * 100 + slots[1] * 10 + slots[2]); // -> 160

  var x = 3;
  add_to(&x, double(&x));
  put(x); // -> 7
  x = 1;
  set_first(&x, &x);
  set_global(&n);
  put(x + n); // -> 47

  put(i32(lane == 1 && atomicAdd(&tickets, 100) == 0)); // -> 0
  // Without a bound on `x`, lavapipe's idle lanes use up the passes that it allows all loops.
  while atomicSub(&tickets, 2) > -4 && x < 20 { x++; }
  put(x * 100 + atomicCompareExchangeWeak(&tickets, x - 15, 1).old_value); // -> 894

  var trace = 0;
  var i = 0;
  loop {
    let next = i + 1;
    var skipped: i32;
    switch i {
      case 1: { skipped = 5; continue; }
      default: {}
    }
    trace += 1;
    continuing {
      trace = trace * 10 + skipped;
      i = next;
      break if next == 3;
    }
  }
  put(trace); // -> 1060

  let highest = 2147483647 - i32(lane);
  put(i32(highest + 1 < highest)); // -> 1
  put(highest * 2 / 2); // -> -1
}
