import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isPresent, textOf } from './files.ts';
import { failed, note, ok, warning, type Verdict } from './findings.ts';
import { INSTALLED, PACKAGE, PACKAGE_ROOT } from './layout.ts';
import { findProgram } from './programs.ts';
import { shellLine } from './quoting.ts';
import { RUNNING_PACKAGE, SYSTEM_PACKAGE } from './system-package.ts';

/** Whether the user lets these command lines run. */
export type Consent = (question: string, commands: readonly string[]) => Promise<boolean>;

const WAYS_TO_ROOT = ['sudo', 'doas', 'run0', 'pkexec'];
const RELOAD = ['udevadm', 'control', '--reload'];
const APPLY_TO_DESKS = ['udevadm', 'trigger', '--property-match=ID_USB_INTERFACES=*:ffc3c3:*'];

const ADD_RULE = 'pavu-desk install --udev';
const REMOVAL = ['rm', INSTALLED.rule];
const REMOVE_BY_HAND = `To remove it, run: sudo ${shellLine(REMOVAL)}`;

/** udev reads a rule in /etc in place of the packaged one. */
export function checkRule(): Verdict {
  const inForce = [INSTALLED.rule, SYSTEM_PACKAGE?.rule].find((path) => path && existsSync(path));
  if (!inForce) return note('Not added. Only a USB desk needs it.', `To add it, run: ${ADD_RULE}`);
  if (textOf(inForce) === textOf(RUNNING_PACKAGE?.rule ?? join(PACKAGE_ROOT, PACKAGE.rule)))
    return ok(inForce);
  return RUNNING_PACKAGE
    ? warning(`${inForce} hides the packaged rule, and differs from it.`, REMOVE_BY_HAND)
    : warning(`${inForce} differs from this version's.`, `Run: ${ADD_RULE}`);
}

function asRoot(change: string[]): string[][] {
  const way = WAYS_TO_ROOT.find(findProgram) ?? (process.getuid?.() === 0 ? undefined : 'sudo');
  const commands = findProgram('udevadm') ? [change, RELOAD, APPLY_TO_DESKS] : [change];
  return commands.map((command) => (way ? [way, ...command] : command));
}

/** Returns what went wrong, if anything did. The output goes to stderr, to keep that of `--json` clean. */
function runAll(commands: string[][]): Verdict | undefined {
  for (const [index, [program = '', ...args]] of commands.entries()) {
    const { status, error } = spawnSync(program, args, { stdio: ['inherit', 2, 2] });
    if (status === 0) continue;
    const left = commands.slice(index).map(shellLine);
    return failed(
      error ? `Cannot run ${program}.` : `${left[0]} failed.`,
      ['Still to do:', ...left].join('\n'),
    );
  }
  return undefined;
}

export async function installRule(consent: Consent): Promise<Verdict> {
  const before = checkRule();
  if (before.state === 'ok') return before;
  const commands = asRoot(['install', '-D', '-m', '644', join(INSTALLED.app, PACKAGE.rule), INSTALLED.rule]);
  if (!(await consent('A USB desk needs a udev rule, which takes root. Add it?', commands.map(shellLine))))
    return before;
  return runAll(commands) ?? ok(`Added ${INSTALLED.rule}`);
}

export async function removeRule(consent: Consent): Promise<Verdict> {
  if (!isPresent(INSTALLED.rule))
    return ok(SYSTEM_PACKAGE ? `Left ${SYSTEM_PACKAGE.rule} to its package.` : 'There was none.');
  const commands = asRoot(REMOVAL);
  if (!(await consent('The udev rule serves all users, and takes root. Remove it?', commands.map(shellLine))))
    return note(`Kept ${INSTALLED.rule}`, REMOVE_BY_HAND);
  return runAll(commands) ?? ok(`Removed ${INSTALLED.rule}`);
}
