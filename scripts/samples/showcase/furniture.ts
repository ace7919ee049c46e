// A place to sit and a place to eat.
import type { Frame, Vec2, Vec3 } from '../ifc/shapes.js';
import type { Ref } from '../ifc/step.js';
import { random } from './images.js';
import { type Part, type Room, turned } from './room.js';

export const diningTable: Vec3 = [6.3, 4.55, 0];

export function furniture(room: Room): void {
  const { file, finish } = room;
  const place = (name: string, kind: string, parts: Part[], ...frames: Frame[]) => {
    room.series('IfcFurniture', name, kind, [room.body(parts, 'Tessellation')], frames);
  };
  room.element('IfcCovering', 'Rug', 'FLOORING', [
    room.body([[file.shapes.box([0.9, 2.3, 0], [4.3, 5.1, 0.012]), finish.wool]]),
  ]);
  place('Sofa', 'SOFA', seat(room, 3, finish.teal), turned([2.6, 5.4, 0], 0));
  place('Armchair', 'CHAIR', seat(room, 1, finish.leather), turned([0.85, 3.3, 0], 100));
  place(
    'Pouffe',
    'CHAIR',
    [[room.cushion([0, 0, 0.2], [0.6, 0.6, 0.4], { roundness: 0.65 }), finish.ochre]],
    {
      at: [3.75, 2.75, 0],
    },
  );
  place('Glass table', 'TABLE', glassTable(room), { at: [2.6, 3.75, 0] });
  place('Dining table', 'TABLE', table(room), { at: diningTable });
  const [x, y] = diningTable;
  const chairs = [-0.55, 0.55].flatMap((offset) => [
    turned([x + offset, y + 0.6, 0], 0),
    turned([x + offset, y - 0.62, 0], 180 + 14 * offset),
  ]);
  place('Dining chair', 'CHAIR', chair(room), ...chairs);
  place('Potted palm', 'NOTDEFINED', plant(room), { at: [8.3, 5.3, 0] }, turned([0.6, 2.1, 0], 70));
}

function legs(room: Room, [x, y]: Vec2, length: number, radius: number, style: Ref): Part[] {
  const outline: Vec2[] = [
    [0, 0],
    [radius * 0.6, 0],
    [radius, length],
    [0, length],
  ];
  return [-x, x].flatMap((across) =>
    [-y, y].map((along): Part => [room.lathe(outline, [across, along, 0], 12), style]),
  );
}

/** Faces -Y. */
function seat(room: Room, places: number, cloth: Ref): Part[] {
  const { finish } = room;
  const half = places * 0.36;
  const cushions = Array.from({ length: places }, (_, index) => 0.72 * index + 0.36 - half).flatMap(
    (x) => [
      room.cushion([x, -0.05, 0.38], [0.73, 0.8, 0.18]),
      room.cushion([x, 0.27, 0.66], [0.72, 0.2, 0.46], { roundness: 0.38, lean: 0.2 }),
    ],
  );
  const arms = [-1, 1].map((side) =>
    room.cushion([side * (half + 0.08), 0, 0.39], [0.18, 0.9, 0.48]),
  );
  const frame = [
    room.cushion([0, 0, 0.23], [2 * half + 0.1, 0.86, 0.16], { roundness: 0.15 }),
    room.cushion([0, 0.4, 0.46], [2 * half + 0.1, 0.12, 0.6], { roundness: 0.15 }),
  ];
  const pillow = (x: number, style: Ref): Part => [
    room.cushion([x, 0.08, 0.65], [0.44, 0.15, 0.4], { roundness: 0.55, lean: 0.4 }),
    style,
  ];
  return [
    ...[...cushions, ...arms, ...frame].map((item): Part => [item, cloth]),
    ...legs(room, [half + 0.05, 0.35], 0.17, 0.022, finish.brass),
    ...(places > 1 ? [pillow(0.26 - half, finish.ochre), pillow(half - 0.26, finish.linen)] : []),
  ];
}

