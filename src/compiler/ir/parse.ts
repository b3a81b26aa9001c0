/** Reads the IR that Clang writes with `-discard-value-names`, before any of LLVM's passes. */
import { unexpected } from '../unexpected';
import { Cursor } from './cursor';
import { Layouts } from './layout';
import { Metadata } from './metadata';
import type { Block, IrDeclaration, IrFunction, IrGlobal, IrModule } from './module';
import { parseInstruction } from './parse-instruction';

const PREAMBLE = /^(source_filename = |target |attributes #|\$.* = comdat )/;
const ATTACHMENTS = /(?:,? ![\w.]+ !\d+)+$/;
/** The cases of a `switch` and the labels of an `asm goto` have lines of their own. */
const CONTINUATION = /^ {2}(\]| +[^ #])/;
/** A label's place, or the value of a constant that has no address. */
const OTHER_DEBUG_RECORD = /^ +#dbg_(label|value)\(/;
/** A promise to the optimizer, such as that of aligned_alloc. It does nothing. */
const ASSUMPTION = /^ +call void @llvm\.assume\(/;

export function parseModule(ir: string): IrModule {
  const module: IrModule = {
    preamble: [],
    layouts: new Layouts(),
    globals: [],
    declarations: [],
    functions: [],
    metadata: new Metadata(),
    assembly: [],
  };
  const lines = ir.split('\n');
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    if (line.startsWith('!')) module.metadata.add(line);
    else if (line.startsWith('@')) module.globals.push(parseGlobal(line));
    else if (line.startsWith('declare ')) module.declarations.push(parseDeclaration(line));
    else if (line.startsWith('define ')) {
      const end = lines.indexOf('}', index);
      if (end < 0) unexpected('Clang', `'${line}' has no end`);
      module.functions.push(parseFunction(line, lines.slice(index + 1, end)));
      index = end;
    } else if (line.startsWith('%')) {
      const cursor = new Cursor(line);
      const name = cursor.type();
      cursor.expect('= type');
      module.layouts.define(name, cursor.rest());
      module.preamble.push(line);
    } else if (line.startsWith('module asm ')) {
      module.assembly.push(new Cursor(line.slice('module asm '.length)).quoted());
    } else if (PREAMBLE.test(line)) module.preamble.push(line);
    else if (line && !line.startsWith(';')) unexpected('Clang', `the line '${line}' is not known`);
  }
  return module;
}

/** Takes the metadata off the end of a line. Only its `!dbg` node is kept. */
function detach(line: string): [Cursor, debugInfo: string | null] {
  const first = line.indexOf(' !', line.lastIndexOf('"'));
  const attachments = first < 0 ? '' : (ATTACHMENTS.exec(line.slice(first - 1))?.[0] ?? '');
  const text = line.slice(0, line.length - attachments.length);
  return [new Cursor(text), /!dbg (!\d+)/.exec(attachments)?.[1] ?? null];
}

function parseGlobal(line: string): IrGlobal {
  const [cursor, debugInfo] = detach(line);
  const name = cursor.globalName();
  cursor.expect('=');
  const keywords = cursor.keywords();
  let type = cursor.type();
  if (keywords.includes('alias')) {
    type += cursor.bracketed() ?? '';
    cursor.expect(',');
    cursor.accept('ptr ');
  }
  const isExternal = keywords.includes('external') || keywords.includes('extern_weak');
  const initializer = isExternal ? null : cursor.value();
  return { name, keywords, type, initializer, suffix: cursor.rest(), debugInfo };
}

function parseHeader<Parameter>(
  line: string,
  readParameter: (cursor: Cursor) => Parameter,
): Omit<IrDeclaration, 'parameters'> & { parameters: Parameter[] } {
  const [cursor, debugInfo] = detach(line);
  cursor.word();
  cursor.match(/(?:![\w.]+ !\d+ )+/y);
  const [keywords, type, name] = [cursor.keywords(), cursor.type(), cursor.globalName()];
  cursor.expect('(');
  const listed = cursor.list(')', () => (cursor.accept('...') ? null : readParameter(cursor)));
  const parameters = listed.filter((parameter) => parameter !== null);
  const isVariadic = parameters.length < listed.length;
  return { name, keywords, type, parameters, isVariadic, suffix: cursor.rest(), debugInfo };
}

const parseDeclaration = (line: string): IrDeclaration =>
  parseHeader(line, (cursor) => ({ type: cursor.type(), attributes: cursor.attributes() }));

function parseFunction(definition: string, lines: string[]): IrFunction {
  const header = parseHeader(definition.replace(/ \{$/, ''), (cursor) => cursor.operand());
  // The first block has no label, and takes the number after the parameters.
  const blocks: Block[] = [{ label: String(header.parameters.length), instructions: [] }];
  for (let index = 0; index < lines.length; index++) {
    let line = lines[index]!;
    if (!line || OTHER_DEBUG_RECORD.test(line) || ASSUMPTION.test(line)) continue;
    if (line.startsWith(' ')) {
      while (CONTINUATION.test(lines[index + 1] ?? '')) line += lines[++index];
      blocks.at(-1)!.instructions.push(parseInstruction(...detach(line)));
    } else {
      const label = /^(\d+):/.exec(line)?.[1] ?? unexpected('Clang', `'${line}' is not a label`);
      blocks.push({ label, instructions: [] });
    }
  }
  return { ...header, blocks };
}
