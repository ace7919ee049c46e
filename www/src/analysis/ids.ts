// Placeholder. Keep the names of the function and of the two types, which the element and the headless API use.
import type { Analyst, FileSource, WorkOptions } from './analyst.js';

export interface IdsOptions<Model> extends WorkOptions {
  models?: readonly Model[];
}

export interface IdsResult<Model> {
  models: readonly Model[];
}

/** @internal */
export function checkIds<Model>(
  analyst: Analyst<Model>,
  _source: FileSource,
  _options: IdsOptions<Model>,
): Promise<IdsResult<Model>> {
  return Promise.resolve({ models: analyst.models });
}
