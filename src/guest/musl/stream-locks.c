/*
 * flockfile. A stream's `lock` is the thread that holds it, or -1. A call of stdio is never
 * preempted, so it does not take the lock, and only waits until no other thread holds it.
 */
#define _GNU_SOURCE
#include <unistd.h>

#include "stdio_impl.h"

#define UNLOCKED (-1)

void __wait_for_stream(volatile int *owner);

static int is_held_by_another(FILE *stream) { return stream->lock > 0 && stream->lock != gettid(); }

int __lockfile(FILE *stream) {
  while (is_held_by_another(stream)) __wait_for_stream(&stream->lock);
  return 0;
}

int ftrylockfile(FILE *stream) {
  if (is_held_by_another(stream)) return EBUSY;
  stream->lock = gettid();
  stream->lockcount++;
  return 0;
}

void flockfile(FILE *stream) {
  __lockfile(stream);
  ftrylockfile(stream);
}

void funlockfile(FILE *stream) {
  if (stream->lockcount > 0 && --stream->lockcount == 0) stream->lock = UNLOCKED;
}
