import { defineConfig } from 'vite';
import { licences } from './scripts/licences/plugin.js';

const notices = licences();

/** The command line, bundled with all that it needs but the toolchain, which it shares with the site. */
export default defineConfig({
  publicDir: false,
  plugins: [notices.collect(), notices.write()],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'dist-cli',
    target: 'node20',
    rolldownOptions: {
      input: {
        main: 'src/cli/main.ts',
        'compiler-worker': 'src/cli/compiler-worker.ts',
        'grader-worker': 'src/cli/grader-worker.ts',
      },
      // One flat folder, so that every file finds the package's other parts in the same way.
      // V8 folds a top-level `const` into the machine's hot paths, but not the default `var`.
      output: { chunkFileNames: '[name]-[hash].js', topLevelVar: false },
    },
  },
});
