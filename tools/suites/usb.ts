import { buildProject, runVitest } from '../lib/run.ts';
import { ensureImage } from '../../tests/rigs/usb/image.ts';
import { ensureTestPrograms } from '../test/programs.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'Desks, the firmware, MIDI and a sound card through a real kernel in QEMU',
  inCi: [{ seconds: 400 }],
  run(args) {
    ensureTestPrograms();
    ensureImage();
    buildProject();
    runVitest('tests/usb', args);
  },
};
