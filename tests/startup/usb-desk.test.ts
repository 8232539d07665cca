import { expect } from 'vitest';
import { SimulatedDesk } from '../rigs/usb/desk.ts';
import { CHECKOUT, USER } from '../rigs/usb/desktop.ts';
import { test } from '../rigs/usb/fixture.ts';

test('npm start uses a desk that is plugged in, and leaves it dark after Ctrl-C', async ({
  bareRig: rig,
}) => {
  const music = await rig.playMusic();
  const desk = await rig.plugAndSettle(new SimulatedDesk(1));
  desk.moveFader(0, 0.5);
  const env = { HOME: '/run/home', XDG_RUNTIME_DIR: `/run/user/${USER}` };
  const tool = ['--import', 'tsx', 'tools/start/main.ts', '--no-build'];
  const start = await rig.desktop.guest.spawn('/run/node', tool, { uid: USER, cwd: CHECKOUT, env });
  rig.afterwards(async () => start.kill('SIGKILL'));

  await expect
    .poll(() => start.output.stderr)
    .toMatch(/Found PulseAudio[^]*Using Simulated desk.* on USB[^]*Ready/);
  expect(start.output.stderr).not.toContain('private');
  await rig.expectWorking(desk, music);
  expect(start.output.stdout).toBe('');

  start.kill('SIGINT');
  expect(await start.exited).toBe(0);
  expect(desk.states[0]).toBe('inactive');
});
