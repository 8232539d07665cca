// From a voltage, through the real image and the built helper, to a real stream; and its meter back to the LEDs.
import { expect, test } from 'vitest';
import { deskSocketOf } from '../rigs/helper.ts';
import { PicoDesk, voltsFor } from '../rigs/pico/desk.ts';
import { serveOnSocket } from '../rigs/pico/socket-bridge.ts';
import { Studio } from '../rigs/studio.ts';

test("a fader's voltage sets a stream's volume, its meter lights the LEDs, and a press mutes it", async () => {
  const studio = await Studio.prepare();
  const desk = new PicoDesk();
  const { panel } = desk;
  panel.volts.fill(voltsFor(1));
  await serveOnSocket(desk.plugIn(), deskSocketOf(studio.session));
  await studio.startHelper();
  await studio.untilFadersAreKnown();
  const music = await studio.playKnown('Music', { amplitude: 0.9 });

  const meters = () => ({
    led: panel.lights().levels[0] ** (1 / 2.8),
    segments: Math.log2(panel.lights().bar + 1),
  });
  await expect.poll(meters).toEqual({ led: expect.closeTo(0.9, 1), segments: 18 });
  expect(panel.lights().levels.slice(1)).toEqual([0, 0, 0]);

  // A volume is cubed on its way to the samples.
  panel.volts[0] = voltsFor(0.76);
  await expect.poll(music.volume).toBeCloseTo(0.76, 2);
  await expect.poll(meters).toEqual({ led: expect.closeTo(0.9 * 0.76 ** 3, 1), segments: 8 });

  panel.hold(0, true);
  await expect.poll(music.muted).toBe(true);
  await expect
    .poll(() => panel.lights())
    .toMatchObject({ buttons: ['red', 'off', 'off', 'off', 'green'], levels: [0, 0, 0, 0], bar: 0 });
});
