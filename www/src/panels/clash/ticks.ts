// The clashes that the user has ticked off. They are known by their GUIDs, so a tick outlasts the
// visit, and holds for the next revision of the models.

const storageKey = 'oriel-viewer.ticked-clashes';
const version = 1;

/** The latest ticks are kept. So many take about a megabyte of the browser's five. */
const mostStored = 10_000;

/** What is missing or not understood reads as no ticks. */
function readStored(): string[] {
  try {
    const stored = JSON.parse(localStorage.getItem(storageKey) ?? '{}') as Record<string, unknown>;
    if (stored.version !== version || !Array.isArray(stored.keys)) return [];
    return stored.keys.filter((key) => typeof key === 'string');
  } catch {
    return [];
  }
}

/** A record id stands in for a missing GUID. It means nothing in another file. */
const lasts = (key: string) => !key.includes('#');

export class Ticks {
  readonly #keys = new Set(readStored());

  has(key: string): boolean {
    return this.#keys.has(key);
  }

  set(keys: readonly string[], isTicked: boolean): void {
    // Another tab may have ticked other clashes since.
    const stored = new Set(readStored());
    for (const key of keys) {
      for (const set of [this.#keys, stored]) {
        if (isTicked) set.add(key);
        else set.delete(key);
      }
    }
    try {
      const kept = [...stored].filter(lasts).slice(-mostStored);
      localStorage.setItem(storageKey, JSON.stringify({ version, keys: kept }));
    } catch {
      // Storage may be full or forbidden. The ticks then last for this visit.
    }
  }
}
