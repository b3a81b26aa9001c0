/** `link`: prints a share link for some files. */
import { LONG_LINK, UserError, projectLink } from '../project';
import { readSources } from './sources';

export function baseAddress(base: string): string {
  if (!/^https?:\/\//i.test(base) || !URL.canParse(base)) {
    throw new UserError(
      `--base must be the playground's address, such as https://example.edu/playground/, not ${JSON.stringify(base)}.`,
    );
  }
  // Encoded, since a space in the address would end the link in a chat program.
  return new URL(base).href;
}

export function printLink(url: string): void {
  console.log(url);
  if (url.length > LONG_LINK)
    console.error(
      `The link has ${url.length} characters. Some chat programs cut links over ${LONG_LINK}.`,
    );
}

export function link(operands: string[], { base, main }: { base: string; main?: string }): void {
  printLink(projectLink(baseAddress(base), readSources(operands, main)));
}
