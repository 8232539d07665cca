import type { Point, Polygon } from '../geometry.ts';
import type { Board } from '../kicad/board-file.ts';
import type { Placement } from '../kicad/placement.ts';
import type { Schematic } from '../kicad/schematic-file.ts';
import type { Part } from '../kicad/sheet.ts';
import type { Project } from '../paths.ts';
import type { Block } from '../solids/blocks.ts';
import type { Tray } from '../solids/enclosure.ts';
import { modelFileName, type Model } from '../solids/models.ts';
import { CORNER_RADIUS, THICKNESS } from './panel.ts';
import type { LoosePart } from './parts.ts';

export interface Layout {
  size: Point;
  placements: Map<string, Placement>;
  hiddenAreas: Polygon[];
  bareAreas: Polygon[];
}

interface Design {
  /** What the commands call it. */
  id: string;
  project: Project;
  /** Its folder in `dist/hardware/`. */
  outputFolder: string;
  schematic: Schematic;
  layout: Layout;
  artwork: Board['artwork'];
  models: Map<Part, Model>;
  looseParts: LoosePart[];
  tray: Tray;
  /** What is plugged onto the back, for the renders. */
  pluggedIn: Block[];
}

export interface Desk extends Design {
  board: Board;
  /** Everything that has a footprint, by reference. */
  parts: Map<string, Part>;
}

export function defineDesk(design: Design): Desk {
  const { id, schematic, layout, artwork, models } = design;
  const { placements, ...areas } = layout;
  const parts = [schematic.root, ...schematic.subsheets]
    .flatMap((sheet) => sheet.instances)
    .flatMap(({ reference, part }) => (part ? [[reference, part] as const] : []));
  const board: Board = {
    ...areas,
    artwork,
    cornerRadius: CORNER_RADIUS,
    thickness: THICKNESS,
    placementOf: (reference) => {
      const placement = placements.get(reference);
      if (placement) return placement;
      throw new Error(`${reference} is in the schematic, but ${id}/layout.ts does not place it`);
    },
    bodyOf: (part) => {
      const model = models.get(part);
      return { centre: model?.centre ?? [0, 0], modelFile: model && `\${KIPRJMOD}/${modelFileName(model)}` };
    },
  };
  return { ...design, board, parts: new Map(parts) };
}
