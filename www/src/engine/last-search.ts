// Every page of a search lists the ids of all its matches. They cross from the engine only once.
import type { Fields, Reply } from './requests.js';

/** The ids that a model's latest search has found. */
export class LastSearch {
  #known: { key: string; ids: number[] } | undefined;

  /** Gives the request to make in place of `fields`, and what turns its reply into the whole one. */
  shorten(fields: Fields<'search'>) {
    const { text, units, withoutIds } = { ...fields };
    const key = JSON.stringify([text, units, withoutIds]);
    const known = this.#known?.key === key ? this.#known : undefined;
    const complete = ({ ids, rows }: Reply<'search'>): Reply<'search'> => {
      this.#known = known ?? { key, ids };
      return { ids: this.#known.ids.slice(), rows };
    };
    return { request: known ? { ...fields, withoutIds: true } : fields, complete };
  }
}
