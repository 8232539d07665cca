import { execFileSync } from 'node:child_process';
import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { main } from '../../tools/lib/run.ts';
import { NODE } from '../rigs/helper.ts';
import { SERVER_NAMES } from '../rigs/servers.ts';
import { cpu } from './measures/cpu.ts';
import { crowd } from './measures/crowd.ts';
import { fader } from './measures/fader.ts';
import { icons } from './measures/icons.ts';
import { idle } from './measures/idle.ts';
import { memory } from './measures/memory.ts';
import { newStream } from './measures/new-stream.ts';
import { recovery } from './measures/recovery.ts';
import { release } from './measures/release.ts';
import { soak } from './measures/soak.ts';
import { compilePrograms } from './programs.ts';
import { releasedHelper } from './release.ts';
import { table, type Row, type Run } from './rows.ts';

type Measure = (run: Run) => Promise<Row[]>;

/** Each of these needs the machine to itself. */
const TIMED: Record<string, Measure> = { fader, icons, crowd, 'new-stream': newStream, cpu, release };
/** These can fail the run. */
const STRICT: Record<string, Measure> = { idle, soak };
const MEASURES: Record<string, Measure> = { ...TIMED, memory, recovery, ...STRICT };

interface Job extends Run {
  name: string;
  rows: Row[];
}

function readArguments() {
  const { values, positionals } = parseArgs({
    options: { quick: { type: 'boolean', default: false } },
    allowPositionals: true,
  });
  const known = [...Object.keys(MEASURES), ...SERVER_NAMES];
  const unknown = positionals.find((word) => !known.includes(word));
  if (unknown) throw new Error(`There is no measure or server "${unknown}". Choose from: ${known.join(' ')}`);
  const chosen = (all: string[]) =>
    positionals.some((word) => all.includes(word)) ? all.filter((name) => positionals.includes(name)) : all;
  // A clone without history cannot build the release.
  const measures = chosen(Object.keys(MEASURES)).filter((name) => name !== 'release' || !values.quick);
  return { quick: values.quick, measures, servers: chosen(SERVER_NAMES) };
}

function machine() {
  const node = execFileSync(NODE, ['--version'], { encoding: 'utf8' }).trim();
  return `${cpus().length} x ${cpus()[0].model}, Node ${node}, load ${loadavg()[0].toFixed(1)} at the start`;
}

async function perform(...jobs: Job[]) {
  for (const job of jobs) {
    console.error(`Measuring ${job.name} on ${job.server}`);
    job.rows = await MEASURES[job.name](job).catch((error) => {
      throw new Error(`${job.name} on ${job.server}: ${error.message}`);
    });
  }
}

async function fullRun(jobs: Job[]) {
  await perform(...jobs.filter(({ name }) => name in TIMED));
  const untimed = jobs.filter(({ name }) => !(name in TIMED));
  const soaks = untimed.filter(({ name }) => name === 'soak');
  const others = (server: string) => untimed.filter((job) => job.server === server && !soaks.includes(job));
  await Promise.all([
    ...soaks.map((job) => perform(job)),
    ...SERVER_NAMES.map((server) => perform(...others(server))),
  ]);
}

/** The measures that cannot fail only show that they still work, each on one server, and share the machine. */
async function quickRun(jobs: Job[], servers: string[]) {
  const samples = (server: string) =>
    jobs
      .filter((job) => job.server === server && !(job.name in STRICT))
      .filter((_, index) => servers[index % servers.length] === server);
  await Promise.all([
    ...jobs.filter(({ name }) => name in STRICT).map((job) => perform(job)),
    ...servers.map((server) => perform(...samples(server))),
  ]);
}

main(async () => {
  const { quick, measures, servers } = readArguments();
  console.log(machine());
  compilePrograms();
  if (measures.includes('release')) releasedHelper();
  const jobs = measures.flatMap((name) => servers.map((server): Job => ({ name, server, quick, rows: [] })));
  await (quick ? quickRun(jobs, servers) : fullRun(jobs));

  for (const server of servers) {
    const rows = jobs.filter((job) => job.server === server).flatMap((job) => job.rows);
    const shown = rows.map((row) => (quick && !row.isStrict ? { ...row, met: undefined } : row));
    if (shown.length > 0) console.log(`\n${server}\n\n${table(shown)}`);
  }
  const rows = jobs.flatMap((job) => job.rows);
  const count = (isStrict: boolean, met: boolean) =>
    rows.filter((row) => Boolean(row.isStrict) === isStrict && row.met === met).length;
  console.log(
    quick
      ? '\nA quick run is too short and too crowded for its times and sizes to mean anything.'
      : `\nSpeed and memory: ${count(false, true)} met, ${count(false, false)} missed`,
  );
  console.log(`Idle and soak: ${count(true, true)} passed, ${count(true, false)} failed`);
  if (count(true, false) > 0) process.exitCode = 1;
});
