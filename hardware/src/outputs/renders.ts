import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Desk } from '../design/desk.ts';
import { onPage } from '../kicad/board-file.ts';
import { kicadCli } from '../kicad/programs.ts';
import { format, parse, sx } from '../kicad/sexpr.ts';
import { boardFile } from '../paths.ts';
import type { Solid } from '../solids/blocks.ts';
import { stepFile } from '../solids/cad-files.ts';
import { enclosureOf, screwHeads, type Tray } from '../solids/enclosure.ts';
import { inScratchFolder } from '../system.ts';

export interface View {
  /** Shown with the board, in its frame. */
  extras: Solid[];
  camera: string[];
}

const ASPECT = 0.72;
/** Eyes 45 cm above the desk and 50 cm before it. */
const SEATED_TILT = 48;

/**
 * Looks at the desk as it stands on the table, `tilt` degrees from overhead and turned by `turn`.
 * KiCad wants angles about x, y and z in that order, so the slope has to be folded into all three.
 */
function onTheTable(tray: Tray, tilt: number, turn: number): string[] {
  const degree = Math.PI / 180;
  const [yaw, slope] = [turn * degree, tray.slope * degree];
  const x = Math.atan2(Math.cos(yaw) * Math.sin(slope), Math.cos(slope)) / degree - tilt;
  const y = Math.asin(Math.sin(yaw) * Math.sin(slope)) / degree;
  const z = Math.atan2(Math.sin(yaw) * Math.cos(slope), Math.cos(yaw)) / degree;
  // kicad-cli would take a leading minus for an option.
  return ['--rotate', [x, y, z].map((angle) => (angle + 360) % 360).join()];
}

export function viewsOf({ id, tray, pluggedIn }: Desk): Record<string, View> {
  const enclosure = [enclosureOf(tray), ...screwHeads(tray)];
  return {
    'board-front': { extras: [], camera: ['--zoom', '1.3'] },
    'board-back': { extras: [], camera: ['--zoom', '1.3', '--side', 'bottom'] },
    [`board-with-${id}`]: {
      extras: pluggedIn,
      camera: ['--zoom', '1', '--side', 'bottom', '--perspective', '--rotate', '25,12,0'],
    },
    'enclosure-front': {
      extras: enclosure,
      camera: ['--zoom', '1', '--pivot', '0.3,-1,-0.2', '--perspective', ...onTheTable(tray, 42, -12)],
    },
    // KiCad's perspective is that of a close-up. A seated user is so far away that the rays are nearly parallel.
    'enclosure-seated': { extras: enclosure, camera: ['--zoom', '1.2', ...onTheTable(tray, SEATED_TILT, 0)] },
    'enclosure-rear': {
      extras: [...enclosure, ...pluggedIn],
      camera: ['--zoom', '0.9', '--pivot', '0,1,-1.6', '--perspective', ...onTheTable(tray, 62, 176)],
    },
  };
}

/** A PNG from KiCad's ray tracer. The extras get into the picture as one more footprint on a copy of the board. */
export async function render(
  { project }: Desk,
  { extras, camera }: View,
  width: number,
): Promise<Uint8Array> {
  const step = extras.length > 0 ? await stepFile('extras', extras) : undefined;
  return inScratchFolder((folder) => {
    const copy = boardFile({ ...project, folder });
    cpSync(project.folder, folder, { recursive: true });
    if (step) {
      const model = join(folder, 'extras.step');
      const footprint = sx`(footprint "extras" (layer "F.Cu") (at ${onPage([0, 0])}) (attr smd) (model ${model}))`;
      writeFileSync(model, step);
      writeFileSync(copy, format([...parse(readFileSync(copy, 'utf8')), footprint]));
    }
    const picture = join(folder, 'picture.png');
    const size = ['--width', String(width), '--height', String(Math.round(width * ASPECT))];
    kicadCli('pcb', 'render', '--output', picture, ...size, ...camera, copy);
    return readFileSync(picture);
  });
}
