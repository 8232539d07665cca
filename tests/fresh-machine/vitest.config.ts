import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/fresh-machine/**/*.test.ts'],
    reporters: 'verbose',
    fileParallelism: false,
    // Each test downloads all that it runs, and one of them is the whole of `npm test`.
    testTimeout: 1_500_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 300_000, interval: 100 } },
  },
});
