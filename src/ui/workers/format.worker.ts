import start, { format_line_range as formatLines } from '@wasm-fmt/clang-format/vite';
import { expose } from 'comlink';

const api = {
  /** Returns the whole text, with the lines from `first` to `last` formatted. */
  async format(text: string, style: string, first: number, last: number): Promise<string> {
    await start();
    return formatLines(text, first, last, 'main.c', style);
  },
};

export type FormatWorker = typeof api;
expose(api);
