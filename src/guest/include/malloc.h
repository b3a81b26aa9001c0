/* musl's <malloc.h>, and glibc's statistics. */
#pragma once

#include <stdio.h> /* as glibc's does */

#include_next <malloc.h>

#define __MALLINFO_FIELDS \
  arena, ordblks, smblks, hblks, hblkhd, usmblks, fsmblks, uordblks, fordblks, keepcost

struct mallinfo {
  int __MALLINFO_FIELDS;
};

struct mallinfo2 {
  size_t __MALLINFO_FIELDS;
};

#define M_TRIM_THRESHOLD (-1)
#define M_MMAP_THRESHOLD (-3)
#define M_MMAP_MAX (-4)
#define M_ARENA_MAX (-8)

struct mallinfo mallinfo(void);
struct mallinfo2 mallinfo2(void);
int mallopt(int, int);
void malloc_stats(void);
int malloc_trim(size_t);
void *reallocarray(void *, size_t, size_t);
