/** Takes the assembly out of a module's functions: their `asm` statements, and naked bodies. */
import type { SourceLine } from '../../../project';
import { problem } from '../../diagnostics';
import {
  calleeName,
  inputsOf,
  intrinsicName,
  isEmptyAssembly,
  pointerOperand,
  type InlineAssembly,
  type Instruction,
  type Load,
  type Operand,
} from '../../ir/instructions';
import {
  MAIN_NAMES,
  hasKeyword,
  instructionsOf,
  type IrFunction,
  type IrModule,
} from '../../ir/module';
import type { Diagnostic, InlineBlock } from '../../program';
import { AssemblyError, fail, quote } from '../errors';
import { ARGUMENT_REGISTERS, GENERAL_REGISTERS, RBP, RSP } from '../registers';
import { withLineMarkers, withoutMarks } from './line-marks';
import { RegisterVariables, isAnnotation } from './register-variables';
import { fitsRegisters } from './signatures';
import { readStatement, type AsmStatement, type Surroundings } from './statement';

export interface BlockText extends Omit<InlineBlock, 'start' | 'end'> {
  /** With line markers. */
  text: string;
  at: SourceLine;
}

const USES_STACK = /(?<![\w.%$])((push|pop)f?|ret|leave|call|jmp(?=q?\s*[*%a-z_]))[qw]?\b/i;

const NO_CODE: InlineAssembly = {
  kind: 'asm',
  result: null,
  location: null,
  flags: [],
  suffix: '',
  type: 'void',
  options: [],
  template: '',
  constraints: '',
  args: [],
  targets: [],
};

const writesRegister = ({ place, role }: InlineBlock['operands'][number]): boolean =>
  role !== 'input' && place.kind !== 'memory';

/** Such a statement is only a barrier for an optimizer. */
const doesNothing = ({ text, operands }: AsmStatement): boolean =>
  withoutMarks(text).trim() === '' &&
  !operands.some((operand) => operand.role === 'output' && writesRegister(operand));

const isCall = (instruction: Instruction): boolean =>
  instruction.kind === 'call' && !intrinsicName(calleeName(instruction));

/** Whether the template relies on how x86-64 enters `fn`. */
function usesFrame(template: string, fn: IrFunction): boolean {
  const registers = [RSP, RBP, ...ARGUMENT_REGISTERS.slice(0, fn.parameters.length)];
  const named = [...template.matchAll(/%%(\w+)/g)].map(
    ([, name]) => GENERAL_REGISTERS.get(name!.toLowerCase())?.register ?? -1,
  );
  return USES_STACK.test(template) || named.some((register) => registers.includes(register));
}

/** The `ret` or `unreachable` that follows, if nothing else does. Without `return`, rax is the result. */
function endAfter(fn: IrFunction, rest: Instruction[]): Instruction | undefined {
  const label = rest[0]?.kind === 'branch' && !rest[0].condition ? rest[0].targets[0] : undefined;
  const [next, after] = fn.blocks.find((block) => block.label === label)?.instructions ?? rest;
  if (next?.kind === 'unreachable' || (next?.kind === 'ret' && fn.type === 'void')) return next;
  return next?.kind === 'load' && after?.kind === 'ret' && isNeverSet(fn, next) ? after : undefined;
}

/** Whether it loads a local that no other instruction names. */
function isNeverSet(fn: IrFunction, load: Load): boolean {
  const { pointer } = load;
  if (pointer.kind !== 'local') return false;
  const instructions = instructionsOf(fn);
  const uses = (each: Instruction): boolean =>
    each !== load &&
    inputsOf(each).some((input) => input.kind === 'local' && input.name === pointer.name);
  return (
    instructions.some(({ kind, result }) => kind === 'alloca' && result === pointer.name) &&
    !instructions.some(uses)
  );
}

export class BlockCollector {
  readonly blocks: BlockText[] = [];
  /** The text of each naked function, with its label. */
  readonly nakedBodies: string[] = [];
  /** The C functions that have to be entered as on x86-64. */
  readonly entered: string[] = [];
  /** Addresses that are operands, and have no name that the assembler could read. */
  readonly addresses = new Map<string, Operand>();
  readonly registerVariables: string[] = [];
  readonly problems: Diagnostic[] = [];
  readonly #module: IrModule;
  readonly #file: string;
  #statements = 0;

  constructor(module: IrModule, file: string) {
    this.#module = module;
    this.#file = file;
  }

  isNaked({ suffix }: IrFunction): boolean {
    const group = `attributes ${/#\d+/.exec(suffix)?.[0]} =`;
    return this.#module.preamble.some((line) => line.startsWith(group) && / naked /.test(line));
  }

