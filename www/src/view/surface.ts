// Puts a view on screen: its canvas, and when it draws.
import { OrielError } from '../errors.js';
import type { Tracing } from '../light/tracing.js';
import { message } from '../messages/element.js';
import type { Backend, View, ViewModule } from './backend.js';
import { claimContext, type ContextHolder, noteDrawn, releaseContext } from './context-pool.js';
import type { Device } from './device.js';
import { Graphics } from './graphics.js';
import { SizeWatcher } from './size-watcher.js';

export interface SurfaceEvents {
  onFrame(): void;
  onBackendChange(): void;
  /** Nothing can be drawn any more. Whoever waits for a frame is rejected with the same error. */
  onError(error: OrielError): void;
}

interface Waiter {
  resolve(): void;
  reject(error: OrielError): void;
}

/** The pause between the frames of a growing model starts here, and about doubles up to the most. */
const firstPauseMilliseconds = 600;
const longestPauseMilliseconds = 3000;
/** A hidden tab has no animation frames, and a load must still end there. */
const hiddenFrameMilliseconds = 50;
/** A frame that is out of sight in its page may get none either. */
const overdueFrameMilliseconds = 2000;
/** The longest side of a screenshot. Browsers make no larger canvas. */
const longestStillSide = 16_384;

export class Surface implements ContextHolder {
  readonly #graphics: Graphics;
  readonly #sizes: SizeWatcher;
  #wantsFrame = false;
  #isScheduled = false;
  #isVisible = true;
  #isDisposed = false;
  #progressive: { timer?: number; pause: number } = { pause: 0 };
  /** Those who wait for a frame to be drawn. */
  #waiting: Waiter[] = [];
  /** How many drawn frames the device has yet to finish. */
  #unconfirmed = 0;
  #tracing: Promise<Tracing | undefined> | undefined;
  readonly #intersections = new IntersectionObserver((entries) => {
    this.#isVisible = entries.at(-1)?.isIntersecting ?? true;
    this.#schedule();
  });

  constructor(
    module: ViewModule,
    wanted: Backend | 'auto',
    private readonly container: HTMLElement,
    private readonly events: SurfaceEvents,
  ) {
    this.#graphics = new Graphics(module, wanted, {
      onDeviceGone: () => {
        releaseContext(this);
        this.invalidate();
      },
      onMoved: () => events.onBackendChange(),
      onFailure: (error) => {
        releaseContext(this);
        container.replaceChildren();
        events.onError(error);
        this.#rejectWaiting(error);
      },
    });
    this.#sizes = new SizeWatcher(container, () => {
      this.#applySize();
      this.invalidate();
    });
    this.#applySize();
    this.#intersections.observe(container);
  }

  /** It is another object after a change of back end, so do not keep it across an `await`. */
  get view(): View {
    return this.#graphics.view;
  }

  get module(): ViewModule {
    return this.#graphics.module;
  }

  get hasContext(): boolean {
    return this.#graphics.device !== undefined;
  }

  get isIdle(): boolean {
    return !this.#isScheduled && this.#unconfirmed === 0;
  }

  /** Draws in the next animation frame, if it is on screen, and for as long as there is more. */
  invalidate(): void {
    this.#wantsFrame = true;
    this.#schedule();
  }

  /** Allows another try at the device, if it has failed. */
  retry(): void {
    this.#graphics.retry();
  }

  /** Moves the view to another back end, and resolves when it is on screen there. */
  async switchBackend(wanted: Backend | 'auto'): Promise<void> {
    await this.#graphics.switchTo(wanted);
    await this.settled();
  }

  /**
   * Draws a growing model: at once the first time, then ever less often, since frames take time
   * from the load. Throws if the device has failed, since there is no use in loading more.
   */
  drawProgressively(): void {
    if (this.#graphics.failure) throw this.#graphics.failure;
    const progressive = this.#progressive;
    const attempt = () => {
      if (progressive !== this.#progressive) return;
      const { device } = this.#graphics;
      if (!device || !this.#isVisible) {
        progressive.timer = undefined;
        this.invalidate();
        return;
      }
      const framesBefore = this.view.statistics().frames;
      const hasMore = this.#draw(device);
      if (this.#isDisposed) return;
      const { frames, triangles } = this.view.statistics();
      if (hasMore && frames === framesBefore) {
        // Uploads and shaders may take some frames first.
        requestAnimationFrame(attempt);
        return;
      }
      progressive.timer = undefined;
      if (triangles > 0) {
        const longer = 2 * progressive.pause + firstPauseMilliseconds;
        progressive.pause = Math.min(longer, longestPauseMilliseconds);
      }
    };
    progressive.timer ??= window.setTimeout(
      () => requestAnimationFrame(attempt),
      progressive.pause,
    );
  }

  /** Resolves when the device has drawn all that the view holds without a fault, on screen or not. */
  settled(): Promise<void> {
    this.#stopProgressive();
    return new Promise((resolve, reject) => this.#wait([{ resolve, reject }]));
  }

  /** Resolves to the picture at full quality, on a canvas of its own with the screen's pixels. */
  async picture(): Promise<HTMLCanvasElement> {
    for (;;) {
      await this.settled();
      if (this.view.wantsTracing) {
        await (await this.tracing())?.converged();
        if (this.#isDisposed) throw removed();
      }
      const { width, height, pixelRatio } = this.#sizes.size;
      const scale = Math.min(pixelRatio, longestStillSide / Math.max(width, height));
      const still = this.#still({ width: width * scale, height: height * scale });
      if (still) return still;
    }
  }

  /** What traces the lamps' light. It resolves to nothing if its code cannot be loaded. */
  tracing(): Promise<Tracing | undefined> {
    this.#tracing ??= import('../light/tracing.js').then(
      ({ Tracing }) => (this.#isDisposed ? undefined : new Tracing(this, () => this.invalidate())),
      (cause: unknown) => void console.warn('Oriel could not load its tracer of light.', cause),
    );
    return this.#tracing;
  }

  park(): void {
    const still = this.#still();
    if (still) this.container.replaceChildren(still);
    this.#graphics.closeDevice();
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#stopProgressive();
    void this.#tracing?.then((tracing) => tracing?.dispose());
    this.#sizes.dispose();
    this.#intersections.disconnect();
    releaseContext(this);
    this.#graphics.dispose();
    this.container.replaceChildren();
    this.#rejectWaiting(removed());
  }

  #wait(waiters: Waiter[]): void {
    this.#waiting.push(...waiters);
    if (this.#isDisposed) this.#rejectWaiting(removed());
    else if (this.#graphics.failure) this.#rejectWaiting(this.#graphics.failure);
    else this.invalidate();
  }

  #rejectWaiting(error: OrielError): void {
    for (const waiter of this.#waiting.splice(0)) waiter.reject(error);
  }

  #stopProgressive(): void {
    clearTimeout(this.#progressive.timer);
    this.#progressive = { pause: 0 };
  }

  #applySize(): void {
    const { width, height, pixelRatio } = this.#sizes.size;
    this.view.resize(width, height, pixelRatio);
  }

  #schedule(): void {
    const canDraw = !this.#isDisposed && !this.#graphics.failure && !this.#graphics.isOpening;
    const isNeeded = this.#wantsFrame && (this.#isVisible || this.#waiting.length > 0);
    if (this.#isScheduled || !canDraw || !isNeeded) return;
    this.#isScheduled = true;
    const tick = () => {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
      this.#isScheduled = false;
      if (!this.#isDisposed) this.#tick();
    };
    const frame = requestAnimationFrame(tick);
    const patience = document.hidden ? hiddenFrameMilliseconds : overdueFrameMilliseconds;
    const timer = setTimeout(tick, patience);
  }

  #tick(): void {
    const graphics = this.#graphics;
    const { device } = graphics;
    if (device) {
      this.#wantsFrame = false;
      const waiting = this.#waiting.length;
      if (this.#draw(device)) this.#wantsFrame = true;
      else void this.#confirm(device, this.#waiting.splice(0, waiting));
    } else if (!graphics.failure && !graphics.isOpening && claimContext(this)) {
      void graphics.open().finally(() => this.#schedule());
    }
    this.#schedule();
  }

  /** Returns whether there is more to draw. */
  #draw(device: Device): boolean {
    noteDrawn(this);
    let hasMore = false;
    device.watch(() => {
      hasMore = this.view.frame(performance.now());
    });
    if (device !== this.#graphics.device) return true;
    // Until it has a frame, the last canvas or a still stands in its place.
    if (!device.canvas.isConnected && this.view.statistics().frames > 0) {
      this.container.replaceChildren(device.canvas);
    }
    if (this.#tracing || this.view.wantsTracing) void this.#followLight();
    this.events.onFrame();
    return hasMore;
  }

  async #followLight(): Promise<void> {
    const tracing = await this.tracing();
    if (this.#isDisposed) return;
    if (tracing) {
      tracing.follow();
    } else if (this.view.wantsTracing) {
      this.view.giveUpTracing();
      this.invalidate();
    }
  }

  /** A device tells of some faults only later. Then the waiters wait for the next device. */
  async #confirm(device: Device, waiters: Waiter[]): Promise<void> {
    this.#unconfirmed++;
    const hasDrawn = await this.#graphics.hasDrawn(device);
    this.#unconfirmed--;
    if (!hasDrawn || this.#isDisposed) return this.#wait(waiters);
    for (const waiter of waiters) waiter.resolve();
  }

  /** Draws in full and copies the canvas, which can be read only in the task that drew it. */
  #still(size?: { width: number; height: number }): HTMLCanvasElement | undefined {
    const { device } = this.#graphics;
    device?.watch(() => this.view.drawNow());
    if (!device || device !== this.#graphics.device) return undefined;
    const { width, height } = size ?? device.canvas;
    const still = document.createElement('canvas');
    still.width = Math.max(Math.round(width), 1);
    still.height = Math.max(Math.round(height), 1);
    const context = still.getContext('2d', { willReadFrequently: true });
    context?.drawImage(device.canvas, 0, 0, still.width, still.height);
    return still;
  }
}

function removed(): OrielError {
  return new OrielError('cancelled', message('viewer-removed'));
}
