import { test as baseTest, expect } from 'vitest';
import type { Player } from '../players.ts';
import { SimulatedDesk } from './desk.ts';
import { Desktop } from './desktop.ts';
import type { SimulatedDevice } from './device.ts';

/** Where the first device that is plugged in appears. */
export const SYSFS_FOLDER = '/sys/bus/usb/devices/1-1';

const CONFIG = `takeover = "jump"
[channel-1]
apps = ["Music"]
[channel-2]
apps = ["Other"]
`;

/** Meters take a third of an emulated processor, and a suspended sink feeds none. */
const setMeters = (desktop: Desktop, state: 'running' | 'still') =>
  desktop.session.run('pactl', 'suspend-sink', 'speakers', state === 'still' ? '1' : '0');

/** What one test does to a desktop. It is left with nothing plugged in and nothing playing. */
export class Rig {
  readonly #devices = new Set<SimulatedDevice>();
  readonly #players: Player[] = [];
  readonly #undos: (() => Promise<unknown>)[] = [];
  #logStart = 0;

  constructor(readonly desktop: Desktop) {
    this.forgetLog();
  }

  /** What the helper has said during this test. */
  get log() {
    return this.desktop.log.slice(this.#logStart);
  }

  forgetLog() {
    this.#logStart = this.desktop.log.length;
  }

  startHelper(nodeArgs: string[] = []) {
    this.#logStart = 0;
    return this.desktop.startHelper({ config: CONFIG, nodeArgs });
  }

  shell(script: string, ...args: string[]) {
    return this.desktop.guest.shell(script, ...args);
  }

  /** Changes the guest until the test ends, or until the function that this gives is called. */
  async change(script: string, undoScript: string) {
    await this.shell(script);
    let undone: Promise<string> | undefined;
    const undo = () => (undone ??= this.shell(undoScript));
    this.afterwards(undo);
    return undo;
  }

  afterwards(undo: () => Promise<unknown>) {
    this.#undos.unshift(undo);
  }

  /** Until the test ends. */
  async runMeters() {
    await setMeters(this.desktop, 'running');
    this.afterwards(() => setMeters(this.desktop, 'still'));
  }

  async plug<Device extends SimulatedDevice>(device: Device) {
    this.#devices.add(device);
    await device.plug(this.desktop.guest);
    return device;
  }

  /** Also waits until the kernel and udev have done with it. */
  async plugAndSettle<Device extends SimulatedDevice>(device: Device) {
    const before = device.timesConfigured;
    await this.plug(device);
    await expect.poll(() => device.timesConfigured).toBeGreaterThan(before);
    await this.desktop.guest.udevadm('settle');
    return device;
  }

  /** Runs `action` while the helper cannot run, and so cannot be the first to claim a desk. */
  async whileFrozen<Result>(action: () => Promise<Result>) {
    const { helper } = this.desktop;
    await this.shell('kill -STOP $1', String(helper?.pid));
    return action().finally(() => helper?.kill('SIGCONT'));
  }

  /** At half volume, whatever an earlier test did. `Music` is on channel 1, and `Other` on channel 2. */
  async play(name: 'Music' | 'Other') {
    const { client, helper } = this.desktop;
    // A helper would take a volume that the player asks for as its own, and multiply the fader by it.
    const player = await this.desktop.play(name, helper ? {} : { volume: 0.5 });
    this.#players.push(player);
    if (!helper) return player;

    const channel = name === 'Music' ? '1' : '2';
    await expect.poll(() => client.appsOn(channel)).toEqual([name.toLowerCase()]);
    await client.call('SetVolume', 'sd', channel, 0.5);
    return player;
  }

  /** Not muted either. */
  async playMusic() {
    const { client, helper } = this.desktop;
    if (helper) await client.call('SetMute', 'sb', '1', false);
    const music = await this.play('Music');
    await music.setMute(false);
    return music;
  }

  readonly states = async () => (await this.desktop.desks()).map(({ state }) => state);

  /** The proof that a desk works: it shows the music, and its fader sets the volume. */
  async expectWorking(desk: SimulatedDesk, music: Player) {
    await expect.poll(async () => (await this.desktop.client.channel('main')).fader).toBeDefined();
    await expect.poll(() => desk.isSettled && desk.model.strips[0].icon !== undefined).toBe(true);
    expect(desk.states[0]).toBe('running');
    const taken = [desk.model.strips[0].position, await music.volume()];
    const target = [0.25, 0.5, 0.75].find((position) => !taken.includes(position))!;
    desk.moveFader(0, target);
    await expect.poll(music.volume).toBe(target);
  }

  async tidy() {
    for (const device of this.#devices) device.unplug();
    await Promise.all(this.#players.map((player) => player.stop()));
    for (const undo of this.#undos) await undo();
    await this.shell('while set -- /sys/bus/usb/devices/1-[1-9]; [ -e "$1" ]; do sleep 0.05; done');
    if (this.desktop.helper) await expect.poll(this.states).toEqual([]);
    const desks = [...this.#devices].filter((device) => device instanceof SimulatedDesk);
    expect(desks.flatMap(({ abuses }) => abuses)).toEqual([]);
  }
}

/** Booting a guest and starting a helper are slow, so the tests of one worker share them. */
export const test = baseTest.extend<{ desktop: Desktop; bareRig: Rig; rig: Rig }>({
  desktop: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const desktop = await Desktop.start();
      await setMeters(desktop, 'still');
      await use(desktop);
      await desktop.stop();
    },
    { scope: 'worker' },
  ],

  /** For a test that starts a helper of its own. */
  async bareRig({ desktop, task }, use) {
    await desktop.stopHelper();
    const rig = new Rig(desktop);
    await use(rig);
    if (task.result?.state === 'fail') console.error(rig.log);
    await desktop.stopHelper();
    await rig.tidy();
  },

  async rig({ desktop, task }, use) {
    const rig = new Rig(desktop);
    if (!desktop.helper) await rig.startHelper();
    await use(rig);
    if (task.result?.state === 'fail') console.error(rig.log);
    await rig.tidy();
  },
});
