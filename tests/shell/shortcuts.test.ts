import { beforeAll, describe, expect, test } from 'vitest';
import { device } from '../rigs/players.ts';
import { usePrefs } from '../rigs/shell/prefs-desktop.ts';
import { UUID } from '../rigs/shell/shell.ts';

let desktop, shell, prefs, session;
usePrefs({ config: '[channel-1]\napps = ["Radio"]\n', monitor: '900x760' }, async (started, opened) => {
  ({ shell, session } = desktop = started);
  prefs = opened;
  await session.run('pactl', 'load-module', 'module-null-source', 'source_name=mic');
  await session.run('pactl', 'set-default-source', 'mic');
});

const shown = (names?) => expect.poll(() => prefs.texts(names));
const setting = (key) => expect.poll(() => shell.ownSetting(key));
const down = (...keys) => shell.invoke('held-keys.js', 'set', 'PRESSED', keys);
const up = (...keys) => shell.invoke('held-keys.js', 'set', 'RELEASED', keys);
const repeats = (count) => shell.invoke('held-keys.js', 'repeats', count);
const isMuted = async () => (await device(session, 'mic', 'sources')).muted;
const becomes = (state) => expect.poll(isMuted).toBe(state === 'muted');

/** Through the Shell's own GSettings, so that it has taken the change in by the time this resolves. */
const store = (key, text) =>
  shell.eval(`Main.extensionManager.lookup('${UUID}').stateObj.getSettings()
    .set_value('${key}', imports.gi.GLib.Variant.parse(null, ${JSON.stringify(text)}, null, null))`);

describe('in the preferences', () => {
  let isAllowed = false;
  async function capture(...widgets) {
    await prefs.press(...widgets);
    // GNOME asks once whether the window may see the system's shortcuts.
    if (!isAllowed) {
      await expect.poll(() => shell.eval('global.stage.get_key_focus()?.label')).toBe('Allow');
      await shell.press('Return');
    }
    isAllowed = true;
    await expect.poll(() => prefs.isActive()).toBe(true);
    await expect.poll(() => prefs.hasFocus('Set Shortcut')).toBe(true);
  }

  test('a shortcut is captured, refused if it is taken, turned off, and taken back by a reset', async () => {
    await prefs.go('Shortcuts');
    await capture('Channel 2');
    await shell.press('m');
    await shown().toContain('Hold Alt or Super as Well');
    await shell.press('Control_L', 'c');
    await shown().toContain('Applications Need This Shortcut');
    await shell.press('Super_L', 'v');
    await shown().toEqual(
      expect.arrayContaining(['Super+V Is Taken', expect.stringMatching(/notification/)]),
    );
    await shell.press('Super_L', 'Shift_L', 'm');
    await shown().toContainEqual(expect.stringContaining('“Open the Mixer”'));
    await shell.press('Control_L', 'Shift_L', '7');
    await setting('assign-focused-2').toBe("['<Shift><Control>7']");

    await capture('Channel 1');
    await shell.press('BackSpace');
    await setting('assign-focused-1').toBe('@as []');
    await store('action-shortcuts', "[('<Super><Shift>F1', 'mute', '1')]");
    await shown('Mute Channel 1').toContain('F1');
    await prefs.press(['Channel 1', 'Reset Shortcut']);
    await setting('assign-focused-1').toBe("['<Shift><Super>F1']");
    await setting('action-shortcuts').toBe("[('', 'mute', '1')]");
    await prefs.press('Remove Shortcut');
    await setting('action-shortcuts').toBe('@a(sss) []');
  });

  test("a keyboard's knob with a modifier turns one application", async () => {
    const [radio, game] = [await desktop.play('Radio'), await desktop.play('Game')];
    await prefs.go('Shortcuts', 'Add Shortcut…');
    expect(await prefs.choices('Action')).not.toContain('Run Command');
    await prefs.set('Action', 'Volume Down');
    await prefs.set('Channel or Application', 'Game');
    expect(await prefs.isSensitive('Add')).toBe(false);
    await capture('Shortcut');
    await shell.press('Super_L', 'AudioLowerVolume');
    await shown().toContain('Volume Down');
    await prefs.press('Add');
    await shown().toContain('Turn Game Down');
    await setting('action-shortcuts').toMatch(/'volume-down', 'game'/);

    for (let click = 0; click < 3; click++) await shell.press('Super_L', 'AudioLowerVolume');
    await expect.poll(game.volume).toBe(0.85);
    expect(await radio.volume()).toBe(1);
    await prefs.go('About');
  });
});

