import { ensureTestPrograms } from '../../../tools/test/programs.ts';
import { ensureSoundRoot } from '../sound-root.ts';
import { ensureImage } from './image.ts';

export function setup() {
  ensureTestPrograms();
  ensureImage();
  ensureSoundRoot();
}
