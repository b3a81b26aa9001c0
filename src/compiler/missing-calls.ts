/**
 * Calls that Linux has and the playground does not. A course's file often has one on a path that a
 * test never takes, so each becomes a function that ends the run with a finding if it is reached.
 */
import { codeTokens } from '../project';
import { addedName, callHook } from './instrument/hooks';
import { Builder } from './ir/builder';
import { escapeText } from './ir/escapes';
import { globalValue } from './ir/instructions';
import {
  hasPrototype,
  type IrDeclaration,
  type IrFunction,
  type IrGlobal,
  type IrModule,
} from './ir/module';
import { notOffered } from './not-offered';

export class MissingCalls {
  readonly #headers: Uint8Array[];
  readonly #isDeclared = new Map<string, boolean>();
  #texts: string[] | null = null;

  constructor(systemHeaders: Uint8Array[]) {
    this.#headers = systemHeaders;
  }

  /** For a name that libc does not define. Nothing if Linux lacks it too, as when it is misspelt. */
  messageFor(name: string): string | undefined {
    const known = notOffered(name);
    if (known) return known;
    if (!this.#isDeclared.has(name)) {
      this.#texts ??= this.#headers.map((bytes) => new TextDecoder().decode(bytes));
      this.#isDeclared.set(
        name,
        this.#texts.some((text) => declares(text, name)),
      );
    }
    return this.#isDeclared.get(name) ? `'${name}' is not offered in the playground.` : undefined;
  }
}

/** A type comes before the name, where in a macro or an inline function something else would. */
function declares(header: string, name: string): boolean {
  if (!header.includes(name)) return false;
  return codeTokens(header).some(
    ({ text }, at, tokens) =>
      text === name &&
      tokens[at + 1]?.text === '(' &&
      /^(\*|(?!(define|return|else)$)\w+)$/.test(tokens[at - 1]?.text ?? ''),
  );
}

function stub(declaration: IrDeclaration, message: IrGlobal): IrFunction {
  const parameters = declaration.parameters.map((each, index) => ({
    ...each,
    value: { kind: 'local', name: `parameter${index}` } as const,
  }));
  const code = new Builder();
  code.startBlock('0');
  callHook(code, 'not_offered', { type: 'ptr', value: globalValue(message.name) });
  code.add({ kind: 'unreachable', result: null, location: null });
  const isVariadic = declaration.isVariadic && hasPrototype(declaration);
  return {
    ...declaration,
    keywords: ['internal'],
    suffix: '',
    debugInfo: null,
    parameters,
    isVariadic,
    blocks: code.blocks,
  };
}

/** Defines the functions that `messages` names. */
export function withStubs(module: IrModule, messages: [name: string, message: string][]): IrModule {
  const messageOf = new Map(messages);
  const missing = module.declarations.filter(({ name }) => messageOf.has(name));
  const texts = missing.map(({ name }): IrGlobal => {
    const text = `${messageOf.get(name)}\0`;
    return {
      name: addedName(`missing-${name}`),
      keywords: ['private', 'constant'],
      type: `[${new TextEncoder().encode(text).length} x i8]`,
      initializer: { kind: 'string', escaped: escapeText(text) },
      suffix: '',
      debugInfo: null,
    };
  });
  return {
    ...module,
    globals: [...module.globals, ...texts],
    declarations: module.declarations.filter((each) => !missing.includes(each)),
    functions: [...module.functions, ...missing.map((each, index) => stub(each, texts[index]!))],
  };
}
