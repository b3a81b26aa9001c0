/**
 * Clang for WebAssembly knows no x86 constraint or register, so `asm` is rewritten before it sees
 * the C. `asm("cpuid" : "=a"(x) : : "rbx")` becomes, on the same lines,
 *
 *     asm(__asm_line "cpuid" : "=m"(x) : "r"(__asm_text("=a" : "rbx")))
 *
 * The preprocessor does the quoting, so any of these parts may come from a macro.
 */
import { codeTokens, fileKind, type CodeToken, type SourceFile } from '../../../project';

/** The marks are read by line-marks.ts. A file's name may hold a `%`, which only basic asm allows. */
export const ASM_MACROS = [
  '-D__asm_quote(...)=#__VA_ARGS__',
  '-D__asm_text(...)=__asm_quote(__VA_ARGS__)',
  String.raw`-D__asm_line="\1" __asm_text(__LINE__) "\2"`,
  String.raw`-D__asm_place="\1" __asm_text(__LINE__) " " __FILE__ "\2"`,
];

/** Starts a local register variable's annotation, and a global one's name. */
export const REGISTER_PREFIX = 'register.';

const KEYWORDS = ['asm', '__asm', '__asm__'];
const KEYWORD = /\b(?:asm|__asm|__asm__)\b/;
/** As in `#define ASM __asm__ volatile`. */
const ALIAS = /^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+(?:asm|__asm|__asm__)\b[\w \t]*\r?$/gm;
const BARRIER = /^"":*("memory")?$/;

/** The parentheses after `asm`. */
interface Arguments {
  open: CodeToken;
  close: CodeToken;
  colons: CodeToken[];
  /** The template, the outputs, the inputs and so on, each cut at its commas. */
  sections: CodeToken[][][];
  /** All that is between the parentheses. */
  inside: CodeToken[];
  /** The most ways through any `#if` between them. */
  branches: number;
}

const PARTLY_CONDITIONAL = String.raw`_Pragma("GCC error \"An #if chooses only some operands of this asm statement. Put the whole statement in each branch.\"") (`;

/** A file without assembly is returned as it is. */
export function rewriteAssembly<File extends SourceFile>(files: File[]): File[] {
  const mentions = files.filter(({ text }) => KEYWORD.test(text));
  if (mentions.length === 0) return files;
  const aliases = mentions.flatMap(({ text }) => [...text.matchAll(ALIAS)].map((each) => each[1]!));
  const keywords = [...KEYWORDS, ...aliases];
  const anyKeyword = new RegExp(String.raw`\b(?:${keywords.join('|')})\b`);
  return files.map((file) => {
    if (fileKind(file.path) === 'assembly' || !anyKeyword.test(file.text)) return file;
    const text = new Rewriter(file.text).rewrite(keywords);
    return text === file.text ? file : { ...file, text };
  });
}

const nesting = ({ text }: CodeToken): number => Number(text === '(') - Number(text === ')');

const spell = (tokens: CodeToken[]): string =>
  tokens
    .map(({ text, offset }, at) =>
      tokens[at + 1]?.offset === offset + text.length ? text : `${text} `,
    )
    .join('');

class Rewriter {
  readonly #source: string;
  readonly #tokens: CodeToken[];
  #replaced = new Map<CodeToken, string>();

  constructor(source: string) {
    this.#source = source;
    this.#tokens = codeTokens(source);
  }

  rewrite(keywords: string[]): string {
    let braces = 0;
    this.#tokens.forEach(({ text, isInDirective }, at) => {
      if (!isInDirective) braces += Number(text === '{') - Number(text === '}');
      const list = keywords.includes(text) && this.#argumentsAfter(at);
      if (!list) return;
      const storage = this.#registerBefore(at);
      if (storage) this.#rewriteVariable(storage, at, list, braces === 0 && !isInDirective);
      else if (this.#holdsInstructions(at, list)) this.#rewriteBranches(at, list);
    });

    let [result, end] = ['', 0];
    for (const [token, text] of [...this.#replaced].sort(([a], [b]) => a.offset - b.offset)) {
      result += this.#source.slice(end, token.offset) + text;
      end = token.offset + token.text.length;
    }
    return result + this.#source.slice(end);
  }

