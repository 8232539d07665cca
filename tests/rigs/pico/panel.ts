// The panel on the Pico's pins. It states the wiring again, so that a mistake in wiring.json shows.
import { GPIOPinState, type RP2040 } from 'rp2040js';
import { Expander } from './expander.ts';
import { Lcd } from './lcd.ts';

const PIN = {
  barData: 6,
  barLatch: 7,
  barClock: 8,
  barEnable: 9,
  lcdClock: 10,
  lcdData: 11,
  lcdSelect: 12,
  lcdIsData: 13,
  backlight: 15,
  sda: 20,
  scl: 21,
  interrupt: 22,
  faders: 26,
};
const SELECT_PINS = [2, 3, 4];
export const LEVEL_PINS = [16, 17, 18, 19];
const FUNCTION = { spi: 1, i2c: 3, pwm: 4 };
/** Channels 1 to 4, then main. The button LED's leads are the next two bits. */
const BUTTON_BITS = [4, 7, 10, 13, 1];
const MULTIPLEXER_SETTLES_NS = 5000;
const I2C_BYTE_NS = 90_000;
const I2C_TX_EMPTY = 0x10;
const FASTEST_LCD_HZ = 15e6;

function check(holds: boolean, complaint: string) {
  if (!holds) throw new Error(complaint);
}

export class Panel {
  /** At each fader's wiper. */
  volts = [1.2, 1.2, 1.2, 1.2, 1.2];
  /** A chip that was cut off holds SDA low for this many clocks. */
  sdaHeldFor = 0;
  areExpandersThere = true;
  readonly lcd = new Lcd();
  readonly #pca9555 = new Expander(2);
  readonly #pca9536 = new Expander(1);
  #mcu!: RP2040;
  #shifted = 0x5a5a5a;
  #latched = 0x5a5a5a;
  #selectedAt = 0;

