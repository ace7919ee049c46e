// One load: from a source to whole models on screen.
import { startupError } from '../assets.js';
import { type ModelFile, type ModelSource, openFile } from '../engine/file.js';
import { WorkerPool } from '../engine/pool.js';
import { cancelled, type OrielError, toOrielError } from '../errors.js';
import { text } from '../messages/element.js';
import { noticesOf } from '../view/notices.js';
import type { Surface } from '../view/surface.js';
import { align } from './alignment.js';
import type { ViewerAttributes } from './attributes.js';
import type { Cause } from './cause.js';
import { LoadProgress } from './load-progress.js';
import { OpenModel } from './open-model.js';
import { plainStructureLayer } from './reserved-layers.js';
import type { ViewerContext } from './viewer-context.js';

/** How a model is opened. */
export interface LoadOptions extends Cause {
  /** What to call the model. By default it has its file's name. */
  name?: string;
  /** The images and photometric files that the model refers to. */
  files?: readonly File[];
  /** The encoding of text that is not Unicode, such as `gbk`. By default it is guessed. */
  encoding?: string;
  /** Aborting it cancels the load. */
  signal?: AbortSignal;
  /** For the benchmark: false meshes each copy of a shape anew. @internal */
  shareEqualShapes?: boolean;
}

type LoadSettings = Pick<ViewerAttributes, 'backend' | 'workers' | 'allowOrigins'>;

/** A download of unknown size is shown as if this much were still to come. */
const guessedRemainingBytes = 1e5;
/** The end of the bar is kept for the images and the first whole picture. */
const shareOfMeshing = 0.97;

/** Reads, meshes and shows the models of one file. @internal */
export class ModelLoad {
  /**
   * Aborting this ends the model that is on its way. A model that is whole keeps its controller,
   * and the load makes a new one.
   */
  #life = new AbortController();
  #cancelled = false;
  readonly #progress: LoadProgress;

