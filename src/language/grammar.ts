/** What the words around a name say about it, where Clang's tree does not have the name. */
import type { NameSpace } from './entity';
import { IDENTIFIER, type Word } from './source';

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

const TYPE_WORDS = words(
  'void char short int long float double signed unsigned _Bool bool _Complex __int128',
);
const MODIFIERS = words(
  `const volatile restrict __restrict static extern register auto inline __inline __inline__
  typedef _Atomic _Noreturn _Thread_local __thread`,
);
const TAG_WORDS = words('struct union enum');
export const KEYWORDS = new Set([
  ...TYPE_WORDS,
  ...MODIFIERS,
  ...TAG_WORDS,
  ...words(
    `break case continue default do else for goto if return sizeof switch while asm typeof
    _Alignas _Alignof _Generic _Static_assert __asm__ __attribute__ __typeof__ __volatile__`,
  ),
]);
KEYWORDS.delete('bool'); // A macro until C23, and many programs define their own.

const textOf = (word: Word | undefined): string => word?.text ?? '';
export const isName = (word: Word | undefined): boolean =>
  IDENTIFIER.test(textOf(word)) && !KEYWORDS.has(textOf(word));

/** The word before, skipping `__attribute__((...))`. */
function before(word: Word): Word | undefined {
  const attribute = word.previous?.partner?.previous;
  return attribute?.text === '__attribute__' ? before(attribute) : word.previous;
}

export function nameSpaceAt(word: Word): NameSpace {
  const previous = textOf(before(word));
  if (previous === '->') return 'member';
  // Not the end of `...`, as in `case FIRST ... LAST`.
  if (previous === '.' && textOf(word.previous?.previous) !== '.') return 'member';
  if (TAG_WORDS.has(previous)) return 'tag';
  const startsStatement = /^[;{}]$/.test(previous) && !isInRecord(word);
  return previous === 'goto' || (startsStatement && textOf(word.next) === ':')
    ? 'label'
    : 'ordinary';
}

/** Whether the innermost braces are those of a struct or a union. */
export function isInRecord(word: Word): boolean {
  let open = word.within;
  if (open?.text === '(' && textOf(open.next) === '*') open = open.within;
  const head = open?.text === '{' ? before(open) : undefined;
  return /^(struct|union)$/.test(textOf(head && isName(head) ? before(head) : head));
}

/** Whether a type comes before the name, so that this declares it. */
export function isDeclarator(word: Word, isTypedef: (word: Word) => boolean): boolean {
  let [type, hasStar] = [word.previous, false];
  for (; type && (type.text === '*' || MODIFIERS.has(type.text)); type = type.previous)
    hasStar ||= type.text === '*';
  if (!type || type === type.directive?.words[0]) return false;
  // `int (*name)(void)`
  if (type.text === '(')
    return hasStar && /^[([]$/.test(textOf(type.partner?.next)) && isDeclarator(type, isTypedef);
  if (type.text === ',') return continuesDeclaration(type, isTypedef);
  if (type.text === '}') return isInRecord(type.previous ?? type) && type.previous !== type.partner;
  if (TYPE_WORDS.has(type.text)) return true;
  if (!isName(type)) return false;
  if (TAG_WORDS.has(textOf(type.previous)) || isTypedef(type)) return true;
  // A type that Clang does not know. A macro before a type looks the same, so the end decides.
  const endsDeclarator = word.text !== '(' && /^[=;,[)]$/.test(textOf(word.next));
  return (
    endsDeclarator &&
    (!hasStar || (/^[;{}]$/.test(textOf(type.previous)) && textOf(word.next) === '='))
  );
}

/** For the comma in `int a, b`, and not for one between parameters or arguments. */
function continuesDeclaration(comma: Word, isTypedef: (word: Word) => boolean): boolean {
  const { within } = comma;
  if (within && within.text !== '{' && textOf(within.previous) !== 'for') return false;
  let word = comma.previous;
  for (; word && word !== within && word.text !== ';'; word = word.previous) {
    if (word.text === '}' && textOf(word.partner?.previous) === ')') return false;
    if (word.text === ',') continue;
    if (word.partner && word.partner.offset < word.offset) word = word.partner;
    else if (isName(word) && textOf(word.previous) !== ',' && isDeclarator(word, isTypedef))
      return true;
  }
  return false;
}

/** The offset of the last word at which a declarator is in scope. Null outside all brackets. */
export function scopeEnd(word: Word): number | null {
  let open = word.within;
  if (open?.text === '(' && textOf(open.next) === '*') open = open.within;
  if (!open) return word.directive?.words.at(-1)!.offset ?? null;
  if (open.text !== '(') return open.partner?.offset ?? Infinity;
  let last = open.partner?.next;
  if (last?.text === '{') return last.partner?.offset ?? Infinity;
  if (textOf(open.previous) !== 'for') return open.partner?.offset ?? word.offset;
  while (last && !(last.within === open.within && /^[;}]$/.test(last.text))) last = last.next;
  return last?.offset ?? Infinity;
}

/** For `b` in `a[i].b` or `a(x)->b`, the word `a`. For a designator, the `{` around it. */
export function ownerOfMember(member: Word): Word | undefined {
  let word = member.previous?.previous;
  while (word?.text === ']' || word?.text === ')') word = word.partner?.previous;
  if (word && isName(word)) return word;
  const isDesignator = textOf(member.previous) === '.' && /^[{,]$/.test(textOf(word));
  const isCast = textOf(member.previous?.previous) === ')';
  return isDesignator && !isCast && member.within?.text === '{' ? member.within : undefined;
}
