import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { board, filled, ramp, rest } from '../../rigs/controllers/deej-session.ts';
import { useFakeTime } from '../../rigs/controllers/fake-time.ts';

useFakeTime();

const SEEDED = { seed: 7, numRuns: 150 };
const SLIDE = [...rest(512, 10), ...ramp(512, 256, 8), ...rest(256, 20)];

/** Slider 2 rests at 256 in each. */
const FORMS = [
  '{}|256',
  '{}|256|',
  ' {} | 256 \r',
  '0{}|0256;',
  `{}|256${'|1023'.repeat(62)}`,
  's{}|s256|s1023|b1|b0',
  'b1|b0|s{}|s256',
  'S{}|256|1023',
  's{}|s256|e7',
  '{}|256|1023$1|0|1',
  '{}|256;1,0,1',
  '{}|256||1|1',
  '{}|256/1|0/800|20',
  '{}|256:mute',
  '{}|256 B:1|0',
  '{}|256|bat:87',
  '{}|256|B|1|0',
  '{}|256|1023|10000|10001',
  '{}|256|9999',
  '{}|256|-1',
  '{}|256|1024',
  '{}|256|65535',
  '{},0|256,1',
  '0:{}|1:256',
  'A0:{}|A1:256',
  'master={}|game=256|chat=3',
  'deej:v2.0:sliders:{}|256|1023',
  'Slider|{}|256|1023',
  'DATA:{}|256',
  '<{}|256>',
  '[1234] {}|256',
  'Sliders: {}, 256, ',
  '{},256,1023',
  '{}\t256',
  '{"id":"a1", "s":[{},256], "b":[0,1]}',
];

const WITH_OTHER_LINES = [
  '{}|256|1023|0\r\nsome debug text\n1|1|1|1|1\r\nmore debug text',
  '1|1|1|1|1\r\n{}|256|1023|0',
  '{}|256|1023\r\n1|1|1',
  '0|0|0\r\n{}|256|1023',
  '{}|256\r\nSlider #1: 7 mV | Slider #2: 900 mV',
  'Button|0|1\r\nSlider|{}|256',
  'raw:900|{}\r\n{}|256',
  '7\r\n{}|256\r\n',
];

const CHATTER = [
  'ets Jun  8 2016 00:22:{}',
  'rst:0x1 (POWERON_RESET),boot:0x{} (SPI_FAST_FLASH_BOOT)',
  'configsip: {}, SPIWP:0xee',
  'clk_drv:0x00,q_drv:0x{},d_drv:0x00',
  'mode:DIO, clock div:{}',
  'load:0x3fff0030,len:{}',
  'ho {} tail 12 room 4',
  'I ({}) wifi: state 0|2',
  'IP: 192.168.1.{}',
  'deej:v2.0:startup:{}sliders',
  'Calibrating {}|300',
  'Battery: {}|87',
  'Volume: {}',
  'Slider1:{}',
  '{}|4 retries left',
  '{}:30:01',
  '{}|1.5',
  '{}||5',
  '{}|\xff\x005',
];

function expectSlide(host) {
  expect(host.values('place').slice(-2)).toEqual([0.5, 0.25]);
  const moves = host.values('move', '1');
  expect(moves).toEqual(moves.toSorted((a, b) => b - a));
  expect([moves[0] < 0.5, moves.at(-1)]).toEqual([true, 0.25]);
  expect([host.values('move', '2'), host.values('button'), host.values('mute')]).toEqual([[], [], []]);
}

describe.each([
  ['all the time', SLIDE, 10],
  ['on a change', [512, 400, 256], 500],
])('sliders that are sent %s', (_name, readings, everyMs) => {
  test.each([...FORMS, ...WITH_OTHER_LINES])('work in %j', (form) => {
    const { host, send } = board();
    send(filled(form, readings), everyMs);
    expectSlide(host);
  });

  test('are not stood in for by chatter', () => {
    for (const line of CHATTER) {
      const { host, send } = board();
      send(filled(line, readings), everyMs);
      expect(host.calls, line).toEqual([]);
    }
  });
});

test.each(['{}', 's{}|b1', '{}$1|1', 'Slider|{}'])('a single slider works in %j', (form) => {
  const { send, moves } = board();
  send(filled(form, SLIDE));
  expect(moves().at(-1)).toBe(0.25);
});

test.each(['1024', '-1', '9999', '20000'])(
  'a slider that sends %s stays put, and the next works',
  (value) => {
    const { host, send, moves } = board({ sliders: ['2', '1'] });
    send([...rest('300|512'), ...filled(`${value}|{}`, SLIDE)]);
    expect([moves().at(-1), host.values('move', '2'), vi.getTimerCount()]).toEqual([0.25, [], 0]);
  },
);

test('the first line may be torn, unless the port was silent before it', () => {
  const [torn, whole] = [board({}, ''), board({}, '')];
  torn.send(['23|256', '512|256'], 500);
  whole.send(['512|256', '256|256'], 500);
  expect([torn.moves(), whole.moves()]).toEqual([[], [0.25]]);
});

