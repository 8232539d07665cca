import { draw, type Shape3D } from 'replicad';
import { around, boxShape, COLOUR, type Solid } from './blocks.ts';

export const KNOB = { width: 11, length: 18, height: 10.5, socketDepth: 7.5 };
/** Bourns' CP lever, whose top 10 mm are straight. The datasheet gives a thickness only for the plastic lever. */
export const LEVER = { length: 4, thickness: 1.2, height: 15 };

const FIT = 0.15;

/** Stands on the origin and slides along x. It prints as it stands, without supports. */
function knobShape(): Shape3D {
  const { width, length, height, socketDepth } = KNOB;
  const profile = draw([-length / 2, 0])
    .lineTo([length / 2, 0])
    .lineTo([length / 2, 3])
    .lineTo([length / 2 - 2, height])
    .threePointsArcTo([2 - length / 2, height], [0, height - 1.5])
    .lineTo([-length / 2, 3])
    .close();
  const body = profile.sketchOnPlane('XZ', -width / 2).extrude(width) as Shape3D;
  const socket = {
    x: around(0, LEVER.length + FIT),
    y: around(0, LEVER.thickness + FIT),
    z: [0, socketDepth] as const,
  };
  const pointer = { x: around(0, 0.8), y: around(0, width + 1), z: [height - 2, height] as const };
  return body
    .chamfer(0.6, (edges) =>
      edges.either([(e) => e.inPlane('XZ', width / 2), (e) => e.inPlane('XZ', -width / 2)]),
    )
    .cut(boxShape(socket))
    .cut(boxShape(pointer));
}

export const KNOB_SOLID: Solid = { colour: COLOUR.print, shape: knobShape };
