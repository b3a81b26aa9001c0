/** The C that the build makes of this folder: a header for the runtime, and a file of assertions. */
import { LIMITS } from '../limits';
import * as abi from '.';
import type { HostCall, ParameterKind, ResultKind } from './host-calls';
import { notes, type FieldKind, type StructNote } from './shared-with-c';

/** The type that the runtime gives, the type that crosses, and how the one becomes the other. */
const PARAMETERS: Record<ParameterKind, [string, string, (name: string) => string]> = {
  int: ['int', 'int', (name) => name],
  pointer: ['const volatile void *', 'int', (name) => `(int)(long)${name}`],
  size: ['unsigned long', 'int', (name) => `${name} > __INT_MAX__ ? -1 : (int)${name}`],
  double: ['double', 'double', (name) => name],
  int64: ['long long', 'long long', (name) => name],
};

const RESULTS: Record<ResultKind, string> = {
  void: 'void',
  never: '_Noreturn void',
  int: 'int',
  status: 'int',
  double: 'double',
  int64: 'long long',
};

const FIELD_BYTES: Record<Exclude<FieldKind, 'opaque'>, number> = {
  short: 2,
  int: 4,
  long: abi.POINTER_BYTES,
  pointer: abi.POINTER_BYTES,
  int64: 8,
};

const CHECKED_HEADERS =
  `errno fcntl limits netinet/in netinet/tcp poll setjmp signal stddef stdio sys/epoll
  sys/eventfd sys/ioctl sys/socket sys/stat sys/time sys/uio sys/un ucontext`.split(/\s+/);

function declareCall(name: string, { module, result, parameters }: HostCall): string {
  const list = parameters.map((parameter) => {
    const [kind, own] = parameter.split(' ') as [ParameterKind, string];
    const [given, crossing, convert] = PARAMETERS[kind];
    return { given: `${given} ${own}`, crossing, value: convert(own) };
  });
  const joined = (part: keyof (typeof list)[number]): string =>
    list.map((each) => each[part]).join(', ');
  const returns = RESULTS[result].endsWith('void') ? '' : 'return ';
  return `${RESULTS[result]} __import_${name}(${joined('crossing') || 'void'})
  __attribute__((import_module("${module}"), import_name("${name}")));
static inline ${RESULTS[result]} __${name}(${joined('given') || 'void'}) {
  ${returns}__import_${name}(${joined('value')});
}`;
}

/** abi.h */
export function abiHeader(): string {
  const prefixed = (prefix: string, values: Record<string, number>): [string, number][] =>
    Object.entries(values).map(([name, value]) => [`${prefix}_${name}`, value]);
  const defines = [
    ...Object.entries({
      SHADOW_START: abi.SHADOW_START,
      DATA_START: abi.DATA_START,
      MAIN_STACK_START: abi.MAIN_STACK_START,
      UNWIND_START: abi.UNWIND_START,
      GUARD_KEY: abi.GUARD_KEY,
      TICKET_MARK: abi.TICKET_MARK,
      TICKET_MARK_END: abi.TICKET_MARK_END,
      HEAP_HIGH_HALF: abi.HEAP_HIGH_HALF,
      STACK_HIGH_HALF: abi.STACK_HIGH_HALF,
      PAGE_BYTES: abi.PAGE_BYTES,
      PROCESS_ID: abi.PROCESS_ID,
      USER_ID: abi.USER_ID,
      FIRST_LIBRARY_SITE: abi.FIRST_LIBRARY_SITE,
      MAIN_STACK_BYTES: LIMITS.mainStack,
      PROGRAM_MEMORY: LIMITS.programMemory,
      MAX_DESCRIPTORS: LIMITS.descriptors,
      MAX_THREADS: LIMITS.threads,
    }),
    ...prefixed('REGISTER', abi.REGISTER),
    ...prefixed('ASYNCIFY', abi.ASYNCIFY),
    ...prefixed('QUICK', abi.QUICK),
    ...prefixed('SHADOW', abi.SHADOW),
    ...prefixed('BLOCK_STATE', abi.BLOCK_STATE),
    ...Object.keys(abi.FUTEX_OWNERS).map((name, position) => [`ON_${name}`, position]),
  ];
  return [
    '#pragma once',
    ...defines.map(([name, value]) => `#define ${name} (${value})`),
    ...[...abi.hostCallsByName()].map(([name, call]) => declareCall(name, call)),
  ].join('\n');
}

function structFacts({ type, size, fields }: StructNote): string[] {
  const members = fields.flatMap(([offset, kind, member]) => [
    `offsetof(${type}, ${member}) == ${offset}`,
    ...(kind === 'opaque' ? [] : [`sizeof((${type} *)0)->${member} == ${FIELD_BYTES[kind]}`]),
  ]);
  return size === null ? members : [`sizeof(${type}) == ${size}`, ...members];
}

/** It compiles only if C's headers agree with every layout and constant. */
export function abiChecks(): string {
  const facts = [
    ...notes.structs.flatMap(structFacts),
    ...notes.constants.map(([name, value]) => `(int)(long)${name} == ${value}`),
  ];
  return [
    ...CHECKED_HEADERS.map((header) => `#include <${header}.h>`),
    '#include "heap.h"',
    '#include "quick-switches.h"',
    '#include "thread.h"',
    ...facts.map((fact) => `_Static_assert(${fact}, "src/abi says so");`),
  ].join('\n');
}
