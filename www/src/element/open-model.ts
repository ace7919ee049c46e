import { once } from '../assets.js';
import { untilAborted } from '../engine/abort.js';
import type { AnalysedModel } from '../engine/analysis.js';
import type { ModelFile } from '../engine/file.js';
import { LastSearch } from '../engine/last-search.js';
import type { WorkerPool } from '../engine/pool.js';
import {
  type AnalysisName,
  type Fields,
  findingLimit,
  idList,
  type RequestName,
} from '../engine/requests.js';
import type { RequestOptions, Seat } from '../engine/worker.js';
import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';
import type { ElementKey, Problem, Queries, Summary, TreeKind, UnitSystem } from '../model-data.js';
import type { View } from '../view/backend.js';
import type { Cause } from './cause.js';
import type { CheckOptions, CsvOptions, Layer, Model, ModelOffset, QueryOptions } from './model.js';
import { plainStructureLayer } from './reserved-layers.js';
import { flatten } from './space.js';
import type { ViewerContext } from './viewer-context.js';

/** Where a model came from. */
export interface Origin {
  file: ModelFile;
  /** Which of the file's models it is. */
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
  /** Its transform without its offset. */
  alignment: DOMMatrixReadOnly = this.transform;
  offset: ModelOffset = { translation: [0, 0, 0], rotation: 0 };
  /** The GUIDs that have been fetched so far, by id. A view is saved at once, so it cannot ask for them. */
  readonly guids = new Map<number, string>();
  projectGuid: string | undefined;
  numbering = '';
  /** The elements that the view draws as selected. */
  drawnSelected: Uint32Array = new Uint32Array();
  /** The colours that the page has given to its elements. */
  readonly colours = new Map<number, string>();
  /** Those that the engine does not know of, such as an image that does not decode. */
  readonly pageProblems: Problem[] = [];
  /** The records whose marks in a diagram go with an element, such as a pipe's ports. */
  readonly marksByHost = new Map<number, Set<number>>();
  readonly #summary = once<undefined, Summary>(() => this.query('summary', {}));
  readonly #lastSearch = new LastSearch();
  readonly #context: ViewerContext<OpenModel>;
  readonly #life: AbortController;
  readonly origin: Origin;
  readonly #pool: WorkerPool;

  /** Aborting `life` ends its workers and takes it out of the view. */
  constructor(
    context: ViewerContext<OpenModel>,
    view: View,
    origin: Origin,
    pool: WorkerPool,
    life: AbortController,
  ) {
    this.#context = context;
    this.origin = origin;
    this.#life = life;
    this.#pool = pool;
    this.handle = view.addModel();
    life.signal.addEventListener('abort', () =>
      context.update((view) => view.removeModel(this.handle)),
    );
  }

  get name(): string {
    return this.origin.name;
  }

  get url(): string | undefined {
    return this.origin.file.url?.href;
  }

