import type WIRING from '../../../schemas/wiring.json';
import { range } from '../geometry.ts';
import type { Pad } from '../kicad/pads.ts';
import { Circuit, type Device } from './circuit.ts';
import { discoveryContacts, picoContacts, type Contact, type Headers } from './contacts.ts';

export type Wiring = typeof WIRING;
type Channel = Wiring['channels'][number];
type ExpanderBit = Channel['button'];

/** The MCU's board as it meets ours. */
interface Controller {
  contacts: Contact[];
  /** The names of its supply pins. */
  rails: Record<'ground' | 'analogueGround' | 'reference' | 'usb', string>;
  signals: Record<string, { pin: string; active?: string }>;
  /** The input that each fader has, if they share one ADC pin. */
  multiplexer?: Record<string, number>;
}

const LCD_PINS = {
  DIN: 'LCD_DATA',
  CLK: 'LCD_CLOCK',
  '~{CS}': 'LCD_SELECT',
  DC: 'LCD_DC',
  '~{RST}': 'LCD_RESET',
  BL: 'LCD_BACKLIGHT',
};
const PCA9555_BASE_ADDRESS = 0x20;
const PCA9536_ADDRESS = 0x41;
/** An LED belongs to the fader whose middle is this near. */
const STRIP_REACH = 6;

/** Follows the copper from each pin and bit that the firmware uses to the part that a person sees. */
class Inspection {
  readonly faults: string[] = [];
  private readonly ground: string;
  private readonly supply: string;
  private readonly reference: string;

  constructor(
    private readonly circuit: Circuit,
    private readonly wiring: Wiring,
    private readonly controller: Controller,
  ) {
    this.ground = this.controllerPin(controller.rails.ground);
    this.reference = this.controllerPin(controller.rails.reference);
    this.supply = circuit.one('U', 'MCP1825S-3302').net('VO');

    this.checkContacts();
    this.checkPower();
    this.checkExpanders();
    this.checkBar();
    if (controller.multiplexer) this.checkMultiplexer(controller.multiplexer);
    for (const [pin, signal] of Object.entries(LCD_PINS)) this.expectPin(circuit.one('DS'), pin, signal);
    this.expect(circuit.all('RV').length === wiring.channels.length, 'each fader has a channel');
    wiring.channels.forEach((channel, index) => this.checkStrip(channel, index));
  }

  private checkContacts(): void {
    const { contacts, rails, signals } = this.controller;
    const used = Object.values(signals).map(({ pin }) => pin);
    for (const { pin, pad } of contacts) {
      const joined = contacts.filter((other) => other.pad.net === pad.net);
      if (Object.values(rails).includes(pin)) {
        const isWhole = pad.net === this.controllerPin(pin) && joined.every((other) => other.pin === pin);
        this.expect(isWhole, `the ${pin} pins are joined to each other and to no other pin`);
      } else if (used.includes(pin)) {
        this.expect(joined.length === 1, `${pin} is joined to no other pin`);
      } else {
        this.expect(
          this.circuit.pads.filter(({ net }) => net === pad.net).length === 1,
          `${pin} is left free`,
        );
      }
    }
  }

  private checkPower(): void {
    const rails = {
      VI: this.controllerPin(this.controller.rails.usb),
      VCC: this.supply,
      VDD: this.supply,
      GND: this.ground,
      VSS: this.ground,
      VEE: this.ground,
    };
    const pads = [...this.circuit.all('U'), this.circuit.one('DS')].flatMap((device) => device.pads);
    for (const [role, rail] of Object.entries(rails)) {
      for (const pad of pads.filter((each) => each.role === role)) {
        const isAnalogue = pad.value === '74HC4051' && role === 'VCC';
        this.expect(
          pad.net === (isAnalogue ? this.reference : rail),
          `${role} of ${pad.reference} is on its rail`,
        );
      }
    }
  }

  private checkExpanders(): void {
    const { PCA9555, PCA9536 } = this.wiring.expanders;
    const wide = this.circuit.one('U', 'PCA9555');
    for (const expander of [wide, this.circuit.one('U', 'PCA9536')]) {
      this.expectPin(expander, 'SCL', 'I2C_SCL');
      this.expectPin(expander, 'SDA', 'I2C_SDA');
    }
    this.expectPin(wide, '~{INT}', 'BUTTON_INT');
    for (const signal of ['I2C_SCL', 'I2C_SDA', 'BUTTON_INT']) {
      this.expect(this.circuit.between('R', this.signal(signal), this.reference), `${signal} has a pull-up`);
    }
    const straps = range(0, 2).map((bit) => this.levelOf(wide.net(`A${bit}`)) * 2 ** bit);
    const address = straps.reduce((sum, strap) => sum + strap, PCA9555_BASE_ADDRESS);
    this.expect(address === PCA9555.address, `the PCA9555 has the address ${PCA9555.address}`);
    this.expect(PCA9536.address === PCA9536_ADDRESS, `the PCA9536 has the address ${PCA9536.address}`);
  }

