/** Assembles all the assembly of one unit at once, so that its pieces share labels as with gcc. */
import type { SourceLine } from '../../../project';
import { sourcePath } from '../../clang';
import { hasErrors, problem } from '../../diagnostics';
import { isEmptyAssembly, type Operand } from '../../ir/instructions';
import { instructionsOf, type IrDeclaration, type IrModule } from '../../ir/module';
import { parseModule } from '../../ir/parse';
import type { Diagnostic, InlineBlock } from '../../program';
import { assemble } from '../assemble';
import type { AssemblyCode } from '../code';
import { BlockCollector } from './blocks';
import { withLineMarkers } from './line-marks';
import { isAnnotation } from './register-variables';
import { REGISTER_PREFIX } from './source';

export interface Assembled {
  code: AssemblyCode;
  blocks: InlineBlock[];
  /** The C functions that have to be entered as on x86-64. */
  entered: string[];
  /** What the names stand for that were made up for operands. */
  addresses: ReadonlyMap<string, Operand>;
}

export interface TranslatedUnit {
  /** Null if there is an error. */
  module: IrModule | null;
  assembled?: Assembled;
  diagnostics: Diagnostic[];
}

function assembleText(text: string, file: string): [AssemblyCode, Diagnostic[]] {
  const { code, problems } = assemble(text, file);
  for (const each of [...code.instructions, ...code.undefinedSymbols, ...problems])
    each.file = sourcePath(each.file);
  return [code, problems.map((each) => ({ ...each, endColumn: null }))];
}

/** A file of assembly is a unit with no C. */
export function assembleFile(text: string, file: string): TranslatedUnit {
  const [code, diagnostics] = assembleText(text, file);
  if (hasErrors(diagnostics)) return { module: null, diagnostics };
  const assembled = { code, blocks: [], entered: [], addresses: new Map() };
  return { module: parseModule(''), assembled, diagnostics };
}

const hasAssembly = ({ assembly, globals, functions }: IrModule): boolean =>
  assembly.length > 0 ||
  globals.some(({ name }) => name.startsWith(REGISTER_PREFIX)) ||
  functions.some((fn) =>
    instructionsOf(fn).some((each) =>
      each.kind === 'asm' ? !isEmptyAssembly(each) : isAnnotation(each),
    ),
  );

/** `found` are Clang's diagnostics. The module that results has no assembly left in it. */
export function assembleModule(
  original: IrModule,
  file: string,
  found: Diagnostic[],
): TranslatedUnit {
  if (!hasAssembly(original)) return { module: original, diagnostics: found };
  const collector = new BlockCollector(original, file);
  const naked = original.functions.filter((fn) => collector.isNaked(fn));
  for (const fn of naked) collector.takeNaked(fn);
  const module: IrModule = {
    ...original,
    assembly: [],
    functions: original.functions
      .filter((fn) => !naked.includes(fn))
      .map((fn) => collector.takeStatements(fn)),
    declarations: [...original.declarations, ...naked.map(asDeclaration)],
  };

  const top = { file, line: 1 };
  const text = [
    original.assembly.length > 0
      ? withLineMarkers(`${original.assembly.join('\n')}\n.text; ud2`, top)
      : '',
    ...collector.nakedBodies,
    // With its own instruction before it, a block may start with data such as `.byte 0x90`.
    ...collector.blocks.flatMap(({ text, at }, index) => [
      withLineMarkers(`.text; .Lbefore.${index}: ud2`, at),
      text,
      withLineMarkers(`.Lend.${index}: nop`, at),
    ]),
  ].join('');
  const [code, problems] = assembleText(text, file);
  const diagnostics = [
    ...found.filter(({ message }) => !callsUnset(message, collector.registerVariables)),
    ...collector.problems,
    // A column in a template is not one in the C.
    ...problems.map((each) => ({ ...each, column: 1 })),
    ...clashes(code, module, top),
  ];
  if (hasErrors(diagnostics)) return { module: null, diagnostics };

  const labels = new Map(code.labels.map(({ name, instruction }) => [name, instruction]));
  const blocks: InlineBlock[] = [];
  for (const [index, { operands, clobbered, endsFunction, at }] of collector.blocks.entries()) {
    const before = labels.get(`.Lbefore.${index}`);
    const end = labels.get(`.Lend.${index}`);
    if (before === undefined || end === undefined) {
      const message = 'This asm must close each .if and .macro that it opens.';
      return { module: null, diagnostics: [...diagnostics, problem(message, at)] };
    }
    blocks.push({ start: before + 1, end, operands, clobbered, endsFunction });
  }
  const { entered, addresses } = collector;
  return { module, assembled: { code, blocks, entered, addresses }, diagnostics };
}

const asDeclaration = ({ name, type, parameters, isVariadic }: IrDeclaration): IrDeclaration => ({
  name,
  keywords: [],
  type,
  parameters: parameters.map((each) => ({ type: each.type })),
  isVariadic,
  suffix: '',
  debugInfo: null,
});

/** Clang does not know that a register variable has a value from the start. */
const callsUnset = (message: string, variables: string[]): boolean =>
  /initializ/.test(message) && variables.some((name) => message.includes(`variable '${name}'`));

function clashes(code: AssemblyCode, module: IrModule, top: SourceLine): Diagnostic[] {
  const { functions, globals, declarations, metadata } = module;
  const data = new Set(code.data.flatMap(({ labels }) => labels.map(({ name }) => name)));
  const labels = new Set([...data, ...code.labels.map(({ name }) => name)]);
  const twice = [...functions, ...globals.filter(({ initializer }) => initializer)]
    .filter(({ name }) => labels.has(name))
    .map(({ name, debugInfo }) => {
      const node = metadata.node(debugInfo).fields.var ?? debugInfo;
      const line = Number(metadata.node(node).fields.line ?? 1);
      const at = { file: metadata.file(node) || top.file, line };
      return problem(`'${name}' is defined twice: here and as a label in an asm.`, at);
    });
  const notCode = declarations
    .filter(({ name }) => data.has(name))
    .map(({ name }) =>
      problem(`'${name}' is used as a function, but data follows its label in the asm.`, top),
    );
  return [...twice, ...notCode];
}
