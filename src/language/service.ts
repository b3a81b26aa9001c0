/** The questions that an editor asks about C. Each comes with the files as they are now. */
import type { Clang } from '../compiler';
import type { BuildFile } from '../project';
import { complete, signatureAt, type Completion, type Signature } from './completion';
import { describe, outlineOf, type Description, type OutlineEntry } from './describe';
import type { Declaration } from './entity';
import { fixesFor, type Fix } from './fixes';
import { SystemHeaders } from './headers';
import { spanOf, type Position, type Span, type TextEdit } from './positions';
import { prepareRename, rename, type Refusal } from './rename';
import { Codebase } from './codebase';
import { meaningOf, symbolOf } from './symbols';

export class LanguageService {
  readonly #headers = new SystemHeaders();
  readonly #builtIn: Set<string>;
  #latest: Codebase;

  constructor({ llvm, catalogue }: Clang) {
    this.#latest = new Codebase(llvm, []);
    const inLibraries = catalogue.libraries.flatMap(({ symbols }) => symbols);
    this.#builtIn = new Set([...catalogue.libcSymbols, ...inLibraries]);
  }

  complete(files: BuildFile[], at: Position): Completion[] {
    return complete(this.#open(files), at);
  }

  signature(files: BuildFile[], at: Position): Signature | null {
    return signatureAt(this.#open(files), at);
  }

  describe(files: BuildFile[], at: Position): Description | null {
    return describe(this.#open(files), at);
  }

  outline(files: BuildFile[], path: string): OutlineEntry[] {
    return outlineOf(this.#open(files), path);
  }

  /** In the project or a course library. Without a definition, the declarations. */
  definitions(files: BuildFile[], at: Position): Span[] {
    const codebase = this.#open(files);
    const word = codebase.nameAt(at);
    if (!word) return [];
    const definitions = (all: Declaration[] = []): Declaration[] =>
      all.filter(({ isDefinition }) => isDefinition);
    let found = definitions(meaningOf(codebase, word)?.entity.declarations);
    if (found.length === 0) {
      const all = symbolOf(codebase, word)?.declarations ?? [];
      found = definitions(all).length > 0 ? definitions(all) : all;
    }
    return found
      .filter(({ origin }) => origin === 'project' || origin === 'library')
      .map(({ at }) => spanOf({ ...at, text: word.text }));
  }

  references(files: BuildFile[], at: Position): Span[] {
    const codebase = this.#open(files);
    const word = codebase.nameAt(at);
    return (word && symbolOf(codebase, word))?.words.map(spanOf) ?? [];
  }

  prepareRename(files: BuildFile[], at: Position, locked: string[]): Span | Refusal {
    return prepareRename(this.#open(files), at, { locked, builtIn: this.#builtIn });
  }

  rename(files: BuildFile[], at: Position, name: string, locked: string[]): TextEdit[] | Refusal {
    return rename(this.#open(files), at, name, { locked, builtIn: this.#builtIn });
  }

  fixes(files: BuildFile[], lines: Pick<Span, 'file' | 'line' | 'endLine'>): Fix[] {
    return fixesFor(this.#open(files), this.#headers, lines);
  }

  #open(files: BuildFile[]): Codebase {
    return (this.#latest = this.#latest.with(files));
  }
}
