/** Assembly has no types, so the stub of a label takes those that C calls it with. */
import type { SourceLine } from '../../../project';
import { calleeName, intrinsicName, isPassedInMemory } from '../../ir/instructions';
import { instructionsOf, type IrDeclaration, type IrModule } from '../../ir/module';
import { ARGUMENT_REGISTERS } from '../registers';

export type Signature = Pick<IrDeclaration, 'keywords' | 'type' | 'parameters' | 'isVariadic'>;

export interface OutsideCall {
  /** Empty for a call through a pointer. */
  callee: string;
  signature: Signature;
  at: SourceLine;
}

const INTEGER = /^(ptr|i(1|8|16|32|64))$/;
/** The attributes that change how a value is passed. */
const passing = (words: string[] = []): string[] =>
  words.filter((word) => /^(signext|zeroext|byval|sret)\b/.test(word));

export const fitsRegisters = ({ type, parameters, isVariadic }: Signature): boolean =>
  !isVariadic &&
  (type === 'void' || INTEGER.test(type)) &&
  parameters.every((each) => INTEGER.test(each.type) && !isPassedInMemory(each));

/** The calls of functions that the module does not define: the first with each signature. */
export function outsideCalls(module: IrModule, file: string): OutsideCall[] {
  const outside = new Set(['', ...module.declarations.map(({ name }) => name)]);
  const calls = new Map<string, OutsideCall>();
  for (const call of module.functions.flatMap(instructionsOf)) {
    if (call.kind !== 'call') continue;
    const callee = calleeName(call);
    if (!outside.has(callee) || intrinsicName(callee)) continue;
    const signature: Signature = {
      keywords: passing(call.flags),
      type: call.type,
      parameters: call.args.map(({ type, attributes }) => ({
        type,
        attributes: passing(attributes),
      })),
      isVariadic: call.fixedTypes !== null,
    };
    const key = callee + JSON.stringify(signature);
    if (calls.has(key)) continue;
    const at = module.metadata.location(call.location) ?? { file, line: 1 };
    calls.set(key, { callee, signature, at });
  }
  return [...calls.values()];
}

/** If the calls differ or there are none, it takes every register, and the machine adapts each. */
export function stubSignature(label: string, calls: OutsideCall[]): Signature {
  const direct = calls.filter(({ callee }) => callee === label).map(({ signature }) => signature);
  if (new Set(direct.map((each) => JSON.stringify(each))).size === 1) return direct[0]!;
  const counts = calls
    .filter(({ callee }) => callee === label || callee === '')
    .map(({ signature }) => signature.parameters.length);
  const length = Math.max(ARGUMENT_REGISTERS.length, ...counts);
  const parameters = Array.from({ length }, () => ({ type: 'i64' }));
  return { keywords: [], type: 'i64', parameters, isVariadic: false };
}
