// The manual as the build hands it to the preferences. All text is Pango markup, except a page's title.

export const MANUAL_FILE = 'manual.json';

export type ManualBlock =
  | { kind: 'heading' | 'subheading' | 'text' | 'code'; markup: string }
  | { kind: 'list'; items: { marker: string; blocks: ManualBlock[] }[] }
  /** Each row is one text of several lines, as a window is too narrow for columns. */
  | { kind: 'table'; rows: string[] };

export interface ManualPage {
  /** Its name in docs/, and the target of links to it. */
  file: string;
  title: string;
  blocks: ManualBlock[];
}
