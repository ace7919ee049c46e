// Checks models against an Information Delivery Specification.
import type * as engine from '../generated/engine.js';
import {
  type Analyst,
  type AskOptions,
  askTool,
  type FileSource,
  type WorkOptions,
} from './analyst.js';

export type {
  IdsCardinality,
  IdsFacet,
  IdsFault,
  IdsInfo,
  IdsReport,
  IdsRequirement,
  IdsShortfall,
  IdsSpecification,
  IdsStatus,
  IdsVerdict,
} from '../generated/engine.js';

/** The engine refuses a larger IDS, so no more is read. */
const mostBytes = 16e6;

export interface IdsOptions<Model> extends WorkOptions {
  /** The models to check, as one delivery. By default they are all that are open. */
  models?: readonly Model[];
}

/** An element that fails a specification, with what was wanted and what was found. */
export interface IdsFailure<Model> extends Omit<engine.IdsFailure, 'model'> {
  model: Model;
}

/** Some elements of one model. The viewer's methods take these as targets. */
export interface IdsElements<Model> {
  model: Model;
  ids: number[];
  /** A storey or a type stands only for itself here. */
  exact: true;
}

export interface IdsBcfOptions extends WorkOptions {
  /** The positions of the specifications. By default they are all that do not pass. */
  specifications?: readonly number[];
}

/** How models fare against an IDS. A specification is named by its position in `specifications`. */
export interface IdsResult<Model> extends engine.IdsReport {
  /** The models that were checked. The methods reject once one of them is closed. */
  models: readonly Model[];
  /** A page of the elements that fail a specification. `limit` is 100 by default. */
  failures(
    specification: number,
    page?: { offset?: number; limit?: number },
  ): Promise<IdsFailure<Model>[]>;
  /**
   * The elements that pass and those that fail. Without a specification, failing any is failing.
   * `expand` adds the parts of assemblies and the occurrences of types.
   */
  elements(
    specification?: number,
    options?: { expand?: boolean },
  ): Promise<Record<'passed' | 'failed', IdsElements<Model>[]>>;
  /** The specifications that apply to one element, and how it fares against each. */
  verdicts(element: { model: Model; id: number }): Promise<engine.IdsVerdict[]>;
  /** The report as one page of HTML, in UTF-8. */
  html(): Promise<Uint8Array<ArrayBuffer>>;
  /** The report as CSV, with a row for each failure. */
  csv(options?: { dialect?: engine.CsvDialect }): Promise<Uint8Array<ArrayBuffer>>;
  /** A BCF file with a topic for each specification that does not pass. */
  bcf(options?: IdsBcfOptions): Promise<Uint8Array<ArrayBuffer>>;
}

/** @internal */
export async function checkIds<Model>(
  analyst: Analyst<Model>,
  source: FileSource,
  options: IdsOptions<Model>,
): Promise<IdsResult<Model>> {
  const models = [...(options.models ?? analyst.models)];
  const input = await analyst.read(source, mostBytes, options.signal);
  // Each request brings the IDS along, so that a new worker can answer it too.
  const withIds = ({ onProgress, signal }: WorkOptions = {}): AskOptions => ({
    input,
    onProgress,
    signal,
  });
  const only = (ids: number[]) => ({ models: ids });
  const report = await askTool(analyst, ['ids', 'report'], models, only, withIds(options));
  return {
    ...report,
    models,
    async failures(specification, { offset, limit } = {}) {
      const fields = (ids: number[]) => ({ models: ids, specification, offset, limit });
      const page = await askTool(analyst, ['ids', 'failures'], models, fields, withIds());
      return page.map((failure) => ({ ...failure, model: models[failure.model] as Model }));
    },
    async elements(specification, { expand } = {}) {
      const fields = (ids: number[]) => ({ models: ids, specification, expand });
      const lists = await askTool(analyst, ['ids', 'elements'], models, fields, withIds());
      const those = (which: 'passed' | 'failed') =>
        models.map((model, i) => ({ model, ids: lists[i]?.[which] ?? [], exact: true as const }));
      return { passed: those('passed'), failed: those('failed') };
    },
    async verdicts({ model, id }) {
      if (!models.includes(model)) return [];
      const fields = (ids: number[]) => ({ models: ids, model: models.indexOf(model), id });
      return askTool(analyst, ['ids', 'element'], models, fields, withIds());
    },
    html: () => askTool(analyst, ['ids', 'html'], models, only, withIds()),
    csv({ dialect } = {}) {
      const fields = (ids: number[]) => ({ models: ids, dialect });
      return askTool(analyst, ['ids', 'csv'], models, fields, withIds());
    },
    bcf({ specifications, ...work } = {}) {
      const fields = (ids: number[]) => ({ models: ids, specifications: specifications?.slice() });
      return askTool(analyst, ['ids', 'bcf'], models, fields, withIds(work));
    },
  };
}
