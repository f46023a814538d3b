// Buffers of each kind, whole copies, atomics and workgroup memory.

@group(0) @binding(0) var<storage, read_write> result: array<i32>;
var<private> count: u32;

fn put(value: i32) {
  result[count] = value;
  count++;
}

struct Item { weight: f32, direction: vec3f }
struct Settings { corners: mat4x2f, scalars: array<f32, 4>, frame: mat3x3f, item: Item }
struct Stock { first: Item, @size(32) tables: array<array<i32, 2>, 2>, rest: array<Item> }
struct Near { pair: vec2f, columns: mat3x2f }
struct Shared { total: atomic<i32>, item: Item }

@group(0) @binding(1) var<uniform> settings: Settings;
@group(0) @binding(2) var<storage, read_write> stock: Stock;
var<immediate> near: Near;
var<workgroup> common_memory: Shared;
var<workgroup> flag: i32;

fn weight_of(item: ptr<storage, Item, read_write>) -> i32 { return i32(item.weight); }

@compute @workgroup_size(1)
fn main(@builtin(local_invocation_index) lane: u32) {
  let one = lane + 1;
  put(i32(settings.corners[one + 2].y)); // -> 7
  put(i32(settings.scalars[one])); // -> 9
  let whole = settings;
  put(i32(whole.frame[one].z)); put(i32(whole.item.direction.y)); // -> 18, 29
  put(i32(near.columns[one].y)); // -> 5

  put(i32(arrayLength(&stock.rest))); // -> 6
  put(weight_of(&stock.rest[one])); // -> 24
  put(weight_of(&stock.rest[one + 100])); // -> 56
  put(i32(common_memory.item.weight)); // -> 0
  common_memory.item = stock.rest[2];
  stock.first = common_memory.item;
  storageBarrier();
  put(i32(stock.first.direction.z)); // -> 38

  stock.tables = array(array(1, 2), array<i32, 2>());
  put(stock.tables[0][one] + stock.tables[one][0]); // -> 2

  put(atomicSub(&common_memory.total, 5)); // -> 0
  put(atomicMax(&common_memory.total, 3)); // -> -5
  let missed = atomicCompareExchangeWeak(&common_memory.total, 4, 9);
  put(missed.old_value); put(i32(missed.exchanged)); // -> 3, 0
  atomicStore(&common_memory.total, 6);
  put(atomicXor(&common_memory.total, 3) + atomicLoad(&common_memory.total)); // -> 11
  flag = 12;
  put(workgroupUniformLoad(&flag)); // -> 12
}
