import { expose } from 'comlink';
import type { Program } from '../../compiler';
import { ScheduleSearch, type Outcome } from '../../debugger';
import type { Settings } from '../../project';
import { pump } from './run-in-slices';

const MS_PER_REPORT = 100;
const MOST_OUTCOMES = 50;

export interface Progress {
  tried: number;
  outcomes: Outcome[];
  outcomeCount: number;
}

const api = {
  /** To cancel, terminate the worker. */
  async search(
    program: Program,
    settings: Settings,
    seeds: number,
    onProgress: (progress: Progress) => void,
  ): Promise<Progress> {
    const search = new ScheduleSearch();
    const progress = (): Progress => {
      const { tried, outcomes } = search;
      return { tried, outcomes: outcomes.slice(0, MOST_OUTCOMES), outcomeCount: outcomes.length };
    };
    let reportedAt = 0;
    await pump(
      search.run(await WebAssembly.compile(program.wasm), program, settings, seeds),
      () => {
        if (performance.now() - reportedAt < MS_PER_REPORT) return true;
        onProgress(progress());
        reportedAt = performance.now();
        return true;
      },
    );
    return progress();
  },
};

export type SchedulesWorker = typeof api;
expose(api);
