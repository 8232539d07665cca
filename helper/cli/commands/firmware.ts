import { printable } from '../../common/text.ts';
import { findPluggedDesks } from '../../desks/pavu/usb/sysfs.ts';
import { writeToDrive } from '../../firmware/boot-drive.ts';
import { findWaitingPicos } from '../../firmware/boot-mode.ts';
import { firmwareOf } from '../../firmware/desks.ts';
import { PICO_BOARD, readImage } from '../../firmware/image.ts';
import { updateDesk, type Progress } from '../../firmware/update.ts';
import { UsageError, type Run } from '../command.ts';
import { percent, print, printJson, table } from '../output.ts';

async function showVersions(json: boolean): Promise<number> {
  const desks = (await findPluggedDesks()).map(firmwareOf);
  const drives = (await findWaitingPicos()).map(({ port, folder }) => ({ port, folder: folder ?? null }));
  if (json) return printJson({ desks, drives });

  const rows = desks.map(({ name, serial, firmware, version, board }) => [
    name,
    serial,
    `${firmware} ${version}`,
    board === PICO_BOARD ? 'pavu-desk firmware FILE' : 'its ST-LINK socket',
  ]);
  const lines = [
    ...(rows.length > 0 ? [table([['DESK', 'SERIAL', 'FIRMWARE', 'UPDATED WITH'], ...rows])] : []),
    ...drives.map(
      ({ port }) => `A Pico on USB port ${port} is waiting for firmware. Run "pavu-desk firmware FILE".`,
    ),
  ];
  return print(lines.join('\n') || 'No Pavu desk is plugged in.');
}

/** On standard error. A terminal gets one line that counts up, and a log gets a line for each quarter. */
function showProgress(version: string): Progress {
  const { stderr } = process;
  let shown = -1;
  return {
    onStep: (sentence) => void stderr.write(`${printable(sentence)}\n`),
    onWritten(share) {
      const step = stderr.isTTY ? share : Math.floor(share * 4) / 4;
      if (step === shown) return;
      shown = step;
      stderr.write(`Writing firmware ${version}: ${percent(step)}${stderr.isTTY && step < 1 ? '\r' : '\n'}`);
    },
  };
}

export const run: Run = async ([file], options) => {
  const [serial, drive] = [options.desk, options.drive].map((value) =>
    typeof value === 'string' ? value : undefined,
  );
  const json = options.json === true;
  if (serial !== undefined && drive !== undefined) throw new UsageError('Give --desk or --drive, not both.');
  if (file === undefined) {
    if ((serial ?? drive) !== undefined)
      throw new UsageError('An update needs a FILE, such as pavu-desk-pico.uf2.');
    return showVersions(json);
  }

  const image = await readImage(file);
  const { version } = image;
  const progress = showProgress(version);
  if (drive !== undefined) {
    await writeToDrive(drive, image.flash, progress.onWritten);
    return json
      ? printJson({ version, desk: null })
      : print(`Wrote firmware ${version}. The desk now restarts.`);
  }
  const desk = await updateDesk(image, serial, progress);
  return json ? printJson({ version, desk }) : print(`The desk now runs firmware ${version}.`);
};
