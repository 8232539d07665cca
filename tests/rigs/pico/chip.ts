// rp2040js, with its gaps filled. A register that nothing models fails the test.
import { RP2040 } from 'rp2040js';
import { Adc } from './adc.ts';
import { boot, callRom, Restart, ROM_END } from './boot-rom.ts';
import { Registers } from './registers.ts';
import { UsbController } from './usb-controller.ts';

export const FLASH_ID = 'E660583883265D2A';

const BLOCK = {
  flashCache: 0x14000,
  flashPort: 0x18000,
  adc: 0x4004c,
  watchdog: 0x40058,
  ringOscillator: 0x40060,
  regulator: 0x40064,
  usb: 0x50110,
};
const [PORT_STATUS, PORT_DATA] = [0x28, 0x60];
const READ_UNIQUE_ID = 0x4b;
/** What the HAL sets and rp2040js lacks: the wake-up from dormancy, SDA's hold time, and the abort of a DMA. */
const HARMLESS = /^IO_BANK0_BASE: .* 0x16[048c]\b|^I2C0: .* IC_SDA_HOLD|^DMA: .* read from 0x444/;

/** The port to the flash chip. Only the question for its id gets an answer. */
class FlashPort extends Registers {
  #answer: number[] = [];

  readUint32(offset: number) {
    if (offset === PORT_STATUS) return 0b1110;
    return offset === PORT_DATA ? (this.#answer.shift() ?? 0) : super.readUint32(offset);
  }

  writeUint32(offset: number, value: number) {
    if (offset === PORT_DATA && (value & 0xff) === READ_UNIQUE_ID)
      this.#answer = [0, 0, 0, 0, ...Buffer.from(FLASH_ID, 'hex')];
    super.writeUint32(offset, value);
  }
}

export class Chip {
  readonly mcu = new RP2040();
  readonly usb = new UsbController(this.mcu);
  readonly adc: Adc;
  sleptMs = 0;

  constructor(flash: Uint8Array, voltsAt: (input: number) => number) {
    const { mcu } = this;
    this.adc = new Adc(mcu, voltsAt);
    mcu.flash.set(flash);
    const regulator = new Registers();
    regulator.writeUint32(0, 0xb1);
    Object.assign(mcu.peripherals, {
      [BLOCK.flashCache]: new Registers(),
      [BLOCK.flashPort]: new FlashPort(),
      [BLOCK.adc]: this.adc,
      [BLOCK.ringOscillator]: new Registers(),
      [BLOCK.regulator]: regulator,
      [BLOCK.usb]: this.usb,
    });
    const fail = (part: string, complaint: string) => {
      if (HARMLESS.test(`${part}: ${complaint}`)) return;
      throw new Error(`${part}: ${complaint} (near ${mcu.core.PC.toString(16)})`);
    };
    // All that rp2040js does for SEV is to log it.
    const info = (_: string, message: string) => void (mcu.core.eventRegistered ||= message === 'SEV');
    mcu.logger = { debug: () => undefined, info, warn: fail, error: fail };
    mcu.onBreak = () => fail('Core', 'breakpoint');
    mcu.peripherals[BLOCK.watchdog].onWatchdogTrigger = () => {
      throw new Restart('by the watchdog');
    };
    // A transfer of nothing would stay busy for ever.
    for (const channel of mcu.dma.channels) {
      const start = channel.start.bind(channel);
      channel.start = () => channel.transCountReload && start();
    }
    boot(mcu);
  }

  get nowMs() {
    return this.mcu.clock.nanos / 1e6;
  }

  run(ms: number) {
    const { mcu } = this;
    const { clock, core } = mcu;
    const end = clock.nanos + ms * 1e6;
    while (clock.nanos < end) {
      if (core.waiting) {
        const nanos = Math.min(clock.nextAlarm ? clock.nanosToNextAlarm : Infinity, end - clock.nanos);
        this.sleptMs += nanos / 1e6;
        clock.tick(nanos);
      } else if (core.PC < ROM_END) callRom(mcu);
      else clock.tick((core.executeInstruction() * 1e9) / mcu.clkSys);
    }
  }
}
