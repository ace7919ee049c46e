// Finds the elements that collide, that lie too close, or that are there twice.
import type * as engine from '../generated/engine.js';
import { type Analyst, askTool, type WorkOptions } from './analyst.js';

export type {
  ClashCounts,
  ClashDoubt,
  ClashGroup,
  ClashGrouping,
  ClashKind,
  ClashSide,
} from '../generated/engine.js';

/** The elements of a model, those that a search finds in it, or both. Without a model, it is all. */
export interface ClashSet<Model> {
  model?: Model;
  /** In the syntax of the search box. An assembly that it finds stands for its parts. */
  search?: string;
}

export interface ClashOptions<Model> extends WorkOptions {
  /** The first set. The default is every element of every model. */
  a?: ClashSet<Model>;
  /** The second set. Without it, the first is checked within itself. */
  b?: ClashSet<Model>;
  /** An overlap must be deeper than this many metres. The default is 0.002. */
  tolerance?: number;
  /** Elements that are nearer than this many metres are reported too. */
  clearance?: number;
  /** Whether spaces, zones and sites take part. A search for their class asks for them too. */
  spaces?: boolean;
  /** Whether openings take part. */
  openings?: boolean;
  /** The units of bare numbers in the searches. */
  units?: engine.UnitSystem;
}

/** An element of a clash. The viewer's methods take it as a target. */
export interface ClashElement<Model> extends engine.Link {
  model: Model;
}

/** A pair of elements that clash. Lengths are in metres. */
export interface Clash<Model> extends Omit<engine.ClashRow, 'a' | 'b'> {
  a: ClashElement<Model>;
  b: ClashElement<Model>;
}

export interface ClashCsvOptions {
  /** The positions of the clashes. By default they are all. */
  indices?: readonly number[];
  /** The keys of the clashes that have been ticked off. */
  done?: readonly string[];
  dialect?: engine.CsvDialect;
}

export interface ClashBcfOptions extends WorkOptions {
  /** The positions of the clashes. By default they are all. */
  indices?: readonly number[];
}

/** What a check has found. The methods reject once one of its models is closed. */
export interface Clashes<Model> extends Omit<engine.ClashSummary, 'incomplete'> {
  /** The models that it needs. Points are in the coordinates of the first. */
  models: readonly Model[];
  /** The elements of which some or all could not be meshed. They may have further clashes. */
  incomplete: ClashElement<Model>[];
  /** The clashes at these positions, or else all of them. The deepest is at 0. */
  list(indices?: readonly number[]): Promise<Clash<Model>[]>;
  /** The clashes in groups, that with the deepest first. */
  groups(by: engine.ClashGrouping): Promise<engine.ClashGroup[]>;
  /** A CSV file with a row for each clash. */
  csv(options?: ClashCsvOptions): Promise<Uint8Array<ArrayBuffer>>;
  /** A BCF file with a topic for each clash. */
  bcf(options?: ClashBcfOptions): Promise<Uint8Array<ArrayBuffer>>;
}

/** The first open model comes first even if no set has it, since it gives the coordinates. */
function modelsFor<Model>(open: readonly Model[], sets: ClashSet<Model>[]): Model[] {
  const ofSets = sets.flatMap(({ model }) => (model === undefined ? open : [model]));
  return [...new Set([...open.slice(0, 1), ...ofSets])];
}

/** @internal */
export async function findClashes<Model>(
  analyst: Analyst<Model>,
  { a = {}, b, onProgress, signal, ...rules }: ClashOptions<Model>,
): Promise<Clashes<Model>> {
  const models = modelsFor(analyst.models, b ? [a, b] : [a]);
  const inEngine = ({ model, search }: ClashSet<Model>): engine.ClashSet => ({
    models: (model === undefined ? analyst.models : [model]).map((each) => models.indexOf(each)),
    search,
  });
  const sets = { a: inEngine(a), b: b && inEngine(b) };
  /** Each request names the whole check, so that a new worker can answer it too. */
  const about =
    <Fields>(fields: Fields) =>
    (ids: number[]) => ({ check: { ...rules, ...sets, models: ids }, ...fields });
  const withModel = (element: engine.ClashElement): ClashElement<Model> => ({
    ...element,
    model: models[element.model] as Model,
  });
  const work = { onProgress, signal };
  const summary = await askTool(analyst, ['clash', 'summary'], models, about({}), work);
  return {
    ...summary,
    models,
    incomplete: summary.incomplete.map(withModel),
    async list(indices) {
      const fields = about({ indices: indices?.slice() });
      const rows = await askTool(analyst, ['clash', 'rows'], models, fields);
      return rows.map((row) => ({ ...row, a: withModel(row.a), b: withModel(row.b) }));
    },
    groups: (by) => askTool(analyst, ['clash', 'groups'], models, about({ by })),
    csv({ indices, done, dialect } = {}) {
      const fields = about({ indices: indices?.slice(), done: done?.slice(), dialect });
      return askTool(analyst, ['clash', 'csv'], models, fields);
    },
    bcf: ({ indices, ...work } = {}) =>
      askTool(analyst, ['clash', 'bcf'], models, about({ indices: indices?.slice() }), work),
  };
}

/**
 * How near two elements come, each with its parts, or `null` if either has no faces. The points are
 * in the coordinates of the first open model.
 * @internal
 */
export function distanceBetween<Model>(
  analyst: Analyst<Model>,
  a: { model: Model; id: number },
  b: { model: Model; id: number },
  options: WorkOptions = {},
): Promise<engine.LeastDistance | null> {
  const models = modelsFor(analyst.models, [a, b]);
  const end = ({ model, id }: typeof a) => ({ model: models.indexOf(model), id });
  const fields = (ids: number[]) => ({ models: ids, a: end(a), b: end(b) });
  return askTool(analyst, ['clash', 'distance'], models, fields, options);
}
