/* Threads are the runtime's. musl sees a single one, in which it keeps the locale. */
extern struct __pthread __musl_thread;

static inline uintptr_t __get_tp(void) { return (uintptr_t)&__musl_thread; }