function vase(room: Room, at: Vec3, tall: number, belly: number): Ref {
  const side = Array.from({ length: 15 }, (_, step): Vec2 => {
    const share = step / 14;
    return [belly * (0.28 + 0.72 * Math.exp(-(((share - 0.3) / 0.3) ** 2))), tall * share];
  });
  return room.lathe([[0, 0], ...side, [0, tall]], at);
}

function glassTable(room: Room): Part[] {
  const { finish } = room;
  return [
    [room.rod(0.58, [0, 0, 0.38], 0.02), finish.greenGlass],
    ...legs(room, [0.3, 0.3], 0.38, 0.02, finish.brass),
    [room.ball(0.1, [0.25, 0.22, 0.5]), finish.chrome],
    [vase(room, [-0.15, -0.1, 0.4], 0.3, 0.1), finish.porcelain],
  ];
}

function table(room: Room): Part[] {
  const { finish } = room;
  const bowl: Vec2[] = [
    [0, 0],
    [0.06, 0],
    [0.11, 0.02],
    [0.15, 0.05],
    [0.17, 0.085],
    [0.14, 0.055],
    [0.1, 0.03],
    [0, 0.02],
  ];
  return [
    [room.cushion([0, 0, 0.73], [2.2, 0.95, 0.045], { roundness: 0.16 }), finish.walnut],
    ...legs(room, [0.95, 0.36], 0.71, 0.03, finish.steel),
    [room.lathe(bowl, [0.45, 0, 0.752]), finish.brass],
    [vase(room, [-0.35, 0.05, 0.752], 0.38, 0.1), finish.amberGlass],
    [vase(room, [-0.15, -0.08, 0.752], 0.24, 0.08), finish.greenGlass],
  ];
}

/** Faces -Y. */
function chair(room: Room): Part[] {
  const { finish } = room;
  return [
    [room.cushion([0, 0, 0.45], [0.46, 0.44, 0.07], { roundness: 0.45 }), finish.linen],
    [
      room.cushion([0, 0.21, 0.72], [0.44, 0.05, 0.22], { roundness: 0.45, lean: 0.12 }),
      finish.linen,
    ],
    ...legs(room, [0.18, 0.17], 0.43, 0.014, finish.steel),
    ...[-0.15, 0.15].map((x): Part => [room.rod(0.009, [x, 0.195, 0.44], 0.22), finish.steel]),
  ];
}

function plant(room: Room): Part[] {
  const { finish } = room;
  const pot = room.lathe([
    [0, 0],
    [0.15, 0],
    [0.2, 0.2],
    [0.21, 0.42],
    [0.19, 0.42],
    [0.19, 0.38],
    [0, 0.38],
  ]);
  return [
    [pot, finish.porcelain],
    ...Array.from({ length: 22 }, (_, index): Part => [leaf(room, index), finish.leaf]),
  ];
}

/** A long blade that rises from the pot and arches over. */
function leaf(room: Room, index: number): Ref {
  const steps = 10;
  const [turn, reach, tall] = [
    index * 2.4,
    0.14 + 0.36 * random(index),
    0.7 + 0.9 * random(index, 1),
  ];
  const points = Array.from({ length: steps + 1 }, (_, step) => {
    const share = step / steps;
    const [out, half] = [
      0.03 + reach * share ** 2,
      0.004 + 0.05 * Math.sin(Math.PI * share ** 1.6),
    ];
    const z = 0.38 + tall * Math.sin(share * 1.75);
    return [-half, half].map((side): Vec3 => [
      out * Math.cos(turn) - side * Math.sin(turn),
      out * Math.sin(turn) + side * Math.cos(turn),
      z,
    ]);
  });
  const triangles = Array.from({ length: 2 * steps }, (_, first): Vec3 =>
    first % 2 ? [first, first + 2, first + 1] : [first, first + 1, first + 2],
  );
  return room.file.shapes.mesh(points.flat(), triangles, false);
}
