/** Gives each variadic argument in libc's IR eight bytes, as on x86-64. Clang gives an int four. */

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
  return ir.replace(NEXT_ARGUMENT, '$1 8').replace(VARIADIC_CALL, widenCall);
}

function splitArguments(list: string): string[] {
  const parts: string[] = [];
  const isOpen = (text = ''): boolean => text.split('(').length > text.split(')').length;
  for (const piece of list.split(', ')) {
    parts.push(isOpen(parts.at(-1)) ? `${parts.pop()}, ${piece}` : piece);
  }
  return parts;
}
