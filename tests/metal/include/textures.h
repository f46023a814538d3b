// Textures and samplers. Their methods are checked, and have no bodies.

// Makes a method exist only if `condition` holds of the texture's access, `Has`.
#define __IF_ACCESS(condition) template<access Has = A, If<(condition)> = 0>
#define __IF_SAMPLED __IF_ACCESS(Has == access::sample)
#define __IF_READ __IF_ACCESS(Has != access::write)

// `sample`, with each way to choose a level. Its arguments come after the sampler.
#define __SAMPLE(Texel, Gradient, offset, ...) \
  __IF_SAMPLED Texel<T> sample(sampler, __VA_ARGS__ offset()) const; \
  __IF_SAMPLED Texel<T> sample(sampler, __VA_ARGS__, bias offset()) const; \
  __IF_SAMPLED Texel<T> sample(sampler, __VA_ARGS__, level offset()) const; \
  __IF_SAMPLED Texel<T> sample(sampler, __VA_ARGS__, Gradient offset()) const;
#define __OFFSET_2D() , int2 = int2(0)
#define __OFFSET_3D() , int3 = int3(0)
#define __NO_OFFSET()

#define __COLOR(Gradient, offset, ...) __SAMPLE(Color, Gradient, offset, __VA_ARGS__)
#define __GATHER(offset, ...) \
  __IF_SAMPLED vec<T, 4> gather(sampler, __VA_ARGS__ offset(), component = component::x) const;
#define __DEPTH(Gradient, offset, ...) \
  static_assert(__is_same(T, float), "a depth texture holds floats"); \
  __SAMPLE(Lane, Gradient, offset, __VA_ARGS__) \
  __IF_SAMPLED T sample_compare(sampler, __VA_ARGS__, float offset()) const; \
  __IF_SAMPLED T sample_compare(sampler, __VA_ARGS__, float, level offset()) const; \
  __IF_SAMPLED vec<T, 4> gather(sampler, __VA_ARGS__ offset()) const; \
  __IF_SAMPLED vec<T, 4> gather_compare(sampler, __VA_ARGS__, float offset()) const;
#define __TEXELS(...) \
  __IF_READ vec<T, 4> read(__VA_ARGS__, uint lod = 0) const; \
  __IF_ACCESS(Has == access::write || Has == access::read_write) \
  void write(vec<T, 4>, __VA_ARGS__, uint lod = 0) const; \
  __IF_ACCESS(Has == access::read_write) void fence();
#define __TEXTURE(name) template<class T, access A = access::sample> struct name
#define __MULTISAMPLED(name, ...) \
  template<class T, access A = access::read> struct name { \
    static_assert(A == access::read, "a multisampled texture is only read"); \
    __VA_ARGS__ read(uint2, uint sample) const; \
    uint get_width() const; \
    uint get_height() const; \
    uint get_num_samples() const; \
  };

namespace __stand_in {

template<class T> using Color = metal::vec<T, 4>;

struct Levels {
  uint get_width(uint lod = 0) const;
  uint get_height(uint lod = 0) const;
  uint get_num_mip_levels() const;
};
struct Layers : Levels {
  uint get_array_size() const;
};

}  // namespace __stand_in

namespace __stand_in::metal {

enum class access { sample, read, write, read_write };
enum class component { x, y, z, w };

struct sampler {};
struct bias { explicit bias(float); };
struct level { explicit level(float); };
struct gradient2d { gradient2d(float2, float2); };
struct gradient3d { gradient3d(float3, float3); };
struct gradientcube { gradientcube(float3, float3); };

// Metal takes only a constant 0 as the level of a 1D texture.
__TEXTURE(texture1d) {
  __IF_SAMPLED vec<T, 4> sample(sampler, float) const;
  __IF_READ vec<T, 4> read(uint) const;
  __IF_ACCESS(Has == access::write || Has == access::read_write) void write(vec<T, 4>, uint) const;
  __IF_ACCESS(Has == access::read_write) void fence();
  uint get_width() const;
  uint get_num_mip_levels() const;
};
__TEXTURE(texture2d) : Levels {
  __COLOR(gradient2d, __OFFSET_2D, float2)
  __GATHER(__OFFSET_2D, float2)
  __TEXELS(uint2)
};
__TEXTURE(texture2d_array) : Layers {
  __COLOR(gradient2d, __OFFSET_2D, float2, uint)
  __GATHER(__OFFSET_2D, float2, uint)
  __TEXELS(uint2, uint)
};
__TEXTURE(texture3d) : Levels {
  __COLOR(gradient3d, __OFFSET_3D, float3)
  __TEXELS(uint3)
  uint get_depth(uint lod = 0) const;
};
__TEXTURE(texturecube) : Levels {
  __COLOR(gradientcube, __NO_OFFSET, float3)
  __GATHER(__NO_OFFSET, float3)
};
__TEXTURE(texturecube_array) : Layers {
  __COLOR(gradientcube, __NO_OFFSET, float3, uint)
  __GATHER(__NO_OFFSET, float3, uint)
};
__TEXTURE(depth2d) : Levels {
  __DEPTH(gradient2d, __OFFSET_2D, float2)
  __IF_READ T read(uint2, uint lod = 0) const;
};
__TEXTURE(depth2d_array) : Layers {
  __DEPTH(gradient2d, __OFFSET_2D, float2, uint)
  __IF_READ T read(uint2, uint, uint lod = 0) const;
};
__TEXTURE(depthcube) : Levels { __DEPTH(gradientcube, __NO_OFFSET, float3) };
__TEXTURE(depthcube_array) : Layers { __DEPTH(gradientcube, __NO_OFFSET, float3, uint) };
__MULTISAMPLED(texture2d_ms, vec<T, 4>)
__MULTISAMPLED(depth2d_ms, T)

}  // namespace __stand_in::metal
