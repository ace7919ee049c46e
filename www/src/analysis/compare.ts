// Finds what has changed between two revisions of a model.
import type * as engine from '../generated/engine.js';
import { type Analyst, askTool, type WorkOptions } from './analyst.js';

export type {
  ChangeKind,
  ComparisonSummary,
  Difference,
  DifferenceDetails,
  DifferenceFilter,
  DifferenceGroup,
  DifferenceGrouping,
  DifferenceMovement,
  DifferenceStatus,
  DifferenceTotals,
  MatchedBy,
  RepeatedGuid,
  ValueDifference,
} from '../generated/engine.js';

export interface CompareOptions extends WorkOptions {
  /** A surface that has shifted by no more than this many metres is where it was. The default is 0.001. */
  tolerance?: number;
  /** The kinds of change that do not count. */
  ignore?: readonly engine.ChangeKind[];
}

/** Which elements are wanted, and which part of their list. */
export interface DifferencePage extends engine.DifferenceFilter {
  offset?: number;
  /** By default there is none. */
  limit?: number;
}

/** What has changed between two revisions. The methods reject once either model is closed. */
export interface Comparison<Model> extends engine.ComparisonSummary {
  oldModel: Model;
  newModel: Model;
  /** The elements that were added, removed or changed, unless other `statuses` are asked for. */
  differences(page?: DifferencePage): Promise<engine.Difference[]>;
  /** The counts, and the changes in volume and area, for each class or storey. */
  groups(
    by: engine.DifferenceGrouping,
    filter?: engine.DifferenceFilter,
  ): Promise<engine.DifferenceGroup[]>;
  /** The old and the new values of an element of either revision, or `null` if it is not compared. */
  details(
    element: { model: Model; id: number },
    units?: engine.UnitSystem,
  ): Promise<engine.DifferenceDetails | null>;
  /** A CSV file with a row for each element. */
  csv(
    options?: engine.DifferenceFilter & { dialect?: engine.CsvDialect },
  ): Promise<Uint8Array<ArrayBuffer>>;
  /** A workbook with those rows, each changed value, and the totals by class and by storey. */
  xlsx(filter?: engine.DifferenceFilter): Promise<Uint8Array<ArrayBuffer>>;
}

/** @internal */
export async function compare<Model>(
  analyst: Analyst<Model>,
  oldModel: Model,
  newModel: Model,
  { tolerance, ignore, onProgress, signal }: CompareOptions,
): Promise<Comparison<Model>> {
  const models = [oldModel, newModel];
  const settings = { tolerance, ignore: ignore?.slice() };
  /** Each request names the revisions, so that a new worker can answer it too. */
  const about =
    <Fields>(fields: Fields) =>
    (ids: number[]) => {
      const [oldId, newId] = ids as [number, number];
      return { revisions: { old: oldId, new: newId, ...settings }, ...fields };
    };
  const work = { onProgress, signal };
  const summary = await askTool(analyst, ['compare', 'summary'], models, about({}), work);
  return {
    ...summary,
    oldModel,
    newModel,
    differences: ({ offset, limit, ...filter } = {}) =>
      askTool(analyst, ['compare', 'rows'], models, about({ filter, offset, limit })),
    groups: (by, filter = {}) =>
      askTool(analyst, ['compare', 'groups'], models, about({ by, filter })),
    async details({ model, id }, units) {
      if (!models.includes(model)) return null;
      const side = model === newModel ? ('new' as const) : ('old' as const);
      return askTool(analyst, ['compare', 'details'], models, about({ side, id, units }));
    },
    csv: ({ dialect, ...filter } = {}) =>
      askTool(analyst, ['compare', 'csv'], models, about({ filter, dialect })),
    xlsx: (filter = {}) => askTool(analyst, ['compare', 'xlsx'], models, about({ filter })),
  };
}
