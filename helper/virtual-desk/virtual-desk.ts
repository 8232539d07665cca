import { defaultDeskSocketPath } from '../common/paths.ts';
import { printable } from '../common/text.ts';
import type { Face } from './face.ts';
import { LineFace } from './line-face.ts';
import { listen } from './listener.ts';
import { DeskModel, type Protocol } from './model.ts';
import { ScreenFace } from './screen-face.ts';

export interface VirtualDeskOptions {
  socketPath: string;
  protocol: Protocol;
  /** Holds line commands back until a helper has connected. */
  waitForHelper?: boolean;
  /** A line under the drawing's title. */
  caption?: string;
}

export interface VirtualDesk extends Face {
  /** Settles once the desk is closed: by `close`, by the user, or by a signal. */
  readonly closed: Promise<void>;
}

export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Where a helper with the same environment looks. */
export const usualSocketPath = (): string => process.env.PAVU_DESK_SOCKET || defaultDeskSocketPath();

export const canDraw = (): boolean =>
  process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== 'dumb';

export async function openVirtualDesk(options: VirtualDeskOptions): Promise<VirtualDesk> {
  const desk = new DeskModel(options.protocol);
  const stopListening = await listen(desk, options.socketPath);

  const ending = new AbortController();
  const close = (): void => ending.abort();
  for (const event of [...ENDING_SIGNALS, 'exit']) process.on(event, close);
  // A terminal that has hung up, or a pipe whose reader has left.
  process.stdout.on('error', close);
  if (canDraw()) process.stdin.on('error', close);
  else process.stdout.write(`listening ${printable(options.socketPath)}\n`);

  const face = canDraw()
    ? new ScreenFace(desk, close, options.caption ?? '')
    : new LineFace(desk, close, { kind: options.waitForHelper ? 'wait' : 'nothing' });
  const closed = new Promise<void>((resolve) => {
    ending.signal.addEventListener('abort', () => {
      face.close();
      resolve(stopListening());
    });
  });
  return { closed, close, notify: (text) => face.notify(text) };
}
