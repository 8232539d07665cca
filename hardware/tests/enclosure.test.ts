import { measureVolume } from 'replicad';
import { beforeAll, describe, expect, test } from 'vitest';
import { assemblyOf, enclosureCollisions, partCollisions } from '../src/checks/fit.ts';
import { DESKS } from '../src/design/desks.ts';
import { DISCOVERY_DESK } from '../src/design/discovery/desk.ts';
import { mountingHoles, THICKNESS } from '../src/design/panel.ts';
import { FADER } from '../src/design/parts.ts';
import { PICO_DESK } from '../src/design/pico/desk.ts';
import { add, scale } from '../src/geometry.ts';
import { PAGE_OFFSET } from '../src/kicad/board-file.ts';
import { printFiles } from '../src/outputs/solids.ts';
import { around, boxShape, cylinderShape } from '../src/solids/blocks.ts';
import { enclosureOf, onTable } from '../src/solids/enclosure.ts';
import { loadKernel } from '../src/solids/kernel.ts';
import { KNOB, KNOB_SOLID } from '../src/solids/knob.ts';
import { committedPads } from './committed-board.ts';

beforeAll(loadKernel);

const enclosure = ({ tray }) => enclosureOf(tray).shape();
const heightsOnTable = (desk) => onTable(desk.tray, enclosure(desk)).boundingBox.bounds.map(([, , z]) => z);
const moved = (bounds, axis, by) => ({ ...bounds, [axis]: bounds[axis].map((end) => end + by) });
const bodyMoved = ({ name, space }, axis, by) => ({ name, space: moved(space, axis, by) });
const partMoved = ({ parts }, reference, axis, by) => [
  reference,
  parts.get(reference).map((each) => moved(each, axis, by)),
];

describe.each(DESKS)('$id', (desk) => {
  const assembly = assemblyOf(desk);

  test('no part hits another, a module or a USB plug', () => {
    expect(partCollisions(assembly)).toEqual([]);
  });

  test('the enclosure clears the board, its parts, the screws, the modules and the USB plugs', () => {
    expect(enclosureCollisions(enclosure(desk), assembly)).toEqual([]);
  });

  test("every model stands on its part's pads in the board file", () => {
    const strays = committedPads(desk).filter(({ reference, at }) => {
      const [x, y] = add(at, scale(PAGE_OFFSET, -1));
      const isNear = ([from, to], value) => value > from - 0.4 && value < to + 0.4;
      return !assembly.parts.get(reference).some((piece) => isNear(piece.x, x) && isNear(piece.y, y));
    });
    expect(strays).toEqual([]);
  });

  test('the enclosure is one piece that stands on the table', () => {
    expect(enclosure(desk).solids).toHaveLength(1);
    expect(heightsOnTable(desk)[0]).toBeCloseTo(0, 1);
  });

  test('the board rests on a post around each screw, and the floor is closed', () => {
    for (const hole of mountingHoles(assembly.size)) {
      const post = enclosure(desk).intersect(cylinderShape(hole, 8, [-THICKNESS - 5, -THICKNESS]));
      expect(measureVolume(post)).toBeCloseTo(Math.PI * (4 ** 2 - 2 ** 2) * 5, 0);
    }
    const floor = enclosure(desk).intersect(boxShape({ x: [40, 140], y: [20, 110], z: [-100, 0] }));
    expect(measureVolume(floor) / (100 * 90)).toBeGreaterThan(2);
  });

  test('the parts to print are closed surfaces, which a slicer can fill', async () => {
    const files = await printFiles(desk);
    for (const name of ['enclosure', 'knob']) {
      expect(files[`print/${name}.step`].match(/MANIFOLD_SOLID_BREP/g)).toHaveLength(1);
      const stl = Buffer.from(files[`print/${name}.stl`]);
      const edges = new Set();
      for (let triangle = 0; triangle < stl.readUInt32LE(80); triangle++) {
        const corner = (index) =>
          [0, 4, 8].map((axis) =>
            Math.round(1000 * stl.readFloatLE(96 + 50 * triangle + 12 * (index % 3) + axis)),
          );
        for (const index of [0, 1, 2]) edges.add(`${corner(index)} ${corner(index + 1)}`);
      }
      expect(edges.size).toBeGreaterThan(100);
      expect([...edges].filter((edge) => !edges.has(edge.split(' ').reverse().join(' ')))).toEqual([]);
    }
  });
});

