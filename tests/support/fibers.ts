/** The lab in tests/labs/fibers, and what students might hand in for it. */
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

export const LAB = join(process.cwd(), 'tests/labs/fibers');
export const labText = (path: string) => readFileSync(join(LAB, path), 'utf8');
export const labEntries = () =>
  (readdirSync(LAB, { recursive: true }) as string[])
    .filter((path) => statSync(join(LAB, path)).isFile())
    .map((path) => ({ path, size: labText(path).length, read: () => Buffer.from(labText(path)) }));

export const RIGHT = labText('solution/fiber.c');
export const STARTER = labText('starter/fiber.c');
export const NULL_LINK = RIGHT.replace('uc_link = &scheduler', 'uc_link = NULL');

/** The solution, with another body for fiber_run. */
export const runningAs = (body: string) =>
  `#include <pthread.h>\n#include <stdio.h>\n#include <unistd.h>\n${RIGHT.replace('    schedule();', body)}`;

/** The scheduler has a context of its own, and large frames. */
export const OTHER_DESIGN = runningAs(`
    static ucontext_t home, own;
    static char stack[STACK_BYTES];
    getcontext(&own);
    own.uc_stack.ss_sp = stack;
    own.uc_stack.ss_size = sizeof stack;
    own.uc_link = &home;
    makecontext(&own, schedule, 0);
    swapcontext(&home, &own);`).replace('int ran = 1;', 'int log[2000] = {0}, ran = 1;');
