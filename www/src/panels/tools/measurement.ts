// One measurement: its lines, and its figures in words.
import { groups, transform, vec3 } from '../../element/space.js';
import type { Measuring, Model, Summary, UnitSystem, Vec3 } from '../../oriel-viewer.js';
import { formatQuantity } from '../quantities.js';

export type Kind = 'distance' | 'angle' | 'area' | 'face' | 'point';

export interface Measurement {
  kind: Kind;
  points: Vec3[];
  face?: { area: number; outline: Vec3[] };
  /** Still being drawn. */
  open?: boolean;
}

/** The first model gives the units and the map. */
interface Context {
  measure: Measuring;
  model: Model;
  summary: Summary;
  units: UnitSystem;
}

type Part = readonly [name: string, value: string];

const origin: Vec3 = [0, 0, 0];

export function readOut(
  { kind, points, face }: Measurement,
  context: Context,
): { value: string; parts: Part[] } {
  const { measure, summary, units } = context;
  const length = (metres: number) => formatQuantity(metres, summary.displayUnits[units].length);
  const area = (squareMetres: number) =>
    formatQuantity(squareMetres, summary.displayUnits[units].area);
  const [a = origin, b = origin, c = origin] = points;
  switch (kind) {
    case 'distance': {
      const distance = measure.distance(a, b);
      return {
        value: length(distance.length),
        parts: named(['X', 'Y', 'Z'], distance.parts, (part) => length(Math.abs(part))),
      };
    }
    case 'angle':
      return { value: `${measure.angle(a, b, c).toFixed(1)}°`, parts: [] };
    case 'area': {
      const polygon = measure.area(points);
      return { value: area(polygon.area), parts: [['Perimeter', length(polygon.perimeter)]] };
    }
    case 'face':
      return { value: area(face?.area ?? 0), parts: [] };
    case 'point': {
      const own = transform(context.model.transform.inverse(), a);
      return {
        value: own.map(length).join(', '),
        parts: [...named(['X', 'Y', 'Z'], own, length), ...onMap(own, summary)],
      };
    }
  }
}

function onMap(point: Vec3, { georeferencing }: Summary): Part[] {
  if (!georeferencing?.mapFromModel) return [];
  const { mapFromModel, mapUnit = { symbol: 'm', factor: 1 }, crs } = georeferencing;
  const position = transform(new DOMMatrixReadOnly(mapFromModel), point);
  const parts = named(['Easting', 'Northing', 'Height'], position, (metres) =>
    formatQuantity(metres, mapUnit),
  );
  return crs ? [...parts, ['Map', crs]] : parts;
}

function named(names: string[], numbers: Vec3, format: (metres: number) => string): Part[] {
  return numbers.map((number, i) => [names[i] ?? '', format(number)]);
}

export function segments({ kind, points, face, open }: Measurement): Vec3[][] {
  if (face) return groups(face.outline.flat(), 6).map((ends) => [vec3(ends), vec3(ends, 3)]);
  const path = kind === 'area' && !open ? [...points, ...points.slice(0, 1)] : points;
  return path.slice(1).map((_, i) => path.slice(i, i + 2));
}

/** Where its label goes. */
export function anchor({ kind, points }: Measurement): Vec3 {
  if (kind === 'angle') return points[1] ?? origin;
  return vec3(
    [0, 1, 2].map(
      (axis) => points.reduce((sum, point) => sum + (point[axis] ?? 0), 0) / points.length,
    ),
  );
}
