/*
 * malloc with checks, around libc's own. The linker's --wrap sends calls here.
 *
 * A block is usable in the shadow for exactly its size. A freed block waits in
 * a queue before it can be handed out again, so a stale pointer still finds it
 * marked as freed, with the lines that allocated and freed it.
 */
#include "heap.h"

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

#include "machine.h"
#include "shadow.h"

#define QUARANTINE_BYTES (2 << 20)
#define ALIGNMENT 16

void *__real_malloc(size_t size);
void __real_free(void *memory);
size_t __real_malloc_usable_size(void *memory);

static struct block *oldest_freed, *newest_freed;
static size_t quarantined_bytes, bytes_in_use;

static struct block *header_of(void *memory) { return (struct block *)memory - 1; }

/* What glibc's chunk for this size would take, which is what its mallinfo counts. */
static size_t chunk_size(size_t size) { return size <= 24 ? 32 : (size + 8 + 15) & ~15; }

/* The innermost statement in the user's own code. */
static int user_site(void) {
  const struct frame_record *frame = record_at(REGISTER(FRAME));
  for (int depth = 0; frame && depth < 16; depth++, frame = record_at(frame->caller))
    if (frame->site > 0 && frame->site < FIRST_LIBRARY_SITE) return frame->site;
  return 0;
}

static void release_oldest(void) {
  struct block *block = oldest_freed;
  if (block->state != BLOCK_STATE_FREED) __bad_free(block + 1);
  oldest_freed = block->next_freed;
  quarantined_bytes -= sizeof *block + block->size;
  __real_free(block->allocation);
}

void *__allocate_uncounted(size_t size, size_t alignment) {
  size_t padded = sizeof(struct block) + size + (alignment - ALIGNMENT);
  char *allocation = NULL;
  if (size <= PROGRAM_MEMORY && alignment <= PROGRAM_MEMORY)
    while (!(allocation = __real_malloc(padded)) && oldest_freed) release_oldest();
  if (!allocation) {
    __out_of_memory(size);
    errno = ENOMEM;
    return NULL;
  }

  char *memory =
      (char *)(((uintptr_t)allocation + sizeof(struct block) + alignment - 1) & -alignment);
  *header_of(memory) = (struct block){
      .allocation = allocation, .size = size, .allocated_at = user_site(), .state = BLOCK_STATE_LIVE};
  char *tail = memory + (size & ~7);
  mark(allocation, memory - allocation, SHADOW_REDZONE);
  mark(tail, allocation + __real_malloc_usable_size(allocation) - tail, SHADOW_REDZONE);
  shadow_of(memory)[-1] = SHADOW_HEADER;
  mark_usable(memory, size);
  return memory;
}

static void *allocate(size_t size, size_t alignment) {
  void *memory = __allocate_uncounted(size, alignment < ALIGNMENT ? ALIGNMENT : alignment);
  if (memory) {
    header_of(memory)->counted = 1;
    bytes_in_use += chunk_size(size);
  }
  return memory;
}

static struct block *live_block(void *memory) {
  uintptr_t address = (uintptr_t)memory;
  if (address % ALIGNMENT || address > (uintptr_t)REGISTER(BREAK) ||
      shadow_of(memory)[-1] != SHADOW_HEADER || header_of(memory)->state != BLOCK_STATE_LIVE)
    __bad_free(memory);
  return header_of(memory);
}

void __wrap_free(void *memory) {
  if (!memory) return;
  struct block *block = live_block(memory);
  block->state = BLOCK_STATE_FREED;
  block->freed_at = user_site();
  if (block->counted) bytes_in_use -= chunk_size(block->size);
  if (block->holds_stack) __stack_freed(memory);
  mark(memory, block->size, SHADOW_FREED);

  while (oldest_freed && quarantined_bytes > QUARANTINE_BYTES) release_oldest();
  *(oldest_freed ? &newest_freed->next_freed : &oldest_freed) = block;
  newest_freed = block;
  quarantined_bytes += sizeof *block + block->size;
}

void *__wrap_malloc(size_t size) { return allocate(size, ALIGNMENT); }

void *__wrap_calloc(size_t count, size_t size) {
  if (__builtin_mul_overflow(count, size, &size)) size = SIZE_MAX;
  void *memory = allocate(size, ALIGNMENT);
  return memory ? memset(memory, 0, size) : NULL;
}

/* Always moves the block, so a pointer kept to the old one is caught every time. */
void *__wrap_realloc(void *old, size_t size) {
  if (!old) return allocate(size, ALIGNMENT);
  size_t old_size = live_block(old)->size;
  void *memory = NULL;
  if (size) {
    if (!(memory = allocate(size, ALIGNMENT))) return NULL;
    memcpy(memory, old, old_size < size ? old_size : size);
  }
  __wrap_free(old);
  return memory;
}

void *__wrap_aligned_alloc(size_t alignment, size_t size) {
  size_t power_of_two = ALIGNMENT;
  while (power_of_two < alignment && power_of_two <= PROGRAM_MEMORY) power_of_two *= 2;
  return allocate(size, power_of_two);
}

int __wrap_posix_memalign(void **result, size_t alignment, size_t size) {
  if (alignment < sizeof(void *) || (alignment & (alignment - 1))) return EINVAL;
  void *memory = allocate(size, alignment);
  if (!memory) return ENOMEM;
  *result = memory;
  return 0;
}

size_t __wrap_malloc_usable_size(void *memory) { return memory ? live_block(memory)->size : 0; }

void *memalign(size_t alignment, size_t size) { return __wrap_aligned_alloc(alignment, size); }
void *valloc(size_t size) { return allocate(size, PAGE_BYTES); }

extern char __heap_base;

struct mallinfo2 mallinfo2(void) {
  size_t arena = (char *)REGISTER(BREAK) - &__heap_base;
  return (struct mallinfo2){
      .arena = arena, .uordblks = bytes_in_use, .fordblks = arena - bytes_in_use};
}

struct mallinfo mallinfo(void) {
  struct mallinfo2 info = mallinfo2();
  return (struct mallinfo){
      .arena = info.arena, .uordblks = info.uordblks, .fordblks = info.fordblks};
}

void malloc_stats(void) {
  struct mallinfo2 info = mallinfo2();
  fprintf(stderr, "Arena 0:\nsystem bytes     = %10zu\nin use bytes     = %10zu\n", info.arena,
          info.uordblks);
}

/* There is nothing to tune or to give back. */
int mallopt(int parameter, int value) { return 1; }
int malloc_trim(size_t pad) { return 0; }
