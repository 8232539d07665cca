import { createHash } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OLDEST_NODE } from '../../helper/install/launcher.ts';
import { run } from '../lib/run.ts';
import { ensurePrograms } from '../system/programs.ts';
import * as facts from './facts.ts';
import { entriesOf, move, put, putCompressed, settleModes, stageTrees } from './tree.ts';

const { EXTENSION, HELPER, PACKAGER, PACKAGING, VERSION } = facts;

type Fields = Record<string, string | number>;

const source = (name: string): string => readFileSync(join(PACKAGING, name), 'utf8');

const helperFields = (): Fields => ({
  Architecture: facts.architecture().deb,
  Section: 'sound',
  Depends: `nodejs (>= ${OLDEST_NODE}), libc6 (>= 2.28), libgcc-s1, libstdc++6, libudev1, default-dbus-session-bus | dbus-session-bus`,
  // MIDI alone needs ALSA. apt installs what is recommended, and the choice of a sound server is not ours.
  Recommends: 'libasound2t64 | libasound2',
  Suggests: `${EXTENSION.name}, pipewire-pulse | pulseaudio`,
});

const extensionFields = (): Fields => ({
  Architecture: 'all',
  Section: 'gnome',
  Depends: `${HELPER.name} (= ${VERSION}), gnome-shell (>= ${facts.OLDEST_SHELL}~), gnome-shell (<< ${facts.NEWEST_SHELL + 1}~), gir1.2-adw-1, libglib2.0-bin`,
});

function addDocuments(tree: string, name: string): void {
  const docs = join(tree, 'usr', 'share', 'doc', name);
  const date = new Date(facts.buildTime() * 1000).toUTCString().replace('GMT', '+0000');
  const entry = `${HELPER.name} (${VERSION}) unstable; urgency=medium\n\n  * Version ${VERSION}.\n\n -- ${PACKAGER}  ${date}\n`;
  putCompressed(join(docs, 'changelog'), entry);
  put(join(docs, 'copyright'), source('deb/copyright'));
}

function addControl(tree: string, { name, summary, lines }: facts.Description, own: Fields): void {
  const entries = entriesOf(tree).map((path) => ({ path, stats: lstatSync(join(tree, path)) }));
  const files = entries.filter(({ stats }) => stats.isFile());
  const md5 = (path: string): string =>
    createHash('md5')
      .update(readFileSync(join(tree, path)))
      .digest('hex');
  put(join(tree, 'DEBIAN', 'md5sums'), files.map(({ path }) => `${md5(path)}  ${path}\n`).join(''));

  const fields: Fields = {
    Package: name,
    ...(name !== HELPER.name && { Source: HELPER.name }),
    Version: VERSION,
    Maintainer: PACKAGER,
    'Installed-Size': entries.reduce(
      (sum, { stats }) => sum + (stats.isFile() ? Math.ceil(stats.size / 1024) : 1),
      0,
    ),
    Priority: 'optional',
    ...own,
    ...(facts.HOMEPAGE && { Homepage: facts.HOMEPAGE }),
    Description: [summary, ...lines.map((line) => line || '.')].join('\n '),
  };
  const control = Object.entries(fields).map(([key, value]) => `${key}: ${value}\n`);
  put(join(tree, 'DEBIAN', 'control'), control.join(''));
}

function addScripts(tree: string): void {
  const script = (last: string): string => `#!/bin/sh\nset -e\n\n${source('tell-helpers.sh')}\n${last}\n`;
  put(
    join(tree, 'DEBIAN', 'postinst'),
    script('[ "$1" != configure ] || [ -z "$2" ] || tell_helpers try-restart'),
  );
  put(join(tree, 'DEBIAN', 'postrm'), script('[ "$1" != remove ] || tell_helpers stop'));
}

export function buildDebs(work: string, output: string): void {
  ensurePrograms({ 'dpkg-deb': 'dpkg' });
  stageTrees(work);
  // Debian's zsh does not read the usual folder below /usr/share.
  const zsh = join(work, HELPER.name, 'usr', 'share', 'zsh');
  move(join(zsh, 'site-functions'), join(zsh, 'vendor-completions'));
  for (const [description, fields] of [
    [HELPER, helperFields()],
    [EXTENSION, extensionFields()],
  ] as const) {
    const tree = join(work, description.name);
    addDocuments(tree, description.name);
    addControl(tree, description, fields);
  }
  addScripts(join(work, HELPER.name));
  settleModes(work);
  for (const { name } of [HELPER, EXTENSION])
    run('dpkg-deb', ['--root-owner-group', '-Zxz', '--build', join(work, name), output], {
      env: { ...process.env, SOURCE_DATE_EPOCH: String(facts.buildTime()) },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
}
