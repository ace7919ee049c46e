// Placeholder. Keep the names of the function and of the two types, which the element and the headless API use.
import type { Analyst, WorkOptions } from './analyst.js';

export interface CompareOptions extends WorkOptions {
  tolerance?: number;
}

export interface Comparison<Model> {
  models: readonly Model[];
}

/** @internal */
export function compare<Model>(
  analyst: Analyst<Model>,
  _oldModel: Model,
  _newModel: Model,
  _options: CompareOptions,
): Promise<Comparison<Model>> {
  return Promise.resolve({ models: analyst.models });
}
