/** Rewrites one function: a frame record, a step for each statement, and checks on memory. */
import { RECORD, REGISTER } from '../../abi';
import { runBlock } from '../assembly/unit/stubs';
import { orderArguments } from '../compat/argument-order';
import { keepLastResults } from '../compat/fall-through';
import { addCast } from '../compat/unsigned-conversion';
import { widenArguments, widenVaArg } from '../compat/variadic-slots';
import { Builder } from '../ir/builder';
import {
  MEMORY_INTRINSICS,
  calleeName,
  constant,
  globalValue,
  integer,
  intrinsicName,
  localValue,
  pointerOperand,
  type Atomic,
  type Call,
  type InlineAssembly,
  type Instruction,
  type Load,
  type Store,
} from '../ir/instructions';
import type { IrFunction } from '../ir/module';
import type { PureStatement, SiteInfo } from '../program';
import { checkFormat } from './format-checks';
import { FrameLayout, FRAME_RECORD } from './frame-layout';
import { callHook } from './hooks';
import { noteReturn, checkAfter, checkBefore } from './libc-checks';
import { PointerCasts } from './pointer-casts';
import { KnownPointers } from './pointers';
import { PureStatements } from './pure-statements';
import { planSteps, type Step } from './steps';
import type { Unit } from './unit';
import { UnsetMarks } from './unset-marks';
import { Updates } from './updates';

/** The inlined check reads one shadow byte. */
const MAX_INLINE_CHECK = 8;

export class FunctionRewriter {
  readonly #fn: IrFunction;
  readonly #unit: Unit;
  readonly #frame: FrameLayout;
  readonly #index: number;
  readonly #code = new Builder();
  readonly #pointers: KnownPointers;
  readonly #casts: PointerCasts;
  readonly #marks: UnsetMarks;
  readonly #updates = new Updates();
  #statement: SiteInfo | null = null;
  #site: SiteInfo | null = null;
  #line = 0;
  #hasLoadedShared = false;

  constructor(original: IrFunction, unit: Unit) {
    const fn = keepLastResults(orderArguments(widenVaArg(original), unit.module.metadata));
    this.#fn = fn;
    this.#unit = unit;
    this.#frame = new FrameLayout(fn, unit.module, unit.types);
    const info = { ...this.#frame.info, symbol: unit.linkNameOf(fn.name), order: 0 };
    this.#index = unit.info.functions.push(info) - 1;
    this.#casts = new PointerCasts(fn);
    this.#marks = new UnsetMarks(this.#code, unit.info.types);
    this.#pointers = new KnownPointers(
      fn,
      this.#frame.allocas.map(({ result }) => result),
      unit.globals,
    );
  }

