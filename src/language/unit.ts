/**
 * What each name in one translation unit stands for.
 *
 * Clang's tree settles every name in an expression. It leaves out macros, names in types, designators
 * such as `.next =`, code that `#if` turns off and code with errors. C's rules of scope settle those.
 */
import {
  declarationAt,
  isVisibleAt,
  nameSpaceOf,
  newEntity,
  type Entity,
  type NameSpace,
} from './entity';
import { isDeclarator, isInRecord, isName, nameSpaceAt, ownerOfMember, scopeEnd } from './grammar';
import type { Source, Word } from './source';
import { SyntaxTree } from './syntax-tree';

const NAMES_MACROS = /^(define|undef|if|elif|(el)?ifn?def)$/;
/** An operand of any other operation may be made global by it, as by `.globl` or a macro. */
const KEEPS_LABEL_LOCAL =
  /^(|j\w+|(call|lea|mov|push|loop|cmp|add|sub|inc|dec)\w*|\.(quad|long|type|size))$/;

export class Unit {
  /** The file that is compiled, and then those that it includes. */
  readonly sources: Source[];
  readonly tree: SyntaxTree;
  /** The file and line of each error and warning. */
  readonly problems: { file: string; line: number; message: string }[];
  readonly #entities = new Map<string, Entity[]>();
  readonly #declared = new Map<Word, Entity>();

  constructor(sources: Source[], dump: string, problems: Unit['problems']) {
    this.sources = sources;
    this.tree = new SyntaxTree(dump, new Map(sources.map((source) => [source.path, source])));
    this.problems = problems;
  }

  /** With several, either a macro gives the word several meanings, or it cannot be told which. */
  meaningsOf(word: Word): Entity[] {
    const known = this.tree.meanings.get(word);
    if (known) return this.#withUnseenLocal(word, known);
    const { directive, text } = word;
    if (word.isInDirective && !NAMES_MACROS.test(directive?.name ?? '')) return [];
    const entities = this.entitiesNamed(text);
    const parameter = directive?.parameters?.find((each) => each.text === text);
    const declared = this.#declared.get(parameter ?? word);
    if (declared) return [declared];

    const macro = entities.find(({ kind }) => kind === 'macro');
    const isInCondition = directive !== undefined && directive.name !== 'define';
    if (word.assembly) return this.#inAssembly(word, entities, macro);
    const others = isInCondition || !isName(word) ? [] : this.#byScope(word, entities);
    if (!macro) return others;
    // An `#if` may turn the macro off, and then the word means what it would without it.
    if (!macro.declarations.every(({ word }) => word?.directive?.parameters))
      return [macro, ...others.filter(({ declarations }) => declarations.length > 0)];
    // A macro with parameters is used only where arguments follow, or another macro adds them.
    return word.next?.text === '(' || others.length === 0 ? [macro] : others;
  }

  /** Clang's, and those that only the words show. */
  entitiesNamed(name: string): Entity[] {
    let entities = this.#entities.get(name);
    if (entities) return entities;
    entities = [...(this.tree.byName.get(name) ?? [])];
    this.#entities.set(name, entities);
    const words = this.sources.flatMap((source) => source.named(name));
    for (const word of words) {
      const entity = this.tree.meanings.has(word) ? null : this.#declaredBy(word, entities, words);
      if (!entity) continue;
      this.#declared.set(word, entity);
      if (!entities.includes(entity)) entities.push(entity);
    }
    return entities;
  }

  /** Clang ignores a local whose declaration has an error, or is under an `#if` that is off. */
  #withUnseenLocal(word: Word, known: Entity[]): Entity[] {
    if (word.directive || nameSpaceOf(known[0]!) !== 'ordinary') return known;
    const [innermost] = this.#byScope(word, this.entitiesNamed(word.text));
    const at = innermost?.scope && innermost.declarations[0]?.word;
    if (!at || !this.#declared.has(at)) return known;
    const hasError = this.problems.some(({ file, line }) => file === at.file && line === at.line);
    return hasError ? [innermost] : [...known, innermost];
  }

  #declaredBy(word: Word, entities: Entity[], namesakes: Word[]): Entity | null {
    const { text: name, directive, assembly, file, offset } = word;
    const declare = (entity: Entity, isDefinition = true): Entity => {
      entity.declarations.push(declarationAt(word, isDefinition));
      return entity;
    };
    const macro = entities.find(({ kind }) => kind === 'macro');
    if (directive?.name === 'define' && word === directive.words[0])
      return declare(macro ?? newEntity(name, 'macro'));
    if (directive?.parameters?.includes(word)) {
      const scope = { file, start: offset, end: directive.words.at(-1)!.offset };
      return declare(newEntity(name, 'macro parameter', { scope }));
    }
    const isMacro = namesakes.some((each) => each.directive?.name === 'define' && !each.previous);
    if (isMacro || (word.isInDirective && directive?.name !== 'define')) return null;
    if (directive?.parameters?.some(({ text }) => text === name)) return null;

