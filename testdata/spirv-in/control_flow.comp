#version 450
#extension GL_GOOGLE_include_directive : require
layout(local_size_x = 8) in;
#include "results.glsl"

int calls = 0;
bool count(bool value) { calls++; return value; }

int fall(int n) {
  int sum = 0;
  switch (n) {
    case 0: sum += 1;
    case 1: sum += 2; if (sum > 2) break;
    default: sum += 4;
    case 5: sum += 8; break;
    case 6: case 7: return -n;
  }
  return sum;
}

int search(int n) {
  for (int i = 0; i < 6; i++) {
    for (int j = 0; ; j++) {
      if (j > i) break;
      if (j == 1) continue;
      if (i * j > n) return i * 10 + j;
    }
  }
  return -1;
}

void swap(inout int a, inout int b) { int t = a; a = b; b = t; }

void main() {
  int n = int(gl_LocalInvocationIndex);
  put(fall(n));
  put(search(n * 4));
  int a = 1, b = 2, i = 0;
  do { swap(a, b); a += i; } while (++i < n);
  put(a); put(b);
  int previous;
  for (i = 0; i < 5; i++) {
    int square = i * i;
    switch ((i + n) % 3) { case 0: continue; case 1: break; default: a += square; }
    if (i < 3) previous = square;
    b += a;
  }
  put(a); put(b); put(previous);
  put(count(n > 2) && count(n < 6) || count(n == 0));
  put(calls + int(count(true)) + calls * 10);
  put(n > 3 ? a++ : b--); put(a); put(b);
  while (true) { if (a > 40) break; a += n + 3; }
  put(a);
}
