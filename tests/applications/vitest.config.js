// Plain JavaScript, because the checkout is read-only where this runs, and Vite compiles other configs to a file.
import { defineConfig } from 'vitest/config';

const SERVERS = ['pipewire', 'pulseaudio'];

const project = (name, server, files) => ({
  test: {
    name,
    include: [`tests/applications/${files}`],
    provide: { server },
    testTimeout: 400_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000, interval: 25 } },
  },
});

export default defineConfig({
  test: {
    projects: SERVERS.flatMap((server) => [
      project(server, server, '*.test.ts'),
      project(`burst-${server}`, server, 'burst.measure.ts'),
    ]),
    reporters: 'verbose',
    // Most of the time goes into listening.
    maxWorkers: 3,
    cache: false,
  },
});
