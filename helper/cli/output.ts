import type { ChannelInfo } from '../../schemas/bus.ts';
import { log } from '../common/log.ts';
import { printable, printableJson } from '../common/text.ts';
import { EXIT } from './command.ts';

export function print(text: string): number {
  process.stdout.write(`${text}\n`);
  return EXIT.ok;
}

/** A remark that a script's log can do without. */
export function tellPerson(message: string): void {
  if (process.stderr.isTTY) log(message);
}

export const printJson = (value: unknown): number => print(printableJson(value, 2));

export const percent = (volume: number): string => `${Math.round(volume * 100)}%`;

/** Aligned columns, safe for a terminal. */
export function table(rows: readonly (readonly string[])[]): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const line = (row: readonly string[]): string =>
    row
      .map((cell, column) => printable(cell).padEnd(width(column)))
      .join('  ')
      .trimEnd();
  return rows.map(line).join('\n');
}

export function contentOf({ apps, shows, inSync, fader = 0 }: ChannelInfo): string {
  const names = [...(shows?.iconSource === 'device' ? [shows] : []), ...apps]
    .map(({ name }) => name)
    .join(', ');
  return inSync ? names : `${names} (the fader is at ${percent(fader)})`;
}
