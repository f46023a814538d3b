// Subgroup and quad operations. Every subgroup holds at least these four invocations.
enable subgroups;

@group(0) @binding(0) var<storage, read_write> result: array<i32>;
var<private> count: u32;

fn put(value: i32) {
  result[count] = value;
  count++;
}

var<private> is_writer: bool;

fn show(value: i32) {
  if is_writer { put(value); }
}

@compute @workgroup_size(4)
fn main(@builtin(subgroup_invocation_id) lane: u32) {
  is_writer = lane == 2;
  let value = array(3, -5, 7, 2)[lane];
  show(subgroupAdd(value)); // -> 7
  show(subgroupExclusiveAdd(value)); // -> -2
  show(subgroupInclusiveMul(value)); // -> -105
  show(subgroupMin(value)); // -> -5
  show(i32(subgroupMax(u32(value)))); // -> -5
  show(i32(subgroupBallot(value > 0).x)); // -> 13
  show(i32(subgroupAll(value > 0)) + 2 * i32(subgroupAny(value > 0))); // -> 2
  show(subgroupBroadcast(value, 1)); // -> -5
  show(subgroupBroadcastFirst(value)); // -> 3
  show(subgroupShuffle(value, 3 - i32(lane))); // -> -5
  show(subgroupShuffleXor(value, 1)); // -> 2
  show(quadBroadcast(value, 3)); // -> 2
  show(quadSwapX(value)); show(quadSwapY(value)); show(quadSwapDiagonal(value)); // -> 2, 3, -5
}
