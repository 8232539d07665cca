import fc from 'fast-check';
import { Command } from 'pulseaudio.js/dist/command.js';
import { afterEach, expect, test, vi } from 'vitest';
import { serverSockets } from '../../../helper/audio/address.ts';
import { Reply } from '../../../helper/audio/codec.ts';
import { pidOf } from '../../../helper/audio/process-info.ts';
import { streamAppearance } from '../../../helper/mixer/appearance.ts';
import { identify } from '../../../helper/mixer/identity.ts';
import { goesBy } from '../../../helper/mixer/search.ts';
import { LIMITS } from '../../../schemas/limits.ts';

afterEach(() => void vi.unstubAllEnvs());

function packed(entries: [string, string | Buffer][]) {
  const packet = new Command(2);
  packet.alloc(1);
  packet.body[packet.i++] = 'P'.charCodeAt(0);
  for (const [key, value] of entries) {
    const bytes = typeof value === 'string' ? Buffer.from(`${value}\0`) : value;
    packet.addString(key);
    packet.addUInt32(bytes.length);
    packet.addArbitrary(bytes);
  }
  packet.addString(null);
  return packet.finalize()[1];
}

const read = (entries) => new Reply(packed(entries)).getProperties();

test('keys are flat, and touch no prototype', () => {
  const entries = [
    ['__proto__.x', '1'],
    ['a.b', '2'],
    ['a.b.c', 'größe ♪'],
  ];
  expect([...read(entries)]).toEqual(entries);
  expect({}).not.toHaveProperty('x');
});

test('empty, binary and overlong values are left out, and so is all past the limit', () => {
  const entries = [
    ['empty', ''],
    ['icon', Buffer.of(1, 0, 2)],
    ['long', 'x'.repeat(LIMITS.propertyBytes)],
    ['kept', 'x'],
  ];
  expect([...read(entries).keys()]).toEqual(['kept']);
  expect(read(Array.from({ length: 1000 }, (_, index) => [String(index), 'x'])).size).toBe(
    LIMITS.propertiesPerStream,
  );
});

test('a damaged property list is read or refused, and never read past its end', () => {
  const good = packed([
    ['application.name', 'Firefox'],
    ['media.name', 'A video'],
  ]);
  const property = fc.property(
    fc.integer({ min: 10, max: good.length - 1 }),
    fc.nat(255),
    fc.nat(9),
    (at, byte, cut) => {
      const whole = Buffer.concat([good, Buffer.from('SECRET\0')]).fill(byte, at, at + 1);
      let values: string[] = [];
      try {
        values = [...new Reply(whole.subarray(0, good.length - cut)).getProperties().values()];
      } catch (error) {
        expect(String(error)).toMatch(/too short|Invalid tag|Unterminated|property list/);
      }
      expect(values.join()).not.toContain('SECRET');
    },
  );
  fc.assert(property, { seed: 2026, numRuns: 2000 });
});

test('any properties give a name, an icon, and an id that the application goes by', () => {
  const keys = [
    'application.name',
    'application.id',
    'application.process.binary',
    'node.name',
    'media.name',
    'pipewire.snap.id',
  ];
  const part = fc.oneof(
    fc.constantFrom('ALSA [', ']', '.exe', '-bin', '.', '/', ' ', 'org.', 'electron', '_', ' input'),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const text = fc.array(part, { maxLength: 5 }).map((parts) => parts.join(''));
  const property = fc.property(
    fc.array(fc.tuple(fc.constantFrom(...keys), text)),
    fc.array(text, { maxLength: 3 }),
    (entries, command) => {
      const origin = {
        properties: read(entries),
        process: { pid: 2, ancestors: [], command },
        ownedByServer: false,
      };
      const identity = identify(origin);
      expect([identity.name, identity.id, streamAppearance(identity, origin, []).icon]).not.toContain('');
      expect(goesBy(identity, identity.id)).toBe(true);
    },
  );
  fc.assert(property, { seed: 2026, numRuns: 2000 });
});

test.each([
  [{ 'application.process.id': '77' }, 77],
  [
    {
      'application.process.id': '77',
      'pipewire.access.portal.app_id': 'a.b.C',
      'client.api': 'pipewire-pulse',
      'pipewire.sec.pid': '5',
    },
    undefined,
  ],
  [
    { 'application.process.id': '2', 'pipewire.access.portal.app_id': 'a.b.C', 'pipewire.sec.pid': '900' },
    900,
  ],
  [{ 'application.process.id': '../self' }, undefined],
])('the pid of %j is %s', (properties, pid) => {
  expect(pidOf(new Map(Object.entries(properties)))).toBe(pid);
});

test('PULSE_SERVER is read as libpulse reads it', () => {
  vi.stubEnv('PULSE_SERVER', '{abc}unix:/run/a b/native tcp:studio /other');
  expect(serverSockets()).toEqual(['/run/a b/native', '/other']);
  vi.stubEnv('PULSE_SERVER', 'tcp:studio');
  expect(serverSockets).toThrow('only Unix sockets');
});
