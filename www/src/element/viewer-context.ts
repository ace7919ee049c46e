// What the parts of one viewer share: its view, its open models, and the way to tell the page.
import { AnalysisEngine } from '../engine/analysis.js';
import { cancelled, type OrielError } from '../errors.js';
import {
  type Backend,
  chooseBackend,
  loadView,
  type View,
  type ViewModule,
} from '../view/backend.js';
import { Surface } from '../view/surface.js';
import type { Cause } from './cause.js';
import type { Aspect, EventDetails } from './events.js';
import type { Model } from './model.js';
import { groups } from './space.js';

/** `OpenModel` is the class of the models. It is a parameter because that class uses the context. */
export class ViewerContext<OpenModel extends Model = Model> {
  readonly analysis = new AnalysisEngine();
  /** From the first load until the element is removed. */
  surface: Surface | undefined;
  /** Those that are whole, in the order in which they were opened. */
  models: readonly OpenModel[] = [];
  /** Writes on a screenshot what lies over the view. */
  onPicture: ((picture: HTMLCanvasElement) => void) | undefined;
  #starting: Promise<Surface> | undefined;
  /** The page has been told of this. A load that it ends does not tell the page again. */
  #graphicsFailure: OrielError | undefined;

  constructor(
    readonly host: HTMLElement,
    readonly container: HTMLElement,
    private readonly onStart: () => void,
  ) {}

  get view(): View | undefined {
    return this.surface?.view;
  }

  /** Resolves to the surface, which the first call makes. One that has failed gets another try. */
  start(wanted: Backend | 'auto'): Promise<Surface> {
    this.surface?.retry();
    const starting: Promise<Surface> = (this.#starting ??= chooseBackend(wanted)
      .then(loadView)
      .then((module) => {
        if (this.#starting !== starting) throw cancelled();
        return this.#makeSurface(module, wanted);
      })
      .catch((error: unknown) => {
        if (this.#starting === starting) this.#starting = undefined;
        throw error;
      }));
    return starting;
  }

  #makeSurface(module: ViewModule, wanted: Backend | 'auto'): Surface {
    this.surface = new Surface(module, wanted, this.container, {
      onFrame: () => this.emit('frame', {}),
      onBackendChange: () => this.changed('backend'),
      onError: (error) => {
        this.fail(error);
        this.#graphicsFailure = error;
      },
    });
    this.onStart();
    return this.surface;
  }

  /** Moves the view, if there is one or one is on its way, to another back end. */
  async switchBackend(wanted: Backend | 'auto'): Promise<void> {
    const surface = await this.#starting?.catch(() => undefined);
    await surface?.switchBackend(wanted);
  }

  stop(): void {
    this.surface?.dispose();
    this.surface = this.#starting = undefined;
  }

  /** Changes the view, if there is one yet, and has it drawn. */
  update(change: (view: View) => void): void {
    if (!this.surface) return;
    change(this.surface.view);
    this.surface.invalidate();
  }

  /** From the window's coordinates to the view's. The element may be scaled by a CSS transform. */
  toView(clientX: number, clientY: number): [number, number] {
    const { left, top, scale } = this.#placement();
    return [(clientX - left) / scale, (clientY - top) / scale];
  }

  toClient(x: number, y: number): [number, number] {
    const { left, top, scale } = this.#placement();
    return [left + x * scale, top + y * scale];
  }

  /** Takes four numbers for each line segment. */
  segmentsToClient(numbers: ArrayLike<number> = []): [number, number, number, number][] {
    const { left, top, scale } = this.#placement();
    return groups(numbers, 4).map(([x1 = 0, y1 = 0, x2 = 0, y2 = 0]) => [
      left + x1 * scale,
      top + y1 * scale,
      left + x2 * scale,
      top + y2 * scale,
    ]);
  }

  /** Returns false if a listener cancelled it. The events do not bubble: `error` would reach `window.onerror`. */
  emit<Type extends keyof EventDetails>(
    type: Type,
    detail: EventDetails[Type],
    { user = false }: Cause = {},
  ): boolean {
    return this.host.dispatchEvent(
      new CustomEvent(type, { detail: { ...detail, user }, cancelable: type === 'pick' }),
    );
  }

  changed(aspect: Aspect, cause?: Cause): void {
    this.emit('change', { aspect }, cause);
  }

  fail(error: OrielError, cause?: Cause): void {
    if (error === this.#graphicsFailure) return;
    const { reason, code, args, message } = error;
    this.emit('error', { reason, code, args, message }, cause);
  }

  #placement() {
    const { left, top, width } = this.container.getBoundingClientRect();
    const laidOut = this.container.offsetWidth;
    return { left, top, scale: Math.abs(width - laidOut) < 1 ? 1 : width / laidOut };
  }
}
