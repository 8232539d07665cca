// Lets programs that were unpacked into a folder find their libraries, modules and data there.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { shellWord } from '../../helper/install/quoting.ts';

const PROGRAMS = /^(usr\/)?s?bin$/;
const LIBRARIES = String.raw`(usr/)?lib(64|/\w+-linux-gnu\w*)?`;
const PULSEAUDIO_MODULES = `${LIBRARIES}/pulse(audio|-[^/]+)/modules`;

/** Variables that add folders to a search path. */
const SEARCH_PATHS = {
  LD_LIBRARY_PATH: `${LIBRARIES}(/(pulseaudio|systemd|pipewire-0.3))?|${PULSEAUDIO_MODULES}`,
  PERL5LIB: `usr/share/perl5|${LIBRARIES}/perl5/[^/]+`,
};

/** Variables that replace a folder of the system's. */
const REPLACEMENTS = {
  PULSE_DLPATH: PULSEAUDIO_MODULES,
  SPA_PLUGIN_DIR: `${LIBRARIES}/spa-0.2`,
  PIPEWIRE_MODULE_DIR: `${LIBRARIES}/pipewire-0.3`,
  PIPEWIRE_CONFIG_DIR: 'usr/share/pipewire',
  WIREPLUMBER_MODULE_DIR: `${LIBRARIES}/wireplumber-[\\d.]+`,
  QEMU_MODULE_DIR: `${LIBRARIES}/qemu`,
};

function foldersIn(prefix: string, folder = '', depth = 5): string[] {
  if (depth === 0) return [];
  return readdirSync(join(prefix, folder), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => [join(folder, name), ...foldersIn(prefix, join(folder, name), depth - 1)]);
}

/** The system may have a part of what belongs in the folder. */
function linkSystemFiles(prefix: string, folder: string): void {
  for (const name of existsSync(`/${folder}`) ? readdirSync(`/${folder}`) : []) {
    const path = join(prefix, folder, name);
    if (!lstatSync(path, { throwIfNoEntry: false })) symlinkSync(join('/', folder, name), path);
  }
}

function exportsFor(prefix: string, folders: readonly string[]): string[] {
  const matching = (pattern: string): string[] =>
    folders.filter((name) => new RegExp(`^(${pattern})$`).test(name));
  const lines = [
    `export XDG_DATA_DIRS=${shellWord(join(prefix, 'usr/share'))}:"\${XDG_DATA_DIRS:-/usr/share}"`,
  ];
  for (const [name, pattern] of Object.entries(SEARCH_PATHS)) {
    const path = matching(pattern).map((folder) => join(prefix, folder));
    if (path.length > 0) lines.push(`export ${name}=${shellWord(path.join(':'))}"\${${name}:+:$${name}}"`);
  }
  for (const [name, pattern] of Object.entries(REPLACEMENTS)) {
    const [folder] = matching(pattern);
    if (folder === undefined) continue;
    linkSystemFiles(prefix, folder);
    lines.push(`export ${name}=${shellWord(join(prefix, folder))}`);
  }
  return lines;
}

/** Writes a launcher for each program of the prefix. */
export function writeLaunchers(prefix: string, launchers: string): void {
  const folders = foldersIn(prefix);
  const head = ['#!/bin/sh', ...exportsFor(prefix, folders)].join('\n');
  mkdirSync(launchers, { recursive: true });
  // A program such as fish finds its own files if etc/ stands beside its bin/ and share/.
  if (folders.includes('etc') && !existsSync(join(prefix, 'usr/etc')))
    symlinkSync('../etc', join(prefix, 'usr/etc'));
  for (const folder of folders.filter((name) => PROGRAMS.test(name))) {
    for (const name of readdirSync(join(prefix, folder))) {
      // Another suite may be running the launcher that this one replaces.
      const draft = join(launchers, '.draft');
      writeFileSync(draft, `${head}\nexec ${shellWord(join(prefix, folder, name))} "$@"\n`, { mode: 0o755 });
      renameSync(draft, join(launchers, name));
    }
  }
}
