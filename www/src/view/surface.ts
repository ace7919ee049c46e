// Puts a view on screen: its canvas, its share of the page's GPU contexts, and when it draws.
import { OrielError, toOrielError } from '../errors.js';
import { type Backend, giveBackContext, type View, type ViewModule } from './backend.js';

export interface SurfaceEvents {
  onFrame(): void;
  onError(error: OrielError): void;
}

/** Half of what browsers allow, so that the page's other canvases keep theirs. */
const mostContexts = 8;
/** How long a busy surface keeps its context while others wait for one. */
const turnMilliseconds = 3000;
const openAttempts = 5;

/** The surfaces that have a context, the least recently drawn first. */
const holders = new Set<Surface>();

export class Surface {
  readonly view: View;
  /** Absent while it has no context. A still of the last frame then stands in its place. */
  #canvas: HTMLCanvasElement | undefined;
  #opening: Promise<void> | undefined;
  #heldSince = 0;
  #wantsFrame = false;
  #scheduled = false;
  #visible = true;
  #disposed = false;
  #pixelRatio = 0;
  #trickle: { timer?: number; delay: number } = { delay: 0 };
  readonly #waiting: { resolve(): void; reject(error: OrielError): void }[] = [];
  readonly #resizes = new ResizeObserver(() => this.#resize(true));
  readonly #intersections = new IntersectionObserver((entries) => {
    this.#visible = entries.at(-1)?.isIntersecting ?? true;
    this.#schedule();
  });
  #resolution: MediaQueryList | undefined;

  constructor(
    readonly wasm: ViewModule,
    readonly backend: Backend,
    private readonly container: HTMLElement,
    private readonly events: SurfaceEvents,
  ) {
    this.view = new wasm.View();
    this.#resize(false);
    this.#resizes.observe(container);
    this.#intersections.observe(container);
  }

  /** Draws in the next animation frame, if it is on screen, and for as long as the view has more to show. */
  invalidate(): void {
    this.#wantsFrame = true;
    this.#schedule();
  }

  /** Draws a growing model: at once the first time, then ever less often, since frames take time from the load. */
  drawProgressively(): void {
    const trickle = this.#trickle;
    const attempt = () => {
      if (trickle !== this.#trickle) return;
      if (!this.#canvas || !this.#visible) {
        trickle.timer = undefined;
        return this.invalidate();
      }
      const { frames } = this.view.statistics();
      // Uploads and shaders may take some frames first.
      if (this.#draw(performance.now()) && this.view.statistics().frames === frames) {
        return void requestAnimationFrame(attempt);
      }
      trickle.timer = undefined;
      if (this.view.statistics().triangles > 0)
        trickle.delay = Math.min(2 * trickle.delay + 600, 3000);
    };
    trickle.timer ??= window.setTimeout(() => requestAnimationFrame(attempt), trickle.delay);
  }

  /** Resolves when all that the view holds has been drawn, on screen or not. */
  settled(): Promise<void> {
    this.#stopTrickle();
    return new Promise((resolve, reject) => {
      this.#waiting.push({ resolve, reject });
      this.invalidate();
    });
  }

  /** The picture at full quality, on a canvas of its own. */
  async picture(): Promise<HTMLCanvasElement> {
    do await this.settled();
    while (!this.#canvas);
    return this.#still(this.#canvas);
  }

  dispose(): void {
    this.#disposed = true;
    this.#stopTrickle();
    this.#resizes.disconnect();
    this.#intersections.disconnect();
    if (this.#resolution) this.#resolution.onchange = null;
    this.#release();
    this.container.replaceChildren();
    this.view.free();
    this.#reject(new OrielError('cancelled', 'The viewer was removed.'));
  }

  #stopTrickle(): void {
    clearTimeout(this.#trickle.timer);
    this.#trickle = { delay: 0 };
  }

  #schedule(): void {
    if (this.#scheduled || this.#disposed || !this.#wantsFrame) return;
    if (!this.#visible && this.#waiting.length === 0) return;
    this.#scheduled = true;
    const tick = () => {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
      this.#scheduled = false;
      if (!this.#disposed) this.#tick();
    };
    const frame = requestAnimationFrame(tick);
    // A hidden tab has no animation frames, and a load must still end there.
    const timer = setTimeout(tick, document.hidden ? 50 : 2000);
  }

  #tick(): void {
    if (this.#canvas) {
      this.#wantsFrame = false;
      if (this.#draw(performance.now())) this.#wantsFrame = true;
      else for (const waiter of this.#waiting.splice(0)) waiter.resolve();
    } else if (!this.#opening && this.#claimContext()) {
      this.#opening = this.#open().finally(() => (this.#opening = undefined));
    }
    this.#schedule();
  }

  #draw(now: number): boolean {
    holders.delete(this);
    holders.add(this);
    try {
      const more = this.view.frame(now);
      if (this.#canvas && !this.#canvas.isConnected) this.container.replaceChildren(this.#canvas);
      this.events.onFrame();
      return more;
    } catch (cause) {
      this.#fail(toOrielError(cause));
      return false;
    }
  }

  #claimContext(): boolean {
    if (holders.size >= mostContexts) {
      const now = performance.now();
      const open = [...holders].filter((other) => other.#canvas);
      const idle = open.find((other) => !other.#scheduled);
      const victim = idle ?? open.find((other) => now - other.#heldSince > turnMilliseconds);
      if (!victim) return false;
      victim.#park();
    }
    holders.add(this);
    return true;
  }

  async #open(): Promise<void> {
    for (let attempt = 1; !this.#disposed; attempt++) {
      try {
        return await this.#attach(document.createElement('canvas'));
      } catch (cause) {
        if (attempt < openAttempts) {
          // After a reset, a GPU needs a moment before it gives contexts again.
          await new Promise((resolve) => setTimeout(resolve, 200 * attempt));
          continue;
        }
        holders.delete(this);
        return this.#fail(
          new OrielError('no-gpu', 'The graphics device is not available. Reload the page.', {
            cause,
          }),
        );
      }
    }
  }

  async #attach(canvas: HTMLCanvasElement): Promise<void> {
    const onLost = () => {
      if (canvas !== this.#canvas) return;
      this.#release();
      this.invalidate();
    };
    canvas.addEventListener('webglcontextlost', onLost);
    // Not from inside the wasm call that reports it.
    const gpu = await this.wasm.Gpu.open(canvas, () => queueMicrotask(onLost));
    if (this.#disposed) {
      gpu.free();
      if (this.backend === 'webgl') giveBackContext(canvas);
      return;
    }
    this.view.attach(gpu);
    this.#canvas = canvas;
    this.#heldSince = performance.now();
  }

  #park(): void {
    if (this.#canvas) this.container.replaceChildren(this.#still(this.#canvas));
    this.#release();
  }

  #release(): void {
    const canvas = this.#canvas;
    this.#canvas = undefined;
    holders.delete(this);
    if (!canvas) return;
    this.view.detach();
    if (this.backend === 'webgl') giveBackContext(canvas);
  }

  /** A GPU canvas can be read only in the task that drew it. */
  #still(canvas: HTMLCanvasElement): HTMLCanvasElement {
    this.view.drawNow();
    const still = Object.assign(document.createElement('canvas'), {
      width: canvas.width,
      height: canvas.height,
    });
    still.getContext('2d', { willReadFrequently: true })?.drawImage(canvas, 0, 0);
    return still;
  }

  #resize(redraw: boolean): void {
    const { clientWidth, clientHeight } = this.container;
    // Hidden by `display: none`: it keeps the size that it had, or takes a canvas's default.
    if (clientWidth * clientHeight > 0 || !this.#resolution) {
      this.view.resize(clientWidth || 300, clientHeight || 150, devicePixelRatio);
    }
    if (this.#pixelRatio !== devicePixelRatio) {
      this.#pixelRatio = devicePixelRatio;
      if (this.#resolution) this.#resolution.onchange = null;
      this.#resolution = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      this.#resolution.onchange = () => this.#resize(true);
    }
    if (redraw) this.invalidate();
  }

  /** Told to whoever waits, or else to the page. */
  #fail(error: OrielError): void {
    this.#wantsFrame = false;
    if (this.#waiting.length === 0) this.events.onError(error);
    this.#reject(error);
  }

  #reject(error: OrielError): void {
    for (const waiter of this.#waiting.splice(0)) waiter.reject(error);
  }
}