  private checkBar(): void {
    const { registers, lit, segmentOutputs } = this.wiring.bar;
    const outputs: string[] = [];
    let data = this.signal('BAR_DATA');
    for (const place of range(1, registers)) {
      const register = this.circuit.all('U', '74HC595').find((each) => each.net('SER') === data);
      if (!register) return this.expect(false, `BAR_DATA reaches register ${place}`);
      this.expectPin(register, 'SRCLK', 'BAR_CLOCK');
      this.expectPin(register, 'RCLK', 'BAR_LATCH');
      this.expect(this.isEnabled(register), `register ${place} is enabled`);
      outputs.push(...[...'ABCDEFGH'].map((letter) => register.net(`Q${letter}`)));
      data = register.net("QH'");
    }

    const pads = this.circuit
      .all('BAR')
      .flatMap((bar) => bar.pads)
      .sort((a, b) => b.at[1] - a.at[1]);
    const [anodes = [], cathodes = []] = ['A', 'K'].map((role) => pads.filter((pad) => pad.role === role));
    this.expect(cathodes.length === segmentOutputs.length, 'each segment has an output');
    segmentOutputs.forEach((output, index) => {
      const isLit = this.lights(anodes[index]?.net, cathodes[index]?.net, outputs[output], lit);
      this.expect(isLit, `a ${lit} on output ${output} lights segment ${index + 1} from the bottom`);
    });
  }

  /** Always, or else by a signal that is pulled to off until the firmware drives it. */
  private isEnabled(register: Device): boolean {
    const enable = register.net('~{OE}');
    const { BAR_ENABLE } = this.controller.signals;
    if (register.net('~{SRCLR}') !== this.supply) return false;
    if (!BAR_ENABLE) return enable === this.ground;
    const isDriven = BAR_ENABLE.active === 'low' && enable === this.signal('BAR_ENABLE');
    return isDriven && Boolean(this.circuit.between('R', enable, this.supply));
  }

  private checkMultiplexer(inputs: Record<string, number>): void {
    const multiplexer = this.circuit.one('U', '74HC4051');
    this.expectPin(multiplexer, 'A', 'FADER_COMMON');
    for (const bit of range(0, 2)) this.expectPin(multiplexer, `S${bit}`, `FADER_SELECT_${bit}`);
    const spare = range(0, 7).filter((input) => !Object.values(inputs).includes(input));
    for (const pin of ['~{E}', ...spare.map((input) => `A${input}`)]) {
      this.expect(multiplexer.net(pin) === this.ground, `${pin} of ${multiplexer.reference} is grounded`);
    }
  }

  private faderInput(signal: string): string {
    const input = this.controller.multiplexer?.[signal];
    return input === undefined ? this.signal(signal) : this.circuit.one('U', '74HC4051').net(`A${input}`);
  }

  private checkStrip(channel: Channel, index: number): void {
    const fader = this.circuit.all('RV')[index];
    if (!fader) return;
    const inStrip = (letters: string, value?: string): Device | undefined =>
      this.circuit.all(letters, value).find(({ x }) => Math.abs(x - fader.x) < STRIP_REACH);
    const ledLights = (colour: string, driver: string, level: number): boolean =>
      this.lights(inStrip('D', colour)?.net('A'), inStrip('D', colour)?.net('K'), driver, level);

    this.checkFader(channel, fader);
    this.checkButton(channel, inStrip('SW'));
    const warns = ledLights('red', this.bit(channel.warning), this.wiring.polarity.warningLit);
    this.expect(warns, `the warning bit of channel ${channel.id} lights its LED`);
    if (channel.level) {
      const lit = this.definition(channel.level).active === 'low' ? 0 : 1;
      const shows = ledLights('green', this.signal(channel.level), lit);
      this.expect(shows, `${channel.level} lights the level LED of channel ${channel.id}`);
    }
  }

