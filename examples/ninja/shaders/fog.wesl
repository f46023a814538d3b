fn apply(color: vec3f, density: f32) -> vec3f {
  return mix(color, vec3(0.5), density);
}
