import { defineConfig } from 'vitest/config';

/** These need Chromium or the npm registry, so each runs only under its own `--mode`. */
const APART = ['report', 'package'];

export default defineConfig(({ mode }) => ({
  test: {
    include: APART.includes(mode)
      ? [`test/${mode}/*.test.ts`]
      : ['test/*.test.ts', 'test/{src,zones,drivers}/**/*.test.ts'],
    tags: [
      { name: 'slow', description: 'Many whole stars or jobs. `npm run test:slow` runs these, `npm test` the rest.' },
    ],
    globalSetup: 'test/support/setup.ts',
    maxWorkers: 2,
    // Only a guard against hangs: no test judges speed.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
