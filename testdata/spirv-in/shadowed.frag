#version 450
layout(binding = 0) uniform sampler2DArray layers;
layout(binding = 1) uniform sampler2DShadow shadow;
layout(binding = 2) uniform usampler2D ids;
layout(binding = 3, rgba8) uniform image2D picture;
layout(location = 0) in vec4 at;
layout(location = 0, index = 0) out vec4 color;
layout(location = 0, index = 1) out vec4 blend;

float lit(sampler2DShadow map) { return textureProj(map, at) + textureLod(map, at.xyz, 0.0); }

void main() {
  if (at.w < 0.0 || !gl_FrontFacing) discard;
  color = textureOffset(layers, at.xyz, ivec2(1, -1), 0.5) * lit(shadow);
  blend = vec4(textureGather(ids, at.xy, 2) + texelFetchOffset(ids, ivec2(at), 1, ivec2(2)));
  imageStore(picture, textureSize(layers, 0).xz, color);
  gl_SampleMask[0] = gl_SampleMaskIn[0] & 3;
}
