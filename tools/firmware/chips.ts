import { FLASH_START } from '../../helper/firmware/uf2.ts';

export interface Chip {
  crate: string;
  program: string;
  target: string;
  flashStart: number;
  ramBytes: number;
}

export const STM32: Chip = {
  crate: 'pavu-desk-stm32',
  program: 'pavu-desk',
  target: 'thumbv7em-none-eabihf',
  flashStart: 0x0800_0000,
  ramBytes: 40 * 1024,
};

export const PICO: Chip = {
  crate: 'pavu-desk-pico',
  program: 'pavu-desk-pico',
  target: 'thumbv6m-none-eabi',
  flashStart: FLASH_START,
  ramBytes: 256 * 1024,
};

export const CHIPS = [STM32, PICO];
export const TARGETS = CHIPS.map(({ target }) => target);

/** Cargo's arguments for a chip's crate. */
export const forChip = ({ crate, target }: Chip): string[] => [
  '--locked',
  '--release',
  `--package=${crate}`,
  `--target=${target}`,
];
