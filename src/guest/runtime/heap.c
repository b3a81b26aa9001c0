/*
 * malloc with checks, on top of allocator.c.
 *
 * A block is usable in the shadow for exactly its size. A freed block waits in
 * a queue before it can be handed out again, so a stale pointer still finds it
 * marked as freed, with the lines that allocated and freed it.
 */
#include "heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "machine.h"
#include "shadow.h"

#define QUARANTINE_BYTES (2 << 20)
#define ALIGNMENT 16

/* A program's own malloc replaces these, for libc's calls too. */
#define REPLACEABLE __attribute__((weak))

static unsigned oldest_freed;
static struct block *newest_freed;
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
  struct block *block = heap_pointer(oldest_freed);
  if (block->state != BLOCK_STATE_FREED) __bad_free(block + 1);
  oldest_freed = block->next_freed;
  quarantined_bytes -= sizeof *block + block->size;
  __return_memory(block->allocation);
}

void *__allocate_uncounted(size_t size, size_t alignment) {
  size_t padded = sizeof(struct block) + size + (alignment - ALIGNMENT);
  unsigned allocation = 0;
  if (size <= PROGRAM_MEMORY && alignment <= PROGRAM_MEMORY)
    while (!(allocation = __take_memory(padded)) && oldest_freed) release_oldest();
  if (!allocation) {
    __out_of_memory(size);
    errno = ENOMEM;
    return NULL;
  }

  char *start = heap_pointer(allocation);
  char *memory = heap_pointer((allocation + sizeof(struct block) + alignment - 1) & -alignment);
  *header_of(memory) = (struct block){.allocation = allocation,
                                      .size = size,
                                      .allocated_at = user_site(),
                                      .state = BLOCK_STATE_LIVE};
  char *tail = memory + (size & ~7);
  mark(start, memory - start, SHADOW_REDZONE);
  mark(tail, start + __taken_bytes(allocation) - tail, SHADOW_REDZONE);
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

/* Too large to allocate if either factor is, so that it cannot overflow. */
static size_t product(size_t count, size_t size) {
  return count && size && (count | size) >> 32 ? SIZE_MAX : count * size;
}

static struct block *live_block(void *memory) {
  unsigned address = address_of(memory);
  if (address % ALIGNMENT || address > (unsigned)REGISTER(BREAK) ||
      shadow_of(memory)[-1] != SHADOW_HEADER || header_of(memory)->state != BLOCK_STATE_LIVE)
    __bad_free(memory);
  return header_of(memory);
}

void __free_block(void *memory) {
  if (!memory) return;
  struct block *block = live_block(memory);
  block->state = BLOCK_STATE_FREED;
  block->freed_at = user_site();
  if (block->counted) bytes_in_use -= chunk_size(block->size);
  if (block->holds_stack) __stack_freed(memory);
  mark(memory, block->size, SHADOW_FREED);

  while (oldest_freed && quarantined_bytes > QUARANTINE_BYTES) release_oldest();
  *(oldest_freed ? &newest_freed->next_freed : &oldest_freed) = address_of(block);
  newest_freed = block;
  quarantined_bytes += sizeof *block + block->size;
}

REPLACEABLE void free(void *memory) { __free_block(memory); }
REPLACEABLE void *malloc(size_t size) { return allocate(size, ALIGNMENT); }

REPLACEABLE void *calloc(size_t count, size_t size) {
  size = product(count, size);
  void *memory = allocate(size, ALIGNMENT);
  return memory ? memset(memory, 0, size) : NULL;
}

/* Always moves the block, so a pointer kept to the old one is caught every time. */
REPLACEABLE void *realloc(void *old, size_t size) {
  if (!old) return allocate(size, ALIGNMENT);
  size_t old_size = live_block(old)->size;
  void *memory = NULL;
  if (size) {
    if (!(memory = allocate(size, ALIGNMENT))) return NULL;
    memcpy(memory, old, old_size < size ? old_size : size);
  }
  __free_block(old);
  return memory;
}

void *reallocarray(void *old, size_t count, size_t size) {
  return realloc(old, product(count, size));
}

REPLACEABLE void *aligned_alloc(size_t alignment, size_t size) {
  size_t power_of_two = ALIGNMENT;
  while (power_of_two < alignment && power_of_two <= PROGRAM_MEMORY) power_of_two *= 2;
  return allocate(size, power_of_two);
}

REPLACEABLE int posix_memalign(void **result, size_t alignment, size_t size) {
  if (alignment < sizeof(void *) || (alignment & (alignment - 1))) return EINVAL;
  void *memory = allocate(size, alignment);
  if (!memory) return ENOMEM;
  *result = memory;
  return 0;
}

REPLACEABLE size_t malloc_usable_size(void *memory) {
  return memory ? live_block(memory)->size : 0;
}

void *memalign(size_t alignment, size_t size) { return aligned_alloc(alignment, size); }
void *valloc(size_t size) { return aligned_alloc(PAGE_BYTES, size); }

/* What musl calls for memory of its own. */
void *__libc_malloc(size_t size) { return malloc(size); }
void *__libc_calloc(size_t count, size_t size) { return calloc(count, size); }
void __libc_free(void *memory) { free(memory); }

extern char __heap_base;

struct mallinfo2 mallinfo2(void) {
  size_t arena = REGISTER(BREAK) - address_of(&__heap_base);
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
