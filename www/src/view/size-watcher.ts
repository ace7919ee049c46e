// Follows the size of a view's container, and the pixel ratio of the screen that it is on.

export interface ViewSize {
  /** In CSS pixels. */
  width: number;
  height: number;
  pixelRatio: number;
}

export class SizeWatcher {
  /** A canvas's default, until the container is laid out. */
  size: ViewSize = { width: 300, height: 150, pixelRatio: 0 };
  readonly #resizes = new ResizeObserver(() => this.#changed());
  #resolution: MediaQueryList | undefined;

  constructor(
    private readonly container: HTMLElement,
    private readonly onChange: () => void,
  ) {
    this.#measure();
    this.#resizes.observe(container);
  }

  dispose(): void {
    this.#resizes.disconnect();
    if (this.#resolution) this.#resolution.onchange = null;
  }

  #changed(): void {
    this.#measure();
    this.onChange();
  }

  #measure(): void {
    if (this.size.pixelRatio !== devicePixelRatio) {
      if (this.#resolution) this.#resolution.onchange = null;
      this.#resolution = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      this.#resolution.onchange = () => this.#changed();
    }
    // Hidden by `display: none`, it keeps the size that it had.
    this.size = {
      width: this.container.clientWidth || this.size.width,
      height: this.container.clientHeight || this.size.height,
      pixelRatio: devicePixelRatio,
    };
  }
}
