// What the showcase's parts are written into, and the rounded shapes that they share.
import { Appearance } from '../ifc/appearance.js';
import type { Product, Project } from '../ifc/project.js';
import type { Frame, Vec2, Vec3 } from '../ifc/shapes.js';
import { enumeration, type Ref } from '../ifc/step.js';
import { type Finishes, finishes } from './finishes.js';

export const [width, depth, height] = [9, 6, 3.1];

/** An item with its style. */
export type Part = readonly [Ref, Ref];

export const turned = (at: Vec3, degrees: number): Frame => ({
  at,
  x: [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180), 0],
});

export class Room {
  readonly look: Appearance;
  readonly finish: Finishes;

  constructor(
    readonly file: Project,
    readonly storey: Product,
  ) {
    this.look = new Appearance(file);
    this.finish = finishes(file, this.look);
  }

  body(parts: readonly Part[], type = 'SweptSolid'): Ref {
    return this.file.shape(
      type,
      parts.map(([item, style]) => this.file.styled(item, style)),
    );
  }

  element(
    entity: string,
    name: string,
    kind: string | null,
    shapes: Ref[],
    frame: Frame = {},
  ): Product {
    return this.file.product(entity, name, {
      in: this.storey,
      frame,
      shapes,
      rest: [null, kind ? enumeration(kind) : null],
    });
  }

  /** A type with these representations, and an occurrence of it in each frame. */
  series(
    entity: string,
    name: string,
    kind: string,
    representations: Ref[],
    frames: Frame[],
  ): void {
    const { file } = this;
    const maps = representations.map((representation) => file.map(representation));
    const assembly = entity === 'IfcFurniture' ? [enumeration('FACTORY')] : [];
    const type = file.rooted(
      `${entity}Type`,
      name,
      null,
      null,
      maps,
      null,
      null,
      ...assembly,
      enumeration(kind),
    );
    const target = file.share(
      'IfcCartesianTransformationOperator3D',
      null,
      null,
      file.shapes.point([0, 0, 0]),
      null,
      null,
    );
    for (const frame of frames) {
      const shapes = maps.map((map, index) =>
        file.shape(
          'MappedRepresentation',
          [file.add('IfcMappedItem', map, target)],
          index ? 'Lighting' : 'Body',
        ),
      );
      file.relate('IfcRelDefinesByType', this.element(entity, name, null, shapes, frame).ref, type);
    }
  }

  /** Turns an outline of radii and heights about the vertical through `at`. */
  lathe(outline: readonly Vec2[], at: Vec3 = [0, 0, 0], sides = 28): Ref {
    return this.#sheet(outline.length, sides, (row, angle) => {
      const [radius, z] = outline[row] ?? [0, 0];
      return [at[0] + radius * Math.cos(angle), at[1] + radius * Math.sin(angle), at[2] + z];
    });
  }

  ball(radius: number, at: Vec3): Ref {
    return this.cushion(at, [2 * radius, 2 * radius, 2 * radius], { roundness: 1 });
  }

  rod(radius: number, [x, y, z]: Vec3, length: number): Ref {
    return this.lathe(
      [
        [0, 0],
        [radius, 0],
        [radius, length],
        [0, length],
      ],
      [x, y, z],
      radius > 0.1 ? 48 : 14,
    );
  }

  /** A superellipsoid: a ball at a roundness of 1, and nearly a box towards 0. `lean` tips its top towards +Y. */
  cushion(centre: Vec3, size: Vec3, { roundness = 0.3, lean = 0 } = {}): Ref {
    const bent = (value: number) =>
      Math.abs(value) < 1e-9 ? 0 : Math.sign(value) * Math.abs(value) ** roundness;
    return this.#sheet(15, 28, (row, angle) => {
      const latitude = Math.PI * (row / 14 - 0.5);
      const ring = bent(Math.cos(latitude)) / 2;
      const [y, z] = [
        size[1] * ring * bent(Math.sin(angle)),
        (size[2] * bent(Math.sin(latitude))) / 2,
      ];
      const [sine, cosine] = [Math.sin(lean), Math.cos(lean)];
      return [
        centre[0] + size[0] * ring * bent(Math.cos(angle)),
        centre[1] + y * cosine + z * sine,
        centre[2] + z * cosine - y * sine,
      ];
    });
  }

  /** Rings of points from the bottom up. A ring that shrinks to a point becomes one. */
  #sheet(rows: number, sides: number, pointAt: (row: number, angle: number) => Vec3): Ref {
    const points = new Map<string, { index: number; point: Vec3 }>();
    const corner = (row: number, side: number) => {
      const [x, y, z] = pointAt(row, (2 * Math.PI * (side % sides)) / sides);
      const round = (metres: number) => Math.round(metres * 1e4) / 1e4;
      const point: Vec3 = [round(x), round(y), round(z)];
      const known = points.get(point.join()) ?? { index: points.size, point };
      points.set(point.join(), known);
      return known.index;
    };
    const triangles = Array.from({ length: (rows - 1) * sides }, (_, cell): Vec3[] => {
      const [row, side] = [Math.floor(cell / sides), cell % sides];
      const [first, third] = [corner(row, side), corner(row + 1, side + 1)];
      return [
        [first, corner(row, side + 1), third],
        [first, third, corner(row + 1, side)],
      ];
    });
    const whole = triangles.flat().filter((triangle) => new Set(triangle).size === 3);
    const isPoint = (row: number) => corner(row, 0) === corner(row, 1);
    return this.file.shapes.mesh(
      [...points.values()].map(({ point }) => point),
      whole,
      isPoint(0) && isPoint(rows - 1),
    );
  }
}
