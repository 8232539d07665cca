import { messageOf } from '../common/errors.ts';
import { printable } from '../common/text.ts';

/** One line of the report of `install`, `uninstall` or `doctor`. */
export interface Finding {
  id: Subject;
  /** A `note` needs no action unless the user wants what it describes. Only `failed` fails the command. */
  state: 'ok' | 'note' | 'warning' | 'failed';
  message: string;
  /** Empty when there is nothing to do. */
  remedy: string;
}

const TITLES = {
  node: 'Node',
  files: 'Files',
  package: 'Package',
  command: 'Command',
  bus: 'Session bus',
  activation: 'Activation',
  unit: 'Unit',
  helper: 'Helper',
  sound: 'Sound server',
  config: 'Config',
  shell: 'GNOME Shell',
  extension: 'Extension',
  udev: 'udev rule',
  desk: 'Desk',
  controller: 'Controller',
} as const;

export type Subject = keyof typeof TITLES;
export type Verdict = Omit<Finding, 'id'>;
export type Verdicts = Verdict | Verdict[] | Promise<Verdict | Verdict[]>;

const verdict =
  (state: Finding['state']) =>
  (message: string, remedy = ''): Verdict => ({ state, message, remedy });

export const ok = verdict('ok');
export const note = verdict('note');
export const warning = verdict('warning');
export const failed = verdict('failed');

export const RUN_INSTALL = 'Run: pavu-desk install';
export const LOG_IN_AGAIN = 'Log out and back in.';

/** Gathers findings as they come. A step that throws is a failed one, and does not stop the others. */
export class Report {
  readonly findings: Finding[] = [];

  constructor(private readonly onFinding: (finding: Finding) => void) {}

  get ok(): boolean {
    return this.findings.every(({ state }) => state !== 'failed');
  }

  async add(id: Subject, step: () => Verdicts): Promise<void> {
    const verdicts = await Promise.resolve()
      .then(step)
      .catch((error: unknown) => failed(messageOf(error)));
    for (const each of [verdicts].flat()) {
      const finding = { id, ...each };
      this.findings.push(finding);
      this.onFinding(finding);
    }
  }
}

const MARKS = { ok: ['✓', 32], note: ['·', 36], warning: ['!', 33], failed: ['✗', 31] } as const;
const TITLE_WIDTH = 14;

export function formatFinding({ id, state, message, remedy }: Finding, inColour: boolean): string {
  const [mark, colour] = MARKS[state];
  const head = `${inColour ? `\x1b[${colour}m${mark}\x1b[0m` : mark} ${TITLES[id].padEnd(TITLE_WIDTH)}`;
  const lines = [message, ...remedy.split('\n').filter(Boolean)].map(printable);
  return head + lines.join(`\n${' '.repeat(TITLE_WIDTH + 2)}`);
}
