import type { Product } from '../ifc/project.js';
import type { Vec2 } from '../ifc/shapes.js';
import { enumeration, type Ref } from '../ifc/step.js';
import type { Site } from './site.js';

/** Where a piece stands, and its turn in degrees. Unturned, it faces south. */
type Place = readonly [storey: Product, x: number, y: number, turn?: number];

export function furniture(site: Site): void {
  const { ground, upper, shapes } = site;
  const { oak, linen, wool, stone, steel } = site.materials;
  /** A block centred on `[x, y]`. */
  const block = ([x, y]: Vec2, [width, depth]: Vec2, z0: number, z1: number) =>
    shapes.box([x - width / 2, y - depth / 2, z0], [x + width / 2, y + depth / 2, z1]);
  const legs = (x: number, y: number, height: number) =>
    [-x, x].flatMap((u) => [-y, y].map((v) => block([u, v], [0.04, 0.04], 0, height)));

  const table = site.solids([oak, block([0, 0], [2.2, 0.95], 0.71, 0.75), ...legs(1, 0.4, 0.71)]);
  place(site, 'Table', 'TABLE', table, [ground, 8, 2.4], [upper, 7.7, 1.1]);
  const chair = site.solids(
    [oak, block([0, 0], [0.44, 0.44], 0.42, 0.46), block([0, 0.2], [0.44, 0.04], 0.46, 0.82)],
    [steel, ...legs(0.19, 0.19, 0.42)],
  );
  const seats = [7.3, 8, 8.7].flatMap((x): Place[] => [
    [ground, x, 3.05],
    [ground, x, 1.75, 180],
  ]);
  place(site, 'Chair', 'CHAIR', chair, ...seats, [upper, 7.7, 1.8]);
  const sofa = site.solids([
    wool,
    block([0, -0.1], [2.4, 0.75], 0, 0.42),
    block([0, 0.375], [2.4, 0.2], 0, 0.78),
  ]);
  place(site, 'Sofa', 'SOFA', sofa, [ground, 2.6, -1.9], [ground, 1, 2, 90]);
  const bed = site.solids(
    [oak, block([0, 0], [1.8, 2.1], 0, 0.25), block([0, 1.075], [1.8, 0.05], 0, 0.9)],
    [
      linen,
      block([0, 0], [1.7, 2], 0.25, 0.5),
      block([-0.42, 0.75], [0.65, 0.4], 0.5, 0.6),
      block([0.42, 0.75], [0.65, 0.4], 0.5, 0.6),
    ],
  );
  place(site, 'Double bed', 'BED', bed, [upper, 11.65, 2.6, 90], [upper, 1.5, 2.2, 90]);
  const counter = site.solids(
    [linen, block([0, 0], [3, 0.6], 0, 0.86)],
    [stone, block([0, 0], [3.04, 0.64], 0.86, 0.9)],
  );
  place(site, 'Kitchen counter', 'NOTDEFINED', counter, [ground, 12.1, 6.3], [ground, 11.7, 4.4]);
  const lounger = site.solids(
    [steel, ...legs(0.3, 0.85, 0.22)],
    [linen, block([0, 0], [0.7, 1.9], 0.22, 0.32), block([0, 0.75], [0.7, 0.4], 0.32, 0.42)],
  );
  const second: Place = site.isRevised ? [ground, 14, -4.2, -30] : [ground, 12.5, -4.7];
  place(site, 'Lounger', 'CHAIR', lounger, [ground, 11.2, -4.7], second);
}

function place(site: Site, name: string, kind: string, shape: Ref, ...places: Place[]): void {
  const { project } = site;
  const map = project.map(shape);
  const type = project.type('IfcFurnitureType', name, {
    map,
    rest: [enumeration('FACTORY'), enumeration(kind)],
  });
  for (const [storey, x, y, turn = 0] of places) {
    const angle = (turn * Math.PI) / 180;
    const { ref } = project.product('IfcFurniture', name, {
      in: storey,
      frame: { at: [x, y, 0], x: [Math.cos(angle), Math.sin(angle), 0] },
      shapes: [site.onLayer('Furniture', project.mapped(map))],
      rest: [null, null],
    });
    project.relate('IfcRelDefinesByType', ref, type);
  }
}
