/* Random bytes, which come from the run's seed. */
#include <stdint.h>
#include <stdlib.h>
#include <sys/random.h>

#include "machine.h"

ssize_t getrandom(void *buffer, size_t size, unsigned flags) {
  return checked(__random_fill(buffer, size));
}

int getentropy(void *buffer, size_t size) {
  return size > 256 ? fail(EIO) : getrandom(buffer, size, 0) < 0 ? -1 : 0;
}

void arc4random_buf(void *buffer, size_t size) { getrandom(buffer, size, 0); }

uint32_t arc4random(void) {
  uint32_t number;
  arc4random_buf(&number, sizeof number);
  return number;
}

uint32_t arc4random_uniform(uint32_t bound) { return (uint64_t)arc4random() * bound >> 32; }
