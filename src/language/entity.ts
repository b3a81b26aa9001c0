/** What a name stands for in one translation unit. */
import type { Position } from './positions';
import type { Word } from './source';

export type EntityKind =
  | 'function'
  | 'variable'
  | 'parameter'
  | 'member'
  | 'typedef'
  | 'struct'
  | 'union'
  | 'enum'
  | 'constant'
  | 'label'
  | 'macro'
  | 'macro parameter';

export interface Declaration {
  /** A library is one of the course's, whose source can be read. `##` makes a pasted name. */
  origin: 'project' | 'library' | 'system' | 'pasted';
  /** The same in every unit that includes it. */
  key: Word | string;
  at: Position;
  /** Set if it is in the project. */
  word?: Word;
  /** The last word of the whole declaration. */
  last?: Word;
  isDefinition: boolean;
}

export interface Entity {
  name: string;
  kind: EntityKind;
  /** As Clang prints it. Empty where there is none, or it is not known. */
  type: string;
  declarations: Declaration[];
  /** Whether the linker joins it with the same name in other units. */
  isExternal: boolean;
  /** For a name declared in a function or a macro: where it can be used. Offsets are inclusive. */
  scope?: { file: string; start: number; end: number };
  /** Members, the constants of an enum, or parameters. */
  parts: Entity[];
  /** The struct or union behind a typedef. */
  record?: Entity;
}

export const declarationAt = (word: Word, isDefinition: boolean): Declaration => ({
  origin: 'project',
  key: word,
  at: word,
  word,
  isDefinition,
});

export const newEntity = (name: string, kind: EntityKind, more: Partial<Entity> = {}): Entity => ({
  name,
  kind,
  type: '',
  declarations: [],
  isExternal: false,
  parts: [],
  ...more,
});

/** C lets one name stand for one thing in each of these at a time. */
export type NameSpace = 'ordinary' | 'member' | 'tag' | 'label';

export function nameSpaceOf({ kind }: Entity): NameSpace {
  if (kind === 'member' || kind === 'label') return kind;
  return kind === 'struct' || kind === 'union' || kind === 'enum' ? 'tag' : 'ordinary';
}

export const isVisibleAt = ({ scope }: Entity, { file, offset }: Word): boolean =>
  !scope || (scope.file === file && scope.start <= offset && offset <= scope.end);