  takeNaked(fn: IrFunction): void {
    const around = this.#surroundings(fn);
    const binding = hasKeyword(fn, 'internal')
      ? 'local'
      : hasKeyword(fn, 'weak')
        ? 'weak'
        : 'globl';
    let at = this.#placeOf(fn, null);
    let text = withLineMarkers(`.text; .${binding} ${fn.name}; ${fn.name}:`, at);
    for (const instruction of instructionsOf(fn).filter((each) => each.kind === 'asm')) {
      at = this.#placeOf(fn, instruction);
      this.#attempt(at, () => {
        const statement = readStatement(instruction, around, this.#statements++);
        if (statement.operands.some(({ place }) => place.kind !== 'immediate'))
          fail('In a naked function, an operand of an asm must be a constant.');
        text += withLineMarkers(statement.text, at);
      });
    }
    this.nakedBodies.push(text + withLineMarkers('.text; ud2', at));
  }

  /** Each `asm` of the result is empty, or has the number of its block. */
  takeStatements(fn: IrFunction): IrFunction {
    const around = this.#surroundings(fn);
    const { variables } = around;
    this.registerVariables.push(...variables.names);
    const lastBlocks = new Map<BlockText, Instruction>();
    let needsEntry = false;

    const rewrite = (instruction: Instruction, code: Instruction[], rest: Instruction[]): void => {
      const at = this.#placeOf(fn, instruction);
      if (instruction.kind === 'store' && variables.isFrameRegister(instruction.pointer))
        fail('C cannot assign to rsp or rbp in the playground. Use an asm statement.');
      if (instruction.kind === 'load' && variables.showsRegister(instruction.pointer)) {
        const name = variables.registerAt(instruction.pointer)!;
        needsEntry ||= !name.endsWith('sp') && usesFrame(`%%${name}`, fn);
        code.push(this.#addBlock(this.#registerRead(instruction, name), instruction, at));
      }
      if (instruction.kind !== 'asm' || isEmptyAssembly(instruction)) {
        if (!isAnnotation(instruction)) code.push(instruction);
        return;
      }
      if (!fn.debugInfo) fail("A function with an asm cannot have the attribute 'nodebug'.");
      const statement = readStatement(instruction, around, this.#statements++);
      if (doesNothing(statement))
        return void code.push({ ...NO_CODE, location: instruction.location });
      needsEntry ||= usesFrame(withoutMarks(statement.template), fn);

      const previous = code.at(-1);
      const follows = previous?.kind === 'asm' && previous.block !== undefined;
      if (follows && previous.args.length + statement.args.length === 0) {
        this.blocks.at(-1)!.text += withLineMarkers(statement.text, at);
        this.blocks.at(-1)!.clobbered.push(...statement.clobbered);
      } else code.push(this.#addBlock(statement, instruction, at));
      const end = endAfter(fn, rest);
      needsEntry ||= end?.kind === 'ret' && fn.type !== 'void';
      if (end && !statement.operands.some(writesRegister)) lastBlocks.set(this.blocks.at(-1)!, end);
    };
    const blocks = fn.blocks.map(({ label, instructions }) => {
      const code: Instruction[] = [];
      instructions.forEach((each, index) =>
        this.#attempt(this.#placeOf(fn, each), () =>
          rewrite(each, code, instructions.slice(index + 1, index + 3)),
        ),
      );
      return { label, instructions: code };
    });

    if (needsEntry && fitsRegisters(fn) && !MAIN_NAMES.includes(fn.name)) {
      this.entered.push(fn.name);
      const callsNothing = !instructionsOf(fn).some(isCall);
      for (const [block, end] of lastBlocks) {
        // gcc also uses `leave` where it has pushed just one register.
        const isLeaf = callsNothing && preservedCount(block) !== 1;
        const at = this.#module.metadata.location(end.location) ?? block.at;
        block.text += withLineMarkers(isLeaf ? 'popq %rbp; ret' : 'leave; ret', at);
        block.endsFunction = isLeaf ? 'leaf' : 'caller';
      }
    }
    return { ...fn, blocks };
  }

  #addBlock(statement: AsmStatement, { location }: Instruction, at: SourceLine): InlineAssembly {
    const { operands, clobbered, args } = statement;
    const text = withLineMarkers(statement.text, at);
    const block = this.blocks.push({ text, at, operands, clobbered, endsFunction: null }) - 1;
    return { ...NO_CODE, location, args, block };
  }

  /** A statement without instructions, whose output is the variable. */
  #registerRead({ pointer, type }: Load, name: string): AsmStatement {
    const { register } =
      GENERAL_REGISTERS.get(name) ?? fail(`There is no general register ${quote(name)}.`);
    const size = Math.min(8, this.#module.layouts.of(type).size);
    return {
      template: '',
      text: '',
      operands: [{ place: { kind: 'register', register }, size, role: 'output' }],
      clobbered: [],
      args: [pointerOperand(pointer)],
    };
  }

  #surroundings(fn: IrFunction): Surroundings {
    const instructions = instructionsOf(fn);
    const loads = instructions.filter((each) => each.kind === 'load');
    return {
      module: this.#module,
      variables: new RegisterVariables(fn, this.#module),
      loads: new Map(loads.map((load) => [load.result, load])),
      allocas: new Set(instructions.flatMap((each) => (each.kind === 'alloca' ? each.result : []))),
      symbolFor: (address) => {
        const { value } = address;
        if (value.kind === 'global' && /^[a-z_]\w*$/i.test(value.name)) return value.name;
        const name = `.Laddress.${this.addresses.size}`;
        this.addresses.set(name, address);
        return name;
      },
    };
  }

  #placeOf(fn: IrFunction, instruction: Instruction | null): SourceLine {
    const { metadata } = this.#module;
    const at = metadata.location(instruction?.location ?? null);
    const line = at?.line ?? Number(metadata.node(fn.debugInfo).fields.line ?? 1);
    return { file: at?.file ?? (metadata.file(fn.debugInfo) || this.#file), line };
  }

  #attempt(at: SourceLine, action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof AssemblyError)) throw error;
      this.problems.push(problem(error.message, at));
    }
  }
}

/** Of rbx and r12 to r15, which a function has to give back as it found them. */
function preservedCount({
  clobbered,
  operands,
}: Pick<InlineBlock, 'clobbered' | 'operands'>): number {
  const used = operands.flatMap(({ place }) => (place.kind === 'register' ? place.register : []));
  return ['rbx', 'r12', 'r13', 'r14', 'r15'].filter((name) =>
    [...clobbered, ...used].includes(GENERAL_REGISTERS.get(name)!.register),
  ).length;
}
