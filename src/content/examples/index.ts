/** The examples: a folder each, with its sources and an example.json. */
import { EXAMPLE_LIST, withSources, type Example } from './list';

export type { Example };

const sources = import.meta.glob<string>('./*/*.[chS]', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const EXAMPLES: Example[] = EXAMPLE_LIST.map((listed) => withSources(listed, sources));

export const findExample = (id: string): Example | undefined =>
  EXAMPLES.find((example) => example.id === id);
