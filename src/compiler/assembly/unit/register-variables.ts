/** `register long x asm("r12")`. It is an ordinary variable, which an asm statement gets in r12. */
import { unescapeText } from '../../ir/escapes';
import { calleeName, type Call, type Instruction, type Value } from '../../ir/instructions';
import { instructionsOf, type IrFunction, type IrModule } from '../../ir/module';
import { REGISTER_PREFIX } from './source';

/** The text of a string literal. Empty for any other value. */
export function literalText({ globals }: IrModule, value: Value | undefined): string {
  const { initializer } =
    (value?.kind === 'global' && globals.find(({ name }) => name === value.name)) || {};
  return initializer?.kind === 'string' ? unescapeText(initializer.escaped).slice(0, -1) : '';
}

export const isAnnotation = (instruction: Instruction): instruction is Call =>
  instruction.kind === 'call' && calleeName(instruction).startsWith('llvm.var.annotation');

const keyOf = (value: Value): string => ('name' in value ? `${value.kind} ${value.name}` : '');

export class RegisterVariables {
  /** Those of the local ones, as C spells them. */
  readonly names: string[] = [];
  readonly #registers = new Map<string, string>();
  readonly #written = new Set<string>();

  constructor(fn: IrFunction, module: IrModule) {
    const add = (variable: Value, label: string): void => {
      if (label.startsWith(REGISTER_PREFIX))
        this.#registers.set(keyOf(variable), label.slice(REGISTER_PREFIX.length).replace('%', ''));
    };
    for (const { name } of module.globals) add({ kind: 'global', name }, name);
    const hasGlobal = this.#registers.size > 0;
    const instructions = instructionsOf(fn);
    for (const { args } of instructions.filter(isAnnotation))
      add(args[0]!.value, literalText(module, args[1]?.value));

    for (const each of instructions) {
      if (each.kind === 'declare' && this.registerAt(each.pointer))
        this.names.push(module.metadata.node(each.variable).fields.name ?? '');
    }
    for (const owner of hasGlobal ? module.functions : [fn]) {
      for (const each of instructionsOf(owner)) {
        const operands = each.kind === 'asm' ? each.args.map(({ value }) => value) : [];
        for (const pointer of each.kind === 'store' ? [each.pointer] : operands)
          if (owner === fn || pointer.kind === 'global') this.#written.add(keyOf(pointer));
      }
    }
  }

  registerAt(pointer: Value | undefined): string | undefined {
    return pointer && this.#registers.get(keyOf(pointer));
  }

  isFrameRegister(pointer: Value): boolean {
    return /^[re]?[sb]p$/.test(this.registerAt(pointer) ?? '');
  }

  /** A variable that C never sets is there to show what its register holds. */
  showsRegister(pointer: Value): boolean {
    return (
      this.registerAt(pointer) !== undefined &&
      (this.isFrameRegister(pointer) || !this.#written.has(keyOf(pointer)))
    );
  }
}
