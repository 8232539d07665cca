import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { defaultConfigPath } from '../../common/paths.ts';
import { printable } from '../../common/text.ts';
import { importConfig, type ImportResult } from '../../config/import/import.ts';
import { effectiveConfigPath } from '../../config/location.ts';
import { listPorts } from '../../desks/controllers.ts';
import { readSerialPort } from '../../input/device.ts';
import type { Run } from '../command.ts';
import { print, printJson } from '../output.ts';
import { pathOption, withHome } from '../path.ts';

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`), ''] : [];
}

function outcome({ changed, backup }: ImportResult, target: string, dryRun: boolean): string[] {
  if (!changed) return [`${target} has all of this already.`];
  if (dryRun) return [`Dry run: ${target} was not written.`];
  return [`Wrote ${target}`, ...(backup ? [`The config it replaces is kept as ${backup}`] : [])];
}

async function portHints({ left }: ImportResult): Promise<string[]> {
  if (!left.some((line) => line.startsWith('com_port:'))) return [];
  return (await listPorts('deej')).map(({ port }) => `A serial port here: ${port}`);
}

/** `COM4` is no file in this folder. */
function portOf(typed: string): string {
  const port = readSerialPort(typed);
  return port.includes('/') || existsSync(port) ? resolve(port) : port;
}

export const run: Run = async ([source = ''], options) => {
  const [config, port] = [pathOption(options, 'config'), pathOption(options, 'port')];
  const target = config ?? defaultConfigPath();
  const dryRun = options['dry-run'] === true;

  const base = config ?? effectiveConfigPath();
  const result = await importConfig({
    source: withHome(source),
    target,
    base,
    port: port && portOf(port),
    dryRun,
  });
  result.notes.push(...(await portHints(result)));
  if (options.json === true) return printJson({ ...result, config: target });

  const lines = [
    ...section(`From this ${result.format} config:`, result.carried),
    ...section('Not carried over:', result.left),
    ...section('Notes:', result.notes),
    ...outcome(result, target, dryRun),
  ];
  return print(lines.map(printable).join('\n'));
};