  get elementIds(): number[] {
    return [...(this.#view?.elementIds(this.handle) ?? [])];
  }

  /** The ids of its spaces or its openings. */
  withRole(role: 'space' | 'opening'): number[] {
    return [...(this.#view?.withRole(this.handle, role) ?? [])];
  }

  get layers(): Layer[] {
    return this.#view?.layers(this.handle).filter(({ id }) => id < plainStructureLayer) ?? [];
  }

  /** Some elements, and the marks that go with them. */
  withMarks(ids: Iterable<number>): Uint32Array {
    return Uint32Array.from([...ids].flatMap((id) => [id, ...(this.marksByHost.get(id) ?? [])]));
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

  place(alignment: DOMMatrixReadOnly): void {
    const { translation, rotation } = this.offset;
    this.alignment = alignment;
    this.transform = new DOMMatrixReadOnly()
      .translate(...translation)
      .multiply(alignment)
      .rotate(rotation);
    this.#update((view) => view.setModelTransform(this.handle, this.transform.toFloat64Array()));
  }

  setOffset(
    {
      translation = this.offset.translation,
      rotation = this.offset.rotation,
    }: Partial<ModelOffset>,
    cause?: Cause,
  ): void {
    flatten(translation, [rotation, 0, 0]);
    if (String([translation, rotation]) === String(Object.values(this.offset))) return;
    this.offset = { translation: [...translation], rotation };
    this.place(this.alignment);
    this.#context.changed('placement', cause);
  }

  /** Fetches the project's GUID and, if asked, those of all elements. */
  readonly fetchGuids = once(async (elements: boolean) => {
    const identities = await this.query('identities', { elements });
    this.projectGuid = identities.project;
    this.numbering = identities.numbering;
    for (const [id, guid] of identities.elements) this.guids.set(id, guid);
  });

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

  async query<Name extends keyof Queries>(
    name: Name,
    request: Queries[Name]['request'],
    { signal }: QueryOptions = {},
  ): Promise<Queries[Name]['reply']> {
    if (name !== 'search') return this.ask(name, request as Fields<Name>, signal);
    const search = this.#lastSearch.shorten(request as Fields<'search'>);
    const reply = search.complete(await this.ask('search', search.request, signal));
    return reply as Queries[Name]['reply'];
  }

  /** Makes any request of the worker that has the model. */
  async ask<Name extends RequestName>(name: Name, fields: Fields<Name>, signal?: AbortSignal) {
    return this.#use(({ worker, model }) => worker.ask(model, name, fields, { signal }), signal);
  }

  async csv(ids?: readonly number[], units?: UnitSystem, { dialect }: CsvOptions = {}) {
    const bytes = await this.#analyse('csv', { ids: idList(ids), units, dialect });
    return new Blob([bytes], { type: 'text/csv' });
  }

  async glb(ids?: readonly number[]) {
    const images = new Map<string, Uint8Array>();
    for (const path of await this.query('imagePaths', {})) {
      const { findFile } = await import('../appearance/index.js');
      const bytes = await findFile(path, this.sources).catch(() => undefined);
      if (bytes) images.set(path, bytes);
    }
    const bytes = await this.#analyse('glb', { ids: idList(ids) }, { images });
    return new Blob([bytes], { type: 'model/gltf-binary' });
  }

  async check({ limit, onProgress }: CheckOptions = {}) {
    return this.#analyse('check', { limit: findingLimit(limit) }, { onProgress });
  }

  async checkCsv({ dialect }: CsvOptions = {}) {
    return new Blob([await this.#analyse('checkCsv', { dialect })], { type: 'text/csv' });
  }

  /** Where its images and photometric files may be found. */
  get sources() {
    return {
      attachment: async (name: string) =>
        this.#use(({ worker, model }) => worker.call('attachment', model, name)),
      files: this.origin.files,
      url: this.origin.file.url,
      baseUrl: this.origin.file.baseUrl,
      allowsOrigin: (origin: string) => this.origin.allowsOrigin(origin),
      signal: this.#life.signal,
    };
  }

  /** What the analysis engine needs of it. */
  get analysed(): AnalysedModel {
    this.#assertOpen();
    return {
      pool: this.#pool,
      name: this.name,
      transform: this.transform,
      signal: this.#life.signal,
    };
  }

  get #view(): View | undefined {
    return this.#life.signal.aborted ? undefined : this.#context.view;
  }

  #update(change: (view: View) => void): void {
    if (this.#view) this.#context.update(change);
  }

  /** A shared worker outlives the model, so closing the model has to end the wait. */
  #use<Result>(work: (seat: Seat) => Promise<Result>, signal = this.#life.signal): Promise<Result> {
    this.#assertOpen();
    return untilAborted(this.#pool.use(work), [this.#life.signal, signal]);
  }

  #analyse<Name extends AnalysisName>(name: Name, fields: Fields<Name>, options?: RequestOptions) {
    return this.#context.analysis.ask([this.analysed], name, () => fields, options);
  }

  #assertOpen(): void {
    if (this.#life.signal.aborted)
      throw new OrielError('cancelled', message('model-closed', { name: this.name }));
  }
}
