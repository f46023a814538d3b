struct Tint { color: vec3f }
struct Varyings {
  @builtin(position) @invariant position: vec4f,
  @location(0) unread: vec2f,
  @location(1) @interpolate(flat) layer: u32,
}
struct Fragment {
  @location(0) color: vec4f,
  @builtin(sample_mask) mask: u32,
}

var<immediate> tint: Tint;

@vertex
fn corner() -> Varyings {
  return Varyings(vec4(tint.color, 1), vec2(), 3);
}

@fragment
fn shade(@builtin(front_facing) is_front: bool) -> Fragment {
  if is_front {
    return Fragment();
  }
  return Fragment(vec4(tint.color, 1), 0xf);
}

@fragment
fn depth(@builtin(position) position: vec4f) -> @builtin(frag_depth) f32 {
  return position.z * 2;
}

@fragment
fn cut(@builtin(position) position: vec4f) {
  if position.x < 1 {
    return;
  }
  discard;
}
