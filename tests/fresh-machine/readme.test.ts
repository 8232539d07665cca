import { expect, test } from 'vitest';
import { freshMachine, SYSTEMS } from '../rigs/fresh-machine.ts';

async function tryTheDemo(machine) {
  const start = machine.npm('start');
  await expect
    .poll(() => start.child.exitCode !== null || start.output.includes('state 3 running'))
    .toBe(true);
  expect(start.output).toMatch(/There is no sound server[^]*state 3 running/);

  start.child.stdin.write('fader 1 0.4\n');
  const variables = /: \. (\S+\/env)/.exec(start.output)[1];
  const streams = () => machine.system.run('sh', '-c', '. "$0"; pactl list sink-inputs', variables);
  await expect.poll(streams).toMatch(/ 40% [^#]*"Music"/);
  start.child.stdin.write('quit\n');
  expect(await start.status).toBe(0);
}

async function passes(run) {
  expect(await run.status, run.output).toBe(0);
  return run.output;
}

test('an ordinary user without sudo or a sound server can start and test, and the system stays as it was', async () => {
  const machine = await freshMachine(SYSTEMS.bare, 'user');
  const lookUp = 'for name in sudo pulseaudio pipewire dbus-daemon; do command -v $name || true; done';
  expect(await machine.system.run('sh', '-c', lookUp)).toBe('');

  await tryTheDemo(machine);
  expect(machine.strayChanges()).toEqual([]);
  const called = machine.watchOwnServers();
  console.log((await passes(machine.npm('test'))).match(/ Tests .*/)[0]);
  expect(called).toEqual([]);

  const slow = machine.npm('run', 'test:slow');
  expect([await slow.status, slow.output]).toEqual([1, expect.stringContaining('needs root')]);
  expect(machine.strayChanges()).toEqual([]);
});

test('on a desktop with PipeWire even root tests both servers, and changes nothing', async () => {
  const machine = await freshMachine(SYSTEMS.desktop, 'root');
  const called = machine.watchOwnServers();
  const output = await passes(machine.npm('test', '--', 'integration/faders', '--reporter=verbose'));
  expect(output).toMatch(/✓ .*on pulseaudio/);
  expect(output).toMatch(/✓ .*on pipewire/);
  expect(called).toEqual([]);
  expect(machine.strayChanges()).toEqual([]);

  await machine.system.runAsRoot('apt-get', '-qq', 'update');
  expect(machine.strayChanges()).toContain('var/lib/apt-hook-ran');
});
