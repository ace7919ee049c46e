// Placements, profiles and solids, in metres.
import { enumeration, integer, type Ref, type StepFile } from './step.js';

export type Vec2 = readonly [number, number];
export type Vec3 = readonly [number, number, number];

/** A position, and where its Z and X axes point. */
export interface Frame {
  at?: Vec3;
  z?: Vec3;
  x?: Vec3;
}

export class Shapes {
  constructor(private readonly file: StepFile) {}

  point(coordinates: Vec2 | Vec3): Ref {
    return this.file.share('IfcCartesianPoint', coordinates);
  }

  direction(ratios: Vec2 | Vec3): Ref {
    return this.file.share('IfcDirection', ratios);
  }

  axes({ at = [0, 0, 0], z, x }: Frame = {}): Ref {
    // The schema wants both directions or neither.
    const directions =
      z || x ? [this.direction(z ?? [0, 0, 1]), this.direction(x ?? [1, 0, 0])] : [null, null];
    return this.file.share('IfcAxis2Placement3D', this.point(at), ...directions);
  }

  polyline(points: readonly (Vec2 | Vec3)[]): Ref {
    return this.file.add(
      'IfcPolyline',
      points.map((point) => this.point(point)),
    );
  }

  /** A profile from outlines that do not repeat their first point. */
  polygon(outline: readonly Vec2[], holes: readonly (readonly Vec2[])[] = []): Ref {
    const loop = (points: readonly Vec2[]) => this.polyline([...points, ...points.slice(0, 1)]);
    const start = [enumeration('AREA'), null, loop(outline)];
    return holes.length === 0
      ? this.file.add('IfcArbitraryClosedProfileDef', ...start)
      : this.file.add('IfcArbitraryProfileDefWithVoids', ...start, holes.map(loop));
  }

  /** A profile centred on its origin. */
  rectangle(width: number, depth: number): Ref {
    return this.file.share('IfcRectangleProfileDef', enumeration('AREA'), null, null, width, depth);
  }

  circle(radius: number): Ref {
    return this.file.share('IfcCircleProfileDef', enumeration('AREA'), null, null, radius);
  }

  /** Sweeps a profile along the frame's Z axis. */
  extrude(profile: Ref, depth: number, frame: Frame = {}): Ref {
    return this.file.add(
      'IfcExtrudedAreaSolid',
      profile,
      this.axes(frame),
      this.direction([0, 0, 1]),
      depth,
    );
  }

  box([x0, y0, z0]: Vec3, [x1, y1, z1]: Vec3): Ref {
    return this.extrude(this.rectangle(x1 - x0, y1 - y0), z1 - z0, {
      at: [(x0 + x1) / 2, (y0 + y1) / 2, z0],
    });
  }

  /** Sweeps a profile drawn in X and Z from `y0` to `y1`. */
  upright(profile: Ref, y0: number, y1: number): Ref {
    return this.extrude(profile, y1 - y0, { at: [0, y1, 0], z: [0, -1, 0] });
  }

  tube(path: readonly Vec3[], radius: number): Ref {
    return this.file.add('IfcSweptDiskSolid', this.polyline(path), radius, null, null, null);
  }

  /** Indices count from 0. */
  mesh(points: readonly Vec3[], triangles: readonly Vec3[], closed = true): Ref {
    const indices = triangles.map((triangle) => triangle.map((index) => integer(index + 1)));
    const tags = this.file.schema.startsWith('IFC4X') ? [null] : [];
    const list = this.file.add('IfcCartesianPointList3D', points, ...tags);
    return this.file.add('IfcTriangulatedFaceSet', list, null, closed, indices, null);
  }

  /** Cuts away what lies on the side of the plane that its Z axis points to. */
  clip(solid: Ref, plane: Frame): Ref {
    const halfSpace = this.file.add(
      'IfcHalfSpaceSolid',
      this.file.add('IfcPlane', this.axes(plane)),
      false,
    );
    return this.file.add('IfcBooleanClippingResult', enumeration('DIFFERENCE'), solid, halfSpace);
  }
}

export function corners([x0, y0]: Vec2, [x1, y1]: Vec2): Vec2[] {
  return [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
}
