import { setTimeout as sleep } from 'node:timers/promises';
import { findPluggedDesks, type PluggedDesk } from '../desks/pavu/usb/sysfs.ts';
import { writeToDrive, type OnProgress } from './boot-drive.ts';
import { askToMount, findWaitingPicos, type WaitingPico } from './boot-mode.ts';
import { firmwareOf, restartAsDrive, type DeskFirmware } from './desks.ts';
import type { Image } from './image.ts';

const LOOK_EVERY_MS = 100;
const WITH_BOOTSEL = 'Hold BOOTSEL while you plug the desk in, and run the same command again.';

const THIS_MACHINE = {
  findPluggedDesks,
  restartAsDrive,
  findWaitingPicos: () => findWaitingPicos(),
  askToMount,
  patienceMs: 20_000,
};
export type Machine = typeof THIS_MACHINE;

export interface Progress {
  onStep(sentence: string): void;
  onWritten: OnProgress;
}

async function waitFor<T>(
  { patienceMs }: Machine,
  look: () => Promise<T | undefined>,
): Promise<T | undefined> {
  const deadline = performance.now() + patienceMs;
  for (;;) {
    const found = await look();
    if (found !== undefined || performance.now() > deadline) return found;
    await sleep(LOOK_EVERY_MS);
  }
}

interface Target {
  port: string;
  /** None if the Pico is a drive already: it is new, or its last update was cut short. */
  desk?: PluggedDesk;
}

async function chooseTarget(image: Image, serial: string | undefined, machine: Machine): Promise<Target> {
  const plugged = await machine.findPluggedDesks();
  const named = plugged.filter(
    (desk) => serial === undefined || desk.serial.toLowerCase() === serial.toLowerCase(),
  );
  const fitting = named.filter((desk) => firmwareOf(desk).board === image.board);
  // A drive has no serial number of a desk's, so one that was named may be it, unless it is here as a desk.
  const drives = serial !== undefined && named.length > 0 ? [] : await machine.findWaitingPicos();
  const [target, ...others]: Target[] = [...fitting.map((desk) => ({ port: desk.port, desk })), ...drives];

  if (target && others.length === 0) return target;
  if (target) {
    const choices = [
      ...fitting.map((desk) => `--desk ${desk.serial}`),
      ...drives.map(({ folder }) => `--drive ${folder ?? 'FOLDER'}`),
    ];
    throw new Error(`Several Picos are plugged in. Say which one to update: ${choices.join(' or ')}.`);
  }
  if (named[0]) {
    throw new Error(
      `The image is for another board: "${named[0].name}" has an STM32, which is flashed through its ST-LINK socket.`,
    );
  }
  if (serial !== undefined)
    throw new Error(`No desk has the serial number ${serial}. "pavu-desk firmware" lists them.`);
  throw new Error(`No desk is plugged in. Is it there, but does not start? ${WITH_BOOTSEL}`);
}

async function waitForDrive(port: string, machine: Machine): Promise<string> {
  const look = async (): Promise<WaitingPico | undefined> =>
    (await machine.findWaitingPicos()).find((pico) => pico.port === port);
  const folder = await waitFor(machine, async () => {
    const pico = await look();
    if (pico?.device && !pico.folder) await machine.askToMount(pico.device);
    return pico?.folder;
  });
  if (folder) return folder;
  const pico = await look();
  if (!pico) throw new Error(`The desk did not come back as a drive. ${WITH_BOOTSEL}`);
  throw new Error(
    `The desk is now the drive ${pico.device ?? 'RPI-RP2'}, but nothing has mounted it. Mount it so that you can write to it, and run the same command again.`,
  );
}

/** Returns what the desk says of itself afterwards. */
export async function updateDesk(
  image: Image,
  serial: string | undefined,
  progress: Progress,
  machine = THIS_MACHINE,
): Promise<DeskFirmware> {
  const { port, desk } = await chooseTarget(image, serial, machine);
  if (desk) {
    progress.onStep(`Restarting ${desk.name} (firmware ${firmwareOf(desk).version}) as a drive.`);
    await machine.restartAsDrive(desk);
  }
  await writeToDrive(await waitForDrive(port, machine), image.flash, progress.onWritten);

  progress.onStep('Waiting for the desk to start.');
  const restarted = await waitFor(machine, async () =>
    (await machine.findPluggedDesks()).find((each) => each.port === port),
  );
  if (!restarted) throw new Error(`The image is written, but the desk did not start. ${WITH_BOOTSEL}`);
  const firmware = firmwareOf(restarted);
  if (firmware.version === image.version) return firmware;
  throw new Error(
    `The desk started with firmware ${firmware.version}, not ${image.version}. Run the same command again.`,
  );
}
