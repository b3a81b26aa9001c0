/* The less common corners of C and of gcc's extensions that thread libraries use. */
#pragma once
#include <limits.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/queue.h>

#define container_of(pointer, type, member) \
  ({ const typeof(((type *)0)->member) *at = (pointer); (type *)((char *)at - offsetof(type, member)); })
#define LOG(format, ...) fprintf(stderr, "%s:%d %s " format, __FILE__, __LINE__, __func__, ##__VA_ARGS__)
#define STATES(X) X(READY) X(DONE)
#define AS_CONSTANT(name) STATE_##name,
#define AS_TEXT(name) [STATE_##name] = #name,
#define likely(x) __builtin_expect(!!(x), 1)
#if __has_include(<ucontext.h>) && __has_attribute(cleanup) && __has_builtin(__builtin_trap) && UINT_MAX > 1 << 16
#define BUILT __DATE__ " " __TIME__
#endif

enum state { STATES(AS_CONSTANT) };
static const char *const names[] = {STATES(AS_TEXT)};
#pragma pack(push, 1)
struct header { uint8_t kind : 3, flags : 5; uint32_t size; char data[]; };
#pragma pack(pop)
struct task {
  union { int id; struct { short low, high; }; };
  TAILQ_ENTRY(task) link;
  _Alignas(16) char stack[64];
  volatile bool done;
} __attribute__((aligned(64)));
static TAILQ_HEAD(, task) ready = TAILQ_HEAD_INITIALIZER(ready);
static __thread struct task *current;
static int table[8] = {[0 ... 3] = 1, [7] = 2};
static atomic_int lock;

__attribute__((constructor)) static void before(void) {}
__attribute__((destructor, used)) static void after(void) {}
__attribute__((weak, visibility("default"))) int hook(void) { return 0; }
static inline __attribute__((always_inline, unused)) int twice(int n) { return n * 2; }
static void release(int *held) { *held = 0; }
__attribute__((format(printf, 1, 2), noinline, nonnull(1))) static void say(const char *restrict format, ...) {
  va_list list, copy;
  va_start(list, format);
  va_copy(copy, list);
  vprintf(format, copy);
  va_end(copy);
  va_end(list);
}

int main(int argc, char *argv[]) {
  __attribute__((cleanup(release))) int held = 1;
  struct task task = {.id = 1}, *each;
  struct header header = {.kind = 1};
  register int count = argc ?: 1;
  int grid[count][count], expected = 0;
  static void *labels[] = {&&first, &&second};
  __auto_type ratio = (float)count / 3 + 0x1p-2;
  TAILQ_INSERT_TAIL(&ready, &task, link);
  TAILQ_FOREACH(each, &ready, link) current = container_of(&each->link, struct task, link);
  while (!atomic_compare_exchange_weak(&lock, &expected, 1)) __sync_synchronize();
  __atomic_fetch_add(&held, 1, __ATOMIC_RELAXED);
  __sync_lock_test_and_set(&held, __sync_val_compare_and_swap(&held, 2, 3));
  __sync_lock_release(&held);
  grid[0][0] = __builtin_popcount(count) + __builtin_clzl(count) + __builtin_ctz(count) + __builtin_ffs(count);
  if (__builtin_mul_overflow(count, 0b101, &expected)) __builtin_unreachable();
  switch (count) {
  case 1 ... 9: __attribute__((fallthrough));
  default: header.flags |= 2;
  }
  goto *labels[likely(count > 1)];
first:
  LOG("%s\n", _Generic(ratio, double: BUILT, default: "other"));
second:
  say("%s %zu %d %ls\n", names[STATE_DONE], sizeof grid, table[twice(1)], L"wide \u00e9");
  return (int[]){0, 1}[__builtin_constant_p(count)] + !__builtin_frame_address(0);
}
