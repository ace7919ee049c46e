// Measuring by clicks on the view.
import { html, nothing, svg } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Hit, Measurement, Summary, Vec3, ViewerEvent } from '../../api.js';
import { button, buttons, choice, facts, iconButton, labelled, note } from '../controls.js';
import { Answer, type Inspector, onChange, type Tool, user } from '../inspector.js';
import { isOnView } from '../overlay/view-events.js';
import { planHeight } from '../plans/levels.js';
import { falseColourSwitch } from './illuminance.js';
import { anchor, type Drawn, type MeasurementKind, readOut, segments } from './measurement.js';

/** They stand in two rows. */
const kinds: MeasurementKind[][] = [
  ['distance', 'gap', 'edge', 'radius'],
  ['angle', 'area', 'face', 'point'],
];
/** The number of clicks after which a measurement is whole. */
const clicks = {
  distance: 2,
  gap: 2,
  edge: 1,
  radius: 3,
  angle: 3,
  area: Infinity,
  face: 1,
  point: 1,
  illuminance: 1,
};
/** A click this near the first corner closes an outline. */
const closingPixels = 14;
/** A finger is less exact than a mouse, so its points snap from further away. */
const touchSnapPixels = 22;

export class Measure implements Tool {
  readonly id = 'measure';
  readonly icon = 'measure';
  readonly key = 'M';
  #kind: MeasurementKind = 'distance';
  #points: Vec3[] = [];
  /** The first of the two elements of a gap. */
  #firstHit: Hit | undefined;
  #hover: Hit | undefined;
  #pointer: PointerEvent | undefined;
  readonly #summary: Answer<Summary | undefined>;

