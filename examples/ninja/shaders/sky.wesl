import package::{colors, fog};

@fragment
fn main(@location(0) direction: vec3f) -> @location(0) vec4f {
  var color = mix(vec3(0.6, 0.7, 0.9), vec3(0.1, 0.2, 0.7), saturate(direction.y));
  @if(FOG) color = fog::apply(color, 1 - abs(direction.y));
  return vec4(colors::to_srgb(color), 1);
}
