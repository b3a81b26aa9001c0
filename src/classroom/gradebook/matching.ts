/** Finds a submission's student in a roster. If several fit equally, it says so and picks none. */
import { listOf } from '../../format';
import { addTo } from '../class/grouping';
import type { Owner } from '../class/owner';
import type { Student } from '../results';
import type { Person } from './roster';

const WORD = /[\p{L}\p{N}]+/gu;
const MAX_WORDS_IN_NAME = 8;

const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
const wordsOf = (text: string): string[] => plain(text).replace(/['’]/g, '').match(WORD) ?? [];

/** The same for `Lee, Ann` and `ann lee`. */
export const nameKey = (name: string): string => wordsOf(name).sort().join(' ');

/** Brightspace puts # before an id, and a spreadsheet drops a number's leading zeros. */
const idKey = (id: string): string =>
  plain(id)
    .trim()
    .replace(/^[#']+/, '')
    .replace(/^0+(?=\d+$)/, '')
    .replace(/(?<=^\d+)\.0+$/, '');

/** Canvas writes `leeann`. Either name may come first, and either may have several words. */
function joinedForms(name: string): string[] {
  const words = wordsOf(name);
  return words.map((_, at) => [...words.slice(at), ...words.slice(0, at)].join(''));
}

interface Match {
  people: Person[];
  notes: string[];
}

export class Matcher {
  readonly #people: readonly Person[];
  readonly #byId = new Map<string, Person[]>();
  readonly #byName = new Map<string, Person[]>();

  constructor(people: readonly Person[]) {
    this.#people = people;
    for (const person of people) {
      const ids = person.ids.flatMap((id) => [id, id.replace(/@.*/, '')]).map(idKey);
      for (const id of new Set(ids)) if (id) addTo(this.#byId, id, person);
      const names = [nameKey(person.name), ...joinedForms(person.name)];
      for (const name of new Set(names)) if (name) addTo(this.#byName, name, person);
    }
  }

  match({ owners, source, name }: Student): Match {
    const claimed = name ?? '';
    const typed = [this.#withId(claimed), this.#withName(claimed), this.#inPath(claimed)];
    // What a student types cannot move work that a course system has put a name on.
    const match =
      owners.length > 0
        ? this.#owners(owners)
        : this.#settle([this.#inPath(source), ...typed], [], claimed);
    const named = typed.flat();
    if (match.people.length > 0 && named[0] && !match.people.some((one) => named.includes(one)))
      match.notes.push(`It counts for ${match.people[0]!.name}, but the name in it is ${claimed}.`);
    return match;
  }

  #owners(owners: Owner[]): Match {
    const matches = owners.map((owner) => this.#owner(owner));
    return {
      people: matches.flatMap(({ people }) => people),
      notes: matches.flatMap(({ notes }, at) =>
        notes.map((note) => (owners.length > 1 ? `${owners[at]!.name}: ${note}` : note)),
      ),
    };
  }

  #owner({ ids, name, hint = '' }: Owner): Match {
    const clues = [...ids.map((id) => this.#withId(id)), this.#withName(name ?? '')];
    const hasNames = this.#byName.size > 0;
    const hinted = this.#withId(hint);
    const match = this.#settle(hasNames ? clues : [...clues, hinted], hinted, name ?? '');
    const [[person], named] = [match.people, clues.at(-1)!];
    if (person && named[0] && !named.includes(person))
      match.notes.push(
        `It counts for ${person.name} by its id, but has the name of ${named[0].name}.`,
      );
    return match;
  }

  /** The first clue that fits anyone decides, and the later ones only narrow it. */
  #settle(clues: Person[][], tieBreak: Person[], name: string): Match {
    const exact = clues.find(({ length }) => length > 0);
    let found = exact ?? this.#withPartOf(name);
    for (const clue of [...clues, tieBreak]) {
      const both = found.filter((person) => clue.includes(person));
      if (both.length > 0) found = both;
    }
    const [person] = found;
    if (!person) return { people: [], notes: ['It matches no row of the roster.'] };
    if (found.length > 1) {
      const rows = listOf(found.map(({ row }) => String(row + 1)));
      return { people: [], notes: [`It fits rows ${rows} of the roster, so it was put in none.`] };
    }
    const doubt = `It was matched to ${person.name} in the roster by a part of the name.`;
    return { people: found, notes: exact ? [] : [doubt] };
  }

  #withId(id: string): Person[] {
    return this.#byId.get(idKey(id)) ?? [];
  }

  #withName(name: string): Person[] {
    return this.#byName.get(nameKey(name)) ?? this.#byName.get(wordsOf(name).join('')) ?? [];
  }

  /** A middle name may be missing on either side. */
  #withPartOf(name: string): Person[] {
    const given = wordsOf(name);
    const isIn = (part: string[], whole: string[]): boolean =>
      part.length > 1 && part.every((word) => whole.includes(word));
    return this.#people.filter((person) => {
      const words = wordsOf(person.name);
      return isIn(given, words) || isIn(words, given);
    });
  }

  /** By the longest id or name in its name, or else in its folder's: `lab2/s123_final.zip`. */
  #inPath(path: string): Person[] {
    for (const part of plain(path).split(/[\\/]/).slice(-2).reverse()) {
      const stem = part.replace(/(\.(c|txt|json|zip|tar|t?gz))+$/, '');
      const words = [...stem.matchAll(WORD)];
      const pieces = words.flatMap(({ index: start }, at) =>
        words
          .slice(at, at + MAX_WORDS_IN_NAME)
          .map((last) => stem.slice(start, last.index + last[0].length)),
      );
      // The 2 of lab-2 is nobody's id.
      const found = pieces
        .filter((piece) => piece === stem || piece.length > 2)
        .sort((a, b) => b.length - a.length)
        .map((piece) => [...new Set([...this.#withId(piece), ...this.#withName(piece)])])
        .find(({ length }) => length > 0);
      if (found) return found;
    }
    return [];
  }
}
