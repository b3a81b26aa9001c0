/*
 * The allocator beneath heap.c. Chunks lie end to end, and free neighbours are joined at once. A
 * free chunk waits in the list for its size. Addresses here have no high half.
 */
#include <unistd.h>

#include "heap.h"
#include "machine.h"

/* A chunk starts 8 bytes before a multiple of 16, so that the memory after its sizes is aligned. */
struct chunk {
  unsigned size_before; /* of the chunk below, or 0 */
  unsigned size;        /* with IN_USE in its lowest bit */
  unsigned next, previous; /* in a free chunk's list */
};

enum { IN_USE = 1, SIZES_BYTES = 8, GRAIN = 16, GROWTH = 64 << 10 };
/* A list for each size below 1 KiB, and above it four for each power of two. */
enum { EXACT_LISTS = 64, LISTS = 192 };

static unsigned lists[LISTS];
static unsigned long filled[LISTS / 64];
/* The empty chunk, in use, that ends the memory which was last taken from sbrk. */
static struct chunk *fence;

static struct chunk *chunk_at(unsigned address) { return (struct chunk *)(size_t)address; }
static struct chunk *beside(struct chunk *chunk, int distance) {
  return chunk_at(address_of(chunk) + distance);
}

static unsigned list_for(unsigned size) {
  if (size < EXACT_LISTS * GRAIN) return size / GRAIN;
  unsigned power = 31 - __builtin_clz(size);
  return EXACT_LISTS + 4 * (power - 10) + (size >> (power - 2) & 3);
}

static void add_to_list(struct chunk *chunk, unsigned size) {
  unsigned list = list_for(size);
  chunk->size = beside(chunk, size)->size_before = size;
  chunk->next = lists[list];
  chunk->previous = 0;
  if (chunk->next) chunk_at(chunk->next)->previous = address_of(chunk);
  lists[list] = address_of(chunk);
  filled[list / 64] |= 1UL << list % 64;
}

static void remove_from_list(struct chunk *chunk) {
  unsigned list = list_for(chunk->size);
  *(chunk->previous ? &chunk_at(chunk->previous)->next : &lists[list]) = chunk->next;
  if (chunk->next) chunk_at(chunk->next)->previous = chunk->previous;
  if (!lists[list]) filled[list / 64] &= ~(1UL << list % 64);
}

static struct chunk *free_chunk_below(struct chunk *chunk) {
  struct chunk *below = beside(chunk, -chunk->size_before);
  return below->size & IN_USE ? NULL : below;
}

static void release(struct chunk *chunk) {
  unsigned size = chunk->size - IN_USE;
  struct chunk *above = beside(chunk, size), *below = free_chunk_below(chunk);
  if (!(above->size & IN_USE)) remove_from_list(above), size += above->size;
  if (below) remove_from_list(below), size += below->size;
  add_to_list(below ? below : chunk, size);
}

/* Any chunk of a later list is large enough. The size's own list is searched only as a last hope. */
static struct chunk *find(unsigned size) {
  unsigned own = list_for(size), first = own;
  if (lists[own] && chunk_at(lists[own])->size < size) first++;
  for (unsigned word = first / 64; word < LISTS / 64; word++) {
    unsigned long later = word > first / 64 ? filled[word] : filled[word] & ~0UL << first % 64;
    if (later) return chunk_at(lists[word * 64 + __builtin_ctzl(later)]);
  }
  struct chunk *chunk = chunk_at(lists[own]);
  while (chunk && chunk->size < size) chunk = chunk_at(chunk->next);
  return chunk;
}

/* The program may have called sbrk too, so the new memory does not always follow the old. */
static int grow(unsigned size) {
  unsigned end = REGISTER(BREAK);
  int follows = fence && end == address_of(fence) + SIZES_BYTES;
  struct chunk *start = follows ? fence : chunk_at(((end + GRAIN - 1) & -GRAIN) + SIZES_BYTES);
  struct chunk *last = follows ? free_chunk_below(fence) : NULL;
  unsigned new_end = address_of(last ? last : start) + size + SIZES_BYTES;
  new_end = (new_end + GROWTH - 1) & -GROWTH;
  if (sbrk(new_end - end) == (void *)-1) return 0;

  fence = chunk_at(new_end - SIZES_BYTES);
  fence->size = IN_USE;
  if (!follows) start->size_before = 0;
  start->size = address_of(fence) - address_of(start) + IN_USE;
  release(start);
  return 1;
}

unsigned __take_memory(unsigned bytes) {
  unsigned size = (bytes + SIZES_BYTES + GRAIN - 1) & -GRAIN;
  struct chunk *chunk;
  while (!(chunk = find(size)))
    if (!grow(size)) return 0;
  remove_from_list(chunk);
  if (chunk->size > size) add_to_list(beside(chunk, size), chunk->size - size);
  beside(chunk, size)->size_before = size;
  chunk->size = size + IN_USE;
  return address_of(chunk) + SIZES_BYTES;
}

unsigned __taken_bytes(unsigned address) {
  return chunk_at(address - SIZES_BYTES)->size - IN_USE - SIZES_BYTES;
}

void __return_memory(unsigned address) { release(chunk_at(address - SIZES_BYTES)); }
