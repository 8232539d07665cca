import type { Edit } from '../edit.ts';

/** What importing one file would do. */
export interface ImportPlan {
  format: 'deej' | 'Pavu Mixer';
  /** The text that the edits apply to where there is no config yet. */
  start: string;
  edits: Edit[];
  /** What carries over, a line each. */
  carried: string[];
  /** What does not, each with its reason. */
  left: string[];
  /** What the user has yet to do, or should know. */
  notes: string[];
}
