/**
 * Every call that a program can make to the machine. The C runtime calls `name` as `__name`, which
 * c-code.ts declares. The machine implements each group in one function of type HostCalls.
 */

/**
 * Calls cross as 32-bit values, which JavaScript receives without making a BigInt. A `pointer` is
 * its low half, and a `size` that does not fit becomes -1. Only an `int64` is wider.
 */
export type ParameterKind = 'int' | 'pointer' | 'size' | 'double' | 'int64';
/** A `status` is zero or a negative errno. */
export type ResultKind = 'void' | 'never' | 'int' | 'status' | 'double' | 'int64';
type Parameter = `${ParameterKind} ${string}`;

export interface HostCall<
  Result extends ResultKind = ResultKind,
  List extends Parameter[] = Parameter[],
> {
  /** The WebAssembly module that it is imported from. Asyncify is told about `suspend`. */
  module: 'machine' | 'suspend';
  result: Result;
  parameters: List;
}

/** A call that the machine answers at once. */
const immediate = <Result extends ResultKind, List extends Parameter[]>(
  result: Result,
  ...parameters: List
): HostCall<Result, List> => ({ module: 'machine', result, parameters });

/** A call during which other code may run: the machine can unwind the caller and come back. */
const suspending = <Result extends ResultKind, List extends Parameter[]>(
  result: Result,
  ...parameters: List
): HostCall<Result, List> => ({ module: 'suspend', result, parameters });