  /** `onOpened` is called once the file has proved to be a model, before anything of it is drawn. */
  constructor(
    private readonly context: ViewerContext<OpenModel>,
    private readonly settings: LoadSettings,
    private readonly options: LoadOptions,
    private readonly onOpened?: () => void,
  ) {
    this.#progress = new LoadProgress(options.name ?? text('progress.unnamed'), (detail) => {
      if (!this.#cancelled) context.emit('progress', detail, options);
    });
  }

  cancel(): void {
    this.#cancelled = true;
    this.#life.abort();
  }

  /** Opens every model of a file, and resolves to the first. One that is broken does not stop the rest. */
  async run(source: ModelSource): Promise<OpenModel> {
    if (this.#cancelled) throw cancelled();
    const surface = this.context.start(this.settings.backend);
    let graphicsFailure: OrielError | undefined;
    surface.catch((error: unknown) => {
      graphicsFailure = toOrielError(error);
      this.#life.abort();
    });
    const file = openFile(source, this.#life.signal);
    const models: OpenModel[] = [];
    const errors: OrielError[] = [];
    // Reading the first model tells how many there are.
    for (let index = 0; index < this.#progress.modelCount; index++) {
      if (this.#cancelled || graphicsFailure) break;
      this.#progress.modelIndex = index;
      try {
        const onOpened = models.length === 0 ? this.onOpened : undefined;
        const model = await this.#build(file, index, surface, { onOpened });
        this.#publish(model, [...this.context.models, model]);
        models.push(model);
      } catch (error) {
        this.#life.abort();
        this.#life = new AbortController();
        errors.push(graphicsFailure ?? toOrielError(error));
      }
    }
    if (this.#cancelled && models.length < this.#progress.modelCount) throw cancelled();
    if (!models[0]) throw errors[0] ?? cancelled();
    for (const error of errors) this.context.fail(error, this.options);
    return models[0];
  }

  /** Reads an open model's file again. The result takes the place of that model once it is whole. */
  async rerun(old: OpenModel): Promise<OpenModel> {
    if (this.#cancelled) throw cancelled();
    try {
      const { file, index } = old.origin;
      const surface = this.context.start(this.settings.backend);
      const model = await this.#build(Promise.resolve(file), index, surface, { old });
      if (!this.context.models.includes(old)) throw cancelled();
      this.#publish(
        model,
        this.context.models.map((each) => (each === old ? model : each)),
      );
      old.close();
      return model;
    } catch (error) {
      this.#life.abort();
      throw this.#cancelled ? cancelled() : error;
    }
  }

  /** Makes one model of the file whole in the view. It stands where `old` does, if that is given. */
  async #build(
    opening: Promise<ModelFile>,
    index: number,
    starting: Promise<Surface>,
    { onOpened, old }: { onOpened?: () => void; old?: OpenModel },
  ): Promise<OpenModel> {
    const life = this.#life;
    const { shareEqualShapes, encoding } = this.options;
    const engineOptions = { index, shareEqualShapes, encoding: encoding || undefined };
    const pool = new WorkerPool(opening, engineOptions, this.settings.workers, life.signal);
    const names = await this.#read(opening, pool);
    if (old) this.#progress.name = this.options.name ?? old.name;
    else this.#nameModel(names, index);
    this.#progress.report('indexing', 0);
    await pool.open();
    const surface = await starting;
    const file = await opening;
    life.signal.throwIfAborted();
    onOpened?.();

    const origin = {
      file,
      index,
      name: this.#progress.name,
      files: this.options.files ?? old?.origin.files ?? [],
      allowsOrigin: (origin: string) => this.#allowsOrigin(origin),
    };
    const model = new OpenModel(this.context, surface.view, origin, pool, life);
    const reference = old ? undefined : this.context.models[0];
    if (old) model.place(old.alignment);
    // A model that cannot be aligned is still shown, in its own coordinates.
    if (reference) await align(model, reference).catch(() => undefined);
    await this.#mesh(model, surface, pool);
    await this.#addAppearance(model, surface);
    if (reference) await align(model, reference, this.context.view).catch(() => undefined);
    await this.#addDiagrams(model, surface);
    await Promise.all([this.#finish(model, surface), pool.settle()]);
    return model;
  }

  /** Gives the file to the workers, and resolves to the names of the models in it. */
  async #read(opening: Promise<ModelFile>, pool: WorkerPool): Promise<string[]> {
    const progress = this.#progress;
    progress.report('reading', 0);
    const file = await opening;
    progress.name = this.options.name ?? file.name;
    const { names } = await pool.read((bytes) =>
      progress.report('reading', bytes / Math.max(file.size, bytes + guessedRemainingBytes)),
    );
    return names;
  }

  /** Each of a zip's several models is called by its own file's name. */
  #nameModel(names: string[], index: number): void {
    this.#progress.modelCount = names.length;
    const ownName = names[index]?.split('/').pop();
    if (names.length > 1 && ownName) this.#progress.name = ownName;
  }

  #allowsOrigin(origin: string): boolean {
    const allowed = this.settings.allowOrigins.split(/\s+/);
    return allowed.includes(origin) || allowed.includes('*');
  }

  async #mesh(model: OpenModel, surface: Surface, pool: WorkerPool): Promise<void> {
    const { signal } = this.#life;
    await pool.mesh((stream, bytes, fraction) => {
      signal.throwIfAborted();
      surface.view.addBatch(model.handle, stream, bytes);
      surface.drawProgressively();
      this.#progress.report('meshing', fraction * shareOfMeshing);
    });
    signal.throwIfAborted();
  }

  async #addAppearance(model: OpenModel, surface: Surface): Promise<void> {
    if (!surface.view.needsResources(model.handle)) return;
    const { loadAppearance } = await import('../appearance/index.js').catch((cause: unknown) =>
      Promise.reject(startupError('renderer', cause)),
    );
    for (const problem of await loadAppearance(surface, model.handle, model.sources)) {
      model.pageProblems.push({ severity: 'warning', ...problem });
    }
  }

  /** Draws a structural model, defined symbols and points. If that fails, the model is shown without. */
  async #addDiagrams(model: OpenModel, surface: Surface): Promise<void> {
    if (!surface.view.layers(model.handle).some(({ id }) => id >= plainStructureLayer)) return;
    try {
      const { diagramsOf } = await import('./diagrams/diagrams.js').catch((cause: unknown) =>
        Promise.reject(startupError('analysis', cause)),
      );
      await diagramsOf(this.context).prepare(model);
    } catch (error) {
      const { code, args, message } = toOrielError(error);
      model.pageProblems.push({ severity: 'warning', code, args, message });
    }
  }

  async #finish(model: OpenModel, surface: Surface): Promise<void> {
    const { signal } = this.#life;
    signal.throwIfAborted();
    surface.view.finishModel(model.handle);
    for (const notice of noticesOf(surface.view, model.handle)) {
      model.pageProblems.push({ severity: 'notice', ...notice });
    }
    await surface.settled();
    this.#progress.report('meshing', 1);
  }

  /** Makes `models` the open ones, of which `model` is new, and tells the page. */
  #publish(model: OpenModel, models: OpenModel[]): void {
    this.#life.signal.throwIfAborted();
    this.#life = new AbortController();
    this.context.models = models;
    model.fetchGuids(false).catch(() => undefined);
    this.context.changed('models', this.options);
    this.context.emit('load', { model }, this.options);
  }
}
