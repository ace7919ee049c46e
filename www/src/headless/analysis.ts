// Checks and exports. Each opens its models again in the analysis engine, and then frees them.
import type { CsvDialect, UnitSystem } from '../model-data.js';
import { Session } from './engine.js';

export interface CheckOptions {
  /** The most findings to list for each rule. */
  limit?: number;
  onProgress?: (fraction: number) => void;
}

export interface CsvOptions {
  /** The elements. Without them it is every element but the openings. */
  ids?: readonly number[];
  units?: UnitSystem;
  dialect?: CsvDialect;
}

export interface GlbOptions {
  /** The elements. Without them it is every element but spaces and openings. */
  ids?: readonly number[];
  /**
   * Gives the file for a path of the query `imagePaths`. Those in the model's own zip need not be given.
   * `modelIndex` counts the models of a federation.
   */
  readImage?: (path: string, modelIndex: number) => Uint8Array | undefined;
}

/** Calls `work` with a session in which the first of the models has the id 0. @internal */
export async function analyse<Result>(
  session: Session,
  ids: readonly number[],
  work: (analysis: Session) => Result,
): Promise<Result> {
  const files = ids.map((id) => session.model(id).file);
  const analysis = await Session.open(files, session.options, 'analysis');
  try {
    return work(analysis);
  } finally {
    for (const id of analysis.ids) analysis.close(id);
  }
}

/** @internal */
export function exportCsv(
  session: Session,
  models: readonly number[],
  { ids, units, dialect }: CsvOptions,
) {
  return analyse(session, models, (analysis) =>
    analysis.ask(0, 'csv', { ids: ids && [...ids], others: analysis.ids.slice(1), units, dialect }),
  );
}

/** @internal */
export function exportGlb(
  session: Session,
  models: readonly number[],
  { ids, readImage }: GlbOptions,
) {
  const host = { readImage: (modelIndex: number, path: string) => readImage?.(path, modelIndex) };
  return analyse(session, models, (analysis) =>
    analysis.ask(0, 'glb', { ids: ids && [...ids], others: analysis.ids.slice(1) }, host),
  );
}
