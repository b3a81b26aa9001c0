/* One shadow byte says what may be done with eight bytes of memory. See src/abi/memory-map.ts. */
#pragma once

#include <string.h>

#include "machine.h"

static inline signed char *shadow_of(const void *address) {
  return (signed char *)(SHADOW_START + (size_t)(address_of(address) >> 3));
}

/* Gives every granule that the range touches the same mark. `start` is a multiple of 8. */
static inline void mark(const void *start, size_t size, int value) {
  signed char *shadow = shadow_of(start);
  size_t granules = (size + 7) / 8;
  if (granules > 16)
    memset(shadow, value, granules);
  else /* memset leaves the WebAssembly code, which costs more than a short loop. */
    for (size_t i = 0; i < granules; i++) ((volatile signed char *)shadow)[i] = value;
}

static inline void mark_usable(const void *start, size_t size) {
  mark(start, size, SHADOW_USABLE);
  if (size % 8) shadow_of(start)[size / 8] = size % 8;
}
