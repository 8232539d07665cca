import { readFileSync } from 'node:fs';
import { padsOf } from '../src/kicad/pads.ts';
import { parse } from '../src/kicad/sexpr.ts';
import { boardFile } from '../src/paths.ts';

export const committedBoard = (desk) => parse(readFileSync(boardFile(desk.project), 'utf8'));
export const committedPads = (desk) => padsOf(committedBoard(desk));
