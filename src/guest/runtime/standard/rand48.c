/* drand48 and its family. POSIX gives the formula, so the numbers are the same everywhere. */
#include <stdlib.h>
#include <string.h>

#define STANDARD_STEP 0xe66d, 0xdeec, 0x5, 0xb

/* In the order that lcong48 takes them. */
static struct generator {
  unsigned short state[3], multiplier[3], addend;
} generator = {{0}, {0xe66d, 0xdeec, 0x5}, 0xb};

static unsigned long joined(const unsigned short parts[3]) {
  return parts[0] | (unsigned long)parts[1] << 16 | (unsigned long)parts[2] << 32;
}

static unsigned long advance(unsigned short state[3]) {
  unsigned long next = joined(state) * joined(generator.multiplier) + generator.addend;
  memcpy(state, &next, sizeof generator.state);
  return joined(state);
}

double erand48(unsigned short state[3]) { return advance(state) * 0x1p-48; }
long nrand48(unsigned short state[3]) { return advance(state) >> 17; }
long jrand48(unsigned short state[3]) { return (int)(advance(state) >> 16); }
double drand48(void) { return erand48(generator.state); }
long lrand48(void) { return nrand48(generator.state); }
long mrand48(void) { return jrand48(generator.state); }

void lcong48(unsigned short all[7]) { memcpy(&generator, all, sizeof generator); }
void srand48(long seed) { lcong48((unsigned short[]){0x330e, seed, seed >> 16, STANDARD_STEP}); }

unsigned short *seed48(unsigned short seed[3]) {
  static unsigned short old[3];
  unsigned short all[] = {seed[0], seed[1], seed[2], STANDARD_STEP};
  memcpy(old, generator.state, sizeof old);
  lcong48(all);
  return old;
}
