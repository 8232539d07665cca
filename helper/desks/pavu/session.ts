import { rateLimitedLog } from '../../common/log.ts';
import type { Desk, DeskControls, DeskHost, DeskIdentity, DeskView, Levels } from '../desk.ts';
import type { Link } from './link.ts';
import { Outbox, VERSION_1_INTERVAL_MS } from './outbox.ts';
import { Panel } from './panel.ts';
import { BCD_DEVICE, decodeDeskMessage, WIRE_CHANNELS } from './wire.ts';

/** Silence for this long shows that nothing stale is left. Version 1 is polled only every 100 ms. */
const QUIET_MS = { version1: 250, version2: 50 };
const LONGEST_DRAIN_MS = 2000;
const LONGEST_REPORT_MS = 2000;
const WATCH_SECONDS = 5;
const DARKEN_MS = 1000;

/**
 * The original firmware does not debounce, and tells of no release. A bounce of the press arrives at the next
 * poll, and a bounce of the release whenever the finger lifts. Only time tells that from a second press, so
 * an unmute must wait out a usual press. A mute never has to.
 */
const BOUNCE_MS = { ofPress: 130, ofRelease: 550 };

const DARK: DeskView = { strips: new Map(), backlight: 0, profile: '' };

const logFault = rateLimitedLog();

/** One connection to a desk, from the first message to the last, whatever carries it. */
export class PavuSession implements Desk {
  readonly id: string;
  readonly kind: DeskIdentity['kind'];
  readonly name: string;
  readonly showsIcons = true;

  readonly #isVersion2: boolean;
  readonly #panel: Panel;
  readonly #outbox: Outbox;
  readonly #controls: DeskControls;
  readonly #connectedAt = performance.now();
  readonly #pressedAt = new Map<number, number>();
  readonly #unreported = new Set<number>();
  #draining: NodeJS.Timeout | undefined;
  #isQuiet = false;
  #reportDue = 0;
  #ending = false;
  #closed = false;

  constructor(link: Link, identity: DeskIdentity, host: DeskHost) {
    ({ id: this.id, kind: this.kind, name: this.name } = identity);
    this.#isVersion2 = link.bcdDevice >= BCD_DEVICE.version2;
    this.#panel = new Panel(this.#isVersion2);
    this.#outbox = new Outbox(link, this.#panel, this.#isVersion2 ? 0 : VERSION_1_INTERVAL_MS);
    this.#draining = setTimeout(
      () => this.#endDrainIfQuiet(),
      this.#isVersion2 ? QUIET_MS.version2 : QUIET_MS.version1,
    );
    this.#controls = host.connect(this);
  }

  show(view: DeskView): void {
    if (this.#ending) return;
    this.#panel.show(view);
    this.#outbox.flush();
  }

  showLevels(levels: Levels): void {
    this.#panel.showLevels(levels);
    this.#outbox.flush();
  }

  receive(packet: Uint8Array): void {
    if (this.#ending) return;
    if (this.#draining) {
      if (performance.now() - this.#connectedAt > LONGEST_DRAIN_MS) return;
      this.#isQuiet = false;
      this.#draining.refresh();
      return;
    }

    const message = decodeDeskMessage(packet);
    if (message.kind === 'fault') return logFault(`Dropped a bad packet from ${this.name}: ${message.fault}`);
    if (message.kind === 'blank') {
      if (!this.#isVersion2) return;
      this.#panel.forgetSent();
      return this.#askForReport();
    }

    const channel = WIRE_CHANNELS[message.channel];
    if (!channel) return;
    const mayBeStale = this.#unreported.size > 0 && performance.now() < this.#reportDue;
    if (message.kind === 'press') {
      if (!mayBeStale && !this.#isBounce(message.channel)) this.#controls.tapButton(message.channel + 1);
    } else if (this.#unreported.delete(message.channel) || mayBeStale) {
      this.#controls.placeFader(channel, message.position);
    } else {
      this.#controls.moveFader(channel, message.position);
    }
  }

  /** Turns every light off. Ends soon even if the desk takes nothing. */
  async darken(): Promise<void> {
    this.#end();
    this.#panel.show(DARK);
    const deadline = setTimeout(() => this.#outbox.close(), DARKEN_MS);
    await this.#outbox.drain();
    if (this.#isVersion2) this.#outbox.request({ kind: 'dark' });
    await this.#outbox.drain();
    clearTimeout(deadline);
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#end();
    this.#outbox.close();
    this.#controls.disconnect();
  }

  #end(): void {
    this.#ending = true;
    clearTimeout(this.#draining);
  }

  /** After a busy moment the timer fires before the packets that came meanwhile are read. */
  #endDrainIfQuiet(): void {
    this.#isQuiet = true;
    setImmediate(() => this.#isQuiet && !this.#ending && this.#askForReport());
  }

  #askForReport(): void {
    clearTimeout(this.#draining);
    this.#draining = undefined;
    // A slow bus can look quiet with packets still to come, but they come before the answer does.
    if (this.kind !== 'virtual') this.#reportDue = performance.now() + LONGEST_REPORT_MS;
    WIRE_CHANNELS.forEach((_, channel) => this.#unreported.add(channel));
    this.#outbox.request({ kind: 'report' });
    // A report disarms the watch, so the watch comes second.
    if (this.#isVersion2) this.#outbox.request({ kind: 'watch', seconds: WATCH_SECONDS });
  }

  #isBounce(channel: number): boolean {
    if (this.#isVersion2 || this.kind === 'virtual') return false;
    const now = performance.now();
    const bounceMs = this.#panel.showsMuted(channel) ? BOUNCE_MS.ofRelease : BOUNCE_MS.ofPress;
    if (now - (this.#pressedAt.get(channel) ?? -Infinity) < bounceMs) return true;
    this.#pressedAt.set(channel, now);
    return false;
  }
}
