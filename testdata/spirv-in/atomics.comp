#version 450
#extension GL_GOOGLE_include_directive : require
#extension GL_KHR_shader_subgroup_arithmetic : require
#extension GL_KHR_shader_subgroup_vote : require
layout(local_size_x_id = 0, local_size_x = 4) in;
#include "results.glsl"

struct Tally { uint plain; int counts[2]; };
layout(binding = 2) buffer Counters { Tally tally; uvec2 pair; uint flag; };
shared uint total;
shared int lanes[gl_WorkGroupSize.x];

// The barrier is under a condition that only the workgroup's id decides.
void share(int value) {
  if (gl_WorkGroupID.x == 0) {
    lanes[gl_LocalInvocationIndex] = value;
    memoryBarrierShared();
    barrier();
  }
}

void main() {
  int n = int(gl_LocalInvocationIndex);
  if (n == 0) { total = 5; tally = Tally(7, int[](0, 0)); flag = 0; }
  memoryBarrierBuffer();
  share(n * n);
  atomicAdd(total, n);
  atomicMin(tally.counts[n % 2], -n);
  atomicXor(pair.y, 1u << n);
  int winners = subgroupAdd(int(atomicCompSwap(flag, 0, 9) == 0));
  memoryBarrierBuffer();
  barrier();
  Tally copy = tally;
  put(total); put(lanes[3 - n]); put(copy.plain); put(copy.counts[1]); put(winners);
  put(subgroupExclusiveAdd(n)); put(subgroupAllEqual(n > 9));
}
