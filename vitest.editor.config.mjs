import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/editor/**/*.editor.ts'],
    globalSetup: ['test/editor/support/package.mjs'],
    // Each file starts a server and a browser, which between them fill two cores.
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 30_000, interval: 100 } },
  },
});
