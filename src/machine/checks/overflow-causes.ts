/** What to blame when a frame does not fit: one large variable, or a call of libc. */
import { NOT_FRESH, REGISTER } from '../../abi';
import { count } from '../../format';
import type { SourceLine } from '../../project';
import { siteAt, sizeOf, type Engine } from '../engine';

export interface Culprit {
  /** The subject of a sentence. */
  what: string;
  at?: SourceLine;
  fix?: string;
}

/** `position` is that of the function which is being entered, or NOT_FRESH in libc. */
export function culpritOf(engine: Engine, position: number, stackSize: number): Culprit {
  const { memory, source, program } = engine;
  if (position === NOT_FRESH) {
    const isInLibc = (name: string): boolean =>
      !program.units.some(({ functions }) => functions.some((each) => each.name === name));
    const calls = source
      .place(siteAt(memory, memory.get(REGISTER.FRAME)))
      ?.site.calls?.filter(isInLibc);
    return {
      what: calls?.length ? `The call of ${calls.join(' or ')}` : 'A call in the C library',
    };
  }
  const callee = source.functionWithOrder(program.freshOrders[position]!);
  for (const { name, type, line, isIndirect } of callee?.function.locals ?? []) {
    const size = sizeOf({ unit: callee!.unit, id: type });
    if (isIndirect || size <= stackSize / 2) continue;
    return {
      what: `The local variable ${name} of ${callee!.function.name}, with ${count(size)} bytes,`,
      at: { file: callee!.function.file, line },
      fix: `Allocate ${name} with malloc, make it smaller, or give the context a larger stack.`,
    };
  }
  return { what: 'The next call' };
}
