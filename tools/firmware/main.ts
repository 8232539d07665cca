import { buildImage } from './image.ts';
import { setUpCargo } from './toolchain.ts';
import { main } from '../lib/run.ts';

main(() => {
  buildImage(setUpCargo());
});
