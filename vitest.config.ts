import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,properties,examples,counterexamples,test}/**/*.test.ts'],
    setupFiles: ['test/test-support/seed.ts'],
    maxWorkers: '100%',
    // Modules keep only caches, so test files can share them. A test restores what it mocks.
    isolate: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
