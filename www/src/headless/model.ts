import type { Engine } from '../../wasm/engine/engine.js';
import type * as data from '../model-data.js';
import { loadChecker, openEngine, type OpenOptions } from './engine.js';
import { type Mesh, readMeshes } from './meshes.js';

/** An open model. Call {@link close} when done with it, to give its memory to the next. */
export class HeadlessModel {
  /** The models in the file: one empty name, unless it is a zip. */
  readonly modelNames: readonly string[];
  #engine: Engine | undefined;
  /** For the checker, which is a second engine. */
  #bytes: Uint8Array;
  readonly #options: OpenOptions;
  #meshes: Mesh[] | undefined;

  /** @internal */
  constructor(engine: Engine, modelNames: string[], bytes: Uint8Array, options: OpenOptions) {
    this.modelNames = modelNames;
    this.#engine = engine;
    this.#bytes = bytes;
    this.#options = options;
  }

  /** Every mesh, with its openings cut, and each place where an element uses it. */
  meshes(): Mesh[] {
    return (this.#meshes ??= readMeshes(this.#open()));
  }

  /** All that the inspector shows of an element, by its id or GUID; `null` if there is none. */
  element(
    key: data.ElementKey,
    options: { units?: data.UnitSystem } = {},
  ): data.ElementData | null {
    return this.#query('element', { ...options, key });
  }

  /** Any record as the file has it, with its references both ways. */
  record(key: data.ElementKey): data.RecordData | null {
    return this.#query('record', { key });
  }

  /** By spatial structure, unless `by` says otherwise. */
  tree(by?: data.TreeKind): data.TreeNode[] {
    return this.#query('tree', { by });
  }

  search(
    text: string,
    options: Omit<data.Queries['search']['request'], 'text'> = {},
  ): data.SearchResult {
    return this.#query('search', { ...options, text });
  }

  summary(options: { units?: data.UnitSystem } = {}): data.Summary {
    return this.#query('summary', options);
  }

  /** All that was skipped or approximated. It meshes the model, if that has not been done. */
  problems(): data.Problem[] {
    this.meshes();
    return this.#query('problems', { limit: 2 ** 31 }).problems;
  }

  /** Checks the file against the standard's rules. `limit` caps the findings listed for each rule. */
  async check(
    options: { limit?: number; onProgress?: (fraction: number) => void } = {},
  ): Promise<data.CheckReport> {
    const checker = await loadChecker();
    this.#open();
    const { engine } = openEngine(checker, this.#bytes, this.#options);
    try {
      return JSON.parse(
        engine.check(options.limit, options.onProgress ?? (() => undefined)),
      ) as data.CheckReport;
    } finally {
      engine.free();
    }
  }

  close(): void {
    this.#engine?.free();
    this.#engine = this.#meshes = undefined;
    this.#bytes = new Uint8Array();
  }

  #open(): Engine {
    if (!this.#engine) throw new Error('The model has been closed.');
    return this.#engine;
  }

  #query<Name extends keyof data.Queries>(
    query: Name,
    request: data.Queries[Name]['request'],
  ): data.Queries[Name]['reply'] {
    return JSON.parse(
      this.#open().query(JSON.stringify({ query, ...request })),
    ) as data.Queries[Name]['reply'];
  }
}