export const HOST_CALLS = {
  /** Compiled code makes these when its fuel runs out, and between a load and its store. */
  steps: {
    step: suspending('void'),
    gap: suspending('void'),
    /** The gap before a store to a place that the statement has loaded. */
    update_gap: suspending('void', 'pointer address', 'int size', 'int64 stored'),
  },

  /** The compiler adds these before accesses to memory. A size of -1 means no bound. */
  access: {
    /** `load` and `store` are for a constant size of at most eight bytes. */
    load: immediate('void', 'pointer address', 'size size'),
    store: immediate('void', 'pointer address', 'size size'),
    check_read: immediate('void', 'pointer address', 'size size'),
    check_write: immediate('void', 'pointer address', 'size size'),
    check_string: immediate('void', 'pointer text', 'size most'),
    /** A string for %s, which may be null. */
    check_text: immediate('void', 'pointer text'),
    /** These two stop early, so their text need not have a terminator. */
    check_search: immediate('void', 'pointer text', 'int wanted'),
    check_compare: immediate('void', 'pointer first', 'pointer second', 'size most'),
    check_copy: immediate('void', 'pointer to', 'pointer from', 'size most'),
    check_append: immediate('void', 'pointer to', 'pointer from', 'size most'),
    /** `length` is what a call of the printf family returned. */
    check_printed: immediate('void', 'pointer buffer', 'int length', 'size size'),
    /** Makes a finding of a pointer that leads nowhere, which the runtime would otherwise follow. */
    check_lock: immediate('void', 'pointer lock'),
    /** Returns a function of the wanted signature that calls this one. */
    adapt_call: immediate('int', 'int function', 'int signature'),
  },

  stacks: {
    /** Returns a function to call in place of the next one, or 0. */
    stack_check: immediate('int', 'int bottom', 'int function'),
    stack_grew: immediate('void', 'pointer bottom'),
    enter: immediate('void', 'pointer record'),
    /** `site` is that of the return, since an overrun may have overwritten the one in the record. */
    leave: immediate('void', 'pointer record', 'int site'),
  },

  /** The compiler adds these three groups, to find what works here and fails on Linux. */
  casts: {
    pointer_cut: immediate('void', 'pointer address'),
    pointer_made: immediate('void', 'size value', 'int is_followed'),
  },
  fields: {
    check_set: immediate('void', 'pointer fields', 'int which_call'),
    /** The same for a sigset_t. Compiled code calls it only if it finds the mark. */
    check_signal_set: immediate('void', 'pointer set', 'int which_call'),
  },
  libc: {
    libc_returned: immediate('void', 'int which_call', 'pointer stream', 'int has_double'),
  },

  /** The compiler puts this in place of a function that Linux has and the playground does not. */
  missing: {
    not_offered: immediate('void', 'pointer message'),
  },

  heap: {
    bad_free: immediate('never', 'pointer memory'),
    stack_freed: immediate('void', 'pointer memory'),
    out_of_memory: immediate('void', 'size size'),
  },

  contexts: {
    context_save: suspending('int', 'pointer save'),
    context_enter: suspending('int', 'pointer enter'),
    context_swap: suspending('int', 'pointer save', 'pointer enter'),
    /** Calls a function of any signature with zeros, which is enough to rewind it. It is always inlined. */
    call_root: immediate('void', 'int function'),
    context_make: immediate(
      'void',
      'pointer context',
      'pointer function',
      'int argc',
      'pointer argv',
    ),
    jump_save: suspending('int', 'pointer buffer', 'int saves_mask'),
    jump_enter: suspending('int', 'pointer buffer', 'int value'),
  },

  /** `which` is a unit's number and an index among its entries or blocks, packed as a site is. */
  assembly: {
    assembly_operand: immediate('void', 'int64 value'),
    /** Returns rax. */
    assembly_enter: suspending('int64', 'int which'),
    assembly_inline: suspending('void', 'int which'),
  },

  /** The calls of playground.h. */
  hints: {
    hint_name: immediate('void', 'pointer context', 'pointer name'),
    hint_name_after: immediate('void', 'pointer context', 'pointer function', 'pointer argument'),
    hint_ready: immediate('void', 'pointer context'),
    hint_slot: immediate('void', 'pointer context', 'int slot'),
    hint_waiting: immediate('void', 'pointer context', 'pointer reason'),
    hint_finished: immediate('void', 'pointer context'),
    hint_because: immediate('void', 'pointer reason'),
    hint_resuming: immediate('void', 'pointer context'),
    hint_waiting_for_fd: immediate('void', 'int fd', 'int events'),
    hint_waiting_until: immediate('void', 'double seconds'),
    hint_watch_fd: immediate('void', 'int id', 'int fd', 'int events'),
    hint_watch_timer: immediate('void', 'int id', 'double due_seconds'),
    hint_unwatch: immediate('void', 'int id'),
  },

  process: {
    parameter_count: immediate('int', 'pointer function'),
    arguments_size: immediate('int'),
    arguments_copy: immediate('int', 'pointer argv'),
    process_exit: immediate('never', 'int status'),
    process_abort: immediate('never'),
    process_fault: immediate('never', 'int signal'),
    assertion_failed: immediate('void', 'pointer expression'),
  },

  /** Times are virtual nanoseconds since the program started. */
  clock: {
    clock_now: immediate('double'),
    /** The processor time of one thread, or with 0 of all. Negative if there is no such thread. */
    clock_busy: immediate('double', 'int thread'),
    /** Returns the time that was left when a handler interrupted it, or 0. */
    sleep_until: suspending('double', 'double deadline'),
    /** The timers are the three of setitimer, and after them those of timer_create. */
    timer_make: immediate(
      'void',
      'int which',
      'int counts_busy_time',
      'int busy_thread',
      'int signal',
      'int64 value',
      'int thread',
      'pointer counter',
    ),
    timer_set: immediate('void', 'int which', 'double value', 'double interval'),
    timer_left: immediate('double', 'int which'),
    timer_interval: immediate('double', 'int which'),
    timer_overruns: immediate('int', 'int which'),
  },

  signals: {
    signal_action: immediate('void', 'int signal', 'pointer action', 'pointer old'),
    signal_stack: immediate('int', 'pointer stack', 'pointer old'),
    signal_mask: immediate('void', 'pointer set'),
    signal_pending: immediate('void', 'pointer set'),
    signal_set_mask: suspending('int', 'pointer mask'),
    signal_send: suspending('int', 'int signal', 'int thread', 'int code', 'int64 value'),
    signal_suspend: suspending('int', 'pointer mask'),
    signal_take: suspending('int', 'pointer set', 'pointer info', 'double deadline'),
  },

  threads: {
    thread_create: immediate(
      'int',
      'pointer start',
      'pointer named_after',
      'pointer stack',
      'size stack_size',
      'int tls_offset',
    ),
    thread_exit: suspending('int'),
    thread_yield: suspending('int'),
    thread_cancel: immediate('void', 'int thread', 'pointer end', 'int at_once'),
    too_many_threads: immediate('void'),
    largest_frame: immediate('int'),
    mutex_changed: immediate('void', 'pointer mutex'),
    /** Returns 0 once *word is not `value`, else -ETIMEDOUT. Only a semaphore's wait gives -EINTR. */
    wait_while: suspending(
      'int',
      'int owner',
      'pointer object',
      'pointer word',
      'int value',
      'double deadline',
    ),
  },

  /** A blocked call is made again as it was, so a socket's time-out counts from `started`. */
  descriptors: {
    fd_read: suspending('int', 'int fd', 'pointer buffer', 'size size', 'double started'),
    fd_read_parts: suspending('int', 'int fd', 'pointer parts', 'int count', 'double started'),
    fd_write: suspending('int', 'int fd', 'pointer buffer', 'size size', 'double started'),
    fd_write_now: immediate('int', 'int fd', 'pointer parts', 'int count'),
    fd_close: immediate('status', 'int fd'),
    fd_duplicate_to: immediate('int', 'int fd', 'int copy', 'int flags'),
    fd_control: immediate('int', 'int fd', 'int command', 'int value'),
    fd_ioctl: immediate('status', 'int fd', 'int request', 'pointer value'),
    fd_check_terminal: immediate('int', 'int fd'),
    fd_pipe: immediate('status', 'pointer ends', 'int flags'),
    fd_set_limit: immediate('void', 'int limit'),
    limit_refused: immediate('void'),
    pointer_check: immediate('status', 'pointer address', 'size size'),
  },

  polling: {
    fd_poll: suspending('int', 'pointer entries', 'size count', 'double deadline'),
    fd_select: suspending(
      'int',
      'int limit',
      'pointer readable',
      'pointer writable',
      'pointer exceptional',
      'double deadline',
    ),
  },

  epoll: {
    epoll_open: immediate('int', 'int flags'),
    epoll_control: immediate('status', 'int set', 'int operation', 'int fd', 'pointer event'),
    epoll_collect: suspending('int', 'int set', 'pointer events', 'int most', 'double deadline'),
  },

  counters: {
    counter_open: immediate('int', 'int value', 'int flags', 'int is_timer'),
    counter_set_timer: immediate('status', 'int fd', 'double due', 'double interval'),
    counter_interval: immediate('double', 'int fd'),
    counter_time_left: immediate('double', 'int fd'),
  },

  files: {
    file_open: immediate('int', 'pointer path', 'int flags', 'int mode'),
    file_temporary: immediate('int'),
    file_seek: immediate('double', 'int fd', 'double offset', 'int whence'),
    file_resize: immediate('status', 'int fd', 'double size'),
    file_status: immediate('status', 'int fd', 'pointer status'),
    /** Of `path`, or of `fd` if that is null. A time that is NaN stays as it is. */
    file_set_times: immediate(
      'status',
      'int fd',
      'pointer path',
      'double accessed',
      'double modified',
    ),
    path_status: immediate('status', 'pointer path', 'pointer status'),
    path_access: immediate('status', 'pointer path', 'int wanted'),
    path_set_mode: immediate('status', 'pointer path', 'int mode'),
    path_make_directory: immediate('status', 'pointer path', 'int mode'),
    path_remove: immediate('status', 'pointer path', 'int is_directory'),
    path_rename: immediate('status', 'pointer from', 'pointer to'),
    random_fill: immediate('int', 'pointer buffer', 'size size'),
  },

  sockets: {
    socket_open: immediate('int', 'int domain', 'int type', 'int protocol'),
    socket_pair: immediate('status', 'int domain', 'int type', 'int protocol', 'pointer ends'),
    socket_bind: immediate('status', 'int fd', 'pointer address', 'int length'),
    socket_listen: immediate('status', 'int fd', 'int backlog'),
    socket_shutdown: immediate('status', 'int fd', 'int how'),
    socket_name: immediate('status', 'int fd', 'pointer address', 'pointer length'),
    socket_peer_name: immediate('status', 'int fd', 'pointer address', 'pointer length'),
    socket_set_option: immediate(
      'status',
      'int fd',
      'int level',
      'int name',
      'pointer value',
      'int length',
    ),
    socket_get_option: immediate(
      'status',
      'int fd',
      'int level',
      'int name',
      'pointer value',
      'pointer length',
    ),
    socket_accept: suspending(
      'int',
      'int fd',
      'pointer address',
      'pointer length',
      'int flags',
      'double started',
    ),
    socket_connect: suspending('int', 'int fd', 'pointer address', 'int length', 'double started'),
  },

  messages: {
    socket_send: suspending(
      'int',
      'int fd',
      'pointer buffer',
      'size size',
      'int flags',
      'pointer to',
      'int length',
      'double started',
    ),
    socket_receive: suspending(
      'int',
      'int fd',
      'pointer buffer',
      'size size',
      'int flags',
      'pointer from',
      'pointer length',
      'double started',
    ),
    socket_send_message: suspending(
      'int',
      'int fd',
      'pointer message',
      'int flags',
      'double started',
    ),
    socket_receive_message: suspending(
      'int',
      'int fd',
      'pointer message',
      'int flags',
      'double started',
    ),
  },
};

