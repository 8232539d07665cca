import { ensureTestPrograms } from '../../../tools/test/programs.ts';
import { ensureImage } from './image.ts';

export function setup() {
  ensureTestPrograms();
  ensureImage();
}