test('the Pico desk is a third lower than the Discovery desk', () => {
  expect(heightsOnTable(PICO_DESK)[1] / heightsOnTable(DISCOVERY_DESK)[1]).toBeLessThan(2 / 3);
});

test("on the Pico desk a finger fits between a knob at the bottom and its strip's button", () => {
  const { parts } = assemblyOf(PICO_DESK);
  const ends = (reference) => parts.get(reference).flatMap(({ y, z }) => (z[1] > 10 ? y : []));
  expect(Math.min(...ends('SW1')) - Math.max(...ends('RV1'))).toBeGreaterThan(10);
});

describe("the knob, on the levers of Bourns' PTA datasheet", () => {
  const widthBelowTip = {
    CP: (depth) => (depth <= 10 ? 4 : 5),
    DP: (depth) => Math.min(4, 3 + depth / 9),
  };

  /** How far the lever can move along the travel, at this depth below its tip. */
  function play(style, depth) {
    const slice = { x: around(0, 8), y: around(0, 1), z: around(KNOB.socketDepth - depth, 0.1) };
    return (
      8 - measureVolume(KNOB_SOLID.shape().intersect(boxShape(slice))) / 0.1 - widthBelowTip[style](depth)
    );
  }

  test("grips the BOM's at the tip and at the mouth", () => {
    const [, style] = /^PTA6043-2015(..)B103$/.exec(FADER.order.number);
    for (const depth of [0.1, KNOB.socketDepth - 0.1]) {
      expect(play(style, depth)).toBeGreaterThan(0);
      expect(play(style, depth)).toBeLessThan(0.2);
    }
  });

  test('would rock on the tapered one', () => {
    expect(play('DP', 0.1)).toBeGreaterThan(1);
  });
});

describe('the check finds', () => {
  const discovery = assemblyOf(DISCOVERY_DESK);
  const pico = assemblyOf(PICO_DESK);

  test('a Discovery that sits on the leads, a button in the way of a knob, and a chip under a jumper', () => {
    const parts = new Map([
      ...discovery.parts,
      partMoved(discovery, 'SW2', 'y', -3),
      partMoved(discovery, 'C5', 'x', 19),
    ]);
    const [board, ...jumpers] = discovery.modules;
    expect(
      partCollisions({ ...discovery, parts, modules: [bodyMoved(board, 'z', 6.5), ...jumpers] }),
    ).toEqual(
      expect.arrayContaining([
        'RV2 hits SW2',
        'DS1 hits the Discovery',
        "C5 hits the Discovery's spare jumper 1",
      ]),
    );
  });

  test('a Discovery in the floor, a plug beside its opening and a resistor on a post', () => {
    const spoilt = {
      ...discovery,
      parts: new Map([partMoved(discovery, 'R21', 'x', -4)]),
      modules: [bodyMoved(discovery.modules[0], 'z', -2)],
      plugs: discovery.plugs.map((plug) => bodyMoved(plug, 'x', plug.name === 'USB USER' ? 1 : 0)),
    };
    expect(enclosureCollisions(enclosure(DISCOVERY_DESK), spoilt)).toEqual([
      'the enclosure hits the Discovery',
      'the enclosure hits the USB USER plug',
      'the enclosure hits R21',
    ]);
  });

  test('a Pico on the ledge, and BOOTSEL beside its tube', () => {
    const spoilt = {
      ...pico,
      parts: new Map([['A1', [moved(pico.parts.get('A1')[0], 'x', 3)]]]),
      pokeHoles: pico.pokeHoles.map((hole) => ({ ...hole, at: add(hole.at, [1, 0]) })),
    };
    expect(enclosureCollisions(enclosure(PICO_DESK), spoilt)).toEqual([
      'the enclosure hits a matchstick on BOOTSEL',
      'the enclosure hits A1',
    ]);
  });
});
