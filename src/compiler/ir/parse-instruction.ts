/** One line of a function's body to a typed instruction. */
import type { Cursor } from './cursor';
import type { Branch, Instruction, IrType, Operand, Value } from './instructions';

const words = (text: string): Set<string> => new Set(text.split(' '));
const CASTS = words(
  'trunc zext sext fptrunc fpext fptoui fptosi uitofp sitofp ptrtoint inttoptr bitcast',
);
const BINARIES = words(
  'add sub mul udiv sdiv urem srem shl lshr ashr and or xor icmp fadd fsub fmul fdiv frem fcmp',
);
const COMPUTATIONS = words(
  'select fneg freeze extractvalue insertvalue extractelement insertelement shufflevector',
);

/** A comma that an operand follows, and not an alignment or an index. */
const NEXT_OPERAND = /,(?! align | \d)/y;
const RESULT = /%\d+ =/y;
const ATTRIBUTE_GROUP = /#\d+/y;
const METADATA = /!\d+/y;

export function parseInstruction(cursor: Cursor, location: string | null): Instruction {
  if (cursor.accept('#dbg_declare(')) return parseDeclare(cursor);
  const result = cursor.match(RESULT)?.slice(1, -2) ?? null;
  // A frame record has to be unlinked after the call, so no call is a tail call.
  cursor.match(/(?:must|no)?tail /y);
  const instruction = parseOperation(cursor, cursor.word(), result, location);
  cursor.expectEnd();
  return instruction;
}

function parseOperation(
  cursor: Cursor,
  opcode: string,
  result: string | null,
  location: string | null,
): Instruction {
  switch (opcode) {
    case 'br':
    case 'switch':
    case 'indirectbr':
      return { kind: 'branch', result, location, opcode, ...parseBranch(cursor, opcode) };
    case 'ret':
      return {
        kind: opcode,
        result,
        location,
        returned: cursor.accept('void') ? null : cursor.operand(),
      };
    case 'unreachable':
      return { kind: opcode, result, location };
    case 'fence':
      return {
        kind: 'computation',
        result,
        location,
        opcode,
        flags: [],
        operands: [],
        suffix: cursor.rest(),
      };
  }

  const flags = cursor.keywords();
  switch (opcode) {
    case 'alloca': {
      const type = cursor.type();
      const [count = null] = moreOperands(cursor);
      cursor.expect(', align');
      const name = result ?? cursor.fail('a result');
      return { kind: opcode, result: name, location, type, count, alignment: cursor.number() };
    }
    case 'load': {
      const type = cursor.type();
      return {
        kind: opcode,
        result,
        location,
        flags,
        type,
        pointer: pointer(cursor, ', ptr'),
        suffix: cursor.rest(),
      };
    }
    case 'store': {
      const stored = cursor.operand();
      return {
        kind: opcode,
        result,
        location,
        flags,
        stored,
        pointer: pointer(cursor, ', ptr'),
        suffix: cursor.rest(),
      };
    }
    case 'atomicrmw':
    case 'cmpxchg':
      return {
        kind: opcode,
        result,
        location,
        flags,
        pointer: pointer(cursor, 'ptr'),
        operands: moreOperands(cursor),
        suffix: cursor.rest(),
      };
    case 'getelementptr': {
      const type = cursor.type();
      const [base = cursor.fail('a pointer'), ...indices] = moreOperands(cursor);
      return { kind: opcode, result, location, flags, type, base, indices };
    }
    case 'phi':
      return {
        kind: opcode,
        result,
        location,
        flags,
        type: cursor.type(),
        incoming: parseIncoming(cursor),
      };
    case 'call':
    case 'callbr':
      return parseCall(cursor, { result, location, flags });
  }

  if (CASTS.has(opcode)) {
    const source = cursor.operand();
    cursor.expect('to');
    return { kind: 'cast', result, location, opcode, flags, source, type: cursor.type() };
  }
  if (BINARIES.has(opcode)) {
    const { type, value: left } = cursor.operand();
    cursor.expect(',');
    return { kind: 'binary', result, location, opcode, flags, type, left, right: cursor.value() };
  }
  if (!COMPUTATIONS.has(opcode)) cursor.fail('the operands of a known instruction');
  const operands = [cursor.operand(), ...moreOperands(cursor)];
  return { kind: 'computation', result, location, opcode, flags, operands, suffix: cursor.rest() };
}

