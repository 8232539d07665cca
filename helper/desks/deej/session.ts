import type { DeejConfig } from '../../../schemas/config-controllers.ts';
import type { DeskHost, DeskIdentity } from '../desk.ts';
import { listeningTime } from '../shared/listening-clock.ts';
import { Box } from './box.ts';
import { Dialect } from './dialect.ts';
import { LineSplitter } from './lines.ts';
import { RangeCheck } from './range.ts';
import { parseLine, type Line } from './syntax.ts';
import { PAUSE_MS } from './timing.ts';
import { Unread } from './unread.ts';

/** One open port. It counts as connected unless it sends nothing but nonsense, or has more bits than is set. */
export class DeejSession {
  readonly #openedAt = listeningTime();
  readonly #dialect: Dialect;
  readonly #range: RangeCheck;
  #splitter: LineSplitter | undefined;
  #box: Box | undefined;
  #unread: Unread | undefined;
  #slidersAt = 0;

  constructor(
    private readonly config: DeejConfig,
    private readonly identity: DeskIdentity,
    private readonly host: DeskHost,
    private readonly onTornLine?: () => void,
  ) {
    this.#dialect = new Dialect(config['max-reading']);
    this.#range = new RangeCheck(config['max-reading']);
    this.#connect();
  }

  receive(bytes: Buffer): void {
    // A port that was opened in mid-line has lost the start of it, which nothing in the line shows.
    this.#splitter ??= new LineSplitter(listeningTime() - this.#openedAt >= PAUSE_MS, (text, isWhole) =>
      this.#read(text, isWhole),
    );
    if (!this.#range.excess) this.#splitter.read(bytes);
  }

  close(): void {
    this.#box?.close();
    this.#box = undefined;
  }

  #read(text: string, isWhole: boolean): void {
    if (text === '' || this.#range.excess) return;
    const line = isWhole ? parseLine(text, this.config['max-reading']) : undefined;
    const now = listeningTime();
    const meaning = line && this.#dialect.meaningOf(line, now);

    if (line && meaning === 'sliders') return this.#readSliders(line, now);
    if (line && meaning === 'buttons') this.#box?.feedButtons(line, now);
    if (meaning === 'stray') this.onTornLine?.();

    (this.#unread ??= new Unread()).add(text);
    const complaint = this.#box && this.#unread.complaint(this.config, this.#dialect.isKnown);
    if (complaint) this.#fail(complaint);
  }

  #readSliders(line: Line, now: number): void {
    const sinceLastMs = now - this.#slidersAt;
    this.#slidersAt = now;
    this.#unread = undefined;
    if (this.#range.accepts(line.sliders)) return this.#connect().feedSliders(line, now, sinceLastMs);
    if (!this.#range.excess) return;

    const { reading, scale } = this.#range.excess;
    const { port, 'max-reading': maxReading } = this.config;
    this.#box?.takeBack(line.sliders, scale);
    this.#fail(
      `${port} sends ${reading}, but max-reading is ${maxReading}. ` +
        `For a ${Math.log2(scale + 1)}-bit board, set it to ${scale}.`,
    );
  }

  #connect(): Box {
    return (this.#box ??= new Box(this.config, this.identity, this.host));
  }

  #fail(detail: string): void {
    this.close();
    this.host.reportTrouble({ ...this.identity, state: 'failed', detail });
  }
}