describe('in the Shell', () => {
  test('a held key repeats a step but not a mute, and a command is never sent', async () => {
    const radio = await desktop.play('Radio');
    await store(
      'action-shortcuts',
      "[('F7', 'command', 'true'), ('F8', 'mute', '1'), ('F9', 'volume-down', '1')]",
    );
    await down('F9');
    await expect.poll(radio.volume).toBeLessThan(0.86);
    await up('F9');
    await desktop.client.call('SetVolume', 'sd', '1', 1);

    const changes = () => desktop.client.received('ControlUsed').length;
    await down('F8');
    await expect.poll(radio.muted).toBe(true);
    await repeats(2);
    const before = changes();
    await repeats(12);
    await up('F8');
    expect([changes(), await radio.muted()]).toEqual([before, true]);
    const isFree = `((grab) => grab && global.display.ungrab_accelerator(grab))(global.display.grab_accelerator('F7', 0))`;
    expect(await shell.eval(isFree)).toBe(true);
  });

  test('keys that something else has are reported', async () => {
    await store('action-shortcuts', "[('<Super>v', 'mute', '1')]");
    await expect
      .poll(() => desktop.ui.texts('.osd-window'))
      .toEqual(['The shortcut <Super>v is not available']);
  });

  test('the menu has a default shortcut, which yields to one that a user stored before there was a default', async () => {
    await shell.press('Super_L', 'Shift_L', 'm');
    await expect.poll(() => shell.eval(`Main.panel.statusArea['${UUID}'].menu.isOpen`)).toBe(true);
    await shell.setEnabled(false);
    await shell.setOwnSetting('assign-focused-3', "['<Super><Shift>M']");
    await shell.setEnabled(true);
    await setting('toggle-menu').toBe('@as []');
    await setting('assign-focused-3').toBe("['<Super><Shift>M']");
  });
});

describe('push-to-talk and push-to-mute', () => {
  const HELD =
    "[('<Super>F9', 'push-to-talk', ''), ('F10', 'push-to-talk', ''), ('<Super>F11', 'push-to-mute', '')]";

  beforeAll(async () => {
    await store('action-shortcuts', HELD);
    // Until Mutter has been idle, a release can be lost, and push-to-mute then rightly stays muted.
    await shell.eval('new Promise((resolve) => imports.gi.GLib.idle_add(400, () => (resolve(), false)))');
  });

  async function talk(...keys) {
    await down(...keys);
    await becomes('open');
  }

  test.each([
    ['F11', 'Super_L'],
    ['Super_L', 'F11'],
  ])('push-to-mute ends when %s is let go before %s', async (first, second) => {
    await down('Super_L', 'F11');
    await becomes('muted');
    await up(first);
    await becomes('open');
    await up(second);
  });

  test.each([
    ['F9', 'Super_L'],
    ['Super_L', 'F9'],
  ])('the microphone closes when %s is let go before %s', async (first, second) => {
    await session.run('pactl', 'set-source-mute', 'mic', '1');
    await talk('Super_L', 'F9');
    await up(first);
    await becomes('muted');
    await up(second);
  });

  test('it stays open while another key is typed, and closes when Shift hides the release', async () => {
    await talk('F10');
    await down('F4');
    // Time passes in the Shell for longer than a hold would last on repeats alone.
    await shell.eval('new Promise((resolve) => setTimeout(resolve, 1000))');
    expect(await isMuted()).toBe(false);
    await up('F4');
    await down('Shift_L');
    await up('F10');
    await becomes('muted');
    await up('Shift_L');
  });

  test('it closes as the screen locks, and works again afterwards', async () => {
    await talk('F10');
    await shell.eval("Main.sessionMode.pushMode('unlock-dialog')");
    await becomes('muted');
    await up('F10');
    await shell.eval("Main.sessionMode.popMode('unlock-dialog')");
    await expect.poll(() => shell.eval(`'${UUID}' in Main.panel.statusArea`)).toBe(true);
    await talk('F10');
    await up('F10');
    await becomes('muted');
  });

  test('where no release is reported, as on GNOME 46, it lasts for as long as the key repeats', async () => {
    await shell.eval(`{
      const { GObject } = imports.gi;
      const { signal_lookup } = GObject;
      GObject.signal_lookup = (name, type) => (name === 'accelerator-deactivated' ? 0 : signal_lookup(name, type));
    }`);
    await shell.setEnabled(false);
    await shell.setEnabled(true);
    await talk('F10');
    await repeats(20);
    expect(await isMuted()).toBe(false);
    await up('F10');
    await becomes('muted');
  });
});