function pointer(cursor: Cursor, before: string): Value {
  cursor.expect(before);
  return cursor.value();
}

function moreOperands(cursor: Cursor): Operand[] {
  const operands: Operand[] = [];
  while (cursor.match(NEXT_OPERAND)) operands.push(cursor.operand());
  return operands;
}

function label(cursor: Cursor): string {
  cursor.accept(',');
  cursor.expect('label');
  return cursor.localName();
}

function labelList(cursor: Cursor): string[] {
  cursor.expect('[');
  return cursor.list(']', () => label(cursor));
}

function parseBranch(
  cursor: Cursor,
  opcode: Branch['opcode'],
): Pick<Branch, 'condition' | 'targets' | 'cases'> {
  if (cursor.sees('label')) return { condition: null, targets: [label(cursor)], cases: [] };
  const condition = cursor.operand();
  cursor.expect(',');
  if (opcode === 'indirectbr') return { condition, targets: labelList(cursor), cases: [] };
  const targets = [label(cursor)];
  const cases: Operand[] = [];
  if (opcode === 'br') targets.push(label(cursor));
  else {
    cursor.expect('[');
    while (!cursor.accept(']')) {
      cases.push(cursor.operand());
      targets.push(label(cursor));
    }
  }
  return { condition, targets, cases };
}

function parseIncoming(cursor: Cursor): { value: Value; label: string }[] {
  const incoming = [];
  // The `phi` of a computed goto that is never reached has none.
  while (cursor.accept('[')) {
    const value = cursor.value();
    cursor.expect(',');
    incoming.push({ value, label: cursor.localName() });
    cursor.expect(']');
    cursor.accept(',');
  }
  return incoming;
}

function parseCall(
  cursor: Cursor,
  node: { result: string | null; location: string | null; flags: string[] },
): Instruction {
  const type = cursor.type();
  let fixedTypes: IrType[] | null = null;
  if (cursor.accept('(')) {
    fixedTypes = cursor.list(')', () => (cursor.accept('...') ? '...' : cursor.type()));
    if (fixedTypes.pop() !== '...') cursor.fail('a variadic callee');
  }
  const readArguments = (): Operand[] => {
    cursor.expect('(');
    return cursor.list(')', () => cursor.operand());
  };
  if (!cursor.accept('asm')) {
    const [callee, args] = [cursor.value(), readArguments()];
    const suffix = cursor.match(ATTRIBUTE_GROUP) ?? '';
    return { kind: 'call', ...node, type, fixedTypes, callee, args, suffix };
  }

  const options = cursor.attributes();
  const template = cursor.quoted();
  cursor.expect(',');
  const constraints = cursor.quoted();
  const args = readArguments();
  const suffix = cursor.match(ATTRIBUTE_GROUP) ?? '';
  const targets = cursor.accept('to') ? [label(cursor), ...labelList(cursor)] : [];
  return { kind: 'asm', ...node, type, options, template, constraints, args, suffix, targets };
}

function parseDeclare(cursor: Cursor): Instruction {
  const { value } = cursor.operand();
  cursor.expect(',');
  const variable = cursor.match(METADATA) ?? cursor.fail('a variable');
  cursor.expect(', !DIExpression');
  cursor.bracketed();
  cursor.expect(',');
  const location = cursor.match(METADATA) ?? cursor.fail('a location');
  return { kind: 'declare', result: null, location, pointer: value, variable };
}
