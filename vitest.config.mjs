import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 60_000,
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    // Loading the modules again for each file would double the time, so a test must put back what it changes.
    isolate: false,
    restoreMocks: true,
    coverage: {
      provider: 'v8',
      include: ['src/**/*.ts', 'webview/**/*.ts'],
      exclude: ['**/*.generated.ts', '**/*.d.ts', 'src/numerics/kernels/assembly/**'],
      reporter: ['text', 'html', 'json-summary'],
      reportOnFailure: true,
    },
    // Bundled once, these load in a fraction of the time that their thousands of files take.
    deps: { optimizer: { ssr: { enabled: true, include: ['mathjs', 'mathjs/number', 'zod'] } } },
  },
});
