/**
 * gcc 12 only warns about these, and Clang has no flag that makes them warnings. The file is
 * compiled again in a way that avoids the error, and the student gets a warning in its place.
 */
import type { SourceFile } from '../../project';
import { tokensAround } from '../diagnostics';
import type { Diagnostic } from '../program';
import type { Attempt } from './attempt';

const EARLY_DECLARATIONS = '.declarations.h';

interface Workaround {
  /** Clang's error, with the name in it. */
  error: RegExp;
  /** A test of the tokens before the name. */
  appliesAfter?: (before: string[]) => boolean;
  /** Follows the name. */
  warning: string;
  /** Given the tokens from the name on. */
  declaration?: (tokens: string[]) => string;
  flags?: (name: string) => string[];
}

const WORKAROUNDS: Workaround[] = [
  {
    error: /^conflicting types for '(\w+)'/,
    appliesAfter: (before) => before.at(-1) === 'void' && before.at(-2) !== 'static',
    warning: 'is called before it is declared. Put a prototype above the first call.',
    declaration: ([name, ...rest]) => `void ${name}(${earlyParameters(rest)});\n`,
  },
  {
    error: /^redefinition of '(\w+)' as different kind of symbol/,
    warning: 'is also the name of a function in the C library.',
    flags: (name) => [`-fno-builtin-${name}`],
  },
  {
    error: /^\w+ parameter of '(main)' .* must be of type/,
    warning: 'should take no parameters, or (int argc, char **argv).',
    // Only a hosted main is checked. fall-through.ts still has it return 0.
    flags: () => ['-ffreestanding', '-U__STDC_HOSTED__', '-D__STDC_HOSTED__=1'],
  },
];

/** A parameter of a built-in type that a call without a prototype would widen. */
const NARROW_PARAMETER = /\b(char|short|float|_Bool) (int )?\w+$/;
const BUILT_IN_PARAMETER =
  /^((const|unsigned|signed|char|short|int|long|float|double|void|_Bool) [ *]*)+\w+( \[[ \d]*\])?$/;

/** Empty parentheses agree with any definition but one that has a narrow parameter. */
function earlyParameters(tokens: string[]): string {
  const list = tokens
    .slice(1, tokens.indexOf(')'))
    .map((word) => (word === 'bool' ? '_Bool' : word));
  const parameters = list.join(' ').split(' , ');
  const needsPrototype =
    parameters.some((each) => NARROW_PARAMETER.test(each)) &&
    parameters.every((each) => BUILT_IN_PARAMETER.test(each));
  return needsPrototype ? parameters.join(', ') : '';
}

export function applyWorkarounds(first: Attempt, files: SourceFile[]): Attempt {
  const found = first.diagnostics.flatMap((diagnostic) =>
    WORKAROUNDS.flatMap((workaround) => {
      const name = workaround.error.exec(diagnostic.message)?.[1];
      if (!name) return [];
      const [before, after] = tokensAround(diagnostic, files);
      return (workaround.appliesAfter?.(before) ?? true)
        ? { workaround, name, after, diagnostic }
        : [];
    }),
  );
  if (found.length === 0) return first;

  const declarations = found.map(({ workaround, after }) => workaround.declaration?.(after) ?? '');
  const flags = found.flatMap(({ workaround, name }) => workaround.flags?.(name) ?? []);
  const second = first.retry({
    flags: ['-include', EARLY_DECLARATIONS, ...flags],
    files: { [EARLY_DECLARATIONS]: declarations.join('') },
  });
  // If one is still there, it is a real clash, which the first attempt explains better.
  const remains = (old: Diagnostic): boolean =>
    second.diagnostics.some(({ message }) => message === old.message);
  if (found.some(({ diagnostic }) => remains(diagnostic))) return first;
  const warnings = found.map(({ workaround, name, diagnostic }): Diagnostic => ({
    ...diagnostic,
    severity: 'warning',
    message: `'${name}' ${workaround.warning}`,
  }));
  return { ...second, diagnostics: [...warnings, ...second.diagnostics] };
}
