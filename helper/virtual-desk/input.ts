type MouseAction = 'down' | 'drag' | 'up' | 'wheelUp' | 'wheelDown';

export type Input =
  | { kind: 'select'; channel: number }
  | { kind: 'step'; by: 1 | -1 }
  | { kind: 'move'; by: number }
  | { kind: 'press' | 'redraw' | 'quit' }
  | { kind: 'mouse'; action: MouseAction; column: number; row: number };

export const FADER_STEP = 0.05;

// prettier-ignore
const BINDINGS: [keys: string[], Input][] = [
  ...[['1'], ['2'], ['3'], ['4'], ['5', '0']].map((keys, channel): [string[], Input] => [keys, { kind: 'select', channel }]),
  [['\x1b[D', '\x1bOD', '\x1b[Z', 'h'], { kind: 'step', by: -1 }],
  [['\x1b[C', '\x1bOC', '\t', 'l'], { kind: 'step', by: 1 }],
  [['\x1b[A', '\x1bOA', 'k'], { kind: 'move', by: FADER_STEP }],
  [['\x1b[B', '\x1bOB', 'j'], { kind: 'move', by: -FADER_STEP }],
  [['\x1b[1;2A', '+', '='], { kind: 'move', by: 0.01 }],
  [['\x1b[1;2B', '-'], { kind: 'move', by: -0.01 }],
  [['\x1b[5~'], { kind: 'move', by: 0.2 }],
  [['\x1b[6~'], { kind: 'move', by: -0.2 }],
  [['\x1b[H', '\x1bOH', '\x1b[1~', '\x1b[7~'], { kind: 'move', by: 1 }],
  [['\x1b[F', '\x1bOF', '\x1b[4~', '\x1b[8~'], { kind: 'move', by: -1 }],
  [[' ', 'm'], { kind: 'press' }],
  [['\f'], { kind: 'redraw' }],
  [['q', 'Q', '\x03', '\x04', '\x1c'], { kind: 'quit' }],
];
const KEYS = new Map(BINDINGS.flatMap(([keys, input]) => keys.map((key) => [key, input] as const)));

/** By the button number of xterm's SGR reports. */
const MOUSE_ACTIONS = new Map<string, MouseAction>([
  ['0M', 'down'],
  ['32M', 'drag'],
  ['0m', 'up'],
  ['64M', 'wheelUp'],
  ['65M', 'wheelDown'],
]);

/* eslint-disable no-control-regex */
const TOKEN = /\x1b\[[0-?]*[ -/]*[@-~]|\x1bO[@-~]|[^]/g;
const UNFINISHED = /\x1b(\[[0-?]{0,32}|O)?$/;
const MOUSE = /^\x1b\[<(\d+);(\d+);(\d+)([Mm])$/;
/* eslint-enable no-control-regex */

const [PASTE_START, PASTE_END] = ['\x1b[200~', '\x1b[201~'];

function inputOf(token: string): Input | undefined {
  const [, button, column, row, edge] = MOUSE.exec(token) ?? [];
  const action = MOUSE_ACTIONS.get(`${button}${edge}`);
  return action
    ? { kind: 'mouse', action, column: Number(column) - 1, row: Number(row) - 1 }
    : KEYS.get(token);
}

/** Returns a function to feed with what the terminal sends. Pasted text is not taken for keys. */
export function inputReader(onInput: (input: Input) => void): (text: string) => void {
  let unfinished = '';
  let isPasting = false;
  return (text) => {
    const all = unfinished + text;
    unfinished = UNFINISHED.exec(all)?.[0] ?? '';
    for (const token of all.slice(0, all.length - unfinished.length).match(TOKEN) ?? []) {
      if (token === PASTE_START || token === PASTE_END) isPasting = token === PASTE_START;
      const input = isPasting && token !== '\x03' ? undefined : inputOf(token);
      if (input) onInput(input);
    }
  };
}
