import { UserError } from '../errors';

function attribute(text: string): string {
  const names: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };
  return text.replace(/[&<>"']/g, (character) => `&${names[character] ?? '#39'};`);
}

/** HTML for a course page. `url` should be a link made with `embed: true`. */
export function embedSnippet(url: string, title: string): string {
  // Escaping does not make a javascript: URL safe.
  if (!/^https?:\/\//i.test(url)) {
    throw new UserError('Only an http:// or https:// link can be embedded.');
  }
  return (
    `<iframe src="${attribute(url)}" title="${attribute(title)}" ` +
    'width="100%" height="600" style="border: 0" loading="lazy"></iframe>'
  );
}
