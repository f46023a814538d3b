// Operators and builtins that Metal lacks, or defines otherwise.
enable f16;

@group(0) @binding(0) var<storage, read_write> ints: vec4i;
@group(0) @binding(1) var<storage, read_write> floats: vec4f;

@compute @workgroup_size(1)
fn main() {
  let i = ints.x;
  let x = floats.x;
  let both = (i > 0) & (x > 0);
  ints = vec4(dot(ints.xy, ints.zw), sign(i), abs(i), select(i / ints.y, i32(x), both));
  ints = vec4(firstLeadingBit(i), firstTrailingBit(i), frexp(x).exp, (i + 1) << u32(i));
  floats = vec4(round(x), x % 3, length(x), distance(x, 2));
  floats = vec4(modf(x).whole, tanh(x), f32(tanh(f16(x))), degrees(x));
  loop {
    switch ints.x {
      case 0, 1: { continue; }
      default: { ints.y = 0; }
    }
    continuing {
      ints.x++;
      break if ints.x > 9;
    }
  }
}
