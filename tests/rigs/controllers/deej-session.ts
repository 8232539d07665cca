import { vi } from 'vitest';
import { DeejSession } from '../../../helper/desks/deej/session.ts';
import { deejConfig, RecordingHost } from './host.ts';

/** An open port, under fake time. `opening` is what arrives at once. */
export function board(keys = {}, opening = '\n') {
  const host = new RecordingHost();
  const config = deejConfig({ sliders: ['1', '2'], ...keys });
  const session = new DeejSession(config, { id: 'deej:board', kind: 'deej', name: 'deej' }, host);
  const write = (text: string) => session.receive(Buffer.from(text, 'latin1'));
  const send = (lines: (number | string)[], everyMs = 10) => {
    for (const line of lines) {
      write(`${line}\r\n`);
      vi.advanceTimersByTime(everyMs);
    }
  };
  if (opening) write(opening);
  return { host, write, send, moves: () => host.values('move', '1') };
}

export const rest = (line: number | string, count = 40) => Array(count).fill(line);
export const ramp = (from: number, to: number, step = 1) =>
  Array.from(
    { length: Math.floor(Math.abs(to - from) / step) + 1 },
    (_, i) => from + Math.sign(to - from) * i * step,
  );

/** The pattern, with each reading in the place of its `{}`. */
export const filled = (pattern: string, readings: number[]) =>
  readings.map((reading) => pattern.replaceAll('{}', String(reading)));
