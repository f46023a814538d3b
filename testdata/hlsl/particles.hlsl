// HLSL 2021 for shader model 6.0.
// The host passes the immediate data in b0, space100.
// The host passes the number of workgroups in b2, space100.

struct substeps_words {
  uint tail_0;
};

struct Particle {
  float3 position;
  int age;
  float3 velocity;
};

float3 remainder_vec3_f32(float3 x, float3 y) {
  return x - y * trunc(x / y);
}

Particle make_Particle(float3 __0, int __1, float3 __2) {
  Particle __whole = {__0, __1, __2};
  return __whole;
}

static uint ignored_u32;

uint length_of_buffer(RWByteAddressBuffer buffer) {
  uint bytes;
  buffer.GetDimensions(bytes);
  return bytes;
}

static const float3 WINDS[2] = {float3(1.0f, 0.0f, 0.0f), float3(0.0f, 0.0f, -1.0f)};

RWByteAddressBuffer particles : register(u0, space0);
RWByteAddressBuffer oldest : register(u1, space0);
cbuffer __buffer_step_1 : register(b0, space1) { uint4 step_1[4]; };
cbuffer __buffer_substeps : register(b0, space100) { substeps_words substeps; };
groupshared uint alive;
static uint seed = 1u;
cbuffer __buffer_dispatch_size : register(b2, space100) { uint3 dispatch_size; };

uint random() {
  seed = seed * 747796405u + 1u;
  return seed >> 31u;
}

float speed(Particle particle) {
  return length(particle.velocity);
}

void advance(inout Particle particle, float3 wind) {
  particle.velocity = mul(float3x3(asfloat(step_1[0u].xyz), asfloat(step_1[1u].xyz), asfloat(step_1[2u].xyz)), particle.velocity);
  particle.position += remainder_vec3_f32((particle.velocity + wind) * asfloat(step_1[3u].x), speed(particle));
  particle.age = int(uint(particle.age) + 1u);
}

Particle particles_load_Particle(uint offset) {
  return make_Particle(particles.Load<float3>(offset), particles.Load<int>(offset + 12u), particles.Load<float3>(offset + 16u));
}

[numthreads(64, 1, 1)]
void main(
    uint3 id : SV_DispatchThreadID,
    uint local_invocation_index : SV_GroupIndex) {
  uint3 groups = dispatch_size;
  if (local_invocation_index < 1u) {
    InterlockedExchange(alive, 0u, ignored_u32);
  }
  GroupMemoryBarrierWithGroupSync();
  Particle particle = particles_load_Particle(min(id.x, length_of_buffer(particles) / 32u - 1u) * 32u);
  for (int i = 0; i < asint(substeps.tail_0); i++) {
    uint result = random();
    switch (result + 2u * random()) {
      case 0u:
      case 1u: {
        advance(particle, WINDS[id.x & 1u]);
        break;
      }
      case 2u: {
        continue;
      }
      default: {
        break;
      }
    }
  }
  particles.Store<float3>(min(id.x, length_of_buffer(particles) / 32u - 1u) * 32u, particle.position);
  bool holds = particle.age < 100;
  if (holds) {
    uint result;
    InterlockedAdd(alive, 1u, result);
    holds = result < groups.x;
  }
  if (holds) {
    oldest.InterlockedMax(0u, particle.age);
  }
}
