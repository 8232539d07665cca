import { buildProject, runVitest } from '../lib/run.ts';
import { ensureImage } from '../../tests/rigs/usb/image.ts';
import { ensureTestPrograms } from '../test/programs.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'In QEMU: the helper under systemd, and `npm start` with a desk on USB',
  inCi: [{ seconds: 250 }],
  run(args) {
    ensureTestPrograms();
    ensureImage();
    buildProject();
    runVitest('tests/startup', args);
  },
};
