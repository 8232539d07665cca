import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeLeftovers } from '../../../helper/config/leftovers.ts';
import { readState, StateFile } from '../../../helper/config/state.ts';
import { Desktop } from './desktop.ts';

const RELEASED = 'tests/fixtures/state-version-1.json';

function statePath() {
  const folder = mkdtempSync(join(tmpdir(), 'pavu-desk-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, 'state.json');
}

test("the first release's seat and mute still apply", async () => {
  const world = await Desktop.of('[channel-2]\napps = ["discord"]', readState(RELEASED));
  world.saved.set('Chromium', { volume: 1, muted: true });
  expect([world.start('discord').muted, world.start('slack').muted]).toEqual([true, false]);
  world.start('mpv');
  expect(world.layout[3]).toBe('mpv');
});

test('all that the mixer remembers goes through the file, and what stays lowered or muted is named', async () => {
  const world = await Desktop.of();
  const microphone = world.plug('USB Microphone', 'input');
  for (const program of ['mpv', 'discord', 'game'] as const) world.start(program);
  world.browse(0.5);
  world.slide('1', 1, 0.3);
  world.press('2');
  world.slide('3', 1, 0.5, 1);
  world.slide('4', 1, 0.5);
  world.act(() => world.mixer.setMuteOf(world.mixer.devices.get(microphone.key)!, true));

  const path = statePath();
  const file = new StateFile(path);
  const state = { profile: 'default', ...world.mixer.memory };
  file.save(state);
  await file.close();
  expect(readState(path)).toEqual({ version: 1, ...state });
  expect(describeLeftovers(path)?.message.split(/: |; /).slice(1)).toEqual([
    'discord is muted (and others that call themselves "Chromium")',
    'USB Microphone is muted',
    'mpv is at 30% (and maybe others with the role "music")',
    'Firefox is at 25%.',
  ]);
});

test('leftovers are also told from an old or a broken state file, and there are none without one', () => {
  const path = statePath();
  expect(describeLeftovers(path)).toBeUndefined();
  copyFileSync(RELEASED, path);
  expect(describeLeftovers(path)?.message).toContain('discord is muted');
  writeFileSync(path, '{');
  expect(describeLeftovers(path)?.message).toMatch(/may stay muted or lowered.*state\.json cannot be read/);
});
