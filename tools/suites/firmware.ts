import { buildImage, FOR_THE_CHIP } from '../firmware/image.ts';
import { setUpCargo } from '../firmware/toolchain.ts';
import type { Suite } from '../test/suite.ts';

export const suite: Suite = {
  about: 'rustfmt, clippy, and the tests and build of the firmware',
  inCi: [{ seconds: 90 }],
  run(args) {
    const denyWarnings = ['--', '--deny', 'warnings'];
    const cargo = setUpCargo();
    cargo('fmt', '--all', '--check');
    cargo('clippy', '--locked', '--all-targets', ...denyWarnings);
    cargo('clippy', ...FOR_THE_CHIP, ...denyWarnings);
    cargo('test', '--locked', '--', ...args);
    buildImage(cargo);
  },
};
