/** What Clang's syntax tree says of a unit: what is declared, and which words refer to what. */
import { isSystemPath, sourcePath } from '../compiler/clang';
import { readAstDump, type AstNode, type DumpPlace } from './ast-dump';
import { declarationAt, newEntity, type Declaration, type Entity, type EntityKind } from './entity';
import { append, type Source, type Word } from './source';

const KINDS: Record<string, EntityKind> = {
  FunctionDecl: 'function',
  VarDecl: 'variable',
  ParmVarDecl: 'parameter',
  FieldDecl: 'member',
  TypedefDecl: 'typedef',
  RecordDecl: 'struct',
  EnumDecl: 'enum',
  EnumConstantDecl: 'constant',
};
const SCOPES = /^(CompoundStmt|ForStmt|FunctionDecl)$/;
/** The words before the type, which end with the name; the type; and the words after it. */
const DECLARATION = /^([^']*)(?:'(.*?)'(?::'.*')?( [^']*)?)?$/;

export class SyntaxTree {
  /** Those of the system's headers too. */
  readonly byName = new Map<string, Entity[]>();
  /** A word in a macro may stand for something else each time that the macro is used. */
  readonly meanings = new Map<Word, Entity[]>();
  /** What is declared outside all functions, in order. */
  readonly topLevel = new Set<Entity>();
  /** The type that each `{` initialises. */
  readonly initialised = new Map<Word, string>();
  /** What a macro names with `##`, so that no word in the source shows the use. */
  readonly pasted = new Set<Entity>();
  readonly #sources: Map<string, Source>;
  readonly #byId = new Map<string, Entity>();
  readonly #byKey = new Map<Declaration['key'], Entity>();
  readonly #paths = new Map<string, string>();

  constructor(dump: string, sources: Map<string, Source>) {
    this.#sources = sources;
    const jumps: AstNode[] = [];
    for (const node of readAstDump(dump, [...sources.keys()])) {
      if (node.kind === 'GotoStmt' || node.kind === 'AddrLabelExpr') jumps.push(node);
      else this.#read(node);
    }
    for (const node of jumps) {
      const word = this.#wordAt(node.end);
      const labels = this.byName.get(word?.text ?? '') ?? [];
      const owner = functionAround(node)?.id;
      const label = labels.find((each) => each === this.#byId.get(`${owner} ${each.name}`));
      this.#refer(node.end, label);
    }
  }

  #read(node: AstNode): void {
    const { kind, details, parent } = node;
    if (kind in KINDS) this.#declare(node, KINDS[kind]!);
    else if (kind === 'DeclRefExpr') {
      const [, what, id = '', name = '', type] =
        / (\w+) (0x\w+) '(.+?)' '(.*?)'/.exec(details) ?? [];
      // A function that is called without a declaration has no node of its own.
      if (what === 'Function' && !this.#byId.has(id))
        this.#add(id, newEntity(name, 'function', { type, isExternal: true }));
      this.#refer(node.begin, this.#byId.get(id));
    } else if (kind === 'MemberExpr') {
      this.#refer(node.end, this.#byId.get(/(?:\.|->)\S* (0x\w+)[^']*$/.exec(details)?.[1] ?? ''));
    } else if (kind === 'LabelStmt') this.#declareLabel(node);
    else if (kind === 'InitListExpr') {
      const brace = this.#wordAt(node.begin);
      if (brace?.text === '{') this.initialised.set(brace, /'(.*?)'/.exec(details)?.[1] ?? '');
    } else if (kind === 'IndirectFieldDecl' && node.name) {
      // A member of an anonymous struct or union is also one of the struct around it.
      const member = this.#byKey.get(this.#declaration(node.name).key);
      if (member) this.#byId.get(parent!.id)?.parts.push(member);
    } else if (kind === 'Record') {
      let above = parent;
      while (above?.kind.endsWith('Type')) above = above.parent;
      const typedef = above?.kind === 'TypedefDecl' && this.#byId.get(above.id);
      if (typedef) typedef.record ??= this.#byId.get(node.id);
    } else if (kind === 'CompoundStmt' && parent?.kind === 'FunctionDecl') {
      const declaration = this.#byId.get(parent.id)?.declarations.at(-1);
      if (declaration) declaration.isDefinition = true;
    }
  }

  #declare(node: AstNode, given: EntityKind): void {
    const [, before = '', type = '', after = ''] = DECLARATION.exec(node.details) ?? [];
    const words = before.trim().split(' ');
    if (!node.name) return;
    const declaration = this.#declaration(node.name);
    const isRecord = given === 'struct';
    const isComplete = isRecord && words.at(-1) === 'definition' && !!words.pop();
    const written = declaration.word?.text ?? words.at(-1)!;
    const isNamed = words.at(-1) === written && !/^(struct|union|enum)$/.test(written);
    if (words[0] === 'implicit' && words.length > 1) return;
    const name = isNamed ? written : '';

    const kind = isRecord && words.includes('union') ? 'union' : given;
    const isGlobal = !functionAround(node);
    const isExtern = / extern\b/.test(after);
    const entity =
      this.#byId.get(node.previous ?? '') ??
      newEntity(name, kind, {
        isExternal:
          !/ static\b/.test(after) &&
          (kind === 'function' || (kind === 'variable' && (isGlobal || isExtern))),
        ...(!isGlobal && kind !== 'member' && { scope: this.#scope(node, declaration.word) }),
      });
    if (isGlobal) delete entity.scope;
    if (kind === 'function') entity.parts = [];
    entity.type = type;
    declaration.isDefinition = isRecord ? isComplete : kind !== 'function' && !isExtern;
    declaration.last = this.#wordAt(node.end);
    entity.declarations.push(declaration);
    this.#add(node.id, entity);
    this.#byKey.set(declaration.key, entity);
    this.#refer(node.name, entity);
    if (/^(member|constant|parameter)$/.test(kind))
      this.#byId.get(node.parent!.id)?.parts.push(entity);
    else if (isGlobal) this.topLevel.add(entity);
  }

  #declareLabel(node: AstNode): void {
    const [word, owner] = [this.#wordAt(node.begin), functionAround(node)];
    if (!word || !owner) return;
    const scope = this.#scope(owner, this.#wordAt(owner.name), owner);
    const declarations = [declarationAt(word, true)];
    const label = newEntity(word.text, 'label', { declarations, scope });
    this.#add(`${owner.id} ${word.text}`, label);
    this.#refer(node.begin, label);
  }

  /** From the name to the end of its block. A block that ends in a macro is taken with the next. */
  #scope(node: AstNode, name: Word | undefined, block = node.parent): Entity['scope'] {
    if (!name) return { file: '', start: 0, end: 0 };
    const { file, directive } = name;
    // An old-style definition names its parameters once before it declares them.
    const first = node.kind === 'ParmVarDecl' && this.#wordAt(node.parent!.name);
    const start = first && first.file === file && !first.directive ? first.offset + 1 : name.offset;
    if (directive) return { file, start: name.offset, end: directive.words.at(-1)!.offset };
    for (; block; block = block.parent) {
      const last = SCOPES.test(block.kind) && this.#wordAt(block.end);
      if (last && last.file === file && !last.directive && last.offset >= start)
        return { file, start, end: last.offset };
    }
    return { file, start, end: name.within?.partner?.offset ?? name.offset };
  }

  #add(id: string, entity: Entity): void {
    this.#byId.set(id, entity);
    if (!this.byName.get(entity.name)?.includes(entity)) append(this.byName, entity.name, entity);
  }

