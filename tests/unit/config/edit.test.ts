import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from '../../../helper/config/edit.ts';
import { parseToml } from '../../../helper/config/toml.ts';

const SAMPLE = readFileSync('tests/fixtures/config-version-1.toml', 'utf8');
const edit = (text: string, path: string, value?: unknown) =>
  applyEdits(text, [{ path: path.split('/'), value }]);
const plain = (text: string) => JSON.parse(JSON.stringify(parseToml(text)));
const commentsOf = (text: string) => text.match(/# .*/g) ?? [];

test('changing a value changes nothing else', () => {
  expect(edit(SAMPLE, 'takeover', 'jump')).toBe(SAMPLE.replace('"pickup"', '"jump"'));
  expect(edit(SAMPLE, 'channel-1/max-volume', 0.5)).toBe(SAMPLE.replace('1.25', '0.5'));
  expect(edit(SAMPLE, 'channel-9/apps')).toBe(SAMPLE);
});

test('a list keeps the comments of the entries that stay', () => {
  const text = edit(SAMPLE, 'channel-1/apps', ['firefox', 'Café Chat', 'mpv']);
  expect(commentsOf(text)).toEqual(commentsOf(SAMPLE));
  expect(commentsOf(edit(text, 'channel-1/apps', ['Café Chat', 'mpv']))).toContain('# for work');
});

test('new tables read as a person would write them', () => {
  let text = edit('version = 1\n', 'channel-2/apps', ['a', 'b']);
  text = edit(text, 'channel-2/property-matches/0', { 'media.role': 'music' });
  text = edit(text, 'channel-2/lock-volume', true);
  text = edit(text, 'takeover', 'jump');
  expect(text).toBe(`version = 1
takeover = "jump"

[channel-2]
apps = ["a", "b"]
lock-volume = true

[[channel-2.property-matches]]
"media.role" = "music"
`);
});

test('a number names a profile, and an item only in a list', () => {
  expect(plain(edit('', 'profiles/0/channel-1/target', 'rest'))).toEqual({
    profiles: { 0: { 'channel-1': { target: 'rest' } } },
  });
  expect(() => edit(SAMPLE, 'controllers/5/port', 'x')).toThrow(
    'controllers is a list of 1, and has no item 5.',
  );
  expect(() => edit(SAMPLE, 'takeover/a', 'x')).toThrow('takeover is a single value');
});

test('a key named __proto__ is only a key', () => {
  expect(edit('', '__proto__/polluted', true)).toContain('polluted = true');
  expect({}).not.toHaveProperty('polluted');
});

const MIXED_ITEMS = `note = '''
[not a header]'''
[[icon-mappings]] # one
icon = "a"
property-matches = { a = "[" }

# two
[[icon-mappings]]
icon = "b"
[icon-mappings.property-matches]
a = "2"

# three
[channel-1]
apps = ["a"]
`;

test('list items that are written in different styles can be edited', () => {
  expect(edit(MIXED_ITEMS, 'icon-mappings/1/icon', 'c')).toBe(MIXED_ITEMS.replace('"b"', '"c"'));
  expect(edit(MIXED_ITEMS, 'channel-1/apps', ['z'])).toBe(MIXED_ITEMS.replace('["a"]', '["z"]'));
  expect(commentsOf(edit(MIXED_ITEMS, 'icon-mappings/0'))).toEqual(['# two', '# three']);
});

const LAYOUTS = [
  '',
  SAMPLE,
  MIXED_ITEMS,
  '# one\nchannel-1.apps = ["a"] # two\nchannel-2 = { target = "rest", property-matches = [{ a = "b" }] }\n# three\ncontrollers = []',
  '# one\n[channel-2]\n\t# two\n\tproperty-matches = [\n\t\t{ "a.b" = \'c\' },\n\t]\n[profiles]\n[channel-1]\n# three\n',
];

test('any run of edits gives the wanted data in any layout, and only a removal takes comments along', () => {
  const text = fc.oneof(
    fc.constantFrom('a', 'b', 'c', '"]\n[x]', "it's = [ 1 ]", 'C:\\x'),
    fc.string({ unit: 'grapheme', maxLength: 4 }),
  );
  const table = fc.dictionary(fc.constantFrom('media.role', 'a', 'b c'), text, {
    minKeys: 1,
    noNullPrototype: true,
  });
  const channel = fc.constantFrom(
    ['channel-1'],
    ['channel-2'],
    ['channel-5'],
    ['profiles', 'gaming', 'channel-1'],
    ['profiles', 'a.b', 'channel-2'],
  );
  const under = (base, key, value) =>
    fc.record({ path: base.map((path) => [...path, ...key]), value: fc.option(value, { nil: undefined }) });
  const top = fc.constant([]);
  const mapping = fc.record({ icon: text, 'property-matches': table }, { noNullPrototype: true });
  const controller = fc.record(
    { kind: fc.constant('midi'), port: text, controls: fc.array(table, { maxLength: 2 }) },
    { noNullPrototype: true },
  );
  const edits = fc.oneof(
    under(top, ['backlight'], fc.constantFrom(0, 0.25, 1)),
    under(channel, ['apps'], fc.array(text, { maxLength: 3 })),
    under(channel, ['target'], text),
    under(channel, ['property-matches'], fc.array(table, { maxLength: 2 })),
    under(channel, ['property-matches', '0'], table),
    under(channel, [], fc.constant({ apps: ['z'] })),
    under(top, ['profiles', 'gaming'], fc.constantFrom({}, { 'channel-3': { target: 'rest' } })),
    under(top, ['icon-mappings'], fc.array(mapping, { maxLength: 2 })),
    under(top, ['icon-mappings', '0'], mapping),
    under(top, ['icon-mappings', '1'], mapping),
    under(top, ['controllers', '0'], controller),
    under(top, ['controllers', '1'], controller),
    under(top, ['controllers', '1', 'controls'], fc.array(table, { maxLength: 2 })),
  );

  const property = fc.property(
    fc.constantFrom(...LAYOUTS),
    fc.array(edits, { minLength: 4, maxLength: 8 }),
    (start, run) => {
      let before = start;
      for (const { path, value } of run) {
        if (path[1] === '1' && (plain(before)[path[0]]?.length ?? 0) < path.length - 1) continue;
        const after = applyEdits(before, [{ path, value }]);
        const at = (source) => path.reduce((data, key) => data?.[key], plain(source));
        if (value !== undefined) expect(at(after)).toEqual(value);
        if (typeof at(before) !== 'object' && value !== undefined)
          expect(commentsOf(after)).toEqual(commentsOf(before));
        before = after;
      }
    },
  );
  fc.assert(property, { seed: 2026, numRuns: 150 });
});
