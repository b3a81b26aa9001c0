import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/chromium.js';

const PORT = 4317;
/** Set it to test a site that is already being served. */
const { BASE_URL } = process.env;
/** A test compiles too little for the optimizing of Clang's own code to repay its processor time. */
const OPTIMIZE_LATE = '--js-flags=--wasm-tiering-budget=500000000';

export default defineConfig({
  testDir: 'e2e',
  // A test that edits code waits for Clang to load, which is slow on a small, busy machine.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  workers: 2,
  fullyParallel: true,
  // A test that passes only at its second try is listed as flaky.
  retries: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: BASE_URL ?? `http://127.0.0.1:${PORT}/`,
    viewport: { width: 1366, height: 768 },
    serviceWorkers: 'block',
    launchOptions: launchOptions(OPTIMIZE_LATE),
  },
  webServer: BASE_URL
    ? undefined
    : { command: `node dist-cli/main.js serve --port ${PORT}`, port: PORT },
});
