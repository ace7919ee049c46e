// Whether the view is a plan, and of which storey. That follows from the camera and the section
// plane alone, so saved views and undoing need to know nothing of drawings.
import type { Model, OrielViewer, Storey, Summary } from '../../api.js';
import { transformed } from '../points.js';

/** The height of the cut above the floor. As on a drawing, it goes through windows and over furniture. */
export const usualCutMetres = 1.2;
export const highestCutMetres = 4;

/** A camera that is higher than this many degrees looks straight down. */
const leastElevation = 89.9;

/** A storey, with the height of its floor in the viewer. */
export interface Level {
  model: Model;
  storey: Storey;
  floor: number;
}

export function levelOf(model: Model, storey: Storey): Level {
  return { model, storey, floor: transformed(model.transform, [0, 0, storey.elevation])[2] };
}

/** The height of the cut, if the view is a plan. With `now`, the camera must have arrived. */
export function planHeight({ camera, sections }: OrielViewer, when?: 'now'): number | undefined {
  if (camera.navigation !== 'pan' || sections.box) return undefined;
  const [plane, another] = sections.planes;
  const isFromAbove =
    camera.orientation.elevation > leastElevation && camera.state?.projection === 'orthographic';
  return plane?.normal[2] === 1 && !another && (isFromAbove || !when) ? plane.point[2] : undefined;
}

/**
 * The storey that a cut goes through: the highest below it, or else the lowest. Storeys may lie closer
 * together than a cut is high, so the chosen one stays unless the cut is the usual one of another.
 */
export function levelAt(
  height: number,
  summaries: readonly (readonly [Model, Summary])[],
  chosen: Level | undefined,
): Level | undefined {
  const levels = summaries.flatMap(([model, { storeys }]) =>
    storeys.map((storey) => levelOf(model, storey)),
  );
  levels.sort((a, b) => b.floor - a.floor);
  const inReach = chosen && height > chosen.floor && height <= chosen.floor + highestCutMetres;
  const preferred = inReach ? [chosen] : [];
  const isUsual = ({ floor }: Level) => height === floor + usualCutMetres;
  return (
    [...preferred, ...levels].find(isUsual) ??
    [...preferred, ...levels].find(({ floor }) => floor < height) ??
    levels.at(-1)
  );
}
