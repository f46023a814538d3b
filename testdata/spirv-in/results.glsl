// Binding 0 takes the results. The uniform buffer at binding 1, the storage buffer at binding 2 and
// the push constants hold the floats 0, 1, 2 and so on.
layout(binding = 0) buffer Results { int results[]; };

int next = 0;

void put(int value) { results[int(gl_LocalInvocationIndex) * 256 + next++] = value; }
void put(uint value) { put(int(value)); }
void put(bool value) { put(int(value)); }
void put(float value) { put(int(round(value * 64.0))); }
void put(vec2 value) { put(value.x); put(value.y); }
void put(vec3 value) { put(value.xy); put(value.z); }
void put(vec4 value) { put(value.xyz); put(value.w); }