test('a new number of sliders is taken once three lines agree, and moves nothing', () => {
  const { host, send } = board({ sliders: ['1', '2', '3'] });
  send([...rest('512|512'), '1023|1023|1023', '1023|1023|1023'], 500);
  expect(host.values('place')).toEqual([0.5, 0.5]);
  send(rest('1023|1023|1023', 2), 500);
  expect([host.values('place').slice(2), host.values('move')]).toEqual([[1, 1, 1], []]);
});

test('between the changes of a known box, other numbers move nothing', () => {
  const { host, send } = board();
  send(['512|256', ...filled('adc:{}|7', ramp(0, 990, 10)), ...ramp(2, 900, 100), '512|256'], 500);
  expect([host.state, host.values('move')]).toEqual(['connected', []]);
});

test('sliders that are all pulled to the bottom at once are not taken for buttons', () => {
  const { host, send } = board();
  send([...rest('512|256'), '0|1', '1|0', ...rest('0|0'), '1|0', '1|0']);
  expect([host.values('move'), host.buttons]).toEqual([[0, 0], []]);
});

describe('a board with more bits than max-reading says', () => {
  test.each([
    ['4095|2000', /sends 4095, but max-reading is 1023. For a 12-bit board, set it to 4095/],
    ['{}|2000', /set it to 4095/],
    ['s{}|s2000|b1', /set it to 4095/],
    ['{}|30000|50000', /set it to 65535/],
  ])('is found out in %j, and stays so', (form, detail) => {
    const { host, send } = board();
    send([...filled(form, ramp(0, 1020, 10)), ...rest('500|500'), ...rest('1023|1023')]);
    expect([host.calls, host.trouble?.detail]).toEqual([[], expect.stringMatching(detail)]);
  });

  test('takes back what the slider that gave it away had gained', () => {
    const { host, send, moves } = board();
    send([...rest('100|100'), ...filled('{}|100', ramp(100, 2000, 20))]);
    expect([moves().at(-1), host.state]).toEqual([expect.closeTo(0.29, 2), 'failed']);
  });
});

describe('the status', () => {
  test('blames the baud rate for garbage, until a sound line comes', () => {
    const { host, write, send } = board();
    write('\xfe\x80'.repeat(2000));
    expect([host.state, host.trouble?.detail]).toEqual(['failed', expect.stringContaining('9600 baud')]);
    send(rest(512));
    expect(host.state).toBe('connected');
  });

  test('shows a line of text that could not be read, harmlessly', () => {
    const { host, send } = board();
    send(rest('\x1b[1mVolume is 12 now', 50));
    expect(host.trouble?.detail).toContain('"?[1mVolume is 12 now"');
    expect(host.trouble?.detail).not.toContain('baud');
  });
});

describe('fuzz', () => {
  const form = fc.constantFrom(...FORMS);
  const piece = fc.oneof(
    fc.constantFrom('|', '|', '\n', '\r\n', ' ', 's', 'b', '$', ':', ',', '-', '0', '1', '10001', 'Slider'),
    fc.nat(1100).map(String),
    fc.uint8Array({ maxLength: 6 }).map((bytes) => Buffer.from(bytes).toString('latin1')),
    fc.nat(1200).map((length) => '1'.repeat(length)),
  );
  const noise = fc.array(piece, { maxLength: 60, size: 'max' }).map((pieces) => pieces.join(''));

  test('any bytes give only positions in range, and sound lines get through afterwards', () => {
    fc.assert(
      fc.property(noise, (text) => {
        const { host, send, moves } = board();
        send([text, ...filled('{}|256', SLIDE)]);
        const positions = [...host.values('place'), ...host.values('move')];
        expect(positions.filter((position) => !(position >= 0 && position <= 1))).toEqual([]);
        expect(moves().at(-1)).toBe(0.25);
      }),
      SEEDED,
    );
  });

  test('where the bytes are cut makes no difference', () => {
    fc.assert(
      fc.property(noise, form, fc.integer({ min: 1, max: 40 }), (start, form, size) => {
        const text = [start, ...filled(form, [...rest(512, 6), ...rest(256, 3)]), ''].join('\n');
        const [whole, cut] = [board(), board()];
        whole.write(text);
        for (let at = 0; at < text.length; at += size) cut.write(text.slice(at, at + size));
        expect(cut.host.calls).toEqual(whole.host.calls);
      }),
      SEEDED,
    );
  });

  test('a damaged line in a stream of any form presses nothing, and moves no slider by more than 10%', () => {
    fc.assert(
      fc.property(form, fc.nat(), fc.nat(8), piece, fc.boolean(), (form, place, lost, added, invert) => {
        const { host, send } = board({ invert });
        const [line] = filled(form, [512]);
        const at = place % line.length;
        send([...rest(line, 10), line.slice(0, at) + added + line.slice(at + lost), ...rest(line)]);
        for (const channel of ['1', '2'] as const) {
          const [place] = host.values('place', channel);
          const strays = host.values('move', channel).map((position) => Math.abs(position - place));
          expect(Math.max(0, ...strays)).toBeLessThanOrEqual(0.1);
          expect(strays.at(-1) ?? 0).toBeLessThan(0.01);
        }
        expect([host.state, host.buttons]).toEqual(['connected', []]);
      }),
      { ...SEEDED, numRuns: 400 },
    );
  });
});
