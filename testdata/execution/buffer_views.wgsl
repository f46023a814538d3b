// Views of `buffer` variables: offsets, lengths, halves of words, and sizes that shrink in calls.

enable f16;

struct Record { id: u32, tint: vec3f, frame: mat2x3f }
struct List { head: vec4f, items: array<vec2f> }

@group(0) @binding(0) var<storage, read_write> result: array<i32>;
@group(0) @binding(1) var<uniform> settings: buffer<248>;
@group(0) @binding(2) var<storage, read_write> data: buffer;
var<workgroup> scratch: buffer<128>;
var<workgroup> halves: buffer<14>;

var<private> count: u32;

fn put(value: i32) {
  result[count] = value;
  count++;
}

// Gives its argument, which the compiler cannot see, and logs it.
fn logged(value: u32) -> u32 {
  put(i32(value));
  return value;
}

fn hidden(value: u32) -> u32 {
  return value;
}

fn last(items: ptr<storage, array<vec2f>, read_write>) -> i32 {
  return i32(items[arrayLength(items) - 1].y);
}

fn words_from(bytes: ptr<workgroup, buffer>, offset: u32) -> i32 {
  return i32(bufferLength(bytes) * 100 + arrayLength(bufferView<array<u32>>(bytes, offset + 0)));
}

fn through_64(bytes: ptr<workgroup, buffer<64>>) -> i32 {
  return through_32(bytes) * 10000 + words_from(bytes, 9);
}

fn through_32(bytes: ptr<workgroup, buffer<32>>) -> i32 {
  return words_from(bytes, 8);
}

@compute @workgroup_size(1)
fn main() {
  put(i32(bufferLength(&data))); // -> 256
  put(i32(bufferLength(&settings))); // -> 248

  // An offset is rounded down to the type's alignment, and a size to whole elements.
  put(i32(bufferView<vec4f>(&data, hidden(47)).y)); // -> 9
  put(i32(bufferView<mat2x2f>(&settings, hidden(28))[1].x)); // -> 8
  put(i32(*bufferView<f32>(&settings, hidden(244)))); // -> 61
  put(last(&bufferArrayView<List>(&data, hidden(32), hidden(47)).items)); // -> 17
  put(last(bufferView<array<vec2f>>(&data, 64))); // -> 63
  put(i32(arrayLength(&bufferView<List>(&settings, hidden(16)).items))); // -> 27

  // The arguments of a view run once, before its indices and the stored value.
  bufferArrayView<array<u32>>(&scratch, logged(4), logged(16))[logged(2)] += logged(7); // -> 4, 16, 2, 7
  put(*bufferView<i32>(&scratch, 12)); // -> 7

  // A whole store leaves the padding.
  let words = bufferView<array<f32>>(&data, 0);
  *bufferView<Record>(&data, hidden(64)) = Record(0, vec3(-1), mat2x3f(vec3(-2), vec3(-3)));
  for (var i = 16; i < 32; i += 3) {
    put(i32(words[i])); // -> 0, 19, -1, -2, -3, 31
  }
  *bufferView<Record>(&scratch, 64) = *bufferView<Record>(&data, 64);
  put(i32(workgroupUniformLoad(bufferView<Record>(&scratch, hidden(64))).frame[1].z)); // -> -3
  bufferView<vec4f>(&data, 128).wx -= vec2(30, 2);
  put(i32(words[32] * 100 + words[35])); // -> 3005
  bufferView<vec4f>(&data, 128).wzy[hidden(2)] = 5;
  put(i32(words[33])); // -> 5

  // A half leaves its neighbour.
  let row = bufferView<array<f16, 7>>(&halves, 0);
  *row = array(1, 2, 3, 4, 5, 6, 7);
  *bufferView<vec3h>(&halves, hidden(0)) = vec3(-1, -2, -3);
  row[hidden(5)] += 10;
  for (var i = 0; i < 7; i++) {
    put(i32(row[i])); // -> -1, -2, -3, 4, 5, 16, 7
  }

  // A buffer is as small as the smallest parameter that it has passed through.
  put(words_from(&scratch, 8)); // -> 12830
  put(through_64(&scratch)); // -> 32066414

  // A view that does not fit stays in its variable, so `count` and `result` are unharmed.
  *bufferView<mat4x4f>(&scratch, hidden(0xfffffff0)) = mat4x4f();
  *bufferView<vec4f>(&data, hidden(4096)) = vec4f();
  put(i32(row[6])); // -> 7
}
