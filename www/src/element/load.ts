// One load: from a source to whole models on screen.
import { startupError } from '../assets.js';
import { type ModelFile, type ModelSource, openFile } from '../engine/file.js';
import { WorkerPool } from '../engine/pool.js';
import { cancelled, OrielError, toOrielError } from '../errors.js';
import { text } from '../messages/element.js';
import { noticesOf } from '../view/notices.js';
import type { Surface } from '../view/surface.js';
import { align } from './alignment.js';
import type { ViewerAttributes } from './attributes.js';
import type { Cause, EventDetails } from './events.js';
import { OpenModel } from './open-model.js';
import type { ViewerContext } from './viewer-context.js';

export interface LoadOptions extends Cause {
  /** What to call it. By default its file's name. */
  name?: string;
  /** Images and photometric files that it refers to. */
  files?: readonly File[];
  /** Cancels the load. */
  signal?: AbortSignal;
  /** For the benchmark: false meshes each copy of a shape anew. @internal */
  shareEqualShapes?: boolean;
}

type Settings = Pick<ViewerAttributes, 'backend' | 'workers' | 'allowOrigins'>;

/** Where each phase starts and ends on the progress bar. */
const phases = { reading: [0, 0.3], indexing: [0.3, 0.35], meshing: [0.35, 1] } as const;

/** @internal */
export class ModelLoad {
  /** Of the model that is on its way. It passes to the model, and is no more the load's once that is whole. */
  #life = new AbortController();
  #cancelled = false;
  #name: string;
  #part = { index: 0, count: 1 };
  #reported = -1;

  /** `onOpened` is called once the file has proved to be a model, before anything of it is drawn. */
  constructor(
    private readonly context: ViewerContext,
    private readonly settings: Settings,
    private readonly options: LoadOptions,
    private readonly onOpened: () => void,
  ) {
    this.#name = options.name ?? text('progress.unnamed');
  }

  cancel(): void {
    this.#cancelled = true;
    this.#life.abort();
  }

  /** Resolves to the first model; a zip may hold more. One of those that is broken costs only itself. */
  async run(source: ModelSource): Promise<OpenModel> {
    if (this.#cancelled) throw cancelled();
    const surface = this.context.start(this.settings.backend);
    let fatal: OrielError | undefined;
    surface.catch((error: unknown) => {
      fatal = toOrielError(error);
      this.#life.abort();
    });
    let opened: Promise<ModelFile> | undefined;
    const models: OpenModel[] = [];
    const errors: OrielError[] = [];
    for (; this.#part.index < this.#part.count && !this.#cancelled && !fatal; this.#part.index++) {
      try {
        opened ??= openFile(source, this.#life.signal);
        models.push(await this.#loadPart(opened, surface, models.length === 0));
      } catch (error) {
        this.#life.abort();
        errors.push(fatal ?? toOrielError(error));
      }
      this.#life = new AbortController();
    }
    if (this.#cancelled && models.length < this.#part.count) throw cancelled();
    if (!models[0]) throw errors[0] ?? cancelled();
    for (const error of errors) this.context.fail(error, this.options);
    return models[0];
  }

  async #loadPart(
    opened: Promise<ModelFile>,
    starting: Promise<Surface>,
    isFirst: boolean,
  ): Promise<OpenModel> {
    const life = this.#life;
    const { file, pool } = await this.#read(opened, life.signal);
    const surface = await starting;
    life.signal.throwIfAborted();
    if (isFirst) this.onOpened();

    const { files = [] } = this.options;
    const allowsOrigin = (origin: string) =>
      this.settings.allowOrigins.split(/\s+/).some((word) => [origin, '*'].includes(word));
    const origin = { file, name: this.#name, files, allowsOrigin };
    const model = new OpenModel(this.context, surface.view, origin, pool, life);
    const reference = this.context.models[0];
    if (reference) await align(model, reference).catch(() => undefined);
    await this.#mesh(model, surface, pool);
    await this.#finish(model, surface, reference);

    this.#report('meshing', 1);
    life.signal.throwIfAborted();
    this.#life = new AbortController();
    this.context.models = [...this.context.models, model];
    this.context.changed('models', this.options);
    this.context.emit('load', { model }, this.options);
    return model;
  }

  async #read(opened: Promise<ModelFile>, signal: AbortSignal) {
    const { index } = this.#part;
    const options = { index, shareEqualShapes: this.options.shareEqualShapes };
    const pool = new WorkerPool(opened, options, this.settings.workers, signal);
    this.#report('reading', 0);
    const file = await opened;
    if (index === 0) this.#name = this.options.name ?? file.name;
    const { names } = await pool.read((bytes) =>
      this.#report('reading', bytes / Math.max(file.size, bytes + 1e5)),
    );
    this.#part.count = names.length;
    if (names.length > 1) this.#name = names[index]?.split('/').pop() ?? this.#name;

    this.#report('indexing', 0);
    await pool.open();
    return { file, pool };
  }

  async #mesh(model: OpenModel, surface: Surface, pool: WorkerPool): Promise<void> {
    const { signal } = this.#life;
    await pool.mesh((stream, bytes, fraction) => {
      signal.throwIfAborted();
      surface.view.addBatch(model.handle, stream, bytes);
      surface.drawProgressively();
      this.#report('meshing', fraction * 0.97);
    });
  }

  async #finish(
    model: OpenModel,
    surface: Surface,
    reference: OpenModel | undefined,
  ): Promise<void> {
    const { signal } = this.#life;
    signal.throwIfAborted();
    if (surface.view.needsResources(model.handle)) {
      const { loadAppearance } = await import('../appearance/index.js').catch((cause: unknown) =>
        Promise.reject(startupError('renderer', cause)),
      );
      for (const problem of await loadAppearance(surface, model.handle, model.sources)) {
        model.pageProblems.push({ severity: 'warning', ...problem });
      }
    }
    if (reference) await align(model, reference, this.context.view).catch(() => undefined);
    signal.throwIfAborted();
    const { view } = surface;
    view.finishModel(model.handle);
    for (const notice of noticesOf(view, model.handle)) {
      model.pageProblems.push({ severity: 'notice', ...notice });
    }
    await surface.settled();
  }

  /** At most once for each hundredth. */
  #report(phase: EventDetails['progress']['phase'], fractionOfPhase: number): void {
    const [start, end] = phases[phase];
    const fraction =
      (this.#part.index + start + (end - start) * fractionOfPhase) / this.#part.count;
    if (this.#cancelled || (fraction < this.#reported + 0.01 && fraction < 1)) return;
    this.#reported = fraction;
    this.context.emit('progress', { name: this.#name, phase, fraction }, this.options);
  }
}
