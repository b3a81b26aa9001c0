/** Rewrites one function: a frame record, a step for each statement, and checks on memory. */
import { RECORD, REGISTER } from '../../abi';
import { layoutOf } from '../ir/layout';
import type { Instruction, IrFunction } from '../ir/module';
import { NAME, formatCall, parseCall, splitList, typeOf, valueOf, type Call } from '../ir/syntax';
import type { SiteInfo } from '../program';
import { orderArguments } from '../compat/argument-order';
import { keepLastResults } from '../compat/fall-through';
import { prepareFormat, type Surroundings } from '../compat/formats';
import { Frame, RECORD_NAME } from './frame';
import { WIDE_MAKECONTEXT, callHook } from './hooks';
import { checksAfter, checksBefore } from './libc-checks';
import { allowLongTime } from '../compat/long-times';
import { pointeeFinder } from '../compat/pointees';
import { planSteps, type Step } from './steps';
import type { Unit } from './unit';
import { markVariadic } from '../compat/undeclared-variadics';

const ACCESS = /^(?:%\S+ = )?(load|store|atomicrmw|cmpxchg)((?: atomic| volatile| weak)*) (.*)$/;
const ATOMIC_ORDER = / (?:syncscope\S+ )?(?:monotonic|acquire|release|acq_rel|seq_cst).*$/;
const ELEMENT = new RegExp(
  `^(%${NAME}) = getelementptr [a-z ]*?(?=[%[{<]|i\\d|ptr|float|double)(.*)$`,
);
const WIDE_SHIFT = /^(%\S+ = )(shl|lshr|ashr)(?: nuw| nsw| exact)* i32 (.+), (\d+)$/;
const TO_INTEGER = /^(%\S+ = )fpto[su]i (\w+ \S+) to i32$/;
const FORWARDED_TO = /^v(\w*printf|errx?|warnx?)$/;
const MEMORY_INTRINSIC = /^llvm\.(memcpy|memmove|memset)\./;

export class FunctionRewriter {
  readonly #fn: IrFunction;
  readonly #unit: Unit;
  readonly #frame: Frame;
  readonly #index: number;
  readonly #surroundings: Surroundings;
  readonly #lines: string[] = [];
  /** Pointers that are certainly valid: at a constant offset in a local or a global variable. */
  readonly #known = new Map<string, 'local' | 'global'>();
  #temporaries = 0;
  #statement: SiteInfo | null = null;
  #line = 0;
  #hasLoadedShared = false;

  constructor(fn: IrFunction, unit: Unit) {
    this.#fn = fn;
    this.#unit = unit;
    orderArguments(fn);
    keepLastResults(fn);
    this.#frame = new Frame(fn, unit.module, unit.types);
    this.#index = unit.info.functions.push(this.#frame.info) - 1;
    this.#surroundings = {
      strings: unit.strings,
      temporary: (expression) => this.#temporary(expression),
      mayForward: (callee) =>
        !unit.defines(callee) || unit.info.uses.some((name) => FORWARDED_TO.test(name)),
      pointee: pointeeFinder(fn, this.#frame.allocas, unit.module),
    };
    for (const parameter of fn.parameters) {
      if (/\b(byval|sret)\(/.test(parameter)) this.#known.set(valueOf(parameter), 'local');
    }
  }

  rewrite(): string[] {
    const { blocks, header, subprogram } = this.#fn;
    const start: Step = { line: this.#frame.info.line, scope: subprogram ?? '' };
    const steps = planSteps(blocks, this.#unit.module.metadata, this.#unit.statementsOf, start);

    if (this.#frame.isRealigned) {
      this.#emit(
        '%pg.bottom = call ptr @llvm.stacksave.p0()',
        callHook('stack_grew', '%pg.bottom'),
      );
    }
    this.#emit(callHook('enter', RECORD_NAME));
    this.#markSite(start);
    blocks.forEach(({ label, instructions }, index) => {
      if (index > 0) this.#emit(`${label}:`);
      for (const instruction of instructions) {
        const step = steps.get(instruction);
        if (step) this.#takeStep(step);
        this.#rewriteInstruction(instruction);
      }
    });
    return [header, `${blocks[0]!.label}:`, ...this.#frame.allocas, ...this.#lines, '}'];
  }

  #emit(...lines: string[]): void {
    this.#lines.push(...lines);
  }

  #temporary(expression: string): string {
    const name = `%pg.${this.#temporaries++}`;
    this.#emit(`${name} = ${expression}`);
    return name;
  }

  #markSite({ line, scope }: Step): SiteInfo {
    const site = { function: this.#index, line, scope: this.#frame.scopeNumber(scope) };
    const field = this.#temporary(
      `getelementptr inbounds i8, ptr ${RECORD_NAME}, i32 ${RECORD.site}`,
    );
    this.#emit(`store i32 ${this.#unit.addSite(site)}, ptr ${field}`);
    this.#line = line;
    return site;
  }

