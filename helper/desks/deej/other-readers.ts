// deej and most serial monitors take no lock. Two readers each get some of the bytes, and neither is told.
import { readdirSync, readFileSync, readlinkSync, realpathSync } from 'node:fs';
import { setImmediate as yieldTurn } from 'node:timers/promises';
import { printable } from '../../common/text.ts';

const SERIAL_DEVICE = /^\/dev\/(tty|pts\/|rfcomm)/;
const WRITE_ONLY = 1;
const ACCESS_MODE = 3;
const SILENCE_MS = 1000;
const LONGEST_GAP_MS = 60_000;

/** A process can end at any moment, and another user's is closed to us. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function isReading(pid: string, device: string): boolean {
  const files = (attempt(() => readdirSync(`/proc/${pid}/fd`)) ?? []).map((fd) => ({
    fd,
    path: attempt(() => readlinkSync(`/proc/${pid}/fd/${fd}`)),
  }));
  const fact = (fd: string, name: string): string | undefined =>
    attempt(
      () =>
        new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(readFileSync(`/proc/${pid}/fdinfo/${fd}`, 'utf8'))?.[1],
    );
  const canRead = (fd: string): boolean =>
    (parseInt(fact(fd, 'flags') ?? '1', 8) & ACCESS_MODE) !== WRITE_ONLY;
  // A bridge such as socat makes the port, and keeps both of its ends open.
  const isFarEnd = (fd: string): boolean => device === `/dev/pts/${fact(fd, 'tty-index')}`;

  return (
    files.some(({ fd, path }) => path === device && canRead(fd)) &&
    !files.some(({ fd, path }) => path?.endsWith('/ptmx') && isFarEnd(fd))
  );
}

/** The name and id of another process that has the port open for reading. */
export async function findOtherReader(path: string): Promise<string | undefined> {
  const device = attempt(() => realpathSync(path)) ?? path;
  if (!SERIAL_DEVICE.test(device)) return undefined;
  for (const pid of attempt(() => readdirSync('/proc')) ?? []) {
    if (!/^\d+$/.test(pid) || Number(pid) === process.pid) continue;
    if (isReading(pid, device)) {
      const name = attempt(() => readFileSync(`/proc/${pid}/comm`, 'utf8').trim()) ?? '';
      return `${printable(name)}, process ${pid}`;
    }
    await yieldTurn();
  }
  return undefined;
}

/** Notices a reader that comes later. The search is costly, so it waits for a sign, and gets rarer. */
export class ReaderWatch {
  #silence: NodeJS.Timeout | undefined;
  #search: NodeJS.Timeout | undefined;
  #gapMs = SILENCE_MS / 2;
  #notBefore = 0;
  #isClosed = false;

  constructor(
    private readonly path: string,
    private readonly onFound: () => void,
  ) {}

  /** The other reader may get every byte, so silence is a sign too. */
  heard(): void {
    if (this.#silence) this.#silence.refresh();
    else this.#silence = setTimeout(() => this.suspect(), SILENCE_MS);
  }

  suspect(): void {
    this.#search ??= setTimeout(() => void this.#look(), Math.max(0, this.#notBefore - performance.now()));
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#silence);
    clearTimeout(this.#search);
  }

  async #look(): Promise<void> {
    const reader = await findOtherReader(this.path);
    this.#gapMs = Math.min(this.#gapMs * 2, LONGEST_GAP_MS);
    this.#notBefore = performance.now() + this.#gapMs;
    this.#search = undefined;
    if (reader !== undefined && !this.#isClosed) this.onFound();
  }
}