  #prepend(token: CodeToken, text: string): void {
    this.#replaced.set(token, text + (this.#replaced.get(token) ?? token.text));
  }

  #append(token: CodeToken, text: string): void {
    this.#replaced.set(token, (this.#replaced.get(token) ?? token.text) + text);
  }

  /** Of each `#if` between the parentheses, only the branch with this number is read. */
  #argumentsAfter(keyword: number, branch = 0): Arguments | null {
    const tokens = this.#tokens;
    const isInMacro = tokens[keyword]!.isInDirective;
    let at = keyword + 1;
    while (tokens[at]?.kind === 'word' && at < keyword + 4) at++;
    const open = tokens[at];
    if (open?.text !== '(' || open.isInDirective !== isInMacro) return null;
    if (tokens[keyword - 1]?.text === 'define') return null;

    const colons: CodeToken[] = [];
    const sections: CodeToken[][][] = [[[]]];
    const inside: CodeToken[] = [];
    let [conditions, current, branches] = [0, 0, 1];
    for (let depth = 0, token; (token = tokens[++at]);) {
      if (token.isInDirective && !isInMacro) {
        const directive = tokens[at - 1]!.text === '#' ? token.text : '';
        if (directive.startsWith('if') && conditions++ === 0) current = 0;
        else if (directive === 'endif') conditions--;
        else if (directive.startsWith('el') && conditions === 1) current++;
        // After `#if` and `#elif` there is one more way, even if no `#else` spells it out.
        if (/^(el)?if/.test(directive)) branches = Math.max(branches, current + 2);
        continue;
      }
      if (conditions > 0 && current !== branch) continue;
      if (token.isInDirective !== isInMacro || KEYWORDS.includes(token.text)) break;
      depth += nesting(token);
      if (depth < 0) return { open, close: token, colons, sections, inside, branches };
      inside.push(token);
      if (depth === 0 && token.text === ':') {
        colons.push(token);
        sections.push([[]]);
      } else if (depth === 0 && token.text === ',') sections.at(-1)!.push([]);
      else sections.at(-1)!.at(-1)!.push(token);
    }
    return null;
  }

  /** The `register` of the declaration that this `asm` ends. */
  #registerBefore(keyword: number): CodeToken | undefined {
    const { isInDirective } = this.#tokens[keyword]!;
    for (let at = keyword, depth = 0, token; depth <= 0 && (token = this.#tokens[--at]);) {
      if (/^([;{}#]|_*asm_*)$/.test(token.text) || token.isInDirective !== isInDirective) break;
      if (depth === 0 && token.text === 'register') return token;
      depth += nesting(token);
    }
    return undefined;
  }

  /** Not so for a barrier, or for the `asm("name")` that renames a symbol. */
  #holdsInstructions(keyword: number, { open, colons, sections }: Arguments): boolean {
    const tokens = sections.flat(2);
    if (BARRIER.test(tokens.map(({ text }) => text).join(''))) return false;
    const before = this.#tokens[keyword - 1];
    const startsStatement =
      !open.isInDirective && (!before || before.isInDirective || /^[;{}]$/.test(before.text));
    return (
      startsStatement ||
      colons.length > 0 ||
      tokens.some(({ kind, text }) => kind === 'literal' && !/^"[\w.$@]*"$/.test(text))
    );
  }

  #rewriteVariable(storage: CodeToken, keyword: number, list: Arguments, isGlobal: boolean): void {
    this.#replaced.set(list.open, `("${REGISTER_PREFIX}" `);
    if (isGlobal) this.#replaced.set(storage, 'static');
    else {
      this.#replaced.set(this.#tokens[keyword]!, '__attribute__((annotate');
      this.#replaced.set(list.close, ')))');
    }
  }

  /** The branches have to agree on the tokens that they share. */
  #rewriteBranches(keyword: number, { open, branches }: Arguments): void {
    const all = this.#replaced;
    const agreed = new Map<CodeToken, string>();
    let isConsistent = true;
    for (let branch = 0; branch < branches; branch++) {
      const list = this.#argumentsAfter(keyword, branch);
      if (!list?.inside.length) continue;
      this.#replaced = new Map();
      this.#rewriteStatement(list);
      for (const token of [open, ...list.inside]) {
        const text = this.#replaced.get(token) ?? token.text;
        isConsistent &&= (agreed.get(token) ?? text) === text;
        agreed.set(token, text);
      }
    }
    this.#replaced = all;
    if (isConsistent) agreed.forEach((text, token) => all.set(token, text));
    else all.set(open, PARTLY_CONDITIONAL);
  }

  #rewriteStatement({ open, colons, sections, inside }: Arguments): void {
    const [template = [], outputs = [], inputs = []] = sections.map((items) =>
      items.filter(({ length }) => length > 0),
    );
    this.#markLines(open, template.flat(), colons.length > 0 ? '__asm_line' : '__asm_place');
    if (colons.length === 0) return;

    const constraints = [
      ...outputs.map((tokens) => this.#rewriteOperand(tokens, true)),
      ...inputs.map((tokens) => this.#rewriteOperand(tokens, false)),
    ];
    const separator = colons.length === 1 ? ':' : inputs.length > 0 ? ',' : '';
    const start = `${separator} "r"(__asm_text(${constraints.join(', ')} :`;
    const [, , clobbers, labels] = colons;
    const last = inside.at(-1)!;
    if (clobbers) this.#replaced.set(clobbers, start);
    else this.#append(last, start);
    if (labels) this.#prepend(labels, ')) :');
    else this.#append(last, '))');
  }

  #markLines(open: CodeToken, template: CodeToken[], mark: string): void {
    this.#replaced.set(open, `(${mark} `);
    if (open.isInDirective) return;
    let [line, depth] = [open.line, 0];
    for (const token of template) {
      if (depth === 0 && token.kind === 'literal')
        this.#replaced.set(token, token.text.replace(/\\\r?\n/g, `" $& ${mark} "`));
      if (depth === 0 && token.line > line && token.kind !== 'symbol')
        this.#prepend(token, `${mark} `);
      line = token.line;
      depth += nesting(token);
    }
  }

  /** Returns the operand's name and its real constraint. */
  #rewriteOperand(tokens: CodeToken[], isOutput: boolean): string {
    let expression = tokens.length - 1;
    for (let depth = 0; expression > 0 && (depth += nesting(tokens[expression]!)) < 0;)
      expression--;
    const head = tokens.slice(0, expression);
    const constraint = head.slice(head[0]?.text === '[' ? 3 : 0);
    const letters = constraint.map(({ text }) => text).join('');
    const input = /^["moV<>,]+$/.test(letters) ? '"m"' : '"r"';
    const output = letters.includes('+') ? '"+m"' : '"=m"';
    constraint.forEach((token, at) =>
      this.#replaced.set(token, at > 0 ? '' : isOutput ? output : input),
    );
    return spell(head);
  }
}
