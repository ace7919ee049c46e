// Where the points of a sheet lie in the window, for the viewer's present camera.
import type {
  Drawing,
  FigureGroup,
  Model,
  OrielViewer,
  SectionPlane,
  Sheet,
  Vec3,
} from '../../api.js';
import { moved, transformed } from '../points.js';

/** The value `a * x + b * y + c` at a point of the sheet. */
export type Ramp = readonly [a: number, b: number, c: number];

/** A point of the sheet lies at `x / w` and `y / w` in the window. `w` is 1 at the camera's target. */
export interface Projection {
  x: Ramp;
  y: Ramp;
  w: Ramp;
}

/** A sheet, with its place in the viewer's coordinates and its figures. */
export interface PlacedSheet {
  sheet: Sheet<Model>;
  viewerFromSheet: DOMMatrixReadOnly;
  groups: FigureGroup<Model>[];
}

const axes: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const dot = (a: Vec3, b: Vec3) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const valueAt = ([a, b, c]: Ramp, x: number, y: number) => a * x + b * y + c;

/** The first sheet of a drawing. There is none without a model. */
export async function placed(drawing: Drawing<Model>): Promise<PlacedSheet | undefined> {
  const [[sheet], [first]] = [drawing.sheets, drawing.models];
  if (!sheet || !first) return undefined;
  const viewerFromSheet = first.transform.multiply(new DOMMatrix([...sheet.modelFromSheet]));
  return { sheet, viewerFromSheet, groups: await drawing.figures() };
}

/** The ramp of a value that changes evenly through space. */
function rampOf({ viewerFromSheet }: PlacedSheet, value: (point: Vec3) => number): Ramp {
  const at = (x: number, y: number) => value(transformed(viewerFromSheet, [x, y, 0]));
  return [at(1, 0) - at(0, 0), at(0, 1) - at(0, 0), at(0, 0)];
}

/** It is not negative where a section plane keeps the sheet. */
export function keptBy(sheet: PlacedSheet, { point, normal }: SectionPlane): Ramp {
  return rampOf(sheet, (each) => dot(moved(point, each, -1), normal));
}

/** A place in the window times its depth changes evenly through space, so four points tell it all. */
export function projectionOf(
  sheet: PlacedSheet,
  { camera, measure }: OrielViewer,
): Projection | undefined {
  if (!camera.state) return undefined;
  const { eye, target, projection } = camera.state;
  const forward = moved(target, eye, -1);
  const step = Math.hypot(...forward) / 4;
  const depth = (point: Vec3) =>
    projection === 'orthographic' ? 1 : dot(moved(point, eye, -1), forward) / dot(forward, forward);
  const along = (axis: 'clientX' | 'clientY') => {
    const weighted = (point: Vec3) => (measure.project(point)?.[axis] ?? NaN) * depth(point);
    const middle = weighted(target);
    const [x = 0, y = 0, z = 0] = axes.map(
      (direction) => (weighted(moved(target, direction, step)) - middle) / step,
    );
    return rampOf(sheet, (point) => middle + dot([x, y, z], moved(point, target, -1)));
  };
  return { x: along('clientX'), y: along('clientY'), w: rampOf(sheet, depth) };
}

/** The part of a path where a ramp is not negative. A closed one stays one path, along the edge. */
export function clipped(path: number[], ramp: Ramp, isArea: boolean): number[][] {
  const parts: number[][] = [[]];
  let [lastX, lastY, last] = [0, 0, NaN];
  for (let index = 0; index < path.length; index += 2) {
    const [x, y] = [path[index] ?? 0, path[index + 1] ?? 0];
    const value = valueAt(ramp, x, y);
    if (last * value < 0) {
      const share = last / (last - value);
      parts.at(-1)?.push(lastX + (x - lastX) * share, lastY + (y - lastY) * share);
      if (value < 0 && !isArea) parts.push([]);
    }
    if (value >= 0) parts.at(-1)?.push(x, y);
    [lastX, lastY, last] = [x, y, value];
  }
  return parts.filter((part) => part.length > 2);
}
