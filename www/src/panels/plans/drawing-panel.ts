// The Plans tool's drawing, and its controls. This loads when the tool is first opened.
import { live } from 'lit/directives/live.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/drawing.js';
import type { DrawingOptions, Model, Summary, Unit } from '../../api.js';
import { choice, group, labelled } from '../controls.js';
import { errorText, type Inspector, user } from '../inspector.js';
import { formatQuantity } from '../numbers.js';
import { highestCutMetres, type Level, planHeight, usualCutMetres } from './levels.js';
import { noticeList } from './notices.js';
import styles from './panel.css';
import { PlanView } from './plan-view.js';
import { Print } from './print.js';

const looks = ['lines', 'shaded'] as const;
const cutRange = { min: 0.05, max: highestCutMetres, step: 0.05 };
/** How far below the floor a plan may reach. */
const belowFloorRange = { min: 0, max: 10, step: 0.25 };
const usualBelowFloorMetres = 1;

export class DrawingPanel {
  readonly #view: PlanView;
  readonly #print: Print;
  #look: (typeof looks)[number] = 'lines';
  #belowFloor = usualBelowFloorMetres;

  constructor(private readonly inspector: Inspector) {
    inspector.addStyles(styles);
    this.#view = new PlanView(inspector);
    this.#print = new Print(inspector);
  }

  /** `level` is the storey of the plan in view, and `summaries` are those of the models. */
  render(level: Level | undefined, summaries: readonly Summary[]) {
    const [first] = summaries;
    const plan = this.#plan(level);
    this.#follow(plan);
    const { cutHeight = usualCutMetres } = plan ?? {};
    const allPlans = { allPlans: true, cutHeight, depth: this.#depth(cutHeight) };
    return [
      plan && first
        ? this.#controls(level, first.displayUnits[this.inspector.units].length)
        : nothing,
      this.#print.render({
        plan,
        allPlans: summaries.some(({ storeys }) => storeys.length > 0) ? allPlans : undefined,
        isOnMap: first?.georeferencing?.mapFromModel !== undefined,
      }),
    ];
  }

  underlay(level: Level | undefined): unknown {
    this.#follow(this.#plan(level));
    const isFromAbove = planHeight(this.inspector.viewer, 'now') !== undefined;
    return isFromAbove ? this.#view.render() : nothing;
  }

  #follow(plan: DrawingOptions<Model> | undefined): void {
    const { viewer, units } = this.inspector;
    const { scale, wholeSite } = this.#print;
    const isWanted = this.#look === 'lines' && !viewer.busy && viewer.storeyGap === 0;
    this.#view.want(isWanted && plan ? { ...plan, units, scale, wholeSite } : undefined);
  }

  #depth(cutHeight: number): number {
    return Math.max(cutHeight, 0) + this.#belowFloor;
  }

  #plan(level: Level | undefined): DrawingOptions<Model> | undefined {
    const height = planHeight(this.inspector.viewer);
    if (height === undefined) return undefined;
    if (!level) return { section: { point: [0, 0, height], normal: [0, 0, 1] } };
    const cutHeight = height - level.floor;
    const plan = { model: level.model, id: level.storey.id };
    return { plan, cutHeight, depth: this.#depth(cutHeight) };
  }

  #controls(level: Level | undefined, unit: Unit) {
    const { inspector } = this;
    const view = this.#view;
    const setLook = (look: (typeof looks)[number]) => {
      this.#look = look;
      void inspector.update();
    };
    const state = () => {
      if (view.isPending)
        return html`<progress
          aria-label=${text('drawing.drawing')}
          value=${view.progress}
        ></progress>`;
      if (view.error)
        return html`<p class="note failure" role="alert">${errorText(view.error)}</p>`;
      return noticeList(inspector, view.sheet ? [view.sheet] : []);
    };
    return group(
      text('drawing.this-plan'),
      choice(
        text('drawing.look'),
        labelled(looks, (look) => text(`drawing.look.${look}`)),
        this.#look,
        setLook,
      ),
      level ? this.#sliders(level, unit) : nothing,
      html`<div class="drawing-state">${state()}</div>`,
    );
  }

  #sliders({ floor }: Level, unit: Unit) {
    const { inspector } = this;
    const { sections } = inspector.viewer;
    const setCut = (metres: number) => {
      const [x = 0, y = 0] = sections.planes[0]?.point ?? [];
      sections.setPlanes([{ point: [x, y, floor + metres], normal: [0, 0, 1] }], user);
    };
    const setBelowFloor = (metres: number) => {
      this.#belowFloor = metres;
      void inspector.update();
    };
    const cutHeight = (planHeight(inspector.viewer) ?? floor) - floor;
    return [
      slider(text('drawing.cut-height'), cutRange, cutHeight, unit, setCut),
      this.#look === 'lines'
        ? slider(
            text('drawing.below-floor'),
            belowFloorRange,
            this.#belowFloor,
            unit,
            setBelowFloor,
          )
        : nothing,
    ];
  }
}

function slider(
  label: string,
  { min, max, step }: typeof cutRange,
  metres: number,
  unit: Unit,
  change: (metres: number) => void,
) {
  const value = formatQuantity(metres, unit, 0.01);
  return html`<label class="drawing-slider">
    <span>${label}</span><small aria-hidden="true">${value}</small>
    <input
      type="range"
      min=${min}
      max=${max}
      step=${step}
      aria-valuetext=${value}
      .value=${live(String(metres))}
      @input=${(event: Event) => change((event.target as HTMLInputElement).valueAsNumber)}
    />
  </label>`;
}
