/**
 * Finds our fragment in whatever a chat or mail program made of a link. Options come first and the
 * subject last (`embed&step=4&example=id`), so a link that is cut loses its subject and is noticed.
 */

import { UserError } from '../errors';

export const ENVELOPE_KINDS = ['project', 'exercise', 'submission'] as const;
const SUBJECTS = [...ENVELOPE_KINDS, 'example', 'lesson'] as const;
const OPTIONS = ['embed', 'step', 'panel'] as const;
const KEYWORDS: readonly string[] = [...SUBJECTS, ...OPTIONS];
const BARE_FRAGMENT = new RegExp(`^[^a-z0-9]*((?:${KEYWORDS.join('|')})[=&].*)`);

export interface Fragment {
  subject: (typeof SUBJECTS)[number];
  value: string;
  options: Partial<Record<(typeof OPTIONS)[number], string>>;
}

export function damagedLink(): UserError {
  return new UserError(
    'This link is damaged: part of it was cut off or changed on the way. ' +
      'Ask for the whole link again, or for a file instead.',
  );
}

function percentDecode(text: string): string {
  // Each redirect through a link scanner adds a layer: %23 becomes %2523.
  const once = text.replace(/%(?:25){1,4}(?=[0-9a-f]{2})/gi, '%');
  return once.replace(/(?:%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

function withoutTrailingPunctuation(text: string): string {
  let end = text.length;
  while (end > 0 && !/[0-9a-z]/i.test(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

function fragmentText(textOrUrl: string): string {
  // Outside a fragment, an encoded # is ours only when a subject follows: ?course=C%23 is not.
  const text = percentDecode(textOrUrl)
    .replace(/[\s\p{Cf}]/gu, '')
    .replaceAll('&amp;', '&');
  const clean = withoutTrailingPunctuation(text);
  const tail = clean.slice(clean.lastIndexOf('#') + 1);
  if (textOrUrl.includes('#')) return clean.includes('#') ? tail : '';
  return BARE_FRAGMENT.exec(tail)?.[1] ?? '';
}

/** An ordinary anchor such as `#console`, and not the start of one of our links that was cut. */
function isAnchor(text: string): boolean {
  return /^[\w-]{1,40}$/.test(text) && !KEYWORDS.some((keyword) => keyword.startsWith(text));
}

/** Null when the text holds nothing of ours. */
export function readFragment(textOrUrl: string): Fragment | null {
  const text = fragmentText(textOrUrl);
  if (text === '' || isAnchor(text)) return null;
  const options: Fragment['options'] = {};
  let found: Omit<Fragment, 'options'> | undefined;
  for (const field of text.split(/[&?]/, KEYWORDS.length)) {
    const [, key, value = ''] = /^([a-z]+)(?:=(.*))?$/.exec(field) ?? [];
    const subject = SUBJECTS.find((name) => name === key);
    const option = OPTIONS.find((name) => name === key);
    // A link written by hand may have options after its subject. The rest is a tracker's.
    if (option) options[option] ??= value;
    else if (subject && !found) found = { subject, value: withoutTrailingPunctuation(value) };
    else break;
  }
  if (!found) throw damagedLink();
  return { ...found, options };
}
