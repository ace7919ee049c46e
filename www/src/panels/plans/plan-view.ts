// The drawing of a plan, laid over the view from above. The view beneath it still pans, zooms, picks
// and snaps, so all that works as in the shaded plan.
import { nothing } from 'lit/html.js';
import type { DrawingFigure, DrawingOptions, Model, Sheet } from '../../api.js';
import { Answer, type Inspector, onChange } from '../inspector.js';
import {
  addPath,
  OverlayCanvas,
  paintFigures,
  paintSelection,
  type Selected,
  selectedIn,
  type Tracer,
} from './canvas.js';
import { Latest } from './latest.js';
import { placed, type PlacedSheet, projectionOf } from './sheet-on-screen.js';

const paperColour = '#fff';

/** A sheet that is larger than the paper is still shown, so the screen needs no other scale. */
const screenScale = 100;

export class PlanView {
  readonly #canvas = new OverlayCanvas('plan-drawing');
  readonly #made: Latest<PlacedSheet | undefined>;
  readonly #selected: Answer<Selected>;
  readonly #paths = new WeakMap<DrawingFigure, Path2D>();
  /** Counts the changes to what is shown. */
  #revision = 0;
  /** How far the drawing is, from 0 to 1. */
  progress = 0;

  constructor(private readonly inspector: Inspector) {
    this.#made = new Latest(inspector);
    this.#selected = new Answer(inspector);
    onChange(inspector, ['visibility', 'placement', 'models'], () => this.#revision++);
    onChange(inspector, ['models'], () => this.#made.forget());
  }

  get isPending(): boolean {
    return this.#made.isPending;
  }

  get error(): unknown {
    return this.#made.done?.error;
  }

  get sheet(): Sheet<Model> | undefined {
    return this.#made.done?.value?.sheet;
  }

  /** Asks for a plan, or for none. The last one stays in view until the next is made. */
  want(options: DrawingOptions<Model> | undefined): void {
    if (!options) return this.#made.forget();
    const { inspector } = this;
    const { models } = inspector.viewer;
    const byPosition = (_: string, value: unknown) =>
      models.includes(value as Model) ? models.indexOf(value as Model) : value;
    const onProgress = (fraction: number) => {
      this.progress = fraction;
      void inspector.update();
    };
    this.#made.want(JSON.stringify([this.#revision, options], byPosition), async () => {
      // The measuring tool draws the measurements itself, as they are made.
      const own = { dimensions: [], scale: options.scale ?? screenScale, onProgress };
      return placed(await inspector.viewer.drawing({ ...options, ...own }));
    });
  }

  render(): unknown {
    const { viewer } = this.inspector;
    const made = this.#made.done?.value;
    const projection = made && projectionOf(made, viewer);
    if (!made || !projection) return nothing;
    const { x, y } = projection;
    const selected = this.#selected.get([viewer.selection], () => selectedIn(viewer));
    this.#canvas.paint([made, selected, ...x, ...y], (context) => {
      context.save();
      context.resetTransform();
      context.fillStyle = paperColour;
      context.fillRect(0, 0, context.canvas.width, context.canvas.height);
      context.restore();
      context.transform(x[0], y[0], x[1], y[1], x[2], y[2]);
      const pixelsPerMillimetre = Math.hypot(x[0], y[0]);
      const tracer: Tracer = {
        pixelsPerMillimetre,
        unitsPerPixel: 1 / pixelsPerMillimetre,
        trace: (figure) => this.#trace(figure),
      };
      paintFigures(context, made.groups, tracer);
      paintSelection(context, made.groups, tracer, selected);
    });
    return this.#canvas.element;
  }

  #trace(figure: DrawingFigure & { paths: number[][] }): Path2D {
    const known = this.#paths.get(figure);
    if (known) return known;
    const path = new Path2D();
    for (const points of figure.paths) addPath(path, points);
    this.#paths.set(figure, path);
    return path;
  }
}
