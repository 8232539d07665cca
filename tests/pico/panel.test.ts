import { expect, test } from 'vitest';
import { FLASH_BYTES, SECTOR_BYTES } from '../rigs/pico/boot-rom.ts';
import { DARK, PicoDesk, voltsFor } from '../rigs/pico/desk.ts';
import { LEVEL_PINS } from '../rigs/pico/panel.ts';

const ICON_CORNERS = [
  [19, 10],
  [19, 130],
  [121, 10],
  [121, 130],
] as const;
const NUMBER_CORNERS = [
  [2, 46],
  [2, 166],
  [223, 46],
  [223, 166],
] as const;
const DRIVE_8_MA = 2;

const picture = (seed: number) =>
  Buffer.from(Array.from({ length: 20_000 }, (_, at) => at * (7 + 2 * seed) + (at >> 8)));

function sendIcon(desk: PicoDesk, channel: number) {
  const pixels = picture(channel);
  desk.send({ kind: 'icon', channel });
  desk.host.out(desk.host.desk.endpoints.pixelsOut, pixels);
  const [x, y] = ICON_CORNERS[channel];
  desk.until('the icon is drawn', 500, () => desk.panel.lcd.area(x, y, 100, 100).equals(pixels));
}

test("each fader's voltage comes through the multiplexer within 3 ms", () => {
  const desk = new PicoDesk().plugIn();
  [0, 0.25, 0.6, 0.75, 1].forEach((position, channel) => {
    desk.panel.volts[channel] = voltsFor(position);
    desk.until('the move is reported', 3, () => desk.host.inbox.length > 0);
    desk.chip.run(3);
    expect(desk.collect(1).at(-1)).toEqual({ kind: 'fader', channel, position: expect.closeTo(position) });
  });
});

test('each press arrives once, also after SDA was held low', () => {
  const desk = new PicoDesk().plugIn();
  desk.panel.holdSda(7);
  desk.until('the bus is cleared', 100, () => desk.panel.sdaHeldFor === 0);
  for (let channel = 0; channel < 5; channel++) {
    desk.panel.hold(channel, true);
    desk.chip.run(25);
    desk.panel.hold(channel, false);
    desk.chip.run(40);
    expect(desk.collect(1)).toEqual([{ kind: 'press', channel }]);
  }
});

test('a bare Pico enumerates', () => {
  const desk = new PicoDesk();
  desk.panel.areExpandersThere = false;
  desk.plugIn().chip.run(60);
  expect(desk.report()).toHaveLength(5);
});

test('messages light every LED', () => {
  const desk = new PicoDesk().plugIn();
  desk.send({ kind: 'levels', levels: [1, 0.75, 0.5, 0.25, 0.5] });
  desk.shows({ levels: [1, 0.447, 0.144, 0.021], bar: 0x3ff });
  const { gpio } = desk.chip.mcu;
  expect(LEVEL_PINS.map((pin) => gpio[pin].driveStrength)).toEqual(Array(4).fill(DRIVE_8_MA));

  const states = ['running', 'muted', 'muted', 'running', 'muted'] as const;
  states.forEach((state, channel) => desk.send({ kind: 'state', channel, state }));
  desk.shows({ buttons: ['green', 'red', 'red', 'green', 'red'] });
  for (let lit = 0; lit < 5; lit++) {
    desk.send({ kind: 'warnings', mask: 1 << lit });
    desk.shows({ warnings: DARK.warnings.map((_, channel) => channel === lit) });
  }
});

test("the screen shows each icon pixel for pixel, beside its channel's number", () => {
  const desk = new PicoDesk().plugIn();
  for (let channel = 0; channel < 4; channel++) sendIcon(desk, channel);
  desk.send({ kind: 'backlight', brightness: 51 });
  desk.shows({ backlight: 0.2 });

  const dot = (x: number, y: number) =>
    ({ ffff: '#', '0000': '.' })[desk.panel.lcd.area(x, y, 1, 1).toString('hex')];
  const rows = [0, 1, 2, 3, 4, 5, 6].map((row) =>
    NUMBER_CORNERS.map(([x, y]) =>
      [0, 1, 2, 3, 4].map((column) => dot(x + 3 * column, y + 4 * row)).join(''),
    ).join(' '),
  );
  expect(rows).toEqual([
    '..#.. .###. .###. ...#.',
    '.##.. #...# #...# ..##.',
    '..#.. ....# ....# .#.#.',
    '..#.. ...#. ..##. #..#.',
    '..#.. ..#.. ....# #####',
    '..#.. .#... #...# ...#.',
    '.###. ##### .###. ...#.',
  ]);
});

test('in suspend the core, its PLL, the ADC and the LCD rest, until a resume or a reset', () => {
  const desk = new PicoDesk().plugIn();
  const { chip, host, panel } = desk;
  sendIcon(desk, 0);
  desk.send({ kind: 'state', channel: 0, state: 'running' });
  const lit = { buttons: ['green', 'off', 'off', 'off', 'off'], backlight: 1 };
  desk.shows(lit);

  for (const wake of ['resume', 'enumerate'] as const) {
    host.suspend();
    desk.shows(DARK, 20);
    desk.until('the core slows down', 300, () => chip.mcu.clkSys === 12e6);
    chip.run(1);
    const [slept, conversions] = [chip.sleptMs, chip.adc.conversions];
    chip.run(5000);
    expect(chip.sleptMs - slept).toBeGreaterThan(4999);
    expect([chip.adc.conversions, panel.lcd.isAwake, chip.mcu.pllSys.readUint32(4) & 1]).toEqual([
      conversions,
      false,
      1,
    ]);

    host[wake]();
    expect(desk.report()).toEqual(Array(5).fill(0.5));
    expect(chip.mcu.clkSys).toBe(125e6);
    desk.shows(wake === 'resume' ? lit : DARK, 150);
  }
});

test("the faders' ends outlive the slowest erase and a restart", () => {
  const desk = new PicoDesk().plugIn();
  desk.panel.volts = [3.3, 3.3, 3.3, 3.3, 0];
  desk.until('they are saved', 2000, () => desk.chip.mcu.flash[FLASH_BYTES - SECTOR_BYTES] !== 0xff);
  desk.panel.volts = [...Array(4).fill(voltsFor(0.5, 4095)), voltsFor(0.05)];
  expect(new PicoDesk(desk.flash, desk.panel).plugIn().report()).toEqual([0.5, 0.5, 0.5, 0.5, 0.05]);
});

test('a hang restarts it', () => {
  const { chip } = new PicoDesk().plugIn();
  chip.adc.readUint32 = () => {
    chip.mcu.clock.tick(1e6);
    return 1;
  };
  expect(() => chip.run(1100)).toThrow('by the watchdog');
});
