// Dispatches one kernel on the CPU. Each thread is a coroutine, and runs until it waits or ends.
//
// Standard input has, as 32-bit words: the kernel's number, the threads of a threadgroup and the
// threadgroups along each axis, the number of buffers, and then each buffer's slot, size and bytes.
// Standard output gets the bytes of each buffer afterwards.

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

enum { SLOTS = 31, SIMD_WIDTH = 32, PAGE = 4096, GUARD = 1 << 20, STACK = 16 << 20, SECONDS = 60 };
// What memory holds that nothing has written.
enum { UNSET = 0xA5 };

// A `uint` or a `uint3`.
typedef struct { _Alignas(16) uint32_t x; uint32_t y, z; } Words;

typedef struct {
  ucontext_t context;
  char *stack;
  int has_ended;
  Words shared;
} Thread;

typedef struct { uint32_t slot, size; char *bytes; } Buffer;

static uint32_t kernel, size[3], groups[3], group[3], buffer_count, thread_count, current;
static Buffer buffers[SLOTS];
static Thread *threads;
static ucontext_t scheduler;

// Calls the kernel with this number. The tests write it.
void __launch(uint32_t kernel);

static void fail(const char *problem) {
  fprintf(stderr, "%s\n", problem);
  exit(1);
}

// Memory that ends less than 16 bytes before pages that fault, and has such pages before it too.
static char *guarded(size_t bytes) {
  size_t padded = (bytes + 15) / 16 * 16, pages = (padded + PAGE - 1) / PAGE * PAGE;
  char *all = mmap(NULL, pages + 2 * GUARD, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (all == MAP_FAILED || mprotect(all + GUARD, pages, PROT_READ | PROT_WRITE)) fail("out of memory");
  return all + GUARD + pages - padded;
}

static void take(void *into, size_t bytes) {
  if (fread(into, 1, bytes, stdin) != bytes) fail("the job is cut short");
}

void *__buffer(uint32_t slot) {
  for (uint32_t i = 0; i < buffer_count; i++) {
    if (buffers[i].slot == slot) return buffers[i].bytes;
  }
  fail("the kernel takes a buffer slot that is not bound");
  return NULL;
}

#define BUILTIN(name, ...) \
  void *__##name(void) { \
    static Words words; \
    words = (Words){__VA_ARGS__}; \
    return &words; \
  }
#define LOCAL_X (current % size[0])
#define LOCAL_Y (current / size[0] % size[1])
#define LOCAL_Z (current / size[0] / size[1])
BUILTIN(thread_position_in_threadgroup, LOCAL_X, LOCAL_Y, LOCAL_Z)
BUILTIN(thread_position_in_grid, group[0] * size[0] + LOCAL_X, group[1] * size[1] + LOCAL_Y,
        group[2] * size[2] + LOCAL_Z)
BUILTIN(thread_index_in_threadgroup, current)
BUILTIN(threadgroup_position_in_grid, group[0], group[1], group[2])
BUILTIN(threadgroups_per_grid, groups[0], groups[1], groups[2])
BUILTIN(thread_index_in_simdgroup, current % SIMD_WIDTH)
BUILTIN(threads_per_simdgroup, SIMD_WIDTH)
BUILTIN(simdgroup_index_in_threadgroup, current / SIMD_WIDTH)
BUILTIN(simdgroups_per_threadgroup, (thread_count + SIMD_WIDTH - 1) / SIMD_WIDTH)

// A kernel calls it for each `threadgroup` variable, before it does anything else.
void __unset(void *variable, size_t bytes) {
  if (current == 0) memset(variable, UNSET, bytes);
}

void __wait_for_threads(void) { swapcontext(&threads[current].context, &scheduler); }

uint32_t __simd_lane(void) { return current % SIMD_WIDTH; }

uint32_t __simd_share(const void *own, void *shared) {
  memcpy(&threads[current].shared, own, sizeof(Words));
  __wait_for_threads();
  uint32_t first = current - __simd_lane(), lane = 0;
  for (; lane < SIMD_WIDTH && first + lane < thread_count; lane++) {
    memcpy((Words *)shared + lane, &threads[first + lane].shared, sizeof(Words));
  }
  __wait_for_threads();
  return lane;
}

static void run_thread(void) {
  __launch(kernel);
  threads[current].has_ended = 1;
}

static void run_threadgroup(void) {
  for (Thread *thread = threads; thread < threads + thread_count; thread++) {
    getcontext(&thread->context);
    thread->context.uc_stack = (stack_t){.ss_sp = thread->stack, .ss_size = STACK};
    thread->context.uc_link = &scheduler;
    thread->has_ended = 0;
    makecontext(&thread->context, run_thread, 0);
  }
  for (int is_running = 1; is_running;) {
    is_running = 0;
    for (current = 0; current < thread_count; current++) {
      if (!threads[current].has_ended) swapcontext(&scheduler, &threads[current].context);
      is_running |= !threads[current].has_ended;
    }
  }
}

static void read_job(void) {
  take(&kernel, sizeof kernel);
  take(size, sizeof size);
  take(groups, sizeof groups);
  take(&buffer_count, sizeof buffer_count);
  if (buffer_count > SLOTS) fail("too many buffers");
  for (Buffer *buffer = buffers; buffer < buffers + buffer_count; buffer++) {
    take(&buffer->slot, sizeof buffer->slot);
    take(&buffer->size, sizeof buffer->size);
    buffer->bytes = guarded(buffer->size);
    take(buffer->bytes, buffer->size);
    memset(buffer->bytes + buffer->size, UNSET, -buffer->size % 16);
  }
}

int main(void) {
  alarm(SECONDS);
  read_job();
  thread_count = size[0] * size[1] * size[2];
  threads = calloc(thread_count, sizeof(Thread));
  if (!threads) fail("out of memory");
  for (uint32_t i = 0; i < thread_count; i++) threads[i].stack = guarded(STACK);
  for (group[2] = 0; group[2] < groups[2]; group[2]++) {
    for (group[1] = 0; group[1] < groups[1]; group[1]++) {
      for (group[0] = 0; group[0] < groups[0]; group[0]++) run_threadgroup();
    }
  }
  for (Buffer *buffer = buffers; buffer < buffers + buffer_count; buffer++) {
    for (uint32_t i = buffer->size; i % 16; i++) {
      if (buffer->bytes[i] != (char)UNSET) fail("the kernel wrote past the end of a buffer");
    }
    fwrite(buffer->bytes, 1, buffer->size, stdout);
  }
}
