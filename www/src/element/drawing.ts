// Draws what a viewer shows: its visible elements, with the user's measurements. This loads on demand.
import type { Analyst } from '../analysis/analyst.js';
import { type Drawing, type DrawingOptions, makeDrawing } from '../analysis/drawing.js';
import type { Measurement } from './measuring.js';
import type { Model } from './model.js';
import { transform, type Vec3 } from './space.js';

/** What a viewer has that goes into a drawing. */
interface Shown {
  hiddenElements: { model: Model; ids: number[] }[];
  measure: { items: readonly Measurement[] };
}

/** @internal */
export function drawShown(
  analyst: Analyst<Model>,
  { hiddenElements, measure }: Shown,
  options: DrawingOptions<Model>,
): Promise<Drawing<Model>> {
  const { plan, section, hidden = hiddenElements } = options;
  const { dimensions = measure.items.flatMap(dimensionsOf) } = options;
  // The first model gives the coordinates, and another may give the storey, even if they are hidden.
  const withStorey = typeof plan === 'object' ? plan.model : undefined;
  const models = analyst.models.filter(
    (model, index) => model.visible || index === 0 || model === withStorey,
  );
  const unseen = models.filter(({ visible }) => !visible);
  const inverse = models[0]?.transform.inverse() ?? new DOMMatrixReadOnly();
  const inFirst = (point: Vec3) => transform(inverse, point);
  const turned = ([x, y, z]: Vec3): Vec3 => {
    const direction = inverse.transformPoint({ x, y, z, w: 0 });
    return [direction.x, direction.y, direction.z];
  };
  return makeDrawing(
    analyst,
    {
      ...options,
      section: section && { point: inFirst(section.point), normal: turned(section.normal) },
      hidden: [...hidden, ...unseen.map((model) => ({ model, ids: model.elementIds }))],
      dimensions: dimensions.map(({ kind, points }) => ({ kind, points: points.map(inFirst) })),
    },
    models,
    models.map(({ layers }) => layers.flatMap(({ id, visible }) => (visible ? [] : [id]))),
  );
}

/** A reading of illuminance has no dimension. */
function dimensionsOf({ kind, points, face }: Measurement) {
  if (kind === 'illuminance') return [];
  const drawnKind = kind === 'gap' || kind === 'edge' ? ('distance' as const) : kind;
  return [{ kind: drawnKind, points: face?.outline ?? points }];
}
