import package::library::results::put;

struct Body { mass: AbstractFloat, speed: vec2<AbstractFloat> }
struct Ball { mass: f32, speed: vec2f }
struct Crate { id: u32, speed: vec2i, label: vec4u, mass: i32 }

struct Point { x: i32 }
struct Point3 { z: i32, y: i32, x: i32 }
struct Pair { first: Point }
struct Triple { extra: f32, first: Point3 }

var<workgroup> counter: atomic<u32>;
var<workgroup> balance: atomic<i32>;

@generic(B: Body)
fn momentum(body: B) -> vec2f {
  return f32(body.mass) * vec2f(body.speed);
}

@generic(B: Body)
fn stop(body: ptr<function, B>) {
  body.speed *= 0;
}

@generic(P: Pair)
fn first_x(pair: P) -> i32 {
  return pair.first.x;
}

@generic(T: AbstractInt)
fn bump(cell: ptr<workgroup, atomic<T>>, by: T) -> T {
  atomicAdd(cell, by);
  return atomicLoad(cell);
}

@generic(V: vec, Unused, NEGATE: bool)
fn total(v: V) -> f32 {
  return f32(dot(v, V(1))) * select(1.0, -1.0, NEGATE);
}

@generic(T, M: mat2x2<T>)
fn trace(m: M) -> T {
  return m[0][0] + m[1][1];
}

@compute @workgroup_size(1)
fn main() {
  put(momentum(Ball(1.5, vec2(2, 4))).y); // -> 6
  var box = Crate(9, vec2(-3, 1), vec4(0), 7);
  put(momentum<Crate>(box).x); // -> -21
  stop(&box);
  put(box.speed.x + box.mass); // -> 7

  put(first_x(Pair(Point(4)))); // -> 4
  put(first_x(Triple(0, Point3(1, 2, 3)))); // -> 3

  put(bump(&counter, 5) + bump(&counter, 1)); // -> 11
  put(bump(&balance, -2)); // -> -2

  put(total<vec3u, bool, false>(vec3(1, 2, 3))); // -> 6
  put(total<vec2f, Ball, true>(vec2(1.5, 2.5))); // -> -4
  put(trace<f32>(mat2x2f(1, 2, 3, 4))); // -> 5
}
