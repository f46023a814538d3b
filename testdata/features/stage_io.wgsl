// Every built-in value, and every way to pass a value between stages.
enable f16, clip_distances, dual_source_blending, primitive_index, subgroups;

struct Attributes {
  @location(0) @interpolate(flat) material: u32,
  @location(1) normal: vec3h,
  @builtin(instance_index) instance: u32,
}

struct Corner {
  @builtin(position) @invariant position: vec4f,
  @builtin(clip_distances) distances: array<f32, 2>,
  @location(0) @interpolate(flat, either) material: u32,
  @location(1) @interpolate(linear, centroid) normal: vec3h,
  @location(2) @interpolate(perspective, sample) uv: vec2f,
}

struct Surface {
  @builtin(position) @invariant position: vec4f,
  @location(0) @interpolate(flat, either) material: u32,
  @location(1) @interpolate(linear, centroid) normal: vec3h,
  @location(2) @interpolate(perspective, sample) uv: vec2f,
}

struct Blended {
  @location(0) @blend_src(0) color: vec4h,
  @location(0) @blend_src(1) factor: vec4h,
  @builtin(sample_mask) mask: u32,
  @builtin(frag_depth, less) depth: f32,
}

@vertex
fn corner(attributes: Attributes, @builtin(vertex_index) index: u32) -> Corner {
  let position = vec4f(f32(index), f32(attributes.instance), 0, 1);
  return Corner(position, array(1, position.x), attributes.material, attributes.normal, position.xy);
}

@fragment
fn blend(
  surface: Surface,
  @builtin(front_facing) is_front: bool,
  @builtin(sample_index) sample: u32,
  @builtin(sample_mask) mask: u32,
  @builtin(primitive_index) primitive: u32,
  @builtin(subgroup_size) lanes: u32,
  @builtin(subgroup_invocation_id) lane: u32,
) -> Blended {
  if is_front { return Blended(); }
  return Blended(vec4(surface.normal, 1), vec4h(), mask >> (sample + primitive + lanes + lane), 0.5);
}

@fragment
fn push_back(@builtin(position) position: vec4f) -> @builtin(frag_depth, greater) f32 {
  return position.z + dpdxFine(position.z) + fwidthCoarse(position.z);
}

@fragment
fn identify() -> @location(3) @interpolate(flat) vec2i {
  for (var turn = 0; turn < 2; turn++) {
    loop {
      continuing {
        if turn == 1 { discard; }
        break if true;
      }
    }
  }
  return vec2(1);
}

@group(0) @binding(0) var<storage, read_write> total: atomic<u32>;

@compute @workgroup_size(8, 2, 4)
fn count(
  @builtin(local_invocation_id) local: vec3u,
  @builtin(local_invocation_index) local_index: u32,
  @builtin(global_invocation_id) global: vec3u,
  @builtin(global_invocation_index) global_index: u32,
  @builtin(workgroup_id) group: vec3u,
  @builtin(workgroup_index) group_index: u32,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(subgroup_id) subgroup: u32,
  @builtin(num_subgroups) subgroups: u32,
) {
  let sum = local + global + group + groups;
  atomicAdd(&total, sum.x + local_index + global_index + group_index + subgroup + subgroups);
}
