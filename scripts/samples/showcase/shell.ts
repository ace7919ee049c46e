// The pavilion itself: two solid walls, two of glass, a roof and a terrace.
import type { Vec3 } from '../ifc/shapes.js';
import type { Ref } from '../ifc/step.js';
import { depth, height, type Part, type Room, turned, width } from './room.js';
import { study } from './study.js';

export function shell(room: Room): void {
  const { file, finish } = room;
  const block = (entity: string, name: string, kind: string, style: Ref, from: Vec3, to: Vec3) =>
    room.element(entity, name, kind, [room.body([[file.shapes.box(from, to), style]])]);
  block(
    'IfcSlab',
    'Plinth',
    'BASESLAB',
    finish.concrete,
    [-0.3, -2.6, -0.35],
    [width + 2.6, depth + 0.3, -0.06],
  );
  block('IfcCovering', 'Oak floor', 'FLOORING', finish.oak, [0, 0, -0.06], [width, depth, 0]);
  block(
    'IfcCovering',
    'South deck',
    'FLOORING',
    finish.deck,
    [-0.3, -2.5, -0.06],
    [width + 2.5, 0, -0.02],
  );
  block(
    'IfcCovering',
    'East deck',
    'FLOORING',
    finish.deck,
    [width, 0, -0.06],
    [width + 2.5, depth + 0.3, -0.02],
  );
  const north = block(
    'IfcWall',
    'North wall',
    'SOLIDWALL',
    finish.brick,
    [-0.3, depth, -0.06],
    [width, depth + 0.3, height],
  );
  const west = block(
    'IfcWall',
    'West wall',
    'SOLIDWALL',
    finish.felt,
    [-0.3, 0, -0.06],
    [0, depth, height],
  );
  for (const wall of [north, west])
    file.properties(wall.ref, 'Pset_WallCommon', { IsExternal: true, LoadBearing: true });
  block(
    'IfcSlab',
    'Roof',
    'ROOF',
    finish.plaster,
    [-0.3, -0.25, height],
    [width + 0.25, depth + 0.3, height + 0.22],
  );

  const slats = Array.from({ length: 60 }, (_, index): Part => [
    file.shapes.box([0, 0.02 + index / 10, 0], [0.035, 0.085 + index / 10, height]),
    finish.walnut,
  ]);
  room.element('IfcCovering', 'Walnut slats', 'CLADDING', [room.body(slats)]);
  glazing(room);
  picture(room);
  mirror(room);
  study(room, north);
}

function glazing(room: Room): void {
  const { file, finish } = room;
  const south = Array.from({ length: 6 }, (_, bay) => turned([1.5 * bay, 0, 0], 0));
  const east = Array.from({ length: 4 }, (_, bay) => turned([width, 1.5 * bay, 0], 90));
  const pane = room.body([
    [file.shapes.box([0.04, -0.01, 0.05], [1.46, 0.01, height - 0.05]), finish.glass],
  ]);
  room.series('IfcPlate', 'Glass pane', 'CURTAIN_PANEL', [pane], [...south, ...east]);
  const bars: [Vec3, Vec3][] = [
    [
      [0, -0.05, 0],
      [0.04, 0.05, height],
    ],
    [
      [1.46, -0.05, 0],
      [1.5, 0.05, height],
    ],
    ...[0, 2.35, height - 0.05].map((z): [Vec3, Vec3] => [
      [0.04, -0.04, z],
      [1.46, 0.04, z + 0.05],
    ]),
  ];
  const frame = room.body(bars.map(([from, to]) => [file.shapes.box(from, to), finish.steel]));
  room.series('IfcMember', 'Steel frame', 'MULLION', [frame], [...south, ...east]);
}

function mirror(room: Room): void {
  const { file, finish } = room;
  const parts: Part[] = [
    [file.shapes.box([6.07, depth - 0.03, 0.97], [7.93, depth, 2.23]), finish.brass],
    [file.shapes.box([6.1, depth - 0.035, 1], [7.9, depth - 0.03, 2.2]), finish.chrome],
  ];
  room.element('IfcFurniture', 'Mirror', null, [room.body(parts)]);
}

/** A painting, with its title on a card in three scripts. */
function picture(room: Room): void {
  const { file, finish, look } = room;
  const parts: Part[] = [
    [file.shapes.box([1.57, depth - 0.04, 1.17], [3.63, depth, 2.48]), finish.steel],
    [file.shapes.box([1.6, depth - 0.05, 1.2], [3.6, depth - 0.04, 2.45]), finish.canvas],
  ];
  room.element('IfcFurniture', 'Painting', null, [room.body(parts)]);
  const lettering = { size: 0.055, colour: 0x302820, background: 0xc8b89c };
  const frame = { at: [4.0, depth - 0.005, 1.34], z: [0, -1, 0], x: [1, 0, 0] } as const;
  const card = look.text('Evening\n黄昏 · 저녁', lettering, { frame, extent: [0.4, 0.2] });
  file.product('IfcAnnotation', 'Title card', {
    in: room.storey,
    shapes: [file.shape('Annotation2D', [card], 'Annotation')],
    rest: [],
  });
}
