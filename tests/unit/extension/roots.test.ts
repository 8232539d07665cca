import { expect, test } from 'vitest';
import metadata from '../../../metadata.json' with { type: 'json' };
import { checkVersion, SUITES } from '../../rigs/shell/roots.ts';

test('the rig refuses a root whose Debian suite has moved on to another GNOME', () => {
  expect(() => checkVersion(50, 'GNOME Shell 50.5')).not.toThrow();
  expect(() => checkVersion(50, 'GNOME Shell 51.0')).toThrow(
    /GNOME 50, made from Debian forky, holds .*51\.0/,
  );
  expect(() => checkVersion(51, 'GNOME Shell 52.beta')).toThrow('52.beta');
});

test('the newest GNOME that the extension declares is one that the tests run', () => {
  expect(Object.keys(SUITES).at(-1)).toBe(metadata['shell-version'].at(-1));
});
