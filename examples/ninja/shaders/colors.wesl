fn to_srgb(color: vec3f) -> vec3f {
  return pow(color, vec3(1 / 2.2));
}
