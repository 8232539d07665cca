import { describe, expect, test } from 'vitest';
import { parseConfig } from '../../../helper/config/parse.ts';
import { compilePattern } from '../../../helper/config/patterns.ts';

describe('patterns', () => {
  test.each([
    ['music', 'some music here', true],
    ['^music$', 'some music', false],
    ['(?i)MUSIC', 'music', true],
    ['ALSA plug-in [java]', 'ALSA plug-in [java]', true],
    ['a(b', 'a(b', true],
    ['a(b', 'ab', false],
    ['(a)\\1', 'aa', false],
    // A backtracking engine would not finish.
    ['(a+)+$', `${'a'.repeat(4000)}!`, false],
  ])('%j on %j: %s', async (pattern, value, fits) => {
    expect((await compilePattern(pattern)).test(value)).toBe(fits);
  });

  test('a short text that spells a huge pattern is matched literally', async () => {
    expect((await compilePattern('a{1000}'.repeat(50))).fault).toMatch(/too large/);
  });
});

describe("patterns of Rust's regex", () => {
  // Each with a value that Rust's regex finds it in, and one that it does not.
  test.each([
    ['(?x) fire \\  fox  # the browser', 'fire fox', 'firefox'],
    ['(?x)[a b]c', 'bc', ' c'],
    ['(?x:a b) c', 'ab c', 'abc'],
    ['^\\w+$', 'Müsik音楽', 'a b'],
    ['(?-u)^\\w+$', 'abc', 'é'],
    ['^\\d$', '٣', '½'],
    ['a\\sb', 'a\u00a0b', 'ab'],
    ['^[^\\W\\d]+$', 'été', 'é3'],
    ['\\bcafé\\b', 'le café.', 'cafés'],
    ['caf\\b', 'caf e', 'café'],
    ['(?i)\\bÉ.*\\Bé\\b', 'un été', 'é é'],
    ['\\<é\\>', 'a é', 'aé'],
    ['^[a-z&&[^aeiou]]+$', 'vlc', 'amp'],
    ['^[\\pL--\\p{greek}]$', 'é', 'λ'],
    ['^\\u00e9\\p{Letter}$', 'éß', 'é1'],
    ['^Notepad++$', 'Notepadd', 'Notepad++'],
    ['ALSA plug-in [java]', 'ALSA plug-in j', 'ALSA plug-in [java]'],
  ])('%s', async (pattern, found, other) => {
    const { test: fits, fault } = await compilePattern(`(?u)${pattern}`);
    expect([fault, fits(found), fits(other)]).toEqual([undefined, true, false]);
  });

  test.each(['(?=a)', '(a)\\1', '*.exe', '[a', 'a{', '\\Qa'])('%s is none', async (pattern) => {
    expect((await compilePattern(`(?u)${pattern}`)).fault).toMatch(/matches nothing/);
  });

  test('without the mark, \\w and \\b know only ASCII, as they always did', async () => {
    expect((await compilePattern('^\\w+$')).test('é')).toBe(false);
    expect((await compilePattern('caf\\b')).test('café')).toBe(true);
  });
});

describe('all patterns together', () => {
  const configOf = (count, pattern) =>
    Array.from(
      { length: count },
      (_, index) => `[[channel-${1 + (index % 4)}.property-matches]]\n"media.name" = '${pattern(index)}'\n`,
    ).join('');

  test.each([
    ['large programs', (index) => `${index}[ab]{990}[cd]{990}`],
    ['one large program used again and again', () => '[ab]{990}[cd]{990}'],
    ['programs that are each too large', (index) => index + 'a{1000}'.repeat(50)],
    ['repeated classes', (index) => `^${index}\\pL{70}$`],
    ['wide ranges in any case', (index) => `(?i)${index}${'[B-\\x{1e942}]'.repeat(60)}`],
    ['large classes', (index) => index + '[\\pL\\pN]'.repeat(100)],
  ])('are refused as %s', async (_, pattern) => {
    await expect(parseConfig(configOf(200, pattern))).rejects.toMatchObject({
      line: expect.any(Number),
      message: expect.stringContaining('too large together'),
    });
  });

  test('may be a thousand of the usual size', async () => {
    const text = configOf(1000, (index) => `(?i)^(firefox|chromium|game-${index})(-bin|\\.exe)?$`);
    expect((await parseConfig(text)).warnings).toEqual([]);
  });
});
