public fn reinhard(color: vec4f) -> vec4f {
  return color / (1 + color);
}
