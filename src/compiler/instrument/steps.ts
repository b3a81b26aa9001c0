/** Decides before which instructions a function takes a step. */
import { calleeName, intrinsicName, targetsOf, type Instruction } from '../ir/instructions';
import type { DebugLocation, Metadata } from '../ir/metadata';
import type { Block } from '../ir/module';
import type { Statements } from './statements';

export interface Step {
  /** The statement's first line. */
  line: number;
  scope: string;
}

const EFFECTS = new Set<Instruction['kind']>([
  'load',
  'store',
  'call',
  'asm',
  'alloca',
  'atomicrmw',
  'cmpxchg',
  'ret',
]);
const BOOKKEEPING = new Set<string | undefined>(['stacksave', 'stackrestore', 'threadlocal']);
const SEVERAL = 'several';

export type StatementsOf = (file: string) => Statements | undefined;

export function planSteps(
  blocks: Block[],
  metadata: Metadata,
  statementsOf: StatementsOf,
  fallback: Step,
): Map<Instruction, Step> {
  const { statementOf, firstLines } = findStatements(blocks, metadata, statementsOf);
  const order = new Map(blocks.map(({ label }, index) => [label, index]));
  const targets = blocks.map(({ instructions }) =>
    targetsOf(instructions.at(-1)).map((label) => order.get(label)!),
  );

  /** The statement that is under way when each block is entered. */
  const incoming: (string | undefined)[] = [SEVERAL];
  targets.forEach((list, from) => list.forEach((to) => to <= from && (incoming[to] = SEVERAL)));

  const steps = new Map<Instruction, Step>();
  blocks.forEach(({ instructions }, index) => {
    let current = incoming[index] ?? SEVERAL;
    let start = 0;
    instructions.forEach((instruction, position) => {
      const statement = statementOf.get(instruction);
      if (statement && statement.key !== current) {
        current = statement.key;
        steps.set(instructions[start]!, { line: firstLines.get(current)!, scope: statement.scope });
      }
      // A `phi` has to open its block, and a `declare` is not code.
      const isFixed = instruction.kind === 'phi' || instruction.kind === 'declare';
      if (statement || hasEffect(instruction) || isFixed) start = position + 1;
    });

    for (const target of targets[index]!) {
      incoming[target] = (incoming[target] ?? current) === current ? current : SEVERAL;
      // Every loop must take a step, or `for (;;);` could never be stopped.
      const branch = instructions.at(-1)!;
      const isEmptyLoop = (): boolean =>
        !blocks[target]!.instructions.some((candidate) => statementOf.has(candidate));
      if (target <= index && !statementOf.has(branch) && isEmptyLoop()) {
        steps.set(branch, metadata.location(branch.location) ?? fallback);
      }
    }
  });

  // So must every call, or a timer with an empty handler could run for ever between two steps.
  const reachedWithoutStep = new Set([0]);
  for (const index of reachedWithoutStep) {
    const { instructions } = blocks[index]!;
    if (instructions.some((instruction) => steps.has(instruction))) continue;
    const last = instructions.at(-1)!;
    if (last.kind === 'ret') steps.set(last, metadata.location(last.location) ?? fallback);
    for (const target of targets[index]!) reachedWithoutStep.add(target);
  }
  return steps;
}

interface FoundStatements {
  statementOf: Map<Instruction, { key: string; scope: string }>;
  firstLines: Map<string, number>;
}

function findStatements(
  blocks: Block[],
  metadata: Metadata,
  statementsOf: StatementsOf,
): FoundStatements {
  const found: FoundStatements = { statementOf: new Map(), firstLines: new Map() };
  for (const instruction of blocks.flatMap((block) => block.instructions)) {
    const location = metadata.location(instruction.location);
    if (!location) continue;
    const source = statementsOf(location.file);
    if (!isPartOfStatement(instruction, location, source)) continue;
    const { file, line, column, scope } = location;
    const key = `${source?.numberAt(line, column) ?? line} ${file}`;
    found.statementOf.set(instruction, { key, scope });
    found.firstLines.set(key, Math.min(line, found.firstLines.get(key) ?? line));
  }
  return found;
}

const hasEffect = (instruction: Instruction): boolean =>
  instruction.kind === 'call'
    ? !BOOKKEEPING.has(intrinsicName(calleeName(instruction)))
    : EFFECTS.has(instruction.kind);

function isPartOfStatement(
  instruction: Instruction,
  at: DebugLocation,
  source: Statements | undefined,
): boolean {
  if (instruction.kind === 'branch') return source?.isJumpAt(at.line, at.column) ?? false;
  return hasEffect(instruction) && !source?.isClosingBraceAt(at.line, at.column);
}
