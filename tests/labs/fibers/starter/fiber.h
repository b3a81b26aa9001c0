#ifndef FIBER_H
#define FIBER_H

/* Adds a fiber to the end of the queue, and returns its number from 0. */
int fiber_spawn(void (*function)(int), int argument);

/* Lets the next fiber run. */
void fiber_yield(void);

/* Runs the fibers until all have returned. */
void fiber_run(void);

/* Does the same, and then ends the process with status 0. */
void fiber_run_and_exit(void);

#endif