    const global = entities.find((each) => !each.scope && nameSpaceOf(each) === 'ordinary');
    if (assembly) {
      if (!assembly.isLabel) return null;
      const isExternal = namesakes.some(
        (each) => !KEEPS_LABEL_LOCAL.test(each.assembly?.operation ?? ''),
      );
      return declare(global ?? newEntity(name, 'function', { isExternal }));
    }

    const isTypedef = ({ text }: Word): boolean =>
      this.tree.byName.get(text)?.some(({ kind }) => kind === 'typedef') ?? false;
    if (nameSpaceAt(word) !== 'ordinary' || !isName(word) || !isDeclarator(word, isTypedef))
      return null;
    if (isInRecord(word)) return declare(newEntity(name, 'member'));
    const end = scopeEnd(word);
    const kind = word.next?.text === '(' ? 'function' : 'variable';
    if (end !== null && kind === 'variable')
      return declare(newEntity(name, kind, { scope: { file, start: offset, end } }));
    // Such as a function's second version, under `#else`.
    let first = word;
    while (first.previous && !/^(static|typedef|[;}])$/.test(first.text)) first = first.previous;
    const isExternal = !/^(static|typedef)$/.test(first.text);
    const hasBody = word.next?.partner?.next?.text === '{';
    return declare(global ?? newEntity(name, kind, { isExternal }), !global && hasBody);
  }

  #inAssembly(word: Word, entities: Entity[], macro: Entity | undefined): Entity[] {
    const isPreprocessed = this.sources.some(
      ({ path, isAssembly }) => isAssembly && path === word.file,
    );
    if (macro && isPreprocessed) return [macro];
    if (word.assembly?.isOperation) return [];
    return [this.#linkedAs(word.text, entities)];
  }

  /** What assembly means by a name: the unit's own function or global, or else another unit's. */
  #linkedAs(name: string, entities: Entity[]): Entity {
    const own = entities.find(
      ({ kind, scope, isExternal }) => isExternal || (!scope && /^(function|variable)$/.test(kind)),
    );
    if (!own) entities.push(newEntity(name, 'function', { isExternal: true }));
    return own ?? entities.at(-1)!;
  }

  #byScope(word: Word, entities: Entity[]): Entity[] {
    if (this.sources[0]!.isAssembly)
      return this.sources[0]!.path === word.file ? [this.#linkedAs(word.text, entities)] : [];
    const inSpace = (space: NameSpace): Entity[] =>
      entities.filter((each) => nameSpaceOf(each) === space && !each.kind.startsWith('macro'));
    const space = nameSpaceAt(word);
    if (space === 'member') return this.#memberAt(word, inSpace('member'));
    const visible = inSpace(space).filter((entity) => isVisibleAt(entity, word));
    const startOf = ({ scope }: Entity): number => scope?.start ?? -1;
    const innermost = Math.max(...visible.map(startOf));
    // There are several where two declarations are in conflict.
    if (visible.length > 0) return visible.filter((entity) => startOf(entity) === innermost);
    if (space !== 'ordinary') return [];

    // A macro's argument may name a member, as in `offsetof(struct task, link)`.
    const isLaterArgument = word.previous?.text === ',' && /^[).[,]$/.test(word.next?.text ?? '');
    if (isLaterArgument && word.within?.text === '(' && inSpace('member').length > 0)
      return inSpace('member');
    // A call that is not compiled, of a function in another unit.
    return word.next?.text === '(' ? [this.#linkedAs(word.text, entities)] : [];
  }

  #memberAt(word: Word, members: Entity[]): Entity[] {
    const owner = ownerOfMember(word);
    const types =
      owner?.text === '{'
        ? [this.tree.initialised.get(owner) ?? '']
        : (owner ? this.meaningsOf(owner) : []).map(({ type }) => type);
    const records = types.flatMap((type) => this.#recordsIn(type, word));
    if (records.length === 0) return members;
    return members.filter((member) => records.some(({ parts }) => parts.includes(member)));
  }

  /** The struct or union that a type such as `const struct task *[4]` is made of. */
  #recordsIn(type: string, at: Word): Entity[] {
    const [, line, column] = /\((?:unnamed|anonymous).*:(\d+):(\d+)\)/.exec(type) ?? [];
    if (line)
      return (this.tree.byName.get('') ?? []).filter(({ declarations: [first] }) => {
        const source = this.sources.find(({ path }) => path === first?.at.file);
        const byteColumn = first && (source?.toByteColumn(first.at) ?? first.at.column);
        return first?.at.line === Number(line) && byteColumn === Number(column);
      });
    const [, tag, name = ''] = /^(?:const |volatile )*(struct |union )?([^ *[(]+)/.exec(type) ?? [];
    return (this.tree.byName.get(name) ?? [])
      .filter((each) => isVisibleAt(each, at) && (tag ? nameSpaceOf(each) === 'tag' : each.record))
      .map((each) => each.record ?? each);
  }
}
