import { afterEach, expect, test, vi } from 'vitest';
import { LastingChannels } from '../../../extension/shell/panel/lasting-channels.ts';
import { steady } from '../../../extension/shell/steady.ts';

vi.mock('../../../extension/shell/timer.ts', () => ({
  Timer: class {
    start(milliseconds, action) {
      this.destroy();
      this.id = setTimeout(action, milliseconds);
    }
    destroy() {
      clearTimeout(this.id);
    }
  },
}));
afterEach(() => vi.useRealTimers());

test.each([
  ['abc', 'cxa', true, 'a-cx'],
  ['abc', 'cxa', false, 'a-c'],
])('%s that should become %s (may grow: %s) is held as %s', (shown, wanted, mayGrow, held) => {
  const items = (ids) => [...ids].map((id) => ({ id }));
  const result = steady(items(shown), items(wanted), { vacate: () => ({ id: '-' }), mayGrow });
  expect(result).toEqual(items(held));
});

test('chimes never reach the top bar; music does, and at once after the gap between two tracks', () => {
  vi.useFakeTimers();
  const lasting = new LastingChannels(() => {});
  const isShown = (state) => lasting.filter([{ id: '1', state }], false).length > 0;
  const spend = (state, milliseconds) => {
    const atFirst = isShown(state);
    vi.advanceTimersByTime(milliseconds);
    return [atFirst, isShown(state)];
  };

  for (let chime = 0; chime < 3; chime++) {
    spend('inactive', 500);
    expect(spend('running', 1500)).toEqual([false, false]);
  }
  expect(spend('running', 1000)).toEqual([false, true]);
  expect(spend('inactive', 1000)).toEqual([false, false]);
  expect(spend('running', 9000)).toEqual([true, true]);
  spend('inactive', 9000);
  expect(spend('running', 1500)).toEqual([false, false]);
});
