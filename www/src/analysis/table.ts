// Placeholder. Keep the names of the function and of the two types, which the element and the headless API use.
import type { Analyst, WorkOptions } from './analyst.js';

export interface TableOptions<Model> extends WorkOptions {
  models?: readonly Model[];
}

export interface Table<Model> {
  models: readonly Model[];
}

/** @internal */
export function makeTable<Model>(
  analyst: Analyst<Model>,
  _options: TableOptions<Model>,
): Promise<Table<Model>> {
  return Promise.resolve({ models: analyst.models });
}
