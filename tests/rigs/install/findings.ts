import { expect } from 'vitest';

/** Each finding of `install`, `uninstall` or `doctor` as "state: message remedy", by its id. */
export function findingsIn(json: string) {
  const { ok, findings } = JSON.parse(json);
  const lines = findings.map(({ id, state, message, remedy }) => [
    id,
    `${state}: ${message} ${remedy}`.trim(),
  ]);
  return { ok, ...Object.fromEntries(lines) };
}

export const like = (patterns: Record<string, RegExp>) =>
  Object.fromEntries(Object.entries(patterns).map(([id, pattern]) => [id, expect.stringMatching(pattern)]));
