// The files that `npm run package` has written, as a throwaway system sees them.
import { join, relative } from 'node:path';
import { ROOT } from '../../../tools/lib/paths.ts';
import { architecture, EXTENSION, HELPER, PACKAGES, VERSION } from '../../../tools/package/facts.ts';
import { CHECKOUT } from './throwaway.ts';

export const NAMES = [HELPER.name, EXTENSION.name];
const { deb, rpm } = architecture();
const inside = (name: string) => join(CHECKOUT, relative(ROOT, PACKAGES), name);

export const DEBS = [`${HELPER.name}_${VERSION}_${deb}.deb`, `${EXTENSION.name}_${VERSION}_all.deb`].map(
  inside,
);
export const RPMS = [
  `${HELPER.name}-${VERSION}-1.${rpm}.rpm`,
  `${EXTENSION.name}-${VERSION}-1.noarch.rpm`,
].map(inside);