  constructor(private readonly inspector: Inspector) {
    const { viewer, signal } = inspector;
    this.#summary = new Answer(inspector);
    viewer.addEventListener('pick', (event) => this.#onPick(event), { signal });
    viewer.addEventListener('pointermove', (event) => this.#onMove(event), { signal });
    onChange(inspector, ['models'], () => {
      const isGone = this.#kind === 'illuminance' && !viewer.measure.hasPhotometry;
      this.#begin(isGone ? 'distance' : this.#kind);
    });
  }

  get title(): string {
    return text('measure.title');
  }

  get marked(): boolean {
    return this.#done.length > 0;
  }

  render() {
    const row = (some: MeasurementKind[]) =>
      choice(
        text('measure.what'),
        labelled(some, (kind) => text(`measure.kind.${kind}`)),
        this.#kind,
        (kind) => this.#begin(kind),
      );
    const canFinish = this.#kind === 'area' && this.#points.length >= 3;
    return html`<div class="group">
        ${kinds.map(row)}
        ${this.inspector.viewer.measure.hasPhotometry ? row(['illuminance']) : nothing}
        ${note(text(`measure.hint.${this.#kind}`))}
        ${this.#kind === 'illuminance' ? falseColourSwitch(this.inspector.viewer) : nothing}
        ${canFinish ? buttons(button(text('measure.close-outline'), () => this.#finish())) : nothing}
      </div>
      <div role="log" aria-label=${text('measure.results')}>
        ${this.#done.map((measurement) => this.#result(measurement))}
      </div>
      ${this.#done.length > 1 ? html`<div class="group">${buttons(button(text('measure.remove-all'), () => this.#setDone([])))}</div>` : nothing}`;
  }

  overlay() {
    const hover = this.#active ? this.#hover : undefined;
    const points = this.#active
      ? [...this.#points, ...(hover ? [this.#levelled(hover.point)] : [])]
      : [];
    const pending: Drawn = { kind: this.#kind, points, open: true };
    const tagged =
      this.#kind === 'distance' && points.length === 2 ? [...this.#done, pending] : this.#done;
    if (this.#done.length + points.length === 0) return nothing;
    return html`<div class="in-window" aria-hidden="true">
      <svg>
        ${[...this.#done, pending].map((each) => this.#drawing(each))}
        ${hover && this.#dot(hover.point, `snap ${hover.kind}`)}
      </svg>
      ${tagged.map((each) => this.#label(each))}
    </div>`;
  }

  escape(): boolean {
    return this.#points.splice(0).length > 0;
  }

  get #done(): readonly Measurement[] {
    return this.inspector.viewer.measure.items;
  }

  #setDone(items: readonly Measurement[]): void {
    this.inspector.viewer.measure.setItems(items, user);
  }

  get #active(): boolean {
    return this.inspector.openTool === this.id;
  }

  #read(measurement: Measurement) {
    const { viewer, units } = this.inspector;
    const [model] = viewer.models;
    const summary = this.#summary.get([model], async () => model?.summary());
    return (
      model && summary && readOut(measurement, { measure: viewer.measure, model, summary, units })
    );
  }

  #result(measurement: Measurement) {
    const reading = this.#read(measurement);
    const remove = () => this.#setDone(this.#done.filter((each) => each !== measurement));
    return html`<div class="group measurement">
      <div class="line">
        <span
          ><small>${text(`measure.kind.${measurement.kind}`)}</small><b>${reading?.value}</b></span
        >
        ${iconButton('close', text('measure.remove'), remove)}
      </div>
      ${facts(reading?.parts ?? [])}
    </div>`;
  }

  #drawing(measurement: Drawn) {
    const { measure } = this.inspector.viewer;
    const path = segments(measurement).map((ends) => {
      const [from, to] = ends.map((point) => measure.project(point));
      return from && to ? `M${from.clientX} ${from.clientY}L${to.clientX} ${to.clientY}` : '';
    });
    const dots =
      (measurement.kind === 'face' || measurement.kind === 'edge') && !measurement.open
        ? []
        : measurement.points.map((point) => this.#dot(point, 'end'));
    return svg`<path class="halo" d=${path.join('')} /><path class="rule" d=${path.join('')} />${dots}`;
  }

  #dot(point: Vec3, kind: string) {
    const at = this.inspector.viewer.measure.project(point);
    return at && svg`<circle class=${kind} cx=${at.clientX} cy=${at.clientY} />`;
  }

  #label(measurement: Measurement) {
    const at = this.inspector.viewer.measure.project(anchor(measurement));
    return (
      at &&
      html`<span class="tag" .style=${`translate: ${at.clientX}px ${at.clientY}px`}
        >${this.#read(measurement)?.value}</span
      >`
    );
  }

  /** Snaps at most once a frame. */
  #onMove(event: PointerEvent): void {
    if (!this.#active || event.pointerType === 'touch') return;
    const overView = event.buttons === 0 && isOnView(event);
    const scheduled = this.#pointer !== undefined;
    this.#pointer = overView ? event : undefined;
    if (scheduled || (!overView && !this.#hover)) return;
    requestAnimationFrame(() => {
      this.#hover =
        this.#pointer &&
        this.inspector.viewer.measure.snap(this.#pointer.clientX, this.#pointer.clientY);
      this.#pointer = undefined;
      void this.inspector.update();
    });
  }

  #onPick(event: ViewerEvent<'pick'>): void {
    if (!this.#active) return;
    event.preventDefault();
    const { measure } = this.inspector.viewer;
    const { clientX, clientY } = event.detail;
    if (this.#closesOutline(clientX, clientY)) return this.#finish();
    if (this.inspector.viewer.storeyGap > 0) return this.#rejoinStoreys();
    const radius = matchMedia('(pointer: coarse)').matches ? touchSnapPixels : undefined;
    const isOnFace = this.#kind === 'gap' || this.#kind === 'illuminance';
    const hit = isOnFace ? event.detail.hit : measure.snap(clientX, clientY, radius);
    if (!hit) return;
    this.#points.push(this.#levelled(hit.point));
    if (this.#points.length === 1) this.#firstHit = hit;
    void this.inspector.update();
    if (this.#points.length < clicks[this.#kind]) return;
    if (this.#kind === 'gap') return this.inspector.run(this.#finishGap(hit));
    if (this.#kind === 'illuminance') return this.inspector.run(this.#finishIlluminance(hit));
    if (this.#kind === 'edge') this.#points = measure.edge(clientX, clientY, radius);
    this.#finish(this.#kind === 'face' ? measure.face(clientX, clientY) : undefined);
  }

  /** A plan shows no heights, so there all points of a measurement lie as high as its first. */
  #levelled([x, y, z]: Vec3): Vec3 {
    const isPlan = planHeight(this.inspector.viewer, 'now') !== undefined;
    return [x, y, isPlan ? (this.#points[0]?.[2] ?? z) : z];
  }

  /** Heights would be false while the storeys are apart. */
  #rejoinStoreys(): void {
    this.inspector.run(this.inspector.viewer.setStoreyGap(0, user));
    this.inspector.say(text('measure.storeys-rejoined'));
  }

  async #finishGap(second: Hit): Promise<void> {
    const first = this.#firstHit;
    this.#begin(this.#kind);
    const gap = first && (await this.inspector.viewer.distanceBetween(first, second));
    if (gap) this.#setDone([{ kind: 'gap', points: [...gap.points] }, ...this.#done]);
    else this.inspector.say(text('measure.no-gap'));
  }

  async #finishIlluminance({ point, normal }: Hit): Promise<void> {
    this.#begin(this.#kind);
    const lux = await this.inspector.viewer.measure.illuminance(point, normal);
    this.#setDone([{ kind: 'illuminance', points: [point], lux }, ...this.#done]);
  }

  #closesOutline(clientX: number, clientY: number): boolean {
    const [start] = this.#points;
    if (!start || this.#points.length < 3) return false;
    const at = this.inspector.viewer.measure.project(start);
    return (
      at !== undefined && Math.hypot(at.clientX - clientX, at.clientY - clientY) < closingPixels
    );
  }

  #finish(face?: Measurement['face']): void {
    const isWhole = this.#kind === 'face' ? face !== undefined : this.#points.length > 0;
    if (isWhole) this.#setDone([{ kind: this.#kind, points: this.#points, face }, ...this.#done]);
    this.#begin(this.#kind);
  }

  #begin(kind: MeasurementKind): void {
    this.#kind = kind;
    this.#points = [];
    void this.inspector.update();
  }
}
