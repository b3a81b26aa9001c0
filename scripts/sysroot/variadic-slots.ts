/** Gives each variadic argument in libc's IR eight bytes, as on x86-64. Clang gives an int four. */
import { unexpected } from '../../src/compiler/unexpected';

const NEXT_ARGUMENT = /(%argp\.next\d* = getelementptr inbounds i8, ptr \S+, i64) 4$/gm;
const VARIADIC_CALL = /^(.*\bcall [^(\n]*\(([^()\n]*), \.\.\.\) [@%][\w.]+\()(.*)(\)[^()\n]*)$/gm;

export function widenVariadicSlots(ir: string): string {
  let count = 0;
  const widenCall = (
    _: string,
    head: string,
    fixed: string,
    list: string,
    tail: string,
  ): string => {
    const before: string[] = [];
    const widened = splitArguments(list).map((argument, index) => {
      if (index < fixed.split(',').length || !argument.startsWith('i32 ')) return argument;
      const slot = `%slot.${count++}`;
      before.push(`${slot} = zext ${argument.replace(' noundef', '')} to i64\n`);
      return `i64 ${slot}`;
    });
    return before.join('') + head + widened.join(', ') + tail;
  };
  checkAssumptions(ir);
  return ir.replace(NEXT_ARGUMENT, '$1 8').replace(VARIADIC_CALL, widenCall);
}

/** A `va_arg` or a call that the patterns miss would keep its four bytes, with no message. */
function checkAssumptions(ir: string): void {
  for (const line of ir.split('\n')) {
    const isMissed = /%argp\.next\d* =/.test(line)
      ? !line.match(NEXT_ARGUMENT) && Number(/i64 (\d+)$/.exec(line)?.[1]) % 8 !== 0
      : /\bcall .*\.\.\.\) [@%]/.test(line) && !line.match(VARIADIC_CALL);
    if (isMissed) unexpected('Clang', `this use of variadic arguments is not recognised: ${line}`);
  }
}

function splitArguments(list: string): string[] {
  const parts: string[] = [];
  const isOpen = (text = ''): boolean => text.split('(').length > text.split(')').length;
  for (const piece of list.split(', ')) {
    parts.push(isOpen(parts.at(-1)) ? `${parts.pop()}, ${piece}` : piece);
  }
  return parts;
}
