/** A gradebook's own CSV: who is in it, and the same sheet with one more column. */
import { UserError } from '../../project';
import type { Mark, MarkedClass } from './marks';
import { headingKey, readSheet, writeSheet, type Sheet } from './sheet';

export interface Person {
  /** An index into the sheet's rows. */
  row: number;
  name: string;
  /** User names, numbers and addresses. */
  ids: string[];
}

export interface Roster extends Sheet {
  people: Person[];
  /** Brightspace's last column, if this is its sheet. Otherwise -1. */
  endOfLine: number;
}

const headings = (list: string): RegExp => new RegExp(`^(${list.trim().split(/\s+/).join('|')})$`);

/** Those of Canvas, Moodle, Brightspace, Blackboard and Gradescope, and common translations. */
const COLUMNS = {
  id: headings(`
    (student|user|login|sisuser|sislogin|orgdefined|integration|net|s)?id idnumber identifier
    student(number|no) user(name)? login e?mail(address|adresse)? github(username)?
    (benutzer|anmelde)name matrikelnummer idnummer adressedecourriel courriel numerodidentification
    identifiant nomdutilisateur direcciondecorreo correo(electronico)? numerodeid nombredeusuario`),
  name: headings(`
    student (student|full)?name (first|given|last|family|sur)name first last
    (vor|nach|vollstandiger)name prenom nom(defamille|complet)? nombre(completo)? apellidos?
    voornaam achternaam nome sobrenome cognome`),
};

/** Canvas has rows about the assignments above those of the students. */
const isPointsPossible = (cells: string[]): boolean =>
  cells.map(headingKey).includes('pointspossible');

/** What a teacher adds below the students. */
const isSummary = (cells: string[]): boolean =>
  /^(total|sum|average|mean)$/.test(headingKey(cells.find(Boolean) ?? ''));

export function readRoster(text: string, what = 'The roster'): Roster {
  const sheet = readSheet(text, what, (key) => COLUMNS.id.test(key) || COLUMNS.name.test(key));
  if (!sheet) {
    throw new UserError(
      `${what} has no column that tells the students apart. One of its first rows must have a heading such as Name, Last name, Username, Email or ID.`,
    );
  }
  const keys = sheet.rows[sheet.header]!.map(headingKey);
  const people = sheet.rows.flatMap((cells, row) => {
    const under = (form: RegExp): string[] =>
      cells
        .filter((_, at) => form.test(keys[at] ?? ''))
        .map((x) => x.trim())
        .filter(Boolean);
    // A sheet may have both the whole name and its parts.
    const parts = under(COLUMNS.name);
    const name = parts.filter(
      (x) => !parts.some((y) => y.includes(' ') && y !== x && y.split(/[\s,]+/).includes(x)),
    );
    // Moodle translates the word in "Participant 12".
    const ids = under(COLUMNS.id).map((id) =>
      id.replace(/^(Teilnehmer|Participant|Deelnemer)\D*/, 'Participant '),
    );
    const isHeading = row <= sheet.header || cells.map(headingKey).join() === keys.join();
    const isPerson =
      !isHeading &&
      !isPointsPossible(cells) &&
      !isSummary(cells) &&
      headingKey([...parts, ...ids].join('')) !== '';
    return isPerson ? { row, name: name.join(' '), ids } : [];
  });
  if (people.length === 0) throw new UserError(`${what} has headings, but no student below them.`);
  return { ...sheet, people, endOfLine: keys.indexOf('endoflineindicator') };
}

/** Of several hand-ins, one that the teacher has marked, or else the best. */
function pointsOf(person: Person, marks: Mark[]): number | null {
  const own = marks.filter(({ people, points }) => people.includes(person) && points !== null);
  const overridden = own.filter(({ points, earned }) => points !== earned);
  const counted = overridden.length > 0 ? overridden : own;
  return own.length > 0 ? Math.max(...counted.map(({ points }) => points!)) : null;
}

/** The points are the last column or, with `keepsEndOfLine`, stand before Brightspace's last. */
export function markedRoster(
  { rows, header, people, delimiter, endOfLine }: Roster,
  { exercise, outOf, marks }: MarkedClass,
  { keepsEndOfLine = false } = {},
): string {
  const hasDecimalComma =
    delimiter === ';' && !rows.flat().some((cell) => /^\d+\.\d\d?$/.test(cell));
  const number = (value: number | null): string =>
    String(value ?? '').replace('.', hasDecimalComma ? ',' : '.');
  const added = new Map(people.map((person) => [person.row, number(pointsOf(person, marks))]));
  added.set(header, endOfLine < 0 ? exercise.title : `${exercise.title} Points Grade`);

  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const column = keepsEndOfLine && endOfLine >= 0 ? endOfLine : width;
  const marked = rows.map((cells, row) => {
    if (cells.length === 1 && cells[0] === '') return cells;
    const padded = Array.from({ length: width }, (_, at) => cells[at] ?? '');
    return padded.toSpliced(
      column,
      0,
      added.get(row) ?? (isPointsPossible(cells) ? number(outOf) : ''),
    );
  });
  return writeSheet(marked, delimiter);
}
