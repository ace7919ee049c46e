// One measurement: its lines, and its figures in words.
import { text } from '../../messages/panels.js';
import type { Measurement, Measuring, Model, Summary, UnitSystem, Vec3 } from '../../api.js';
import { formatDegrees, formatLux, formatQuantity } from '../numbers.js';
import { mean, moved, transformed } from '../points.js';

export type MeasurementKind = Measurement['kind'];

/** A measurement, which is `open` while it is still being drawn. */
export type Drawn = Measurement & { open?: boolean };

/** What a measurement is read with. The first model gives the units and the map. */
interface ReadingContext {
  measure: Measuring;
  model: Model;
  summary: Summary;
  units: UnitSystem;
}

type Figure = readonly [name: string, value: string];

const origin: Vec3 = [0, 0, 0];

/** A measurement's main figure, and the further ones that are listed below it. */
export function readOut(
  { kind, points, face, lux = 0 }: Measurement,
  { measure, model, summary, units }: ReadingContext,
): { value: string; parts: Figure[] } {
  const length = (metres: number) => formatQuantity(metres, summary.displayUnits[units].length);
  const area = (squareMetres: number) =>
    formatQuantity(squareMetres, summary.displayUnits[units].area);
  const alongAxes = ([x, y, z]: Vec3, format: typeof length): Figure[] => [
    [text('measure.x'), format(x)],
    [text('measure.y'), format(y)],
    [text('measure.z'), format(z)],
  ];
  const [a = origin, b = origin, c = origin] = points;
  switch (kind) {
    case 'distance':
    case 'gap': {
      const distance = measure.distance(a, b);
      return {
        value: length(distance.length),
        parts: alongAxes(distance.parts, (part) => length(Math.abs(part))),
      };
    }
    case 'edge': {
      const lengths = points
        .slice(1)
        .map((point, index) => measure.distance(points[index] ?? point, point).length);
      return { value: length(lengths.reduce((sum, each) => sum + each, 0)), parts: [] };
    }
    case 'radius': {
      const centre = centreOfCircle(a, b, c);
      if (!centre) return { value: text('measure.no-circle'), parts: [] };
      const radius = measure.distance(centre, a).length;
      return { value: length(radius), parts: [[text('measure.diameter'), length(2 * radius)]] };
    }
    case 'angle':
      return { value: formatDegrees(measure.angle(a, b, c)), parts: [] };
    case 'area': {
      const polygon = measure.area(points);
      const perimeter: Figure = [text('measure.perimeter'), length(polygon.perimeter)];
      return { value: area(polygon.area), parts: [perimeter] };
    }
    case 'face':
      return { value: area(face?.area ?? 0), parts: [] };
    case 'illuminance':
      return { value: formatLux(lux), parts: [] };
    case 'point': {
      const own = transformed(model.transform.inverse(), a);
      const [x, y, z] = own;
      return {
        value: text('measure.coordinates', { x: length(x), y: length(y), z: length(z) }),
        parts: [...alongAxes(own, length), ...onMap(own, summary)],
      };
    }
  }
}

function onMap(point: Vec3, { georeferencing }: Summary): Figure[] {
  if (!georeferencing?.mapFromModel) return [];
  const { mapFromModel, mapUnit = { symbol: 'm', factor: 1 }, crs } = georeferencing;
  const [easting, northing, height] = transformed(new DOMMatrixReadOnly(mapFromModel), point);
  const figures: Figure[] = [
    [text('measure.easting'), formatQuantity(easting, mapUnit)],
    [text('measure.northing'), formatQuantity(northing, mapUnit)],
    [text('measure.height'), formatQuantity(height, mapUnit)],
  ];
  if (crs) figures.push([text('measure.map'), crs]);
  return figures;
}

/** The two ends of each line that shows a measurement. */
export function segments({ kind, points, face, open }: Drawn): Vec3[][] {
  if (kind === 'radius') {
    const [a = origin, b = origin, c = origin] = points;
    const centre = open ? undefined : centreOfCircle(a, b, c);
    return centre ? points.map((point) => [centre, point]) : [];
  }
  if (face) {
    const { outline } = face;
    return Array.from({ length: outline.length / 2 }, (_, i) => outline.slice(2 * i, 2 * i + 2));
  }
  const path = kind === 'area' && !open ? [...points, ...points.slice(0, 1)] : points;
  return path.slice(1).map((_, i) => path.slice(i, i + 2));
}

/** Where a measurement's label goes. */
export function anchor({ kind, points }: Measurement): Vec3 {
  if (kind === 'edge' && points.length > 2) return points[Math.floor(points.length / 2)] ?? origin;
  return kind === 'angle' ? (points[1] ?? origin) : mean(points);
}

/** Three points are on a line if the sine of their angle is less than this. */
const straightestArc = 1e-6;

function centreOfCircle(a: Vec3, b: Vec3, c: Vec3): Vec3 | undefined {
  const [u, v] = [moved(b, a, -1), moved(c, a, -1)];
  const dot = (p: Vec3, q: Vec3) => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
  const [uu, vv, uv] = [dot(u, u), dot(v, v), dot(u, v)];
  const determinant = uu * vv - uv * uv;
  if (determinant <= uu * vv * straightestArc ** 2) return undefined;
  // The centre is as far from a as from b and c, which gives its share of each of the two sides.
  return moved(
    moved(a, u, (vv * (uu - uv)) / 2 / determinant),
    v,
    (uu * (vv - uv)) / 2 / determinant,
  );
}
