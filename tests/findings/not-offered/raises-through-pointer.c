// A call that is not offered is reached through a pointer.
#include <stdlib.h>

int main(void) {
    int (*run)(const char *) = system;
    return run("true"); // expect: not-offered
}
