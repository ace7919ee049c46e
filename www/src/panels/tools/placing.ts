// Moving and turning a misplaced model, by numbers or by points that are picked in the view.
import { html, nothing, svg } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Model, ModelOffset, Summary, Vec3, ViewerEvent } from '../../api.js';
import { button, buttons, note, numberField } from '../controls.js';
import { type Inspector, user } from '../inspector.js';
import { moved, transformed } from '../points.js';

const axes = ['x', 'y', 'z'] as const;
/** The points that each way of placing asks for, in order. */
const steps = { move: ['from', 'to'], turn: ['pivot', 'from', 'to'] } as const;
/** The fields do not show the noise of picking. */
const decimals = 5;

export class Placing {
  #picking: { model: Model; way: keyof typeof steps; points: Vec3[] } | undefined;

  constructor(private readonly inspector: Inspector) {
    const { viewer, signal } = inspector;
    viewer.addEventListener('pick', (event) => this.#onPick(event), { signal });
  }

  render(model: Model, { displayUnits }: Summary) {
    const { symbol, factor } = displayUnits[this.inspector.units].length;
    const { translation, rotation } = model.offset;
    const set = (offset: Partial<ModelOffset>) => model.setOffset(offset, user);
    const along = (axis: (typeof axes)[number], index: number) =>
      numberField(
        text(`placing.${axis}`, { unit: symbol }),
        rounded((translation[index] ?? 0) / factor),
        (value) => {
          const [x = 0, y = 0, z = 0] = model.offset.translation.map((old, each) =>
            each === index ? value * factor : old,
          );
          set({ translation: [x, y, z] });
        },
      );
    const picking = this.#picking?.model === model ? this.#picking : undefined;
    const begin = (way: keyof typeof steps) => {
      this.#picking = picking?.way === way ? undefined : { model, way, points: [] };
      void this.inspector.update();
    };
    const step = picking && steps[picking.way][picking.points.length];
    return html`${axes.map(along)}
      ${numberField(text('placing.turn'), rounded(rotation), (rotation) => set({ rotation }))}
      ${buttons(
        button(text('placing.move-by-points'), () => begin('move'), {
          pressed: picking?.way === 'move',
        }),
        button(text('placing.turn-by-points'), () => begin('turn'), {
          pressed: picking?.way === 'turn',
        }),
        button(text('placing.reset'), () => set({ translation: [0, 0, 0], rotation: 0 }), {
          disabled: [...translation, rotation].every((each) => each === 0),
        }),
      )}
      <div role="status">${step ? note(text(`placing.pick.${step}`)) : nothing}</div>`;
  }

  overlay() {
    const places = this.#picking?.points.flatMap(
      (point) => this.inspector.viewer.measure.project(point) ?? [],
    );
    if (!places?.length) return nothing;
    return html`<div class="in-window" aria-hidden="true">
      <svg>
        ${places.map((at) => svg`<circle class="end" cx=${at.clientX} cy=${at.clientY} />`)}
      </svg>
    </div>`;
  }

  /** Returns whether points were being picked. */
  cancel(): boolean {
    const wasPicking = this.#picking !== undefined;
    this.#picking = undefined;
    return wasPicking;
  }

  #onPick(event: ViewerEvent<'pick'>): void {
    const { inspector } = this;
    if (inspector.openTool !== 'files') this.cancel();
    if (!this.#picking) return;
    event.preventDefault();
    const { model, way, points } = this.#picking;
    const hit = inspector.viewer.measure.snap(event.detail.clientX, event.detail.clientY);
    if (hit) points.push(hit.point);
    const [first, second, third] = points;
    if (way === 'move' && first && second)
      this.#finish(model, {
        translation: moved(model.offset.translation, moved(second, first, -1), 1),
      });
    if (first && second && third) this.#finish(model, turned(model, first, second, third));
    void inspector.update();
  }

  #finish(model: Model, offset: Partial<ModelOffset>): void {
    this.#picking = undefined;
    model.setOffset(offset, user);
  }
}

/** The offset that turns a model about a pivot, until `from` lies in the direction of `to`. */
function turned(model: Model, pivot: Vec3, from: Vec3, to: Vec3): ModelOffset {
  const bearing = ([x, y]: Vec3) => (Math.atan2(y - pivot[1], x - pivot[0]) * 180) / Math.PI;
  const angle = bearing(to) - bearing(from);
  // A model turns about its own origin, which takes the pivot away. The translation brings it back.
  const strayed = transformed(
    model.transform.rotate(angle),
    transformed(model.transform.inverse(), pivot),
  );
  return {
    rotation: (model.offset.rotation + angle) % 360,
    translation: moved(model.offset.translation, moved(pivot, strayed, -1), 1),
  };
}

function rounded(value: number): number {
  return Number(value.toFixed(decimals));
}
