import { add, edges, rectangle, rotate, type Point, type Polygon } from '../geometry.ts';
import { OWN_NAME } from '../paths.ts';
import { numberedRoutes, type Copper } from './copper.ts';
import type { Netlist } from './netlist.ts';
import { layer, placedFootprint, textEffects, type Placement, type Side } from './placement.ts';
import { fileName, sharedFields, symbolPath, type Schematic } from './schematic-file.ts';
import { identified, points, sx, type List } from './sexpr.ts';
import type { Part } from './sheet.ts';

export type Mark =
  | { polygon: Polygon; layer?: 'Mask'; legend?: string }
  | { line: Point[]; width: number }
  | { text: string; at: Point; size: number; angle?: number };

export interface Board {
  size: Point;
  cornerRadius: number;
  thickness: number;
  placementOf: (reference: string) => Placement;
  bodyOf: (part: Part) => { centre: Point; modelFile?: string };
  artwork: Record<Side, Mark[]>;
  /** The only areas of the front that may carry tracks and vias. */
  hiddenAreas: Polygon[];
  /** Areas of the back that may carry no copper at all. */
  bareAreas: Polygon[];
}

/** Where the board's top left corner lies on KiCad's page. */
export const PAGE_OFFSET: Point = [60, 30];

const LAYERS = sx`(layers (0 "F.Cu" signal) (2 "B.Cu" signal) (13 "F.Paste" user) (15 "B.Paste" user)
  (5 "F.SilkS" user "F.Silkscreen") (7 "B.SilkS" user "B.Silkscreen") (1 "F.Mask" user) (3 "B.Mask" user)
  (17 "Dwgs.User" user "User.Drawings") (19 "Cmts.User" user "User.Comments") (25 "Edge.Cuts" user) (27 "Margin" user)
  (31 "F.CrtYd" user "F.Courtyard") (29 "B.CrtYd" user "B.Courtyard") (35 "F.Fab" user) (33 "B.Fab" user))`;

export function boardList(board: Board, schematic: Schematic, netlist: Netlist, copper: Copper): List {
  const netNames = ['', ...new Set(netlist.connections.map(({ net }) => net))].sort();
  const sides: Side[] = ['front', 'back'];
  const drawing = [
    ...outline(board),
    ...sides.flatMap((side) => board.artwork[side].flatMap((item) => mark(item, side))),
  ];
  return sx`(kicad_pcb (version 20241229) (generator ${OWN_NAME}) (generator_version "9.0")
    (general (thickness ${board.thickness})) (paper "A4")
    (title_block (title ${schematic.title}) (rev ${schematic.revision}))
    ${LAYERS} ${setup(board)}
    ${netNames.map((name, number) => sx`(net ${number} ${name})`)}
    ${footprints(board, schematic, netlist, netNames)}
    ${drawing.map((item) => identified(item))}
    ${numberedRoutes(copper, netNames)}
    ${plainFace(board)}
    ${board.bareAreas.map(bareBack)}
    ${sides.map((side) => groundPour(board, side, netNames.indexOf('GND'), copper))})`;
}

export function onPage(at: Point): Point {
  return add(at, PAGE_OFFSET);
}

function setup({ size, thickness }: Board): List {
  const face = (prefix: string, name: string): List[] => [
    sx`(layer ${`${prefix}.SilkS`} (type ${`${name} Silk Screen`}) (color "White"))`,
    sx`(layer ${`${prefix}.Paste`} (type ${`${name} Solder Paste`}))`,
    sx`(layer ${`${prefix}.Mask`} (type ${`${name} Solder Mask`}) (color "#0A0A0CF2") (thickness 0.01))`,
    sx`(layer ${`${prefix}.Cu`} (type "copper") (thickness 0.035))`,
  ];
  return sx`(setup
    (stackup ${face('F', 'Top')}
      (layer "dielectric 1" (type "core") (thickness ${thickness - 0.09}) (material "FR4"))
      ${face('B', 'Bottom').reverse()} (copper_finish "ENIG"))
    (pad_to_mask_clearance 0) (tenting front back) (aux_axis_origin ${onPage([0, size[1]])}))`;
}

