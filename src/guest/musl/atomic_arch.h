/* No other code runs between two statements of libc's, so a plain access is atomic. */
#define a_cas a_cas
static inline int a_cas(volatile int *word, int expected, int wanted) {
  int old = *word;
  if (old == expected) *word = wanted;
  return old;
}

#define a_cas_p a_cas_p
static inline void *a_cas_p(volatile void *word, void *expected, void *wanted) {
  void *old = *(void **)word;
  if (old == expected) *(void **)word = wanted;
  return old;
}

#define a_crash __builtin_trap
