// A second room behind the north wall. It has no lamps, so it gets only what comes through its doorway.
import type { Product } from '../ifc/project.js';
import type { Vec3 } from '../ifc/shapes.js';
import { enumeration, type Ref } from '../ifc/step.js';
import { depth, height, type Room } from './room.js';

const wallThickness = 0.3;
const [west, east] = [2.5, 9];
const [south, north] = [depth + wallThickness, depth + 3.3];
const doorway = { west: 4.65, east: 5.55, height: 2.2 };

export function study(room: Room, northWall: Product): void {
  const { file, finish } = room;
  const block = (entity: string, name: string, kind: string, style: Ref, from: Vec3, to: Vec3) =>
    room.element(entity, name, kind, [room.body([[file.shapes.box(from, to), style]])]);
  const wall = (name: string, [x1, y1]: [number, number], [x2, y2]: [number, number]) =>
    block('IfcWall', name, 'SOLIDWALL', finish.plaster, [x1, y1, -0.06], [x2, y2, height]);
  wall('Study, west wall', [west - wallThickness, south], [west, north]);
  wall('Study, east wall', [east - wallThickness, south], [east, north]);
  wall('Study, north wall', [west - wallThickness, north], [east, north + wallThickness]);
  const slab = (name: string, kind: string, style: Ref, bottom: number, top: number) =>
    block(
      'IfcSlab',
      name,
      kind,
      style,
      [west - wallThickness, south, bottom],
      [east, north + wallThickness, top],
    );
  slab('Study plinth', 'BASESLAB', finish.concrete, -0.35, -0.06);
  slab('Study roof', 'ROOF', finish.plaster, height, height + 0.22);
  const floor = (name: string, from: Vec3, to: Vec3) =>
    block('IfcCovering', name, 'FLOORING', finish.oak, from, to);
  floor('Study floor', [west, south, -0.06], [east - wallThickness, north, 0]);
  floor('Threshold', [doorway.west, depth, -0.06], [doorway.east, south, 0]);

  const hole = file.shapes.box([doorway.west, depth, -0.06], [doorway.east, south, doorway.height]);
  const opening = file.product('IfcOpeningElement', 'Doorway to the study', {
    relativeTo: northWall,
    shapes: [file.shape('SweptSolid', [hole])],
    rest: [null, enumeration('OPENING')],
  });
  file.rooted('IfcRelVoidsElement', null, northWall.ref, opening.ref);
}
