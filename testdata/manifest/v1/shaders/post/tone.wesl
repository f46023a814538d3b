override exposure = 0.0;

@fragment
fn main(@location(0) color: vec4f) -> @location(0) vec4f {
  @if(INVERTED) return 1 - color;
  @else return filters::curves::reinhard(color * exp2(exposure));
}
