// Atomics, barriers and SIMD-groups. The threads of a threadgroup take turns: see ../runner.c.

// Fills a `threadgroup` variable with rubbish, unless another thread has.
extern "C" void __unset(void* variable, size_t bytes);
// Lets every other thread run until it too waits, or ends.
extern "C" void __wait_for_threads();
// The calling thread's index in its SIMD-group.
extern "C" uint __simd_lane();
// Gives the 16 bytes of each thread of the SIMD-group to all of them, and returns their number.
extern "C" uint __simd_share(const void* own, void* shared);

#define __ATOMIC_UPDATE(space, name, expression) \
  template<class T> T atomic_##name##_explicit(space atomic<T>* object, Lane<T> operand, memory_order) { \
    const T old = object->__value; \
    object->__value = T(expression); \
    return old; \
  }
#define __ATOMICS(space) \
  __ATOMIC_UPDATE(space, exchange, operand) \
  __ATOMIC_UPDATE(space, fetch_add, uint(old) + uint(operand)) \
  __ATOMIC_UPDATE(space, fetch_sub, uint(old) - uint(operand)) \
  __ATOMIC_UPDATE(space, fetch_and, old & operand) \
  __ATOMIC_UPDATE(space, fetch_or, old | operand) \
  __ATOMIC_UPDATE(space, fetch_xor, old ^ operand) \
  __ATOMIC_UPDATE(space, fetch_min, min(old, operand)) \
  __ATOMIC_UPDATE(space, fetch_max, max(old, operand)) \
  template<class T> T atomic_load_explicit(const space atomic<T>* object, memory_order) { \
    return object->__value; \
  } \
  template<class T> void atomic_store_explicit(space atomic<T>* object, Lane<T> value, memory_order) { \
    object->__value = value; \
  } \
  template<class T> bool atomic_compare_exchange_weak_explicit( \
      space atomic<T>* object, thread Lane<T>* expected, Lane<T> value, memory_order, memory_order) { \
    if (object->__value != *expected) return *expected = object->__value, false; \
    return object->__value = value, true; \
  }

// Combines the values of the threads below `end`, which may name `group`.
#define __SIMD_FOLD(name, Kind, end, start, step) \
  template<class T, Kind<T> = 0> T simd_##name(T own) { \
    const Group<T> group(own); \
    T sum = start; \
    for (uint lane = 0; lane < end; lane++) sum = step; \
    return sum; \
  }
#define __SIMD_SCANS(name, start, op) \
  __SIMD_FOLD(name, Numbers, group.size, T(start), sum op group[lane]) \
  __SIMD_FOLD(prefix_exclusive_##name, Numbers, __simd_lane(), T(start), sum op group[lane]) \
  __SIMD_FOLD(prefix_inclusive_##name, Numbers, __simd_lane() + 1, T(start), sum op group[lane])
// Takes the value of the thread `source`, which may name `id`.
#define __SHUFFLE(name, source) \
  template<class T, Numbers<T> = 0> T name(T own, ushort id) { return Group<T>(own)[source]; }

namespace __stand_in {

// One value from each thread of the SIMD-group. All of them must take part.
template<class T> struct Group {
  struct alignas(16) Padded { T value; };
  Padded values[32] = {};
  uint size;

  explicit Group(T value) {
    const Padded own = {value};
    size = __simd_share(&own, values);
  }
  T operator[](uint lane) const { return values[lane % 32].value; }
};

}  // namespace __stand_in

namespace __stand_in::metal {

enum memory_order { memory_order_relaxed };

template<class T> struct atomic {
  T __value;

  atomic() = default;
  atomic(const atomic&) = delete;
  void operator=(const atomic&) = delete;
};
using atomic_int = atomic<int>;
using atomic_uint = atomic<uint>;

__ATOMICS(device)
__ATOMICS(threadgroup)

enum class mem_flags { mem_none, mem_device, mem_threadgroup, mem_texture };
inline void threadgroup_barrier(mem_flags) { __wait_for_threads(); }

__SIMD_SCANS(sum, 0, +)
__SIMD_SCANS(product, 1, *)
__SIMD_FOLD(min, Numbers, group.size, own, min(sum, group[lane]))
__SIMD_FOLD(max, Numbers, group.size, own, max(sum, group[lane]))
__SIMD_FOLD(and, Integers, group.size, own, sum & group[lane])
__SIMD_FOLD(or, Integers, group.size, own, sum | group[lane])
__SIMD_FOLD(xor, Integers, group.size, T(0), sum ^ group[lane])

__SHUFFLE(simd_broadcast, id)
__SHUFFLE(simd_shuffle, id)
__SHUFFLE(simd_shuffle_down, __simd_lane() + id)
__SHUFFLE(simd_shuffle_up, __simd_lane() - id)
__SHUFFLE(simd_shuffle_xor, __simd_lane() ^ id)
__SHUFFLE(quad_broadcast, (__simd_lane() & ~3u) + id)
__SHUFFLE(quad_shuffle_xor, __simd_lane() ^ id)
template<class T, Numbers<T> = 0> T simd_broadcast_first(T own) { return simd_broadcast(own, 0); }

struct simd_vote {
  using vote_t = ulong;
  vote_t __bits;

  explicit operator vote_t() const { return __bits; }
};
inline simd_vote simd_ballot(bool vote) { return {simd_or(uint(vote) << __simd_lane())}; }
inline bool simd_any(bool vote) { return simd_or(uint(vote)); }
inline bool simd_all(bool vote) { return simd_and(uint(vote)); }
inline bool simd_is_first() { return __simd_lane() == 0; }

}  // namespace __stand_in::metal
