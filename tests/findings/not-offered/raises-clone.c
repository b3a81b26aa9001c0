// The flags of clone compile, and the run stops only at the call.
#define _GNU_SOURCE
#include <sched.h>

static char stack[65536];
static int child(void *unused) { return 0; }

int main(void) {
    return clone(child, stack + sizeof stack, CLONE_VM | CLONE_FILES, 0) < 0; // expect: not-offered
}
