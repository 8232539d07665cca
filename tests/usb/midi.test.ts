// One helper serves all of these, in order: starting it takes long in the guest.
import { expect } from 'vitest';
import type { PortInfo } from '../../schemas/bus.ts';
import { openVirtualMidi, type VirtualMidi } from '../rigs/controllers/virtual-midi.ts';
import type { Player } from '../rigs/players.ts';
import type { Desktop } from '../rigs/usb/desktop.ts';
import { test } from '../rigs/usb/fixture.ts';

const [NANO, MACKIE, OTHER] = ['VirMIDI 0-0', 'VirMIDI 0-1', 'VirMIDI 0-2'];
const CONFIG = `
channel-1.apps = ["Music"]
profiles.gaming.channel-2.apps = ["Music"]

[[controllers]]
kind = "midi"
port = "${NANO}"
map = "nanokontrol2"

[[controllers]]
kind = "midi"
port = "${MACKIE}"
map = "mackie-control"

[[controllers]]
kind = "midi"
port = "${OTHER}"

[[controllers]]
kind = "midi"
port = "midi through"
map = "mackie-control"
`;

const cc = (number: number, value: number) => [0xb0, number, value];
const note = (number: number, value: number) => [0x90, number, value];
const bend = (value: number) => [0xe0, value & 0x7f, value >> 7];
const press = (number: number) => [cc(number, 127), cc(number, 0)];

let desktop: Desktop;
let music: Player;
let nano: VirtualMidi, mackie: VirtualMidi, other: VirtualMidi;

const states = async () =>
  (await desktop.desks()).filter(({ kind }) => kind === 'midi').map(({ state }) => state);
const openAll = async () =>
  ([nano, mackie, other] = await Promise.all(
    [0, 1, 2].map((index) => openVirtualMidi(desktop.guest, index)),
  ));
const closeAll = () => Promise.all([nano, mackie, other].map((device) => device?.close()));
const card = (action: 'bind' | 'unbind') =>
  desktop.guest.shell(`echo snd_virmidi.0 >/sys/bus/platform/drivers/snd_virmidi/${action}`);

test.beforeAll(async ({ desktop: shared }) => {
  desktop = shared;
  await desktop.stopHelper();
  music = await desktop.play('Music', { volume: 0.5 });
  await music.setMute(false);
  await desktop.startHelper({ config: CONFIG });
});
test.afterEach(({ task }) => void (task.result?.state === 'fail' && console.error(desktop.log)));
test.afterAll(async () => {
  await desktop.stopHelper();
  await closeAll();
  await music.setMute(false);
  await music.stop();
});

test('controllers are found when the sequencer and their ports come after the helper', async () => {
  await expect.poll(states).toEqual(Array(4).fill('absent'));
  await desktop.guest.loadModule('snd-seq');
  await desktop.guest.loadModule('snd-seq-dummy');
  await desktop.guest.loadModule('snd-virmidi', 'midi_devs=3');
  await expect.poll(states).toEqual(Array(4).fill('connected'));
  await openAll();

  const ports = await desktop.client.call<PortInfo[]>('ListPorts', 's', 'midi');
  expect(ports.map(({ port }) => port)).toEqual(['Midi Through Port-0', NANO, MACKIE, OTHER]);
  expect(await desktop.client.channels()).toHaveLength(9);
  expect(await desktop.guest.run('cat', [`/proc/${desktop.helper!.pid}/maps`])).not.toContain('libpulse');
  expect(await music.volume()).toBe(0.5);
});

test('a Mackie surface is sent the name and the level of a stream', async () => {
  // `received` cuts the data of a longer message into pairs.
  const data = (status: number) => Buffer.from(mackie.received(status).flatMap(([, ...pair]) => pair));
  const shows = (offset: number, text: string) =>
    data(0xf0).includes(Buffer.from([0, 0, 0x66, 0x14, 0x12, offset, ...Buffer.from(text)]));
  await music.setMute(true);
  await expect.poll(() => shows(56, 'muted ')).toBe(true);
  await music.setMute(false);

  nano.send(...press(59));
  await expect.poll(() => shows(7, 'Music ')).toBe(true);
  // The rig keeps the sink suspended, which feeds no meter.
  await desktop.session.run('pactl', 'suspend-sink', 'speakers', '0');
  await expect.poll(() => data(0xd0).some((meter) => meter > 0x10 && meter <= 0x1c)).toBe(true);
  await desktop.session.run('pactl', 'suspend-sink', 'speakers', '1');
  expect(nano.received(0xf0)).toEqual([]);
  nano.send(...press(58));
  await expect.poll(() => desktop.client.appsOn('1')).toEqual(['music']);
});