  /** Again after each restart. */
  connect(mcu: RP2040) {
    this.#mcu = mcu;
    const onRise = (pin: number, action: () => void) =>
      mcu.gpio[pin].addListener((state) => state === GPIOPinState.High && action());
    onRise(PIN.barClock, () => (this.#shifted = (this.#shifted << 1) | this.#level(PIN.barData)));
    onRise(PIN.barLatch, () => (this.#latched = this.#shifted));
    mcu.gpio[PIN.barEnable].addListener(() =>
      check(this.#bar() === 0, 'The bar was enabled before it was blanked.'),
    );
    for (const pin of SELECT_PINS) mcu.gpio[pin].addListener(() => (this.#selectedAt = mcu.clock.nanos));
    this.#connectI2c();
    this.#connectLcd();
  }

  voltsAt = (input: number) => {
    check(
      input === 0 && !this.#mcu.gpio[PIN.faders].pulldownEnabled,
      'The ADC does not see the multiplexer alone.',
    );
    check(
      this.#mcu.clock.nanos - this.#selectedAt >= MULTIPLEXER_SETTLES_NS,
      'The multiplexer had no time to settle.',
    );
    return this.volts[SELECT_PINS.reduce((sum, pin, bit) => sum | (this.#level(pin) << bit), 0)] ?? 0;
  };

  hold(channel: number, isDown: boolean) {
    this.#pca9555.grounded = Number(isDown) << BUTTON_BITS[channel];
    this.#driveInputs();
  }

  holdSda(clocks: number) {
    this.sdaHeldFor = clocks;
    this.#driveInputs();
  }

  lights() {
    const leads = (bit: number) => `${this.#pca9555.drives(bit + 1)}${this.#pca9555.drives(bit + 2)}`;
    const warnings = [...[0, 1, 2, 3].map((bit) => this.#pca9536.drives(bit)), this.#pca9555.drives(0)];
    return {
      buttons: BUTTON_BITS.map((bit) => ({ '10': 'green', '01': 'red' })[leads(bit)] ?? 'off'),
      warnings: warnings.map((level) => level === 0),
      levels: LEVEL_PINS.map((pin) => this.#shareOfTime(pin, 0)),
      bar: this.#bar(),
      backlight: this.#shareOfTime(PIN.backlight, 1),
    };
  }

  /** A bit for each lit segment. */
  #bar() {
    return this.#mcu.gpio[PIN.barEnable].value === GPIOPinState.Low ? ~this.#latched & 0xfffff : 0;
  }

  #level(pin: number) {
    return Number(this.#mcu.gpio[pin].value === GPIOPinState.High);
  }

  #have(pins: number[], role: number) {
    return pins.every((pin) => this.#mcu.gpio[pin].functionSelect === role);
  }

  #shareOfTime(pin: number, level: 0 | 1) {
    const [control, , , compare, top] = [0, 4, 8, 12, 16].map((at) =>
      this.#mcu.pwm.readUint32(20 * ((pin >> 1) & 7) + at),
    );
    check(this.#have([pin], FUNCTION.pwm) && (control & 1) === 1, `GP${pin} has no PWM.`);
    const below = ((compare >>> (16 * (pin & 1))) & 0xffff) / (top + 1);
    const isInverted = (control >> (2 + (pin & 1))) & 1;
    return Math.round(1000 * (isInverted === level ? 1 - below : below)) / 1000;
  }

  #driveInputs() {
    const { gpio } = this.#mcu;
    gpio[PIN.interrupt].setInputValue(!this.#pca9555.isInterrupting);
    gpio[PIN.sda].setInputValue(this.sdaHeldFor === 0);
    gpio[PIN.scl].setInputValue(true);
  }

  #connectI2c() {
    const { clock, gpio, i2c } = this.#mcu;
    const [bus] = i2c;
    let chip: Expander | undefined;
    const afterAByte = (complete: () => void) => {
      clock.tick(I2C_BYTE_NS);
      complete();
      this.#driveInputs();
    };
    bus.onConnect = (address, isRead) => {
      check(this.#have([PIN.sda, PIN.scl], FUNCTION.i2c), 'I2C has no pins.');
      check(this.sdaHeldFor === 0, 'A transfer on a stuck bus never ends.');
      chip = this.areExpandersThere ? { 0x20: this.#pca9555, 0x41: this.#pca9536 }[address] : undefined;
      if (!isRead) chip?.startWrite();
      afterAByte(() => bus.completeConnect(chip !== undefined));
      // An abort empties the FIFO, but rp2040js does not then say so.
      if (!chip) bus.setInterrupts(I2C_TX_EMPTY);
    };
    bus.onWriteByte = (byte) => afterAByte(() => (chip!.write(byte), bus.completeWrite(true)));
    bus.onReadByte = () => afterAByte(() => bus.completeRead(chip!.read()));
    gpio[PIN.scl].addListener(
      (_, before) => before === GPIOPinState.Low && this.holdSda(Math.max(0, this.sdaHeldFor - 1)),
    );
    this.#driveInputs();
  }

  #connectLcd() {
    const spi = this.#mcu.spi[1];
    let byte = 0;
    const sent = this.#mcu.clock.createAlarm(() => {
      check(this.#level(PIN.lcdSelect) === 0, 'The LCD was not selected.');
      if (this.#level(PIN.lcdIsData)) this.lcd.take(byte);
      else this.lcd.obey(byte);
      spi.completeTransmit(0);
    });
    spi.onTransmit = (value) => {
      const isMode3 = (spi.readUint32(0) & 0xc0) === 0xc0;
      check(
        isMode3 &&
          spi.clockFrequency <= FASTEST_LCD_HZ &&
          this.#have([PIN.lcdClock, PIN.lcdData], FUNCTION.spi),
        'SPI does not suit the LCD.',
      );
      byte = value & 0xff;
      sent.schedule(8e9 / spi.clockFrequency);
    };
  }
}
