/** The examples: a folder each, with its sources and an example.json. */
import type { FindingCode } from '../../machine';
import { DEFAULT_SETTINGS, type Project, type Settings } from '../../project/project';

interface Description {
  title: string;
  /** What to watch. */
  summary: string;
  topic: string;
  order: number;
  panel?: string;
  /** The moment that it opens at, if that is not a few turns in. */
  step?: number;
  settings?: Partial<Settings>;
  /** The findings that it is there to show. */
  expect?: FindingCode[];
}

export interface Example extends Description {
  id: string;
  project: Project;
}

const descriptions = import.meta.glob<Description>('./*/example.json', {
  import: 'default',
  eager: true,
});
const sources = import.meta.glob<string>('./*/*.[chS]', {
  query: '?raw',
  import: 'default',
  eager: true,
});

export const EXAMPLES: Example[] = Object.entries(descriptions)
  .map(([path, description]) => {
    const folder = path.replace('example.json', '');
    const files = Object.entries(sources)
      .filter(([source]) => source.startsWith(folder))
      .map(([source, text]) => ({ path: source.slice(folder.length), text }));
    const settings = { ...DEFAULT_SETTINGS, ...description.settings };
    const project = { name: description.title, files, entry: null, settings, breakpoints: [] };
    return { panel: 'scheduler', ...description, id: folder.slice(2, -1), project };
  })
  .sort((a, b) => a.order - b.order);

export const findExample = (id: string): Example | undefined =>
  EXAMPLES.find((example) => example.id === id);
