/* The header before every heap block. The machine reads it too. */
#pragma once

#include <stddef.h>

struct block {
  struct block *next_freed;
  void *allocation; /* what libc's malloc returned: lower than the header if it was aligned */
  int holds_stack;  /* set by the machine */
  int counted;      /* by mallinfo, which leaves out mappings and thread stacks */
  size_t size;
  int allocated_at; /* sites in the user's code */
  int freed_at;
  unsigned state;
};

/* Like malloc, but mallinfo does not count it. */
void *__allocate_uncounted(size_t size, size_t alignment);
void __wrap_free(void *memory);
