#version 450
layout(location = 0) in vec3 position;
layout(location = 1) in mat2 turn;
layout(location = 0) out Varyings { noperspective centroid vec2 uv; int id; } varyings;
layout(location = 2) out float weights[2];
layout(set = 1, binding = 0) buffer Offsets { vec4 offsets[]; };
invariant gl_Position;

void main() {
  varyings.uv = turn * position.xy;
  varyings.id = gl_InstanceIndex;
  weights = float[](0.25, position.z);
  gl_Position = vec4(position, 1.0) + offsets[gl_VertexIndex];
  gl_PointSize = 2.0;
  gl_ClipDistance[1] = position.x;
}
