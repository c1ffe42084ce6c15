import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/setup.ts',
    maxWorkers: 2,
    // Only a guard against hangs: no test judges speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
