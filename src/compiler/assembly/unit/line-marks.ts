/** Turns the marks that source.ts put in a template into the line markers that the assembler reads. */
import type { SourceLine } from '../../../project';

const [START, END] = ['\x01', '\x02'];
const MARK = `${START}[^${END}]*${END}`;
const PIECES = new RegExp(`(${MARK}|\n)`);
/** Nothing, a label, or statements that end in `;` outside any comment or string. */
const IS_COMPLETE = /^(\s*[\w.$]+:|[^#"]*;)?\s*$/;

export const withoutMarks = (text: string): string => text.replace(new RegExp(MARK, 'g'), '');

/** Each line of the result has a marker. `start` holds until the first mark. */
export function withLineMarkers(text: string, start: SourceLine): string {
  let { file, line } = start;
  const lines: { marker: string; text: string }[] = [];
  let isOpen = false;
  for (const piece of text.split(PIECES)) {
    if (piece === '\n') isOpen = false;
    else if (piece.startsWith(START)) {
      const [number = '', ...name] = piece.slice(1, -1).split(' ');
      [file, line] = [name.join(' ') || file, Number(number)];
      isOpen &&= !IS_COMPLETE.test(lines.at(-1)!.text);
    } else if (isOpen) lines.at(-1)!.text += piece;
    else if (piece !== '') {
      lines.push({ marker: `# ${line} ${JSON.stringify(file)}`, text: piece });
      isOpen = true;
    }
  }
  return lines.map((each) => `${each.marker}\n${each.text}\n`).join('');
}
