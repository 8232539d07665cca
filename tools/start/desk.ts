import { LINE_COMMANDS } from '../../helper/virtual-desk/line-commands.ts';
import {
  canDraw,
  openVirtualDesk,
  usualSocketPath,
  type VirtualDesk,
} from '../../helper/virtual-desk/virtual-desk.ts';
import { surveyUsbDesks } from '../../helper/desks/pavu/usb/survey.ts';
import { say } from './say.ts';

const LOG_LINES_KEPT = 200;

async function hasUsableUsbDesk(): Promise<boolean> {
  const desks = process.env.PAVU_DESK_SOCKET ? [] : await surveyUsbDesks();
  for (const { name, state, detail } of desks)
    say(state === 'ready' ? `Using ${name} on USB. Ctrl-C quits.` : `Cannot use ${name}. ${detail}`);
  return desks.some(({ state }) => state === 'ready');
}

/** The drawing shows only the newest line of the log, so all of it is printed afterwards. */
function keepingLog(desk: VirtualDesk): VirtualDesk {
  const log: string[] = [];
  return {
    closed: desk.closed,
    notify(line: string): void {
      if (log.push(line) > LOG_LINES_KEPT) log.shift();
      desk.notify(line);
    },
    close(): void {
      desk.close();
      log.splice(0).forEach(say);
    },
  };
}

/** Returns nothing if a desk on USB is used instead. */
export async function openDesk(lookOnUsb: boolean, caption: string): Promise<VirtualDesk | undefined> {
  if (lookOnUsb && (await hasUsableUsbDesk())) return undefined;
  if (!canDraw()) say(`Without a terminal, the virtual desk reads lines: ${LINE_COMMANDS}.`);
  const desk = await openVirtualDesk({
    socketPath: usualSocketPath(),
    protocol: 2,
    waitForHelper: true,
    caption,
  });
  return canDraw() ? keepingLog(desk) : desk;
}
