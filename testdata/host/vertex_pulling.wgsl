struct Vertex {
  @location(0) position: vec3f,
  @builtin(instance_index) instance: u32,
  @location(1) color: vec4f,
}

@vertex
fn main(vertex: Vertex, @location(2) cell: vec2i, @location(3) normal: vec3f, @location(4) scale: vec4f) -> @builtin(position) vec4f {
  return (vec4(vertex.position + normal, f32(vertex.instance)) + vertex.color * f32(cell.x)) * scale;
}
