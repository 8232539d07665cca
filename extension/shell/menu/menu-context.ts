import type { Context } from '../context.ts';
import type { Details } from './details.ts';

export interface MenuContext extends Context {
  details: Details;
  /** Sees a choice through: reports a refusal, or else lets the rows take their new places. */
  follow: (change: Promise<unknown>) => void;
}
