/** What a pointer leads to. IR's pointers have no types, but a variable and its parts do. */
import { Cursor } from '../ir/cursor';
import type { IrType, Operand, Value } from '../ir/instructions';
import { instructionsOf, type IrFunction, type IrModule } from '../ir/module';

/** Returns a function from a pointer in `fn` to an IR type, if that can be told. */
export function pointeeFinder(
  fn: IrFunction,
  { globals, layouts }: IrModule,
): (pointer: Value) => IrType | undefined {
  const part = (type: IrType, index?: Operand): IrType => {
    const { parts } = layouts.of(type);
    return (
      parts[index?.value.kind === 'integer' ? Number(index.value.value) : 0] ?? parts[0] ?? type
    );
  };

  const typeAt = (pointer: Value): IrType | undefined => {
    if (pointer.kind === 'global') return globals.find(({ name }) => name === pointer.name)?.type;
    if (pointer.kind === 'constant' && pointer.operator === 'getelementptr') {
      const text = pointer.parts.map((each) => (typeof each === 'string' ? each : 'null')).join('');
      const cursor = new Cursor(text.slice(text.indexOf('(') + 1));
      const type = cursor.type();
      cursor.expect(',');
      return cursor
        .list(')', () => cursor.operand())
        .slice(2)
        .reduce(part, type);
    }
    if (pointer.kind !== 'local') return undefined;
    const made = instructionsOf(fn).find(({ result }) => result === pointer.name);
    if (made?.kind === 'getelementptr') return made.indices.slice(1).reduce(part, made.type);
    return made?.kind === 'alloca' ? made.type : undefined;
  };

  // The address of an array or a struct is also that of its first scalar.
  return (pointer) => {
    let type = typeAt(pointer);
    while (type && part(type) !== type) type = part(type);
    return type;
  };
}
