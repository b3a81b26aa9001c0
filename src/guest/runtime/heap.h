/* The header before every heap block. The machine reads it too. */
#pragma once

#include <stddef.h>

struct block {
  unsigned next_freed; /* the address of a header */
  unsigned allocation; /* what allocator.c gave: lower than the header if it was aligned */
  int holds_stack;     /* set by the machine */
  int counted;         /* by mallinfo, which leaves out mappings and thread stacks */
  unsigned size;
  int allocated_at; /* sites in the user's code */
  int freed_at;
  unsigned state;
};

/* Like malloc and free, but never a program's own, and mallinfo does not count the block. */
void *__allocate_uncounted(size_t size, size_t alignment);
void __free_block(void *memory);

/* allocator.c. An address is a multiple of 16, or 0 if there is no room. */
unsigned __take_memory(unsigned bytes);
unsigned __taken_bytes(unsigned address);
void __return_memory(unsigned address);