  private checkFader({ id, fader: signal }: Channel, fader: Device): void {
    const ends = fader.pads
      .filter(({ number }) => ['1', '3'].includes(number))
      .sort((a, b) => a.at[1] - b.at[1]);
    const [high, low] = this.wiring.polarity.faderHighAt === 'top' ? ends : ends.toReversed();
    const ground = this.controllerPin(this.controller.rails.analogueGround);
    const isPowered = high?.net === this.reference && low?.net === ground;
    this.expect(isPowered, `fader ${id} reads high at the ${this.wiring.polarity.faderHighAt}`);
    const input = this.faderInput(signal);
    const isFiltered =
      this.circuit.between('R', fader.net('2'), input) && this.circuit.between('C', input, ground);
    this.expect(isFiltered, `the wiper of fader ${id} reaches ${signal} through a filter`);
  }

  private checkButton(channel: Channel, button: Device | undefined): void {
    if (!button) return this.expect(false, `channel ${channel.id} has a button`);
    const { buttonPressed, buttonLed } = this.wiring.polarity;
    const input = this.bit(channel.button);
    const [pressed, released] = buttonPressed ? [this.supply, this.ground] : [this.ground, this.supply];
    const contacts = button.pads.filter(({ role }) => role === 'SW').map(({ net }) => net);
    const isRead =
      contacts.includes(input) && contacts.includes(pressed) && this.circuit.between('R', input, released);
    this.expect(isRead, `the button of channel ${channel.id} pulls its bit to ${buttonPressed}`);

    const [a, b] = [this.bit(channel.ledA), this.bit(channel.ledB)];
    const [green, red] = [button.net('GREEN_A'), button.net('RED_A')];
    for (const [colour, anode, cathode] of [
      ['green', green, red],
      ['red', red, green],
    ] as const) {
      const { ledA, ledB } = buttonLed[colour];
      const isLit =
        ledA !== ledB && (ledA ? this.conducts(a, anode, cathode, b) : this.conducts(b, anode, cathode, a));
      this.expect(isLit, `the button of channel ${channel.id} lights ${colour}`);
    }
  }

  /** Whether current flows from `high` through the LED and one resistor to `low`. */
  private conducts(high: string, anode: string, cathode: string, low: string): boolean {
    return Boolean(
      (anode === high && this.circuit.between('R', cathode, low)) ||
      (cathode === low && this.circuit.between('R', high, anode)),
    );
  }

  private lights(
    anode: string | undefined,
    cathode: string | undefined,
    driver: string | undefined,
    level: number,
  ): boolean {
    if (!anode || !cathode || !driver) return false;
    return level
      ? this.conducts(driver, anode, cathode, this.ground)
      : this.conducts(this.supply, anode, cathode, driver);
  }

  private levelOf(net: string): number {
    return net === this.ground ? 0 : net === this.supply ? 1 : NaN;
  }

  private controllerPin(name: string): string {
    const contact = this.controller.contacts.find(({ pin }) => pin === name);
    if (!contact) throw new Error(`The MCU's board has no pin ${name}`);
    return contact.pad.net;
  }

  private definition(name: string): { pin: string; active?: string } {
    const signal = this.controller.signals[name];
    if (!signal) throw new Error(`wiring.json has no signal ${name}`);
    return signal;
  }

  private signal(name: string): string {
    return this.controllerPin(this.definition(name).pin);
  }

  private bit({ chip, bit }: ExpanderBit): string {
    return this.circuit.one('U', chip).net(chip === 'PCA9555' ? `IO${bit >> 3}_${bit & 7}` : `IO${bit}`);
  }

  private expectPin(device: Device, pin: string, signal: string): void {
    const claim = `${signal} on ${this.definition(signal).pin} reaches ${pin} of ${device.reference}`;
    this.expect(device.net(pin) === this.signal(signal), claim);
  }

  private expect(holds: unknown, claim: string): void {
    if (!holds) this.faults.push(`Not so on the board: ${claim}`);
  }
}

/** Where the board, with a Discovery plugged in, differs from what the firmware is built for. */
export function discoveryWiringFaults(pads: Pad[], wiring: Wiring, headers?: Headers): string[] {
  const circuit = new Circuit(pads);
  const rails = { ground: 'GND', analogueGround: 'GND', reference: '3V', usb: '5V' };
  const contacts = discoveryContacts(circuit, headers);
  return new Inspection(circuit, wiring, { contacts, rails, signals: wiring.signals }).faults;
}

/** The same, with a Pico soldered on. */
export function picoWiringFaults(pads: Pad[], wiring: Wiring): string[] {
  const circuit = new Circuit(pads);
  const rails = { ground: 'GND', analogueGround: 'AGND', reference: '3V3', usb: 'VBUS' };
  return new Inspection(circuit, wiring, { ...wiring.pico, contacts: picoContacts(circuit), rails }).faults;
}