  #takeStep(step: Step): void {
    this.#statement = this.#markSite(step);
    this.#statement.isStatement = true;
    this.#hasLoadedShared = false;
    this.#emit(callHook('step'));
  }

  /** In a statement of several lines, a call or a fault is shown at its own. */
  #markLineOf({ location }: Instruction): void {
    const at = this.#unit.module.metadata.location(location);
    if (at && at.line !== this.#line) this.#markSite(at);
  }

  #returnSite({ location }: Instruction): number {
    const { line } = this.#unit.module.metadata.location(location) ?? this.#frame.info;
    return this.#unit.addSite({ function: this.#index, line, scope: 0 });
  }

  #rewriteInstruction(instruction: Instruction): void {
    const { text } = instruction;
    if (text.startsWith('#dbg')) return this.#emit(...this.#frame.declare(text));
    if (text.startsWith('ret '))
      return this.#emit(callHook('leave', RECORD_NAME, this.#returnSite(instruction)), text);
    // Only an empty `asm`, a barrier for an optimizer that does not run, gets this far.
    if (/^call void asm /.test(text)) return;

    const call = parseCall(text);
    if (call) return this.#rewriteCall(call, instruction);

    const [, operation, modifiers = '', operands = ''] = ACCESS.exec(text) ?? [];
    if (operation) this.#checkAccess(operation, modifiers, splitList(operands), instruction);
    else this.#notePointer(text);

    // Shifting half of a 64-bit pointer away, as programs do for makecontext, must leave zero.
    const [, result, shift, value, count] = WIDE_SHIFT.exec(text) ?? [];
    if (Number(count) >= 32) {
      return this.#emit(`${result}${shift === 'ashr' ? `ashr i32 ${value}, 31` : 'add i32 0, 0'}`);
    }
    // WebAssembly would saturate. A time that is too large for `long` must wrap, so that differences hold.
    const [, converted, number] = TO_INTEGER.exec(text) ?? [];
    if (converted)
      return this.#emit(
        `${converted}trunc i64 ${this.#temporary(`fptosi ${number} to i64`)} to i32`,
      );
    this.#emit(text);
    const dynamic = /^(%\S+) = alloca /.exec(text)?.[1];
    if (dynamic) this.#emit(callHook('stack_grew', dynamic));
  }

  #kindOf(pointer: string): 'local' | 'global' | undefined {
    if (this.#frame.holds(pointer)) return 'local';
    const global = /^(?:getelementptr [^@]*)?(@[^\s,]+)/.exec(pointer)?.[1];
    return global
      ? this.#unit.isLiteral(global)
        ? undefined
        : 'global'
      : this.#known.get(pointer);
  }

  #notePointer(text: string): void {
    const [, name, operands] = ELEMENT.exec(text) ?? [];
    if (!name || !operands) return;
    const [, base = '', ...indices] = splitList(operands);
    const kind = this.#kindOf(valueOf(base));
    if (kind && indices.every((index) => /^i\d+ \d+$/.test(index))) this.#known.set(name, kind);
  }

  #checkAccess(operation: string, modifiers: string, operands: string[], at: Instruction): void {
    const isPlain = operation === 'load' || operation === 'store';
    const [first = '', second = ''] = operands.map((operand) => operand.replace(ATOMIC_ORDER, ''));
    const pointer = valueOf(isPlain ? second : first);
    const kind = this.#kindOf(pointer);
    if (kind === 'local') return;

    if (isPlain && !modifiers.includes('atomic')) {
      if (operation === 'load') this.#hasLoadedShared = true;
      else if (this.#hasLoadedShared && this.#statement) {
        this.#statement.hasGap = true;
        this.#emit(callHook('gap'));
      }
    }
    if (kind) return;
    const typed = isPlain ? first : second;
    const type = operation === 'load' ? typed : typed.slice(0, -valueOf(typed).length - 1);
    const { size } = layoutOf(type, this.#unit.module.namedTypes);
    const hooks =
      size <= 8 ? (['load', 'store'] as const) : (['check_read', 'check_write'] as const);
    this.#markLineOf(at);
    this.#emit(callHook(hooks[operation === 'load' ? 0 : 1], pointer, size));
  }

  #rewriteCall(call: Call, at: Instruction): void {
    const name = call.callee.startsWith('@') ? call.callee.slice(1) : '';
    if (name.startsWith('llvm.threadlocal.address')) return this.#findThreadLocal(call);
    // WebAssembly has no return address to give.
    if (name.startsWith('llvm.returnaddress'))
      return this.#emit(`${call.result} = inttoptr i32 0 to ptr`);
    const intrinsic = MEMORY_INTRINSIC.exec(name)?.[1];
    if (name.startsWith('llvm.') && !intrinsic) return this.#emit(formatCall(call));

    this.#markLineOf(at);
    const libcName = intrinsic ?? (this.#unit.isFromLibc(call.callee) ? name : '');
    if (!intrinsic || !this.#staysInVariables(call)) this.#emit(...checksBefore(libcName, call));
    this.#emit(...prepareFormat(libcName, call, this.#surroundings));
    allowLongTime(libcName, call, this.#surroundings);
    if (libcName === 'makecontext' && call.head === 'call void (ptr, ptr, i32, ...) ')
      this.#widenArguments(call);
    // A call through a pointer is adapted to the function that it reaches. A direct one cannot be.
    if (this.#unit.mayMismatch(call)) {
      if (this.#unit.lacksPrototype(call.callee)) markVariadic(libcName, call);
      call.callee = this.#temporary(`load volatile ptr, ptr ${this.#unit.pointerTo(call.callee)}`);
    }
    this.#emit(formatCall(call), ...checksAfter(libcName, call));
  }

  /** On x86-64 each argument of makecontext has a register, so an int may be received as a long long. */
  #widenArguments(call: Call): void {
    call.callee = WIDE_MAKECONTEXT;
    call.args = call.args.map((argument, index) => {
      const type = typeOf(argument);
      const cast = index < 3 ? undefined : { i32: 'sext', ptr: 'ptrtoint' }[type];
      return cast
        ? `i64 ${this.#temporary(`${cast} ${type} ${valueOf(argument)} to i64`)}`
        : argument;
    });
  }

  /** A struct assignment or an initializer, which needs no check. */
  #staysInVariables({ args }: Call): boolean {
    const pointers = args.filter((operand) => operand.startsWith('ptr ')).map(valueOf);
    return /^i32 \d+$/.test(args[2] ?? '') && pointers.every((pointer) => this.#kindOf(pointer));
  }

  #findThreadLocal({ result, args }: Call): void {
    const variable = valueOf(args[0]!);
    const offset = this.#temporary(`load i32, ptr inttoptr (i32 ${REGISTER.TLS_OFFSET} to ptr)`);
    this.#emit(`${result} = getelementptr i8, ptr ${variable}, i32 ${offset}`);
    this.#known.set(result!, 'global');
  }
}
