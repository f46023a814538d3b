// Indexing of values and of memory, and the order in which an assignment is evaluated.

@group(0) @binding(0) var<storage, read_write> result: array<i32>;
var<private> count: u32;

fn put(value: i32) {
  result[count] = value;
  count++;
}

struct Grid { scale: i32, cells: array<array<i32, 2>, 2> }

const primes = array(2, 3, 5, 7);
const turn = mat2x2f(1, 2, 3, 4);
var<private> untouched: Grid;
var<private> position = vec4(1, 2, 3, 4);

fn grid() -> Grid { return Grid(9, array(array(1, 2), array(3, 4))); }
fn cell(given: Grid, row: i32) -> i32 { return given.cells[row][1]; }
fn moved() -> i32 { position = vec4(10, 20, 30, 40); return 1; }
fn double(place: ptr<function, i32>) { *place *= 2; }
fn first(vector: ptr<private, vec4i>) -> i32 { return vector.x; }

@compute @workgroup_size(1)
fn main(@builtin(local_invocation_index) lane: u32) {
  let one = i32(lane) + 1;
  put(primes[one + 1]); // -> 5
  put(i32(turn[one][one])); // -> 4
  put(grid().cells[one][0]); // -> 3
  put(cell(grid(), one)); // -> 4
  put(vec3(6, 7, 8).zyx[one + 1]); // -> 6
  put(untouched.cells[one][one]); // -> 0
  let copy = primes;
  put(copy[one]); // -> 3
  for (var pass_number = 0; pass_number < 2; pass_number++) {
    let pair = array(pass_number, pass_number + 10);
    put(pair[one]); // -> 10, 11
  }

  var local = grid();
  let pointer = &local.cells[one];
  double(&pointer[0]);
  double(&local.scale);
  put(local.cells[1][0] + local.scale); // -> 24
  put(first(&position)); // -> 1

  position.y += moved();
  put(position.y); // -> 3
  position = vec4(1, 2, 3, 4);
  position.wx += vec2(moved(), 5);
  put(position.x); put(position.y); put(position.w); // -> 6, 20, 5
  position.zyx.xy = vec2(-1, -2);
  position.wz[one] -= 4;
  put(position.y); put(position.z); // -> -2, -5
}
