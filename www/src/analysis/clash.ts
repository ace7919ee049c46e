// Placeholder. Keep the names of the function and of the two types, which the element and the headless API use.
import type { Analyst, WorkOptions } from './analyst.js';

export interface ClashOptions<Model> extends WorkOptions {
  models?: readonly Model[];
}

export interface Clashes<Model> {
  models: readonly Model[];
}

/** @internal */
export function findClashes<Model>(
  analyst: Analyst<Model>,
  _options: ClashOptions<Model>,
): Promise<Clashes<Model>> {
  return Promise.resolve({ models: analyst.models });
}
