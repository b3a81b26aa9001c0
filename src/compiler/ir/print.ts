/** A module as text for LLVM, without its debug information. */
import { escapeText } from './escapes';
import type { Branch, Instruction, Operand, Value } from './instructions';
import type { IrDeclaration, IrFunction, IrGlobal, IrModule } from './module';

/** `rename` gives each global and function the name that the linker is to see. */
export function printModule(module: IrModule, rename = (name: string): string => name): string {
  const printer = new Printer(rename);
  return [
    ...module.preamble,
    ...module.assembly.map((line) => `module asm "${escapeText(line)}"`),
    ...module.globals.map((global) => printer.global(global)),
    ...module.declarations.map((declaration) => `declare ${printer.header(declaration)}`),
    ...module.functions.map((fn) => printer.function(fn)),
  ].join('\n');
}

/** LLVM wants numbered values in order, and named ones in any. */
const local = (name: string): string => `%v${name}`;
const label = (name: string): string => `label ${local(name)}`;

class Printer {
  readonly #rename: (name: string) => string;

  constructor(rename: (name: string) => string) {
    this.#rename = rename;
  }

  global({ name, keywords, type, initializer, suffix }: IrGlobal): string {
    const value = initializer ? this.#value(initializer) : '';
    const isAlias = keywords.includes('alias');
    const between = !isAlias ? '' : initializer?.kind === 'global' ? ', ptr' : ',';
    return `${this.#name(name)} = ${keywords.join(' ')} ${type}${between} ${value} ${suffix}`;
  }

  header({ name, keywords, type, parameters, isVariadic, suffix }: IrDeclaration): string {
    const list = [...parameters.map((each) => this.#operand(each)), ...(isVariadic ? ['...'] : [])];
    return `${keywords.join(' ')} ${type} ${this.#name(name)}(${list.join(', ')}) ${suffix}`;
  }

  function(fn: IrFunction): string {
    let text = `define ${this.header(fn)} {\n`;
    for (const block of fn.blocks) {
      text += `${local(block.label).slice(1)}:\n`;
      for (const instruction of block.instructions) {
        if (instruction.result !== null) text += `${local(instruction.result)} = `;
        text += `${this.#operation(instruction)}\n`;
      }
    }
    return `${text}}`;
  }

  #name(original: string): string {
    const name = this.#rename(original);
    return /^[a-z_.$][\w.$-]*$/i.test(name) ? `@${name}` : `@"${escapeText(name)}"`;
  }

  #value(value: Value | string): string {
    if (typeof value === 'string') return value;
    switch (value.kind) {
      case 'local':
        return local(value.name);
      case 'global':
        return this.#name(value.name);
      case 'integer':
        return String(value.value);
      case 'string':
        return `c"${value.escaped}"`;
      case 'constant':
        return value.parts.map((part) => this.#value(part)).join('');
    }
  }

  #operand({ type, attributes, value }: Omit<Operand, 'value'> & { value?: Value }): string {
    const typed = attributes?.length ? `${type} ${attributes.join(' ')}` : type;
    return value ? `${typed} ${this.#value(value)}` : typed;
  }

  #operands(operands: Operand[]): string {
    return operands.map((operand) => this.#operand(operand)).join(', ');
  }

  #operation(node: Instruction): string {
    const opcode = 'opcode' in node ? node.opcode : node.kind === 'asm' ? 'call' : node.kind;
    const head =
      'flags' in node && node.flags.length ? `${opcode} ${node.flags.join(' ')}` : opcode;
    switch (node.kind) {
      case 'alloca':
        return `${head} ${node.type}${node.count ? `, ${this.#operand(node.count)}` : ''}, align ${node.alignment}`;
      case 'load':
        return `${head} ${node.type}, ptr ${this.#value(node.pointer)} ${node.suffix}`;
      case 'store':
        return `${head} ${this.#operand(node.stored)}, ptr ${this.#value(node.pointer)} ${node.suffix}`;
      case 'atomicrmw':
      case 'cmpxchg':
        return `${head} ptr ${this.#value(node.pointer)}, ${this.#operands(node.operands)} ${node.suffix}`;
      case 'getelementptr':
        return `${head} ${node.type}, ${this.#operands([node.base, ...node.indices])}`;
      case 'cast':
        return `${head} ${this.#operand(node.source)} to ${node.type}`;
      case 'binary':
        return `${head} ${node.type} ${this.#value(node.left)}, ${this.#value(node.right)}`;
      case 'computation':
        return `${head} ${this.#operands(node.operands)} ${node.suffix}`;
      case 'phi': {
        const incoming = node.incoming.map(
          (each) => `[${this.#value(each.value)}, ${local(each.label)}]`,
        );
        return `${head} ${node.type} ${incoming.join(', ')}`;
      }
      case 'call': {
        const variadic = node.fixedTypes ? `(${[...node.fixedTypes, '...'].join(', ')}) ` : '';
        return `${head} ${node.type} ${variadic}${this.#value(node.callee)}(${this.#operands(node.args)}) ${node.suffix}`;
      }
      case 'asm': {
        const texts = `"${escapeText(node.template)}", "${escapeText(node.constraints)}"`;
        return `${head} ${node.type} asm ${node.options.join(' ')} ${texts}(${this.#operands(node.args)}) ${node.suffix}`;
      }
      case 'branch':
        return `${head} ${node.condition ? `${this.#operand(node.condition)}, ` : ''}${this.#targets(node)}`;
      case 'ret':
        return `${head} ${node.returned ? this.#operand(node.returned) : 'void'}`;
      case 'unreachable':
        return head;
      case 'declare':
        return '';
    }
  }

  #targets({ opcode, targets, cases }: Branch): string {
    const labels = targets.map(label);
    if (opcode === 'br') return labels.join(', ');
    if (opcode === 'indirectbr') return `[${labels.join(', ')}]`;
    return `${labels[0]} [${cases.map((each, index) => `${this.#operand(each)}, ${labels[index + 1]}`).join(' ')}]`;
  }
}
