// A vector of three with a scalar in its padding, in every address space, and constant tables.
struct Body { place: vec3f, mass: f32 }
struct Cell { walls: vec3<bool>, is_full: bool, body: Body }

const BODIES = array(Body(vec3f(1, 2, 3), 4), Body(vec3f(5, 6, 7), 8));
const TURNS = array(mat2x2f(1, 0, 0, 1), mat2x2f(0, 1, -1, 0));

@group(0) @binding(0) var<storage, read_write> result: array<i32>;
@group(0) @binding(1) var<uniform> given: array<Body, 4>;
@group(0) @binding(2) var<storage, read_write> stored: array<Body>;
var<workgroup> cells: array<Cell, 2>;
var<private> own = BODIES[1];
var<private> count: u32;

fn put(value: f32) {
  result[count] = i32(value);
  count++;
}

fn show(body: Body) {
  put(body.place.x); put(body.place.y); put(body.place.z); put(body.mass);
}

fn nudge(place: ptr<function, vec3f>, axis: u32) {
  *place += 1;
  (*place)[axis] *= 10;
}

fn flip(place: ptr<private, vec3f>) {
  *place = -(*place).zyx;
}

@compute @workgroup_size(1)
fn main() {
  let one = u32(given[0].place.y);
  var body = given[one];
  nudge(&body.place, one);
  show(body); // -> 5, 60, 7, 7
  flip(&own.place);
  show(own); // -> -7, -6, -5, 8

  stored[one].place *= 2;
  stored[one].place[one] += 1;
  show(stored[one]); // -> 8, 11, 12, 7
  stored[2] = BODIES[one];
  show(stored[2]); // -> 5, 6, 7, 8
  put(stored[3].place.x); // -> 12

  cells[one].is_full = true;
  cells[one].walls = vec3(false);
  cells[one].body.mass = 9;
  cells[one].body.place = BODIES[one - 1].place;
  show(cells[one].body); // -> 1, 2, 3, 9
  put(f32(cells[one].is_full)); // -> 1

  put((TURNS[one] * vec2f(2, 3)).x); // -> -3
}
