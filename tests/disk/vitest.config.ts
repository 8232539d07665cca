import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/disk/**/*.test.ts'],
    testTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 25 } },
  },
});
