/** Joins the entities of all units into the project's symbols, and finds each symbol's uses. */
import type { Declaration, Entity } from './entity';
import type { Codebase } from './codebase';
import { append, type Word } from './source';
import type { Unit } from './unit';

export interface ProjectSymbol {
  entities: Entity[];
  declarations: Declaration[];
  /** Every word that may stand for it, in the order of the files. */
  words: Word[];
  /** Those of them that may also stand for something else. */
  shared: Word[];
  units: Unit[];
}

/** What a word stands for, in the first unit that gives it a meaning. */
export function meaningOf(codebase: Codebase, word: Word): { entity: Entity; unit: Unit } | null {
  for (const root of codebase.rootsWith(word.file)) {
    const unit = codebase.unit(root);
    const [entity] = unit.meaningsOf(word);
    if (entity) return { entity, unit };
  }
  return null;
}

export function symbolOf(codebase: Codebase, word: Word): ProjectSymbol | null {
  const meaning = meaningOf(codebase, word);
  if (!meaning) return null;
  const { entity } = meaning;
  const name = word.text;
  // No other unit can see a local, unless its function is in a header or its use is in a macro.
  const isLocal = entity.scope?.file === meaning.unit.sources[0]!.path && !entity.isExternal;
  const units = isLocal
    ? [meaning.unit]
    : codebase.roots
        .filter((root) => codebase.reach(root).some((source) => source.named(name).length > 0))
        .map((root) => codebase.unit(root));

  const meanings = new Map<Word, Entity[]>();
  for (const source of codebase.sources.values()) {
    const readers = units.filter(({ sources }) => sources.includes(source));
    for (const each of source.named(name).toSorted((a, b) => a.offset - b.offset)) {
      // A unit in which Clang has seen the word knows better than one in which it has not.
      const sure = readers.filter(({ tree }) => tree.meanings.has(each));
      for (const unit of sure.length > 0 ? sure : readers)
        for (const found of unit.meaningsOf(each)) append(meanings, each, found);
    }
  }

  const entities = sameAs(entity, units);
  const words = [...meanings.keys()].filter((each) =>
    meanings.get(each)!.some((found) => entities.has(found)),
  );
  const declarations = [...entities].flatMap((each) => each.declarations);
  return {
    entities: [...entities],
    declarations: [...new Map(declarations.map((each) => [each.key, each])).values()],
    words,
    shared: words.filter((each) => meanings.get(each)!.some((found) => !entities.has(found))),
    units: units.filter((unit) => unit.entitiesNamed(name).some((each) => entities.has(each))),
  };
}

/** Entities are the same if they share a declaration, or if the linker joins them. */
function sameAs(entity: Entity, units: Unit[]): Set<Entity> {
  const all = units.flatMap((unit) => unit.entitiesNamed(entity.name));
  const externals = all.filter(({ isExternal }) => isExternal);
  // A folder may hold several programs, each with its own `main` and its own `worker`.
  const areOfOtherPrograms = externals.every((each) =>
    units.some(
      (unit) =>
        definesHere(unit, each) &&
        unit.entitiesNamed('main').some((main) => definesHere(unit, main)),
    ),
  );
  const same = new Set([entity]);
  for (const known of same) {
    const keys = new Set(known.declarations.map(({ key }) => key));
    for (const other of all) {
      const isLinked = known.isExternal && other.isExternal && !areOfOtherPrograms;
      if (isLinked || other.declarations.some(({ key }) => keys.has(key))) same.add(other);
    }
  }
  return same;
}

const definesHere = ({ sources }: Unit, { declarations }: Entity): boolean =>
  declarations.some(({ isDefinition, word }) => isDefinition && word?.file === sources[0]!.path);
