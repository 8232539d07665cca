import { DeskModel, type Protocol } from '../../../helper/virtual-desk/model.ts';
import {
  BCD_DEVICE,
  decodeHostMessage,
  encodeDeskMessage,
  ICON_BYTES,
  MAIN,
  type HostMessage,
} from '../../../helper/desks/pavu/wire.ts';
import { SimulatedDevice, type DeviceDescription } from './device.ts';

/** Not in the order of a real desk's, as the helper must read them from the descriptor. */
export const ENDPOINT = { messagesOut: 0x03, messagesIn: 0x82, pixelsOut: 0x01 };

const INTERVAL_MS = { 1: { out: 10, in: 100 }, 2: { out: 1, in: 1 } };
const VERSION_1_SMALLEST_MOVE = 0.04;
const ICON_FOR_MAIN = Buffer.from([2, MAIN]);

export function describeDesk(protocol: Protocol, serial: string): DeviceDescription {
  return {
    bcdDevice: protocol === 1 ? BCD_DEVICE.version1 : BCD_DEVICE.version2,
    product: 'Simulated desk',
    serial,
    interfaceClass: [0xff, 0xc3, 0xc3],
    endpoints: [
      { address: ENDPOINT.pixelsOut, type: 'bulk', interval: 0 },
      { address: ENDPOINT.messagesIn, type: 'interrupt', interval: INTERVAL_MS[protocol].in },
      { address: ENDPOINT.messagesOut, type: 'interrupt', interval: INTERVAL_MS[protocol].out },
    ],
  };
}

/** A desk on USB. With protocol 1 it has the limits of the original firmware. */
export class SimulatedDesk extends SimulatedDevice {
  model!: DeskModel;
  /** What it has taken since it was plugged in. */
  received: HostMessage[] = [];
  /** What would harm the original firmware or its picture. */
  readonly abuses: string[] = [];
  /** What it has yet to send. A host's coming or going does not empty this. */
  unsent: Uint8Array[] = [];
  /** Pixel bytes that the current icon lacks. */
  missingPixels = 0;

  /** Takes the place of reading pixels, while the host waits for that. */
  onPixels: (() => void) | undefined;

  #deafness: { endpoints: number[]; untilReset: boolean } | undefined;
  #readyAt = { in: 0, out: 0 };
  #timer: NodeJS.Timeout | undefined;

  constructor(
    readonly protocol: Protocol = 1,
    serial = 'SIM0001',
  ) {
    super(describeDesk(protocol, serial));
    this.onPowerOff();
  }

  moveFader(channel: number, position: number) {
    const isSmall = Math.abs(position - this.model.strips[channel].position) <= VERSION_1_SMALLEST_MOVE;
    const isAtEnd = position === 0 || position === 1;
    if (this.protocol === 2 || !isSmall || isAtEnd) this.model.moveFader(channel, position);
  }

  send(packet: Uint8Array) {
    this.unsent.push(packet);
    this.onTransfer();
  }

  stopReading({ endpoints = [ENDPOINT.messagesOut, ENDPOINT.pixelsOut], untilReset = false } = {}) {
    this.#deafness = { endpoints, untilReset };
  }

  resumeReading() {
    this.#deafness = undefined;
    this.onTransfer();
  }

  /** Of channels 1 to 4, and main. */
  get states() {
    return this.model.strips.map(({ state }) => state);
  }

  /** Whether a host has asked where the faders are, and has been told. */
  get isSettled() {
    return this.model.hasHost && this.unsent.length === 0;
  }

  /** As after a USB suspend: the lights are off and the screen is clear. */
  forgetHost() {
    const faders = this.model?.strips ?? [];
    this.model = new DeskModel(this.protocol);
    faders.forEach(({ position }, channel) => (this.model.strips[channel].position = position));
    this.model.on('send', (message) => this.send(encodeDeskMessage(message)));
    this.missingPixels = 0;
  }

  /** The real desk keeps its lights through this, but a test must see that they are sent again. */
  protected override onClearHalt() {
    this.forgetHost();
  }

  protected override onConfigure() {
    this.forgetHost();
    if (this.#deafness?.untilReset) this.#deafness = undefined;
  }

  protected override onPowerOff() {
    this.forgetHost();
    this.received = [];
    this.unsent = [];
    this.#deafness = undefined;
  }

  /** vhci-hcd ignores bInterval, so the desk keeps the pace. */
  protected override onTransfer() {
    clearTimeout(this.#timer);
    const canRead = (endpoint: number) => !this.#deafness?.endpoints.includes(endpoint);
    const isDue = (direction: 'in' | 'out', endpoint: number) => {
      if (this.pending(endpoint).length === 0) return false;
      if (performance.now() < this.#readyAt[direction]) {
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.onTransfer(), INTERVAL_MS[this.protocol].out);
        return false;
      }
      this.#readyAt[direction] = performance.now() + INTERVAL_MS[this.protocol][direction];
      return true;
    };

    while (canRead(ENDPOINT.messagesOut) && isDue('out', ENDPOINT.messagesOut)) this.#takeMessage();
    while (canRead(ENDPOINT.pixelsOut) && this.missingPixels > 0 && this.#takePixels());
    while (this.unsent.length > 0 && isDue('in', ENDPOINT.messagesIn)) {
      this.take(ENDPOINT.messagesIn)!.finish(this.unsent.shift());
    }
  }

  #takeMessage() {
    const urb = this.take(ENDPOINT.messagesOut)!;
    urb.finish();
    if (ICON_FOR_MAIN.equals(urb.data)) {
      this.abuses.push('an icon for main');
      return this.stopReading();
    }
    const message = decodeHostMessage(urb.data);
    if (message.kind === 'fault') return;
    if (message.kind === 'icon') {
      if (this.pending(ENDPOINT.pixelsOut).length > 0) this.abuses.push('an icon begun within another');
      this.missingPixels = ICON_BYTES;
    }
    this.received.push(message);
    this.model.receive(message);
  }

  #takePixels() {
    const urb = this.take(ENDPOINT.pixelsOut);
    if (!urb) return false;
    if (this.onPixels) return void this.onPixels();
    urb.finish();
    if (urb.data.length > this.missingPixels) this.abuses.push('more pixels than an icon has');
    this.missingPixels = Math.max(0, this.missingPixels - urb.data.length);
    this.model.receivePixels(urb.data);
    return true;
  }
}
