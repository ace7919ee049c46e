// One load: from a source to whole models on screen.
import { startupError } from '../assets.js';
import { Crew } from '../engine/crew.js';
import { type ModelFile, type ModelSource, openFile } from '../engine/file.js';
import { cancelled, OrielError, toOrielError } from '../errors.js';
import { text } from '../messages/element.js';
import { noticesOf } from '../view/notices.js';
import type { Surface } from '../view/surface.js';
import { align, refineAlignment } from './alignment.js';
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
    const { file, crew } = await this.#read(opened, life.signal);
    const surface = await starting;
    life.signal.throwIfAborted();
    if (isFirst) this.onOpened();

    const { files = [] } = this.options;
    const allowsOrigin = (origin: string) =>
      this.settings.allowOrigins.split(/\s+/).some((word) => [origin, '*'].includes(word));
    const origin = { file, index: this.#part.index, name: this.#name, files, allowsOrigin };
    const model = new OpenModel(this.context, surface.view, origin, crew.first, life);
    const reference = this.context.models[0];
    if (reference) await align(model, reference).catch(() => undefined);
    await this.#mesh(model, file, surface, crew);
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
    const crew = new Crew(index, signal);
    this.#report('reading', 0);
    const file = await opened;
    if (index === 0) this.#name = this.options.name ?? file.name;
    await crew.read(file, this.settings.workers, (bytes) =>
      this.#report('reading', bytes / Math.max(file.size, bytes + 1e5)),
    );

    this.#report('indexing', 0);
    await crew.open(this.options.shareEqualShapes, (names) => {
      this.#part.count = names.length;
      if (names.length > 1) this.#name = names[index]?.split('/').pop() ?? this.#name;
    });
    return { file, crew };
  }

  async #mesh(model: OpenModel, file: ModelFile, surface: Surface, crew: Crew): Promise<void> {
    const { signal } = this.#life;
    const { worker, brief } = await crew.mesh(file, (stream, bytes, fraction) => {
      signal.throwIfAborted();
      surface.view.addBatch(model.handle, stream, bytes);
      surface.drawProgressively();
      this.#report('meshing', fraction * 0.97);
    });
    model.adopt(worker);
    model.brief = brief;
    await brief(worker);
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
    if (reference)
      await refineAlignment(model, reference, () => this.context.view).catch(() => undefined);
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
