/** The mistakes that the machine can see. */
import type { Severity } from '../engine';

export interface FindingKind {
  severity: Severity;
  /** The id of the manual page that explains it. */
  manual: string;
  fix: string;
}

export const FINDINGS = {
  'stack-overflow': {
    severity: 'error',
    manual: 'stacks',
    fix: 'Give the context a larger stack, move large arrays to the heap, or limit the recursion.',
  },
  'stack-low': {
    severity: 'warning',
    manual: 'stacks',
    fix: 'Give it a larger stack: on Linux the same calls need more than they do here.',
  },
  'linux-stack': {
    severity: 'warning',
    manual: 'stacks',
    fix: 'Give it a larger stack. 32 KiB is a good start for a task or a handler that prints.',
  },
  'shared-stack': {
    severity: 'error',
    manual: 'findings',
    fix: 'Mark a task as ready only after it has switched out: let the scheduler do that, once swapcontext has returned to it.',
  },
  'unprepared-context': {
    severity: 'error',
    manual: 'getcontext',
    fix: 'Fill the context with getcontext or swapcontext first.',
  },
  'no-stack': {
    severity: 'error',
    manual: 'makecontext',
    fix: 'Set uc_stack.ss_sp and uc_stack.ss_size after getcontext and before makecontext.',
  },
  'dead-frame': {
    severity: 'error',
    manual: 'setcontext',
    fix: 'Save the context in a function that has not returned when you enter it, or save it again first.',
  },
  'smashed-frame': {
    severity: 'error',
    manual: 'stacks',
    fix: 'Keep writes inside their arrays, and give each context a stack of its own.',
  },
  'freed-stack': {
    severity: 'error',
    manual: 'malloc',
    fix: 'Free a stack only when its context has finished and is in no queue.',
  },
  'frees-own-stack': {
    severity: 'warning',
    manual: 'malloc',
    fix: 'Switch away first, and let the scheduler or the next task free the stack.',
  },
  'bad-switch': {
    severity: 'error',
    manual: 'assembly',
    fix: 'Pop exactly what was pushed, in the opposite order. On a new stack, the start address must be the next word after the saved registers.',
  },
  'clobbered-register': {
    severity: 'warning',
    manual: 'assembly',
    fix: 'Save and restore rbx and r12 to r15, or name them among the clobbers of the asm statement.',
  },
  'null-link-exit': {
    severity: 'warning',
    manual: 'makecontext',
    fix: "Set uc_link to the scheduler's context before calling makecontext.",
  },
  'truncated-pointer': {
    severity: 'warning',
    manual: 'findings',
    fix: 'Keep an address in a pointer or a uintptr_t. For makecontext, pass its two halves as two ints and join them.',
  },
  'unset-field': {
    severity: 'warning',
    manual: 'findings',
    fix: 'Start the struct with = {0}, and then set the fields that you need.',
  },
  'handler-context': {
    severity: 'warning',
    manual: 'findings',
    fix: 'Call swapcontext in the handler, with a ucontext_t of your own. When the task is resumed, the handler returns and Linux restores every register.',
  },
  'early-unblock': {
    severity: 'warning',
    manual: 'findings',
    fix: 'Keep the signal blocked in every context that you switch to, also in the uc_sigmask of a new one. Unblock it after the switch, in the code that was entered.',
  },
  'unsafe-preemption': {
    severity: 'warning',
    manual: 'findings',
    fix: "Block the timer's signal with sigprocmask around malloc, free and stdio. In a handler, use write.",
  },
  'lost-update': {
    severity: 'warning',
    manual: 'findings',
    fix: 'Hold a lock or block the signal during the update, or use an atomic operation.',
  },
  'timer-slowed': {
    severity: 'note',
    manual: 'findings',
    fix: 'Use a longer interval, or choose Linux speed in the settings.',
  },
  starvation: {
    severity: 'warning',
    manual: 'utask',
    fix: 'Yield inside the long loop, or preempt tasks with a timer signal.',
  },
  'blocking-call': {
    severity: 'warning',
    manual: 'io',
    fix: 'Wait in the scheduler instead: io_read, io_accept and io_sleep suspend only their caller.',
  },
  'null-pointer': {
    severity: 'error',
    manual: 'findings',
    fix: 'Step back to where the pointer was set, and check it before using it.',
  },
  'use-after-free': {
    severity: 'error',
    manual: 'malloc',
    fix: 'Read what you need before the free, and clear the pointers that still point to the block.',
  },
  'double-free': {
    severity: 'error',
    manual: 'malloc',
    fix: 'Give each block one owner, and set the pointer to NULL once it is freed.',
  },
  'heap-overflow': {
    severity: 'error',
    manual: 'malloc',
    fix: "Check the size given to malloc and the index: a string needs a byte for its '\\0'.",
  },
  abort: {
    severity: 'error',
    manual: 'signal',
    fix: 'Step back from here to find the cause.',
  },
  trap: {
    severity: 'error',
    manual: 'findings',
    fix: 'Step back from here and look at the values that this line uses.',
  },
  'not-offered': {
    severity: 'error',
    manual: 'findings',
    fix: 'Run the program so that it does not reach this line, or export it and build it on Linux.',
  },
  'backlog-adjusted': {
    severity: 'note',
    manual: 'listen',
    fix: 'Do not rely on the exact length of the queue, and call accept often.',
  },
  deadlock: {
    severity: 'error',
    manual: 'findings',
    fix: 'Every thread is blocked. Find the one that should unlock, signal or write, and see why it cannot.',
  },
  // The debugger raises this one, since it knows the program's queues.
  'never-resumed': {
    severity: 'note',
    manual: 'findings',
    fix: 'If it should have run again, step back to where it was last put in a queue, or taken out of one.',
  },
  'memory-limit': {
    severity: 'note',
    manual: 'malloc',
    fix: 'Free what is no longer needed, and check what malloc returns.',
  },
} as const satisfies Record<string, FindingKind>;

export type FindingCode = keyof typeof FINDINGS;
