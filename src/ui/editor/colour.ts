/** Source text cut into coloured pieces, for the plain editor. */
import { tokenize, type Token } from '../../project/c/lexer';

export interface Piece {
  kind: 'plain' | 'comment' | 'string' | 'number' | 'keyword' | 'directive';
  text: string;
}

const KEYWORDS = new Set(
  `asm auto bool break case char const continue default do double else enum extern false float for
   goto if inline int long register restrict return short signed sizeof static struct switch true
   typedef typeof union unsigned void volatile while _Atomic _Noreturn _Thread_local __asm__
   __attribute__ __thread`.split(/\s+/),
);

/** `lead` is the text of the line before the token. */
function kindOf({ kind, text }: Token, lead: string): Piece['kind'] {
  if (kind === 'comment') return 'comment';
  if (kind === 'literal' || kind === 'misquoted') return 'string';
  if (lead === '' && text === '#') return 'directive';
  if (kind !== 'word') return 'plain';
  if (lead === '#') return 'directive';
  return /^\d/.test(text) ? 'number' : KEYWORDS.has(text) ? 'keyword' : 'plain';
}

/** Joined, the pieces are the source again. */
export function colour(source: string): Piece[] {
  const pieces: Piece[] = [];
  let [end, lead] = [0, ''];
  for (const token of tokenize(source)) {
    const { text, offset } = token;
    const kind = kindOf(token, lead);
    lead = token.kind === 'newline' ? '' : lead + text;
    if (kind === 'plain') continue;
    pieces.push({ kind: 'plain', text: source.slice(end, offset) }, { kind, text });
    end = offset + text.length;
  }
  return [...pieces, { kind: 'plain', text: source.slice(end) }];
}
