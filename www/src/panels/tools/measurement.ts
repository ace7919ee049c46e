// One measurement: its lines, and its figures in words.
import { text } from '../../messages/panels.js';
import type { Measuring, Model, Summary, UnitSystem, Vec3 } from '../../api.js';
import { formatDegrees, formatQuantity } from '../numbers.js';
import { mean, transformed } from '../points.js';

export type MeasurementKind = 'distance' | 'angle' | 'area' | 'face' | 'point';

export interface Measurement {
  kind: MeasurementKind;
  points: Vec3[];
  /** Its outline is pairs of points. */
  face?: { area: number; outline: Vec3[] };
  /** It is still being drawn. */
  open?: boolean;
}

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
  { kind, points, face }: Measurement,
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
    case 'distance': {
      const distance = measure.distance(a, b);
      return {
        value: length(distance.length),
        parts: alongAxes(distance.parts, (part) => length(Math.abs(part))),
      };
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
export function segments({ kind, points, face, open }: Measurement): Vec3[][] {
  if (face) {
    const { outline } = face;
    return Array.from({ length: outline.length / 2 }, (_, i) => outline.slice(2 * i, 2 * i + 2));
  }
  const path = kind === 'area' && !open ? [...points, ...points.slice(0, 1)] : points;
  return path.slice(1).map((_, i) => path.slice(i, i + 2));
}

/** Where a measurement's label goes. */
export function anchor({ kind, points }: Measurement): Vec3 {
  return kind === 'angle' ? (points[1] ?? origin) : mean(points);
}