export type HostCallGroup = keyof typeof HOST_CALLS;

interface Results {
  void: void;
  never: never;
  int: number;
  status: number | void;
  double: number;
  int64: bigint;
}
type Arguments<List> = {
  [Index in keyof List]: List[Index] extends `int64 ${string}` ? bigint : number;
};
type Implementation<Call> =
  Call extends HostCall<infer Result, infer List>
    ? (...args: Arguments<List>) => Results[Result]
    : never;

/** The functions that answer one group's calls. */
export type HostCalls<Group extends HostCallGroup> = {
  [Name in keyof (typeof HOST_CALLS)[Group]]: Implementation<(typeof HOST_CALLS)[Group][Name]>;
};

/** All calls by name. Two groups may not have the same one. */
export function hostCallsByName(
  groups: Record<string, Record<string, HostCall>> = HOST_CALLS,
): Map<string, HostCall> {
  const calls = new Map<string, HostCall>();
  for (const [name, call] of Object.values(groups).flatMap((group) => Object.entries(group))) {
    if (calls.has(name)) throw new Error(`The host call ${name} is defined twice.`);
    calls.set(name, call);
  }
  return calls;
}

/** The `function` of a stack check in libc, whose calls never move to a fresh engine stack. */
export const NOT_FRESH = -1;

/** What the word in `wait_while` belongs to. C has each key as ON_key, with its position as value. */
export const FUTEX_OWNERS = {
  MUTEX: 'mutex',
  CONDITION: 'condition variable',
  SEMAPHORE: 'semaphore',
  THREAD: 'thread',
  BARRIER: 'barrier',
  RWLOCK: 'read-write lock',
  ONCE: 'once control',
  TIMER: 'timer',
} as const;
