import { main } from '../lib/run.ts';
import { buildPicoImage, buildStm32Image } from './image.ts';
import { withCargo } from './toolchain.ts';

main(() =>
  withCargo((cargo) => {
    buildStm32Image(cargo);
    buildPicoImage(cargo);
  }),
);
