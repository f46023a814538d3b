// Operators, conversions and builtins, at the edges that WGSL defines.
enable f16;

@group(0) @binding(0) var<storage, read_write> result: array<i32>;
var<private> count: u32;

fn put(value: i32) {
  result[count] = value;
  count++;
}

fn put_all(values: vec4i) {
  for (var index = 0; index < 4; index++) { put(values[index]); }
}

@compute @workgroup_size(1)
fn main(@builtin(local_invocation_index) lane: u32) {
  let i = i32(lane);
  let f = f32(lane);
  let lowest = i + i32(-2147483648);
  put_all(vec4(7 / i, 7 % i, (i - 7) % 4, lowest / (i - 1))); // -> 7, 0, -3, -2147483648
  put_all(vec4(~(i - 2), (i + 1) << (lane + 33), (i - 8) >> 1, i32((lane - 8) >> 28))); // -> 1, 2, -4, 15
  put_all(12 / vec4(i + 1, 2, 3, 4) - i * vec4(1)); // -> 12, 6, 4, 3
  put_all(vec4i(vec4(f + 1e20, f - 1e20, f - 2.9, (f - 7) % 4))); // -> 2147483520, -2147483648, -2, -3
  put_all(vec4i(round(vec4(0.5, 1.5, 2.5, -2.5) + f))); // -> 0, 2, 2, -2
  put_all(vec4i(vec4<bool>(vec4(f, f + 2, 0, -1)))); // -> 0, 1, 0, 1
  put_all(select(vec4(1, 2, 3, 4), vec4(i), i != 0)); // -> 1, 2, 3, 4
  put_all(vec4i(mix(vec4(0, 2, 4, 8), vec4f(8), f + 0.5))); // -> 4, 5, 6, 8
  put_all(vec4(clamp(i, i + 5, 2), i32(clamp(f, f + 5, 2)), sign(i - 9), abs(lowest))); // -> 2, 2, -1, -2147483648
  put_all(vec4(countLeadingZeros(i), countTrailingZeros(i + 8), firstLeadingBit(i - 9), countOneBits(i - 1))); // -> 32, 3, 3, 32
  put_all(vec4(extractBits(i - 16, 2, lane + 99), insertBits(i, 7, lane + 30, 9), dot(vec2(i + 2, 3), vec2(4, 5)), reverseBits(i + 2))); // -> -4, -1073741824, 23, 1073741824
  put_all(unpack4xI8(pack4xI8Clamp(vec4(i + 300, -300, -1, 5)))); // -> 127, -128, -1, 5
  put_all(vec4(frexp(f + 12).exp, i32(modf(f - 3.5).whole), i32(ldexp(f + 3, 2)), i32(smoothstep(6, 2, f + 4) * 8))); // -> 4, -3, 12, 4

  let m = mat2x2(f + 1, 2, 3, 4);
  let wide = mat3x2(m[0], m[1], vec2(5, 6));
  put_all(vec4i(vec4(m * vec2(1, 10), vec2(1, 10) * m))); // -> 31, 42, 21, 43
  put_all(vec4i(vec4((2 * m - m * m)[1], (m * wide + wide)[2]))); // -> -9, -14, 28, 40
  let half = mat2x2h(m) * 0.5h;
  put_all(vec4(vec2i(half[1] * 2), i32(determinant(m)), bitcast<i32>(half[0]))); // -> 3, 4, -2, 1006647296
}
