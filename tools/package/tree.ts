// The files of the two packages, laid out as they are installed.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { filesIn, remove, writeLink } from '../../helper/install/files.ts';
import { PACKAGE, systemPaths } from '../../helper/install/layout.ts';
import { copyDependencies } from '../../helper/install/package-copy.ts';
import { activationFile, unitFile } from '../../helper/install/service-files.ts';
import manifest from '../../package.json' with { type: 'json' };
import { ROOT } from '../lib/paths.ts';
import { EXTENSION, HELPER } from './facts.ts';

const PREFIX = '/usr';
const { command } = systemPaths(PREFIX);

// For whoever enables the unit for all users. Since GNOME 49 the login screen's users are not system users.
const NOT_AT_THE_LOGIN_SCREEN = ['ConditionUser=!@system', 'ConditionGroup=!gdm'];

export function put(path: string, content: string | Buffer): void {
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, content);
}

export const putCompressed = (path: string, content: string | Buffer): void =>
  put(`${path}.gz`, gzipSync(content, { level: 9 }));

export function move(from: string, to: string): void {
  fs.mkdirSync(dirname(to), { recursive: true });
  fs.renameSync(from, to);
}

/** Files, links and folders, each by its path within `folder`. */
export const entriesOf = (folder: string): string[] =>
  fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();

const isScript = (path: string): boolean =>
  fs.statSync(path).isFile() && fs.readFileSync(path).subarray(0, 3).toString() === '#!/';

const copy = (source: string, target: string): void =>
  fs.cpSync(join(ROOT, source), target, { recursive: true, dereference: true });

function stageNativeModules(app: string): void {
  copyDependencies(ROOT, app);
  const modules = join(app, 'node_modules');
  const lacking = Object.keys(manifest.optionalDependencies).find(
    (name) => !fs.existsSync(join(modules, name)),
  );
  if (lacking) throw new Error(`The module ${lacking} is missing. Run: npm install --include=optional`);
  // Their scripts serve only to compile them.
  const isUnused = (name: string): boolean => /\bmusl[._]/.test(name) || isScript(join(modules, name));
  for (const name of entriesOf(modules).filter(isUnused)) remove(join(modules, name));
}

function stageCommandAids(share: string): void {
  copy(PACKAGE.share, share);
  for (const page of filesIn(join(share, 'man')).map((name) => join(share, 'man', name))) {
    putCompressed(page, fs.readFileSync(page));
    remove(page);
  }
}

function stageHelper(prefix: string): void {
  const paths = systemPaths(prefix);
  copy(PACKAGE.helper, join(paths.app, PACKAGE.helper));
  stageNativeModules(paths.app);
  const { name, version, type } = manifest;
  put(join(paths.app, 'package.json'), `${JSON.stringify({ name, version, type }, undefined, 2)}\n`);
  put(join(paths.app, PACKAGE.systemMark), 'With this file here, "pavu-desk install" copies nothing.\n');

  // The Node that the package depends on, and not the first on the user's PATH.
  const program = join(paths.app, PACKAGE.program);
  put(program, fs.readFileSync(program, 'utf8').replace(/^#!.*/, '#!/usr/bin/node'));
  writeLink(paths.command, join('..', 'lib', name, PACKAGE.program));

  put(paths.activation, activationFile(command));
  put(paths.unit, unitFile(command, `the package ${name}`, NOT_AT_THE_LOGIN_SCREEN));
  copy(PACKAGE.rule, paths.rule);
  stageCommandAids(join(prefix, 'share'));

  const pages = fs.readdirSync(join(ROOT, 'docs')).filter((page) => page.endsWith('.md'));
  for (const file of ['README.md', 'schemas/config.schema.json', ...pages.map((page) => `docs/${page}`)])
    copy(file, join(prefix, 'share', 'doc', name, file));
}

/** GNOME looks for the schema and the translations of a system's extension in the system's folders. */
function stageExtension(prefix: string): void {
  const { extension } = systemPaths(prefix);
  copy(PACKAGE.extension, extension);
  remove(join(extension, 'LICENSE'));
  remove(join(extension, 'schemas', 'gschemas.compiled'));
  move(join(extension, 'schemas'), join(prefix, 'share', 'glib-2.0', 'schemas'));
  if (fs.existsSync(join(extension, 'locale')))
    move(join(extension, 'locale'), join(prefix, 'share', 'locale'));
}

/** Lays each package out in a folder of its name. */
export function stageTrees(folder: string): void {
  stageHelper(join(folder, HELPER.name, PREFIX));
  stageExtension(join(folder, EXTENSION.name, PREFIX));
}

/** Where Fedora and Arch keep it. */
export function addLicences(folder: string): void {
  for (const { name } of [HELPER, EXTENSION])
    copy('LICENSE', join(folder, name, PREFIX, 'share', 'licenses', name, 'LICENSE'));
}

/** Keeps the builder's umask, and the modes in npm's packages, out of the result. */
export function settleModes(folder: string): void {
  for (const path of entriesOf(folder).map((name) => join(folder, name))) {
    const entry = fs.lstatSync(path);
    if (entry.isSymbolicLink()) continue;
    fs.chmodSync(path, entry.isDirectory() || isScript(path) ? 0o755 : 0o644);
  }
}
