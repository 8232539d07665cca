import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { PACKAGES } from '../../tools/package/facts.ts';
import { insideRoot } from '../../tools/system/enter-root.ts';
import { findingsIn, like } from '../rigs/install/findings.ts';
import { DEBS } from '../rigs/package/built.ts';
import { moveFader } from '../rigs/package/main-job.ts';
import { Desktop } from '../rigs/shell/desktop.ts';
import { faultsIn } from '../rigs/shell/log.ts';
import { ensureRoot, SUITES } from '../rigs/shell/roots.ts';

const SCHEMAS = 'usr/share/glib-2.0/schemas';

/** GNOME's root is only unpacked, so dpkg knows nothing of what it has, and runs none of its triggers. */
function installOver(root) {
  const layer = mkdtempSync(join(tmpdir(), 'pavu-desk-layer-'));
  onTestFinished(() => rmSync(layer, { recursive: true }));
  mkdirSync(join(layer, 'var/lib/dpkg'), { recursive: true });
  const options = [
    `--root=${layer}`,
    `--log=${layer}/dpkg.log`,
    '--force-depends,script-chrootless,bad-path',
  ];
  execFileSync('dpkg', [...options, '--install', ...DEBS.map((deb) => join(PACKAGES, basename(deb)))], {
    stdio: 'pipe',
  });
  symlinkSync('/run/bin/node', join(layer, 'usr/bin/node'));

  cpSync(join(root, SCHEMAS), join(layer, SCHEMAS), { recursive: true });
  const [program, ...args] = insideRoot(root, ['glib-compile-schemas', join(layer, SCHEMAS)], {
    writable: [layer],
  });
  execFileSync(program, args, { stdio: 'pipe' });
  return layer;
}

test("from the installed packages, a fader on the virtual desk changes a stream's volume, and GNOME 51 shows it", async () => {
  const desktop = await Desktop.start({
    version: 51,
    monitor: '720x400',
    layer: installOver(ensureRoot(SUITES[51])),
    withHelper: false,
    async prepare({ container }) {
      expect(await container.run('gsettings', ['get', 'org.gnome.shell', 'enabled-extensions'])).toBe(
        '@as []',
      );
      expect(await container.run('pavu-desk', ['install', '--no-start'])).toMatch(/Extension +Enabled/);
    },
  });
  onTestFinished(() => desktop.stop());
  const { container } = desktop.shell;
  const topBar = async () => (await desktop.ui.all('.pavu-strip')).map(({ spoken }) => spoken);

  const music = await desktop.play('Music');
  await expect.poll(topBar).toContain('Music: 100%');
  await moveFader(desktop.session, container.commandLine('/usr/bin/pavu-desk'), 0.35);
  await expect.poll(music.volume).toBe(0.35);
  await expect.poll(topBar).toContain('Music: 35%');

  expect(findingsIn(await container.run('pavu-desk', ['doctor', '--json']))).toMatchObject(
    like({ files: /^ok: .*package/, shell: /^ok: 51/, extension: /^ok: Active/, desk: /^ok: Virtual desk/ }),
  );
  expect(readdirSync(join(container.home, '.local/share'), { recursive: true }).join()).not.toContain(
    'pavu-desk',
  );
  expect(faultsIn(container.log)).toEqual([]);
});
