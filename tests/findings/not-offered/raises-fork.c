// The run reaches fork, and the playground has one process.
#include <stdio.h>
#include <unistd.h>

int main(void) {
    puts("before");
    return fork() < 0; // expect: not-offered
}
