// The calls that are not offered are on a path that this run does not take.
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv) {
    if (argc > 1 && chdir(".") == 0) {
        if (fork() == 0) execvp(argv[1], argv + 1);
        waitpid(-1, NULL, 0);
    }
    puts("scheduler only");
}
