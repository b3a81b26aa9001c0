import { expose } from 'comlink';
import type { Program } from '../../compiler';
import { ScheduleSearch, type Outcome } from '../../debugger';
import type { Settings } from '../../project';
import { runInSlices } from './run-in-slices';

const MS_PER_REPORT = 100;
const MAX_OUTCOMES = 50;

export interface SearchProgress {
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
    onProgress: (progress: SearchProgress) => void,
  ): Promise<SearchProgress> {
    const search = new ScheduleSearch();
    const progress = (): SearchProgress => {
      const { tried, outcomes } = search;
      return { tried, outcomes: outcomes.slice(0, MAX_OUTCOMES), outcomeCount: outcomes.length };
    };
    let reportedAt = 0;
    await runInSlices(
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
