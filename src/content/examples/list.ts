/** What the page knows of the examples from the start. Only the first one's sources are here. */
import type { FindingCode } from '../../machine';
import { DEFAULT_SETTINGS, type Project, type Settings } from '../../project/project';

export interface ListedExample {
  /** The name of its folder. */
  id: string;
  title: string;
  /** What to watch. */
  summary: string;
  topic: string;
  order: number;
  panel: string;
  /** The moment that it opens at, if that is not a few turns in. */
  step?: number;
  settings?: Partial<Settings>;
  /** The findings that it is there to show. */
  expect?: FindingCode[];
}

export interface Example extends ListedExample {
  project: Project;
}

const descriptions = import.meta.glob<Omit<ListedExample, 'id' | 'panel'>>('./*/example.json', {
  import: 'default',
  eager: true,
});

export const EXAMPLE_LIST: ListedExample[] = Object.entries(descriptions)
  .map(([path, description]) => ({ panel: 'scheduler', ...description, id: path.split('/')[1]! }))
  .sort((a, b) => a.order - b.order);

export const findListed = (id: string | null | undefined): ListedExample | undefined =>
  EXAMPLE_LIST.find((example) => example.id === id);

/** `sources` are by their path from this folder. */
export function withSources(listed: ListedExample, sources: Record<string, string>): Example {
  const folder = `./${listed.id}/`;
  const files = Object.entries(sources)
    .filter(([source]) => source.startsWith(folder))
    .map(([source, text]) => ({ path: source.slice(folder.length), text }));
  const settings = { ...DEFAULT_SETTINGS, ...listed.settings };
  return {
    ...listed,
    project: { name: listed.title, files, entry: null, settings, breakpoints: [] },
  };
}

export const FIRST_EXAMPLE = withSources(
  findListed('round-robin')!,
  import.meta.glob<string>('./round-robin/*.c', { query: '?raw', import: 'default', eager: true }),
);
