#version 450
#extension GL_GOOGLE_include_directive : require
layout(local_size_x = 4) in;
#include "results.glsl"

layout(constant_id = 3) const int WIDTH = 5;
layout(constant_id = 4) const bool WIDE = true;
const int AREA = WIDE ? WIDTH * WIDTH - 1 : -WIDTH;
const ivec2 PAIR = ivec2(WIDTH, AREA);

void main() {
  uint u = gl_LocalInvocationIndex * 0x61234567u + 0x9000000bu;
  int i = int(gl_LocalInvocationIndex) * 7 - 10;
  float x = float(i) * 0.25 + 0.125;
  put(AREA); put(PAIR.y / WIDTH);
  put(i / 3); put(i >> 1); put(u >> 3); put(u / 7u); put(u % 7u); put(-u); put(i << 2u); put(i < 1);
  put(abs(i)); put(sign(i)); put(clamp(i, -4, 5)); put(max(u, 0xa0000000u)); put(u > uint(i));
  put(findMSB(i)); put(findMSB(u)); put(findLSB(u)); put(bitCount(u)); put(bitfieldReverse(i));
  put(bitfieldExtract(i, 1, 3)); put(bitfieldExtract(u, 4, 9)); put(bitfieldInsert(i, 5, 2, 4));
  uint high, low;
  int signedHigh, signedLow;
  put(uaddCarry(u, 0x80000000u, high)); put(high); put(usubBorrow(0xc0000000u, u, high)); put(high);
  umulExtended(u, 0xfedcba98u, high, low); put(high); put(low);
  imulExtended(int(u), i * 123456789, signedHigh, signedLow); put(signedHigh); put(signedLow);
  float whole;
  int exponent;
  put(mod(x, 1.5)); put(modf(x, whole)); put(whole); put(frexp(x, exponent)); put(exponent);
  put(ldexp(x, 3)); put(smoothstep(-2.0, 2.0, x)); put(mix(1.0, 3.0, x > 0.0)); put(roundEven(x * 4.0));
  put(normalize(x)); put(reflect(x, 0.5)); put(faceforward(2.0, x, 1.0)); put(refract(0.5, -1.0, 0.75));
  float infinity = uintBitsToFloat(0x7f800000u);
  put(x < 1.0 / 0.0); put(isinf(infinity)); put(isnan(x)); put(isnan(uintBitsToFloat(0x7fc00000u | u)));
  put(packHalf2x16(vec2(x, 2.0))); put(unpackUnorm4x8(u));
  mat4 m = mat4(2, 1, 0, x, 0, 3, 1, 0, 1, 0, 4, 2, -1, 2, 1, 5);
  mat4 m4 = inverse(m) * 8.0;
  mat3 m3 = inverse(mat3(m)) * 8.0;
  mat2 m2 = inverse(mat2(m)) * 8.0;
  for (int c = 0; c < 4; c++) { put(m4[c]); put(m3[c % 3]); put(m2[c % 2]); }
  put(outerProduct(vec3(1, 2, x), vec2(x, 4))[1]);
  vec4 v = vec4(1, 2, 3, 4);
  v.wy = vec2(x, 9); v[gl_LocalInvocationIndex] += 8.0;
  put(v); put(v.zzx);
}
