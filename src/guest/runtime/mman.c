/* Mappings are page-aligned heap blocks, and protection is a mark in the shadow. */
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "heap.h"
#include "machine.h"
#include "shadow.h"

static size_t whole_pages(size_t size) { return (size + PAGE_BYTES - 1) & -PAGE_BYTES; }

static int is_range(void *start, size_t size) {
  unsigned address = address_of(start), end = REGISTER(BREAK);
  return address % PAGE_BYTES == 0 && address >= MAIN_STACK_START && address <= end &&
         size <= end - address;
}

static int mark_for(int protection) {
  return protection & PROT_WRITE ? SHADOW_USABLE : protection ? SHADOW_READ_ONLY : SHADOW_PROTECTED;
}

/* A page from malloc may hold the ends and headers of other blocks, which keep their marks. */
int mprotect(void *start, size_t size, int protection) {
  if (!is_range(start, size)) return fail(EINVAL);
  signed char *shadow = shadow_of(start), *end = shadow + whole_pages(size) / 8;
  for (int wanted = mark_for(protection); shadow < end; shadow++)
    if (*shadow == SHADOW_USABLE || *shadow == SHADOW_READ_ONLY || *shadow == SHADOW_PROTECTED)
      *shadow = wanted;
  return 0;
}

/* A mapping of a file is a copy, so it cannot be one whose writes must reach the file. */
static int check_file(int fd, int protection, int flags) {
  struct stat status;
  if (fstat(fd, &status)) return errno;
  if (S_ISCHR(status.st_mode)) return isatty(fd) ? ENODEV : 0;
  return S_ISREG(status.st_mode) && !(flags & MAP_SHARED && protection & PROT_WRITE) ? 0 : ENODEV;
}

void *mmap(void *hint, size_t size, int protection, int flags, int fd, off_t offset) {
  int is_fixed = flags & MAP_FIXED, has_file = !(flags & MAP_ANONYMOUS);
  int error = has_file ? check_file(fd, protection, flags) : 0;
  if (!error && (!size || (is_fixed && !is_range(hint, size)))) error = EINVAL;
  if (error) return fail(error), MAP_FAILED;
  if (size <= PROGRAM_MEMORY) size = whole_pages(size);
  void *memory = is_fixed ? hint : __allocate_uncounted(size, PAGE_BYTES);
  if (!memory) return MAP_FAILED;
  memset(memory, 0, size);
  mark(memory, size, SHADOW_USABLE);
  if (has_file) pread(fd, memory, size, offset);
  mark(memory, size, mark_for(protection));
  return memory;
}

int munmap(void *start, size_t size) {
  if (!size || !is_range(start, size)) return fail(EINVAL);
  const struct block *block = (struct block *)start - 1;
  if (shadow_of(start)[-1] != SHADOW_HEADER || whole_pages(size) < block->size)
    return mprotect(start, size, PROT_NONE);
  if (block->state == BLOCK_STATE_LIVE) __free_block(start);
  return 0;
}

int madvise(void *start, size_t size, int advice) {
  if (!is_range(start, size)) return fail(EINVAL);
  if (advice == MADV_DONTNEED) memset(start, 0, whole_pages(size));
  return 0;
}

/* Nothing is ever swapped out. */
int mlock(const void *start, size_t size) { return 0; }
int munlock(const void *start, size_t size) { return 0; }
int mlockall(int flags) { return 0; }
