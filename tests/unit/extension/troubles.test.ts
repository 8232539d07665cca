import { expect, test, vi } from 'vitest';
import { format } from '../../../extension/common/i18n.ts';
import { oneLine } from '../../../extension/common/text.ts';
import { troublesOf } from '../../../extension/common/troubles.ts';
import { manual } from '../../../tools/build/extension-manual.ts';

vi.mock('gettext', () => ({ default: { dgettext: (_domain, message) => message } }));

const project = vi.hoisted(() => ({ PROJECT_ADDRESS: '' }));
vi.mock('../../../extension/common/project.ts', () => project);

const RUNNING = { presence: 'running', startError: '' };
const HEALTHY = {
  soundServer: 'pulseaudio 16.1',
  soundError: '',
  configPath: '/c/config.toml',
  configError: '',
  desks: [],
};
const desk = (state, kind = 'pavu') => ({ id: 'd', kind, name: 'Desk', state, detail: 'Cause. Remedy.' });

test('neither a start under way nor an unplugged controller is trouble', () => {
  expect(troublesOf({ presence: 'starting', startError: '' }, undefined)).toEqual([]);
  expect(troublesOf(RUNNING, { ...HEALTHY, desks: [desk('absent', 'deej'), desk('connected')] })).toEqual([]);
});

test('a missing helper is to be had at the address, or without one where the extension came from', () => {
  const trouble = () => troublesOf({ presence: 'not-installed', hasCommand: false }, undefined)[0];
  expect(trouble().detail).toContain('from where you got this extension');
  project.PROJECT_ADDRESS = 'https://example.org';
  expect(trouble().detail).toContain('from https://example.org.');
  expect(manual().map(({ file }) => file)).toContain(trouble().remedy.page);
});

test('a failed start shows its cause', () => {
  const [trouble] = troublesOf({ presence: 'stopped', startError: 'Exited with status 127' }, undefined);
  expect(trouble.detail).toMatch(/^Exited with status 127\n.*pavu-desk doctor/);
});

test.each([
  ['no-permission', 'pavu', 'No Permission for Desk', 'pavu-desk install --udev'],
  ['no-permission', 'deej', 'No Permission for Desk', undefined],
  ['busy', 'pavu', 'Desk Is in Use Elsewhere', undefined],
  ['failed', 'midi', 'Desk Is Not Working', undefined],
])('%s on a %s desk', (state, kind, title, command) => {
  const [trouble] = troublesOf(RUNNING, { ...HEALTHY, desks: [desk(state, kind)] });
  expect([trouble.title, trouble.detail, trouble.remedy?.command]).toEqual([
    title,
    'Cause. Remedy.',
    command,
  ]);
});

test('troubles are shown together, the most basic first', () => {
  const status = {
    ...HEALTHY,
    soundServer: '',
    soundError: 'refused',
    configError: '/c/config.toml:3: bad',
    desks: [desk('busy')],
  };
  const troubles = troublesOf(RUNNING, status);
  expect(troubles.map(({ id }) => id)).toEqual(['sound', 'config', 'desk:d']);
  expect(troubles[1].detail).toMatch(/^config\.toml:3: bad\n/);
});

test('foreign text stays one line of text', () => {
  expect(format('%2$s: %1$s', '%s $&', 'b')).toBe('b: %s $&');
  expect(oneLine(' a\r\nb\u202ec ')).toBe('a b c');
  expect(oneLine('🎵🎵🎵🎵', 3)).toBe('🎵🎵…');
});