test('a 7-bit fader moves a stream through clock and system exclusive data, and a motor follows', async () => {
  const sysex = [0xf0, ...Array(600).fill(6), 0xf7];
  nano.send(cc(0, 64), [0xf8, 0xfe], sysex, [0xb0, 0, 0xf8, 100], [0, 127]);
  await expect.poll(music.volume).toBe(1);
  await expect.poll(() => mackie.received(0xe0).at(-1)).toEqual(bend(16383));
});

test('a 14-bit fader and an endless knob move it too, and leave the other fader out of sync', async () => {
  mackie.send(note(104, 127), bend(4100), note(104, 0));
  await expect.poll(music.volumes).toEqual([16401, 16401]);
  await expect.poll(() => desktop.client.channel('1')).toMatchObject({ inSync: false, fader: 1 });

  mackie.send(cc(16, 7), cc(16, 0x42));
  await expect.poll(music.volume).toBe(0.3);
  await expect.poll(() => mackie.received(0xb0, 48).at(-1)).toEqual(cc(48, 0x24));
});

test('mute lights follow the server, and the port that echoes them presses nothing', async () => {
  const lights = () => [nano.received(0xb0, 48).at(-1)?.[2], mackie.received(0x90, 16).at(-1)?.[2]];
  const uses = () => desktop.client.received('ControlUsed').length;
  const usesBefore = uses();
  await music.setMute(true);
  await expect.poll(lights).toEqual([127, 127]);
  nano.send(...press(48));
  await expect.poll(lights).toEqual([0, 0]);
  await expect.poll(uses).toBe(usesBefore + 1);
  expect([await music.muted(), await music.volume()]).toEqual([false, 0.3]);
});

test('buttons step through the profiles, which changes no volume', async () => {
  nano.send(...press(59));
  await expect.poll(() => desktop.client.appsOn('2')).toEqual(['music']);
  nano.send(...press(58));
  await expect.poll(() => desktop.client.appsOn('1')).toEqual(['music']);
  expect(await music.volume()).toBe(0.3);
});

test('a control is learnt over the bus, and works once it is in the config', async () => {
  const turn = [0xb4, 74, 1];
  const learning = desktop.client.call<string>('LearnControl', 's', OTHER);
  const hand = setInterval(() => other.send(turn, turn), 600);
  const learnt = JSON.parse(await learning.finally(() => clearInterval(hand)));
  expect(learnt).toEqual({ type: 'relative', 'midi-channel': 5, number: 74 });

  const controls = JSON.stringify([{ ...learnt, action: 'volume', channel: '1' }]);
  const connections = () => desktop.log.split(`${OTHER} connected`).length;
  const before = connections();
  await desktop.client.call('SetConfigValue', 'ass', ['controllers', '2', 'controls'], controls);
  await expect.poll(connections).toBe(before + 1);
  other.send([0xb4, 74, 10]);
  await expect.poll(music.volume).toBe(0.4);
});

test('an unplug is noticed, and after a replug the controller works again', async () => {
  await closeAll();
  await card('unbind');
  await expect.poll(states).toEqual(['connected', 'absent', 'absent', 'absent']);
  await card('bind');
  await expect.poll(states).toEqual(Array(4).fill('connected'));
  await openAll();
  expect(await music.volume()).toBe(0.4);
  nano.send(cc(0, 50), cc(0, 0));
  await expect.poll(music.volume).toBe(0);
});

test('no sequencer queue runs, and a helper that stops leaves the lights out', async () => {
  const light = () => nano.received(0xb0, 48).at(-1)?.[2];
  expect(await desktop.guest.run('cat', ['/proc/asound/seq/queues'])).toBe('');
  await music.setMute(true);
  await expect.poll(light).toBe(127);
  expect(await desktop.stopHelper()).toBe(0);
  await expect.poll(light).toBe(0);
});
