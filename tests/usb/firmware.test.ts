// The firmware's own USB class, through the kernel, to the built helper and a real sound server.
import { beforeAll, expect, onTestFinished } from 'vitest';
import { encodeImage } from '../../helper/firmware/image.ts';
import { buildSimulator } from '../../tools/firmware/simulator.ts';
import { SimulatedDesk } from '../rigs/usb/desk.ts';
import { test, type Rig } from '../rigs/usb/fixture.ts';
import { startSimulator, type Simulator } from './firmware-simulator.ts';

const COLD_BUILD_MS = 900_000;
const DARK = {
  buttons: Array(5).fill('off'),
  warnings: Array(5).fill(false),
  levels: [0, 0, 0, 0],
  bar: 0,
  backlight: 0,
};

let program: string;
beforeAll(() => void (program = buildSimulator()), COLD_BUILD_MS);

/** A new desk takes 40 for the bottom of a fader and 2936 for the top. */
const slide = (desk: Simulator, channel: string, position: number) =>
  desk.ask(`adc ${channel} ${40 + 2896 * position}`);

/** With fader 1 at a quarter. */
async function plugDesk(rig: Rig) {
  const desk = await startSimulator(program);
  rig.afterwards(desk.stop);
  await slide(desk, '1', 0.25);
  await rig.desktop.guest.attach(desk.port);
  await expect.poll(async () => (await rig.desktop.client.channel('1')).fader).toBeCloseTo(0.25, 2);
  return desk;
}

/** Every pixel differs from its neighbours, and is a colour that RGB565 holds exactly. */
function testPicture() {
  const [rgba, rgb565] = [Buffer.alloc(40_000, 0xff), Buffer.alloc(20_000)];
  for (let index = 0; index < 10_000; index++) {
    const pixel = (index * 40_503) & 0xffff;
    const shares = [(pixel >> 11) / 31, ((pixel >> 5) & 63) / 63, (pixel & 31) / 31];
    rgba.set(
      shares.map((share) => Math.round(share * 255)),
      index * 4,
    );
    rgb565.writeUInt16BE(pixel, index * 2);
  }
  return { rgba, hex: rgb565.toString('hex') };
}

test("firmware: an ADC reading sets a stream's volume, and a press mutes it", async ({ rig }) => {
  const music = await rig.playMusic();
  const desk = await plugDesk(rig);
  const button = async () => (await desk.lights()).buttons[0];
  const warning = async () => (await desk.lights()).warnings[0];
  await expect.poll(button).toBe('green');
  await expect.poll(warning).toBe(true);
  expect(await music.volume()).toBe(0.5);

  await slide(desk, '1', 0.75);
  await expect.poll(music.volume).toBeCloseTo(0.75, 2);
  await expect.poll(warning).toBe(false);
  await desk.ask('adc 1 0');
  await expect.poll(music.volumes).toEqual([0, 0]);
  await desk.ask('adc 1 3308');
  await expect.poll(music.volumes).toEqual([65536, 65536]);

  const areMetersLit = async () => {
    const { levels, bar } = await desk.lights();
    return [...levels, bar].map((level) => level > 0);
  };
  await rig.runMeters();
  await expect.poll(areMetersLit).toEqual([true, false, false, false, true]);

  for (const muted of [true, false]) {
    await desk.ask('press 1');
    await expect.poll(music.muted).toBe(muted);
    await expect.poll(button).toBe(muted ? 'red' : 'green');
  }
});

test('firmware: an icon appears pixel for pixel, and again after the helper was frozen', async ({ rig }) => {
  const { client } = rig.desktop;
  await rig.play('Other');
  const desk = await plugDesk(rig);
  const picture = testPicture();
  const showsPicture = async () => (await desk.ask<string>('icon 2')) === picture.hex;
  await expect.poll(() => client.appsOn('2')).toHaveLength(1);
  await client.call('SetIcon', 'say', (await client.channel('2')).apps[0].iconKey, picture.rgba);
  await expect.poll(showsPicture).toBe(true);
  expect((await desk.lights()).backlight).toBeGreaterThan(0);

  await rig.whileFrozen(async () => {
    // The kernel still collects into the reads that the helper left pending. Moves use them up.
    let moves = 0;
    const lightsAfterAMove = () => slide(desk, '4', (moves++ % 2) / 2).then(desk.lights);
    await expect.poll(lightsAfterAMove).toEqual(DARK);
    await expect.poll(async () => /^0+$/.test(await desk.ask<string>('lcd'))).toBe(true);
  });
  await expect.poll(async () => (await desk.lights()).buttons[1]).toBe('green');
  await expect.poll(showsPicture).toBe(true);
});

test('firmware: the command lists a desk that the helper holds, and asks a Pico to restart', async ({
  rig,
}) => {
  const { desktop } = rig;
  const requests: string[] = [];
  const desk = new SimulatedDesk(2);
  Object.assign(desk.description, { product: 'Pavu Desk Pico', bcdDevice: 0x0110 });
  const submit = desk.submit.bind(desk);
  desk.submit = (urb) => {
    if (urb.endpoint !== 0 || urb.setup[0] !== 0x40) return submit(urb);
    requests.push(Buffer.from(urb.setup).toString('hex'));
    urb.finish();
  };
  await rig.plug(desk);
  await expect.poll(desktop.desks.bind(desktop)).toMatchObject([{ state: 'connected' }]);
  expect((await desktop.cli('firmware')).stdout).toMatch(/^Pavu Desk Pico +SIM0001 +Pavu Desk 1\.1\.0 /m);

  const image = encodeImage(Buffer.alloc(512), { board: 'pico', version: '1.2.0' });
  await rig.shell('echo $1 | base64 -d > /run/desk.uf2', image.toString('base64'));
  const { code, stderr } = await desktop.cli('firmware', '/run/desk.uf2');
  expect(requests).toEqual(['4001555000000000']);
  // The guest has no driver for drives. tests/pico follows an update from here.
  expect({ code, stderr }).toEqual({
    code: 1,
    stderr: expect.stringContaining('did not come back as a drive'),
  });
});

test('firmware: the simulator names what is wrong with a command', async () => {
  const desk = await startSimulator(program);
  onTestFinished(desk.stop);
  await expect(desk.ask('adc 5 100')).rejects.toThrow('the channel must be one of 1, 2, 3, 4, main');
  await expect(desk.ask('adc 1 4096')).rejects.toThrow('the reading must be 0 to 4095');
  await expect(desk.ask('icon main')).rejects.toThrow(/one of 1, 2, 3, 4$/);
  await expect(desk.ask('')).rejects.toThrow('the commands are');
});
