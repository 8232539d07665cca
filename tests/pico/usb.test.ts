import { expect, test } from 'vitest';
import { FLASH_ID } from '../rigs/pico/chip.ts';
import { DARK, PicoDesk, voltsFor } from '../rigs/pico/desk.ts';
import { GaveUp } from '../rigs/pico/host.ts';

const AT_REST = Array(5).fill(0.5);

test('it enumerates as a full-speed desk of version 2, and stays dark', () => {
  const desk = new PicoDesk().plugIn();
  const { host } = desk;
  expect(host.desk).toMatchObject({ vendorId: 0xde5f, productId: 0x3d20 });
  expect(host.desk.bcdDevice).toBeGreaterThanOrEqual(0x0100);
  expect([1, 2, 3].map((number) => host.string(number))).toEqual(['Pavu Desk', 'Pavu Desk Pico', FLASH_ID]);
  expect(2 * host.descriptor(2)[8], 'milliamps').toBe(400);
  expect(host.control([0x80, 6, 0x600, 0, 10]), 'the device qualifier').toBe('STALL');
  expect(desk.report()).toEqual(AT_REST);
  expect(desk.panel.lights()).toEqual(DARK);
});

test('halts hold and clear, and configuring again loses no packet', () => {
  const desk = new PicoDesk().plugIn();
  const { host, chip, panel } = desk;
  const { messagesIn, messagesOut } = host.desk.endpoints;
  for (const [endpoint, setsFirst] of [messagesIn, messagesOut].flatMap((each) => [
    [each, 1],
    [each, 0],
  ])) {
    while (!host.toggles.get(endpoint)) desk.report();
    if (setsFirst) {
      host.control([2, 3, 0, endpoint]);
      for (const position of [0.25, 0.5]) {
        panel.volts[0] = voltsFor(position);
        chip.run(3);
      }
      expect(host.control([0x82, 0, 0, endpoint, 2])).toEqual(Buffer.of(1, 0));
    }
    host.isPolling = false;
    host.control([2, 1, 0, endpoint]);
    host.toggles.delete(endpoint);
    host.isPolling = true;
    chip.run(5);
    expect(desk.report()).toEqual(AT_REST);
  }
  for (let times = 0; times < 2; times++) {
    host.configure();
    expect(desk.report()).toEqual(AT_REST);
  }
});

test('a position that nobody collected is replaced in the endpoint', () => {
  const desk = new PicoDesk().plugIn();
  desk.host.isPolling = false;
  for (const position of [0.2, 0.8]) {
    desk.panel.volts[1] = voltsFor(position);
    desk.chip.run(25);
  }
  desk.host.isPolling = true;
  desk.chip.run(10);
  expect(desk.collect(1)).toEqual([{ kind: 'fader', channel: 1, position: expect.closeTo(0.8) }]);
});

test.each([
  ['set address', [0, 5, 21], 2],
  ['set configuration', [0, 9, 1], 2],
  ['clear halt', [2, 1, 0, 0x81], 2],
  ['get descriptor', [0x80, 6, 0x200, 0, 255], 3],
  ['get qualifier', [0x80, 6, 0x600, 0, 10], 2],
  ['two packets of data', [0x40, 9, 0, 0, 100], 4],
] as const)('a bus reset at any point of "%s" is survived', (_, request, transactions) => {
  const desk = new PicoDesk().plugIn();
  const { host, chip } = desk;
  const device = host.descriptor(1);
  for (let answers = 1; answers <= transactions; answers++) {
    for (const ms of [0, 0.02, 0.1, 1]) {
      host.answersLeft = answers;
      expect(() => host.control(request)).toThrow(GaveUp);
      chip.run(ms);
      host.enumerate();
      expect(host.descriptor(1)).toEqual(device);
    }
  }
  expect(desk.report()).toEqual(AT_REST);
});
