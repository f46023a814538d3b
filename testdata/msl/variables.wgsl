// Module-scope variables belong to the entry point, which hands them down.
@group(0) @binding(3) var<storage, read_write> totals: array<atomic<u32>>;
var<immediate> scale: u32;
var<workgroup> tile: array<u32, 16>;
var<workgroup> turn: mat2x2f;
struct Cell { place: vec3f, mass: f32, walls: vec3<bool>, is_full: bool }
var<workgroup> cell: Cell;
var<private> seed = 7u;

fn next() -> u32 {
  seed = seed * scale + 1;
  return seed;
}

fn claim(slot: u32) -> bool {
  // It must not hide the variable that `next` is passed.
  let seed = tile[slot];
  return atomicCompareExchangeWeak(&totals[slot], seed, next()).exchanged;
}

@compute @workgroup_size(16)
fn main(@builtin(local_invocation_index) thread: u32) {
  tile[thread] = next();
  workgroupBarrier();
  var copy = tile;
  copy[0] = u32(turn[0].x * cell.place.y);
  if claim(copy[thread]) { atomicAdd(&totals[0], 1); }
}