  rewrite(): IrFunction {
    const code = this.#code;
    const start: Step = { line: this.#frame.info.line, scope: this.#fn.debugInfo ?? '' };
    const blocks = this.#fn.blocks.map(({ label, instructions }) => ({
      label,
      instructions: instructions.filter((each) => !this.#frame.holds(each.result)),
    }));
    const steps = planSteps(blocks, this.#unit.module.metadata, this.#unit.statementsOf, start);
    const pure = new PureStatements(this.#fn, blocks, steps, this.#frame, this.#unit);

    blocks.forEach((block, index) => {
      code.startBlock(block.label);
      if (index === 0) this.#enter(start);
      for (const [position, instruction] of block.instructions.entries()) {
        const step = steps.get(instruction);
        if (step) this.#takeStep(step, pure.from(block, position));
        this.#rewriteInstruction(instruction);
        this.#updates.note(instruction);
        this.#marks.note(instruction);
      }
    });
    const entry = code.blocks[0]!;
    entry.instructions = [...this.#frame.allocas, ...entry.instructions];
    return { ...this.#fn, blocks: code.blocks };
  }

  #enter(start: Step): void {
    const code = this.#code;
    if (this.#frame.isRealigned) {
      callHook(code, 'stack_grew', code.call('ptr', globalValue('llvm.stacksave.p0'), []));
    }
    callHook(code, 'enter', FRAME_RECORD);
    this.#markSite(start);
  }

  #markSite({ line, scope }: Step): SiteInfo {
    const site = { function: this.#index, line, scope: this.#frame.scopeNumber(scope) };
    const field = this.#code.offset(FRAME_RECORD.value, integer('i64', RECORD.site), ['inbounds']);
    this.#code.store(integer('i32', this.#unit.addSite(site)), field);
    this.#line = line;
    return (this.#site = site);
  }

  #takeStep(step: Step, pure: PureStatement | undefined): void {
    this.#statement = this.#markSite(step);
    this.#statement.isStatement = true;
    if (pure) this.#statement.pure = pure;
    this.#hasLoadedShared = false;
    this.#updates.startStatement();
    callHook(this.#code, 'step');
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
    const code = this.#code;
    switch (instruction.kind) {
      case 'declare': {
        const local = this.#frame.declare(instruction, code);
        if (local && !local.isArgument && !local.isIndirect)
          this.#marks.declare(instruction.pointer, local.type);
        return;
      }
      case 'asm':
        return this.#rewriteAssembly(instruction);
      case 'call':
        return this.#rewriteCall(instruction);
      case 'cast':
        this.#casts.hookFor(instruction)?.(code);
        return addCast(code, instruction);
      case 'alloca':
        code.add(instruction);
        return callHook(code, 'stack_grew', pointerOperand(localValue(instruction.result)));
      case 'ret':
        callHook(code, 'leave', FRAME_RECORD, this.#returnSite(instruction));
        break;
      case 'load':
      case 'store':
      case 'atomicrmw':
      case 'cmpxchg':
        this.#checkAccess(instruction);
        break;
      case 'getelementptr':
        this.#pointers.noteElement(instruction);
    }
    code.add(instruction);
  }

  /** An empty statement has no block, and is dropped. */
  #rewriteAssembly({ block, args, location }: InlineAssembly): void {
    if (block === undefined) return;
    const at = this.#unit.module.metadata.location(location);
    const scope = this.#frame.scopeNumber(at?.scope);
    const place = { function: this.#index, line: at?.line ?? this.#line, scope };
    runBlock(this.#code, this.#unit.placeBlock(block, place), args);
  }

  #checkAccess(access: Load | Store | Atomic): void {
    const { kind, pointer, flags } = access;
    if (this.#pointers.storageOf(pointer) === 'local') return;

    if (!flags.includes('atomic')) {
      if (kind === 'load') this.#hasLoadedShared = true;
      else if (kind === 'store' && this.#hasLoadedShared && this.#statement) {
        this.#statement.hasGap = true;
        this.#addGap(access);
      }
    }
    const isWrite = kind !== 'load';
    if (!this.#pointers.needsCheck(pointer, isWrite)) return;
    const { type } =
      kind === 'load' ? access : kind === 'store' ? access.stored : access.operands[0]!;
    const { size } = this.#unit.module.layouts.of(type);
    const [read, write] =
      size <= MAX_INLINE_CHECK
        ? (['load', 'store'] as const)
        : (['check_read', 'check_write'] as const);
    this.#markLineOf(access);
    callHook(this.#code, isWrite ? write : read, pointerOperand(pointer), size);
  }

  #addGap(store: Store): void {
    const bits = this.#updates.bitsStoredBy(this.#code, store);
    if (!bits) return callHook(this.#code, 'gap');
    const { size } = this.#unit.module.layouts.of(store.stored.type);
    callHook(this.#code, 'update_gap', pointerOperand(store.pointer), size, bits);
  }

  #rewriteCall(call: Call): void {
    const code = this.#code;
    const name = calleeName(call);
    const intrinsic = intrinsicName(name);
    if (intrinsic) return this.#rewriteIntrinsic(intrinsic, call);

    this.#markLineOf(call);
    const libcName = this.#unit.isFromLibc(name) ? name : '';
    if (libcName && this.#site) this.#site.calls = [...new Set(this.#site.calls).add(libcName)];
    checkBefore(code, libcName, call);
    checkFormat(code, libcName, call, this.#unit.literalOf);
    code.add(widenArguments(code, this.#unit.mismatchedCalls.adaptCall(code, call, libcName)));
    checkAfter(code, libcName, call);
    noteReturn(code, libcName, call);
  }

  #rewriteIntrinsic(name: string, call: Call): void {
    const code = this.#code;
    if (name === 'threadlocal') {
      const register = constant('inttoptr', ` (i64 ${REGISTER.TLS_OFFSET} to ptr)`);
      code.offset(call.args[0]!.value, code.load('i32', register), [], call.result);
      this.#pointers.noteThreadLocal(call.result);
    } else if (name === 'returnaddress') {
      // WebAssembly has no return address to give.
      code.cast('inttoptr', integer('i64', 0), 'ptr', call.result);
    } else {
      if (MEMORY_INTRINSICS.includes(name)) {
        this.#markLineOf(call);
        if (!this.#staysInVariables(call)) checkBefore(code, name, call);
      }
      code.add(call);
    }
  }

  /** A struct assignment or an initializer, which needs no check. */
  #staysInVariables({ args }: Call): boolean {
    return (
      args[2]?.value.kind === 'integer' &&
      args.every(
        ({ type, value }, index) =>
          type !== 'ptr' || !this.#pointers.needsCheck(value, index === 0),
      )
    );
  }
}
