import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/pico/**/*.test.ts'],
    maxWorkers: 2,
    testTimeout: 180_000,
    expect: { poll: { timeout: 90_000, interval: 25 } },
  },
});