function footprints(board: Board, schematic: Schematic, netlist: Netlist, netNames: string[]): List[] {
  return [schematic.root, ...schematic.subsheets].flatMap((sheet) =>
    sheet.instances.flatMap((instance) => {
      const { reference, part } = instance;
      if (!part) return [];
      const placement = board.placementOf(reference);
      const isRoot = sheet === schematic.root;
      const connections = netlist.connections.filter((each) => each.reference === reference);
      const footprint = placedFootprint({
        ...board.bodyOf(part),
        entry: part.footprint,
        placement: { ...placement, at: onPage(placement.at) },
        reference,
        fields: [['Value', part.value], ...sharedFields(instance)],
        connectionOf: (pad) => {
          const { net, role } = connections.find(({ pin }) => pin === pad) ?? {};
          return [
            ...(net ? [sx`(net ${netNames.indexOf(net)} ${net})`] : []),
            ...(role ? [sx`(pinfunction ${role})`] : []),
          ];
        },
        symbolLink: [
          sx`(path ${symbolPath(schematic, sheet, reference)})`,
          sx`(sheetname ${isRoot ? '/' : `/${sheet.name}/`})`,
          sx`(sheetfile ${isRoot ? `${schematic.project}.kicad_sch` : fileName(sheet)})`,
        ],
      });
      return [footprint];
    }),
  );
}

function outline({ size: [width, height], cornerRadius: radius }: Board): List[] {
  const style = [sx`(stroke (width 0.1) (type solid))`, sx`(layer "Edge.Cuts")`];
  const centres = rectangle([radius, radius], [width - radius, height - radius]).map(onPage);
  return edges(centres).flatMap(([previous, centre], corner) => {
    const around = (origin: Point, turn: number): Point =>
      add(origin, rotate([-radius, 0], -90 * corner - turn));
    return [
      sx`(gr_line (start ${around(previous, 0)}) (end ${around(centre, 0)}) ${style})`,
      sx`(gr_arc (start ${around(centre, 0)}) (mid ${around(centre, 45)}) (end ${around(centre, 90)}) ${style})`,
    ];
  });
}

function mark(item: Mark, side: Side): List[] {
  const silk = sx`(layer ${layer('SilkS', side)})`;
  if ('text' in item) {
    return [
      sx`(gr_text ${item.text} (at ${onPage(item.at)} ${item.angle ?? 0}) ${silk} ${textEffects(item.size, side)})`,
    ];
  }
  if ('line' in item) {
    return edges(item.line.map(onPage))
      .slice(1)
      .map(
        ([from, to]) =>
          sx`(gr_line (start ${from}) (end ${to}) (stroke (width ${item.width}) (type solid)) ${silk})`,
      );
  }
  const micrometres = item.polygon
    .map(onPage)
    .map(([x, y]): Point => [Number(x.toFixed(3)), Number(y.toFixed(3))]);
  return [
    sx`(gr_poly ${points(micrometres)} (stroke (width 0) (type solid)) (fill yes)
      (layer ${layer(item.layer ?? 'SilkS', side)}))`,
  ];
}

/** A zone's first polygon is its outline, and the others are holes in it. */
function plainFace({ size, hiddenAreas }: Board): List {
  return identified(sx`(zone (net 0) (net_name "") (layer "F.Cu") (hatch edge 0.5)
    (keepout (tracks not_allowed) (vias not_allowed) (pads allowed) (copperpour allowed) (footprints allowed))
    ${[rectangle([0, 0], size), ...hiddenAreas].map((area) => sx`(polygon ${points(area.map(onPage))})`)})`);
}

function bareBack(area: Polygon): List {
  return identified(sx`(zone (net 0) (net_name "") (layer "B.Cu") (hatch edge 0.5)
    (keepout (tracks not_allowed) (vias not_allowed) (pads not_allowed) (copperpour not_allowed) (footprints allowed))
    (polygon ${points(area.map(onPage))}))`);
}

function groundPour({ size }: Board, side: Side, net: number, { fills }: Copper): List {
  const name = `Ground, ${side}`;
  const zone = sx`(zone (net ${net}) (net_name "GND") (layer ${layer('Cu', side)}) (name ${name}) (hatch edge 0.5)
    (connect_pads (clearance 0.25)) (min_thickness 0.2) (filled_areas_thickness no)
    (fill yes (thermal_gap 0.3) (thermal_bridge_width 0.4))
    (polygon ${points(rectangle([0, 0], size).map(onPage))}))`;
  return [...identified(zone), ...(fills.get(name) ?? [])];
}
