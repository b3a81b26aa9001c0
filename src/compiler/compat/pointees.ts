/** What a pointer leads to. IR's pointers have no types, but a variable and its parts do. */
import type { IrFunction, IrModule } from '../ir/module';
import { leadingType, splitList } from '../ir/syntax';

const ELEMENT = /^getelementptr (?:(?:inbounds|nuw|nusw) )*\(?(.*?)\)?$/;

/** Returns a function from a pointer in `fn` to an IR type, if that can be told. */
export function pointeeFinder(
  fn: IrFunction,
  allocas: string[],
  { globals, namedTypes }: IrModule,
): (pointer: string) => string | undefined {
  const part = (type: string, index: string): string => {
    const whole = namedTypes.get(type) ?? type;
    const members = /^<?\{(.*)\}>?$/.exec(whole)?.[1];
    if (members === undefined) return /^\[\d+ x (.*)\]$/.exec(whole)?.[1] ?? whole;
    return splitList(members)[Number(index.replace(/^i\d+ /, ''))] ?? '';
  };

  const typeAt = (pointer: string): string | undefined => {
    const global = globals.find(({ name }) => name === pointer)?.text;
    if (global) return leadingType(global.replace(/^.*?\b(global|constant) /, ''));
    const lines = [
      ...allocas,
      ...fn.blocks.flatMap(({ instructions }) => instructions.map(({ text }) => text)),
    ];
    const start = `${pointer} = `;
    const made = lines.find((line) => line.startsWith(start))?.slice(start.length) ?? pointer;
    if (made.startsWith('alloca ')) return leadingType(made.slice('alloca '.length));
    const [type, , , ...indices] = splitList(ELEMENT.exec(made)?.[1] ?? '');
    return type && indices.reduce(part, type);
  };

  // The address of an array or a struct is also that of its first scalar.
  return (pointer) => {
    let type = typeAt(pointer);
    while (type && part(type, '0') !== type) type = part(type, '0');
    return type;
  };
}
