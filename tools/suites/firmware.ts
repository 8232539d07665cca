import { CHIPS, forChip } from '../firmware/chips.ts';
import { buildPicoImage, buildStm32Image } from '../firmware/image.ts';
import { STM32_IMAGE } from '../firmware/paths.ts';
import { runPython } from '../firmware/python.ts';
import { withCargo, type Cargo } from '../firmware/toolchain.ts';
import { buildProject, runVitest } from '../lib/run.ts';
import { ensureTestPrograms } from '../test/programs.ts';
import type { Suite } from '../test/suite.ts';

function lintRust(cargo: Cargo): void {
  cargo('fmt', '--all', '--check');
  for (const what of [['--locked', '--all-targets'], ...CHIPS.map(forChip)]) {
    cargo('clippy', ...what, '--', '--deny', 'warnings');
  }
}

const PARTS: Readonly<Record<string, (args: string[]) => void>> = {
  lint() {
    withCargo(lintRust);
    runPython('ruff', 'format', '--check');
    runPython('ruff', 'check');
    runPython('mypy');
  },
  logic(args) {
    withCargo((cargo) => cargo('test', '--locked', '--', ...args));
  },
  stm32(args) {
    withCargo(buildStm32Image);
    runPython('pytest', `--image=${STM32_IMAGE}`, ...args);
  },
  pico(args) {
    withCargo(buildPicoImage);
    ensureTestPrograms();
    buildProject();
    runVitest('tests/pico', args);
  },
};

export const suite: Suite = {
  about: `The firmware, and its real images on emulated chips. Or one part: ${Object.keys(PARTS).join(', ')}`,
  inCi: [{ seconds: 150 }],
  run([name, ...args]) {
    if (name === undefined) return Object.values(PARTS).forEach((part) => part([]));
    const part = PARTS[name];
    if (!part)
      throw new Error(
        `The firmware suite has no part "${name}". These exist: ${Object.keys(PARTS).join(', ')}.`,
      );
    part(args);
  },
};
