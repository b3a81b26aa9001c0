/** The calls of libc that compiled code tells the machine about, and the stack that glibc needs. */
import measured from './glibc-stack.json';

export interface WatchedCall {
  name: string;
  /** Bytes of stack with glibc, once the name is bound. */
  bytes: number;
  /** The same with a floating-point argument, and on a stream that has no buffer. */
  withDouble?: number;
  unbuffered?: number;
}

/** `npm run measure-stack` measures these. The hook `libc_returned` gives a position in the list. */
export const WATCHED_CALLS: readonly WatchedCall[] = measured.calls;
/** The first call of any name goes through the dynamic linker, which saves the vector registers. */
export const LAZY_BINDING_BYTES = measured.lazyBinding;
/** What Linux pushes before it calls a handler. */
export const LINUX_SIGNAL_FRAME_BYTES = measured.signalFrame;

/** These change the heap's lists or a stream's buffer, and must not be entered twice at once. */
export const NOT_REENTRANT = new Set(
  `malloc calloc realloc free aligned_alloc posix_memalign strdup asprintf
  printf vprintf fprintf vfprintf puts fputs putchar fputc putc fwrite fflush perror
  scanf fscanf fgets getline getchar fgetc getc fread fopen fclose`.split(/\s+/),
);
