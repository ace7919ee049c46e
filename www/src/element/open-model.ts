import { once } from '../assets.js';
import { reopen } from '../engine/feed.js';
import type { ModelFile } from '../engine/file.js';
import type { EngineWorker } from '../engine/worker.js';
import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';
import type {
  CheckReport,
  ElementKey,
  Problem,
  Queries,
  Summary,
  TreeKind,
  UnitSystem,
} from '../model-data.js';
import type { View } from '../view/backend.js';
import type { Cause } from './events.js';
import type { CheckOptions, Layer, Model } from './model.js';
import type { ViewerContext } from './viewer-context.js';

/** What a model is read from, again if need be. */
export interface Origin {
  file: ModelFile;
  /** Which of the file's models. */
  index: number;
  name: string;
  /** Images and photometric files that came with it. */
  files: readonly File[];
  allowsOrigin(origin: string): boolean;
}

export class OpenModel implements Model {
  /** Its number in the view. */
  readonly handle: number;
  visible = true;
  transform: DOMMatrixReadOnly = new DOMMatrixReadOnly();
  /** The colours that the page has given to its elements. */
  readonly colours = new Map<number, string>();
  /** Those that the engine does not know of, such as an image that does not decode. */
  readonly pageProblems: Problem[] = [];
  /** Brings a new worker up to date with the problems that meshing found. */
  brief: (worker: EngineWorker) => Promise<unknown> = () => Promise.resolve();
  readonly #summary = once<undefined, Summary>(() => this.query('summary', {}));
  readonly #context: ViewerContext;
  readonly #life: AbortController;
  readonly #origin: Origin;
  #worker: Promise<EngineWorker>;
  #checker: Promise<EngineWorker> | undefined;

  /** Aborting `life` ends its workers and takes it out of the view. */
  constructor(
    context: ViewerContext,
    view: View,
    origin: Origin,
    worker: EngineWorker,
    life: AbortController,
  ) {
    this.#context = context;
    this.#origin = origin;
    this.#life = life;
    this.#worker = Promise.resolve(worker);
    this.handle = view.addModel();
    life.signal.addEventListener('abort', () =>
      context.update((view) => view.removeModel(this.handle)),
    );
  }

  get name(): string {
    return this.#origin.name;
  }

  get url(): string | undefined {
    return this.#origin.file.url?.href;
  }

  get elementIds(): number[] {
    return [...(this.#view?.elementIds(this.handle) ?? [])];
  }

  get layers(): Layer[] {
    return this.#view?.layers(this.handle) ?? [];
  }

  setVisible(visible: boolean, cause?: Cause): void {
    this.visible = visible;
    this.#update((view) => view.setModelVisible(this.handle, visible));
    this.#context.changed('visibility', cause);
  }

  setLayerVisible(id: number, visible: boolean, cause?: Cause): void {
    this.#update((view) => view.setLayerVisible(this.handle, id, visible));
    this.#context.changed('visibility', cause);
  }

  place(transform: DOMMatrixReadOnly): void {
    this.transform = transform;
    this.#update((view) => view.setModelTransform(this.handle, transform.toFloat64Array()));
  }

  close(cause?: Cause): void {
    this.#life.abort();
    if (!this.#context.models.includes(this)) return;
    this.#context.models = this.#context.models.filter((model) => model !== this);
    this.#context.changed('models', cause);
  }

  summary() {
    return this.#summary(undefined);
  }

  element(key: ElementKey, units?: UnitSystem) {
    return this.query('element', { key, units });
  }

  tree(by?: TreeKind) {
    return this.query('tree', { by });
  }

  async problems(limit = 1000) {
    const { total, problems } = await this.query('problems', { limit });
    return {
      total: total + this.pageProblems.length,
      problems: [...problems, ...this.pageProblems].slice(0, limit),
    };
  }

  async query<Name extends keyof Queries>(name: Name, request: Queries[Name]['request']) {
    const reply = await (
      await this.#engine()
    ).call('query', JSON.stringify({ ...request, query: name }));
    return JSON.parse(reply) as Queries[Name]['reply'];
  }

  async csv(ids?: readonly number[], units: UnitSystem = 'file') {
    return blob(
      await (await this.#engine()).call('csv', ids && Uint32Array.from(ids), units),
      'text/csv',
    );
  }

  async glb(ids?: readonly number[]) {
    const images = new Map<string, Uint8Array>();
    for (const path of await this.query('imagePaths', {})) {
      const { findFile } = await import('../appearance/index.js');
      const bytes = await findFile(path, this.sources).catch(() => undefined);
      if (bytes) images.set(path, bytes);
    }
    return blob(
      await (await this.#engine()).call('glb', ids && Uint32Array.from(ids), images),
      'model/gltf-binary',
    );
  }

  async check({ limit, onProgress }: CheckOptions = {}) {
    const checker = await this.#checkEngine();
    checker.onProgress = onProgress;
    return JSON.parse(await checker.call('check', limit)) as CheckReport;
  }

  async checkCsv() {
    return blob(await (await this.#checkEngine()).call('checkCsv'), 'text/csv');
  }

  /** Where its images and photometric files may be found. */
  get sources() {
    return {
      attachment: async (name: string) => (await this.#engine()).call('attachment', name),
      files: this.#origin.files,
      url: this.#origin.file.url,
      baseUrl: this.#origin.file.baseUrl,
      allowsOrigin: (origin: string) => this.#origin.allowsOrigin(origin),
      signal: this.#life.signal,
    };
  }

  /** The worker that answers queries from now on. */
  adopt(worker: EngineWorker): void {
    this.#worker = Promise.resolve(worker);
  }

  get #view(): View | undefined {
    return this.#life.signal.aborted ? undefined : this.#context.view;
  }

  #update(change: (view: View) => void): void {
    if (this.#view) this.#context.update(change);
  }

  /** A worker that has died is replaced at the next question. */
  #engine(): Promise<EngineWorker> {
    return (this.#worker = this.#alive(this.#worker, () => this.#reopen('engine')));
  }

  /** The checker is the engine with more code in it. It takes the engine's place, so the file is held only once. */
  #checkEngine(): Promise<EngineWorker> {
    const previous = this.#worker;
    this.#checker = this.#alive(this.#checker, async () => {
      await previous.then((worker) => worker.retire()).catch(() => undefined);
      return this.#reopen('check');
    });
    return (this.#worker = this.#checker);
  }

  async #alive(current: Promise<EngineWorker> | undefined, replace: () => Promise<EngineWorker>) {
    const worker = await current?.catch(() => undefined);
    if (this.#life.signal.aborted)
      throw new OrielError('cancelled', message('model-closed', { name: this.name }));
    return worker && !worker.ended ? worker : replace();
  }

  async #reopen(kind: 'engine' | 'check'): Promise<EngineWorker> {
    const worker = await reopen(kind, this.#origin.file, this.#origin.index, this.#life.signal);
    await this.brief(worker);
    return worker;
  }
}

function blob(bytes: Uint8Array, type: string): Blob {
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type });
}