  #refer(place: DumpPlace | null, entity: Entity | undefined): void {
    if (!entity) return;
    if (place?.file === '<scratch space>') this.pasted.add(entity);
    const word = this.#wordAt(place);
    if (word?.text === entity.name && !this.meanings.get(word)?.includes(entity))
      append(this.meanings, word, entity);
  }

  #declaration(place: DumpPlace): Declaration {
    const word = this.#wordAt(place);
    if (word) return declarationAt(word, false);
    const at = { file: this.#pathOf(place), line: place.line, column: place.byteColumn };
    const isSystem = isSystemPath(at.file) || !at.file.endsWith('.h');
    const origin = place.file === '<scratch space>' ? 'pasted' : isSystem ? 'system' : 'library';
    return { origin, key: `${at.file}:${at.line}:${at.column}`, at, isDefinition: false };
  }

  #pathOf({ file }: DumpPlace): string {
    if (!this.#paths.has(file)) this.#paths.set(file, sourcePath(file));
    return this.#paths.get(file)!;
  }

  #wordAt(place: DumpPlace | null): Word | undefined {
    // A library's header has the name of the user's own file, if the user has replaced it.
    const source =
      place && !isSystemPath(place.file.slice(1)) && this.#sources.get(this.#pathOf(place));
    if (!source) return undefined;
    const column = source.fromByteColumn(place.line, place.byteColumn);
    // Clang places a token at the start of a line at the `\` that continues the line before.
    if (source.lines[place.line - 1]?.[column - 1] === '\\')
      return source.wordsOn(place.line + 1)[0];
    return source.wordsOn(place.line).find((word) => word.column === column);
  }
}

function functionAround(node: AstNode): AstNode | null {
  let above = node.parent;
  while (above && above.kind !== 'FunctionDecl') above = above.parent;
  return above;
}
