import { join } from 'node:path';
import { CACHE, DIST, ROOT } from '../lib/paths.ts';

export const WORKSPACE = join(ROOT, 'firmware');
export const FIRMWARE_CACHE = join(CACHE, 'firmware');
export const TARGET_DIR = process.env.CARGO_TARGET_DIR || join(FIRMWARE_CACHE, 'target');

export const IMAGES = join(DIST, 'firmware');
export const STM32_IMAGE = join(IMAGES, 'pavu-desk.bin');
export const PICO_IMAGE = join(IMAGES, 'pavu-desk-pico.uf2');
