#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_scalar_block_layout : require
layout(local_size_x = 2) in;
#include "results.glsl"

struct Item { float weight; mat2 turn; float list[6]; };
layout(binding = 1, std140) uniform Padded {
  layout(offset = 16) float first;
  layout(row_major) mat2x3 rows;
  layout(offset = 96) Item item;
} padded;
layout(binding = 2, scalar) buffer Tight {
  float head;
  vec3 points[2];
  mat3 basis;
  layout(row_major) mat3x2 rows;
  Item item;
  vec4 tail[];
} tight;
layout(push_constant) uniform Push { layout(offset = 8) vec2 shift; float list[3]; vec4 pair[2]; } push;

void main() {
  uint n = gl_LocalInvocationIndex;
  put(padded.first); put(padded.rows[n]); put(padded.rows[1][n]); put(padded.rows * vec2(1, 2));
  Item item = padded.item;
  put(item.weight); put(item.turn[n]); put(item.list[n + 4]); put(padded.item.list[n]);
  put(push.shift); put(push.list[n]); put(push.list[2]); put(push.pair[n].zy);
  put(tight.points[n]); put(tight.basis * vec3(1, 0, 2)); put(tight.rows[n + 1]);
  put(tight.tail.length()); put(tight.tail[n]);
  barrier();
  if (n == 0) {
    tight.item = item;
    tight.rows[n + 2] = vec2(-1, -2);
    tight.rows[n][1] = -3.0;
    tight.points[1].y = -4.0;
    tight.basis = transpose(tight.basis);
  }
}
