import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { licences } from './scripts/licences/plugin.js';

const notices = licences();
const rolldownOptions = {
  // Hashing the toolchain takes a second, which is no cause for a warning.
  checks: { bundlerTimings: false },
  // Or one import from a folder's index.ts would put all of that folder in the first download.
  treeshake: {
    moduleSideEffects: [
      {
        test: /[\\/]src[\\/](abi|project|compiler|machine|debugger|classroom)[\\/]/,
        sideEffects: false,
      },
    ],
  },
};

const offline = VitePWA({
  strategies: 'injectManifest',
  srcDir: 'src/ui/offline',
  filename: 'service-worker.ts',
  // The page registers it, once the compiler has arrived.
  injectRegister: false,
  injectManifest: {
    globPatterns: ['**/*'],
    rollupFormat: 'iife',
    // Some static hosts refuse a larger file, so the build does too.
    maximumFileSizeToCacheInBytes: 25 * 1024 * 1024,
  },
  integration: { configureCustomSWViteBuild: (config) => void (config.logLevel = 'warn') },
  includeManifestIcons: false,
  manifest: {
    name: 'ucontext playground',
    short_name: 'ucontext',
    theme_color: '#1c2230',
    background_color: '#1c2230',
    icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
  },
});

export default defineConfig({
  // Relative addresses, so that dist/ works under any path.
  base: './',
  plugins: [svelte(), notices.collect(), notices.write(), offline],
  worker: {
    format: 'es',
    plugins: () => [notices.collect()],
    // WebKit runs a worker's script a second time if a later part of it imports from there.
    rolldownOptions: { ...rolldownOptions, output: { codeSplitting: false } },
  },
  build: {
    target: 'es2023',
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    rolldownOptions,
    // Monaco is one large chunk, loaded after the first paint.
    chunkSizeWarningLimit: 4000,
  },
});
