// Section planes and the section box, with their handles over the view.
import { html, nothing, svg } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Box, SectionHandle, SectionPlane, ViewerEvent } from '../../api.js';
import { button, buttons, group, iconButton, note, toggle } from '../controls.js';
import { type Inspector, onChange, type Tool, user } from '../inspector.js';
import type { HatchedCaps } from '../plans/hatched-caps.js';
import { grown, mean, moved } from '../points.js';

const mostPlanes = 6;
/** The faces of the box, in the order of their handles, which follow those of the planes. */
const boxFaces = ['west', 'east', 'south', 'north', 'bottom', 'top'] as const;
/** A selection is shown with some of its surroundings. */
const boxMarginMetres = { selection: 0.5, model: 0.05 };
/** A plane on a face lies this far inside it, so that the cut shows at once. */
const faceDepthMetres = 0.02;
/** Hatching meshes the models again in the analysis engine, so larger ones wait to be asked. */
const mostElementsHatchedUnasked = 20_000;
const keyStepMetres = { plain: 0.1, withShift: 1 };
const keySteps: Record<string, number> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
};

export class Section implements Tool {
  readonly id = 'section';
  readonly icon = 'section';
  readonly key = 'C';
  #awaitsFace = false;
  #grip: { x: number; y: number } | undefined;
  /** Until the user has chosen, it is decided when the panel first shows these models. */
  #hatches: boolean | undefined;
  #isHatchingChosen = false;
  #caps: HatchedCaps | 'loading' | undefined;

  constructor(private readonly inspector: Inspector) {
    inspector.viewer.addEventListener('pick', (event) => this.#onPick(event), {
      signal: inspector.signal,
    });
    onChange(inspector, ['models'], () => {
      if (!this.#isHatchingChosen) this.#hatches = undefined;
    });
  }

  get title(): string {
    return text('section.title');
  }

  get marked(): boolean {
    const { planes, box } = this.inspector.viewer.sections;
    return planes.length > 0 || box !== undefined;
  }

  render() {
    const { inspector } = this;
    const { planes, box } = inspector.viewer.sections;
    const disabled = planes.length >= mostPlanes;
    const across = (label: string, axis: 0 | 1 | 2) =>
      button(label, () => inspector.run(this.#addAcross(axis)), { disabled });
    const awaitFace = () => {
      this.#awaitsFace = !this.#awaitsFace;
      void inspector.update();
    };
    const switchBox = (on: boolean) => {
      if (on) inspector.run(this.#addBox());
      else inspector.viewer.sections.setBox(undefined, user);
    };
    const elementCount = () =>
      inspector.viewer.models.reduce((sum, { elementIds }) => sum + elementIds.length, 0);
    if (!inspector.viewer.busy) this.#hatches ??= elementCount() <= mostElementsHatchedUnasked;
    const switchHatching = (on: boolean) => {
      this.#hatches = on;
      this.#isHatchingChosen = true;
      void inspector.update();
    };
    return html`${group(
        text('section.add'),
        buttons(
          across(text('section.horizontal'), 2),
          across(text('section.east-west'), 1),
          across(text('section.north-south'), 0),
          button(text('section.on-face'), awaitFace, { disabled, pressed: this.#awaitsFace }),
        ),
        this.#awaitsFace ? note(text('section.face-hint')) : nothing,
        planes.map((_, index) => this.#planeRow(planes, index)),
      )}
      ${group(
        text('section.box'),
        toggle(text('section.box-switch'), box !== undefined, switchBox),
        note(this.marked ? text('section.handle-hint') : text('section.box-hint')),
      )}
      <div class="group">
        ${toggle(text('section.hatch'), this.#hatches ?? false, switchHatching)}
      </div>`;
  }

  /** A plan has a drawing of its own. */
  underlay() {
    const { camera, storeyGap, busy } = this.inspector.viewer;
    const isPlain = camera.navigation === 'pan' || storeyGap > 0 || busy;
    if (!this.#hatches || !this.marked || isPlain || this.#caps === 'loading') return nothing;
    if (!this.#caps) this.inspector.run(this.#loadCaps());
    return typeof this.#caps === 'object' ? this.#caps.render() : nothing;
  }

  async #loadCaps(): Promise<void> {
    this.#caps = 'loading';
    const { HatchedCaps } = await import('../plans/hatched-caps.js').catch((cause: unknown) => {
      throw new Error(text('analyse.not-loaded'), { cause });
    });
    this.#caps = new HatchedCaps(this.inspector);
    await this.inspector.update();
  }

  overlay() {
    if (this.inspector.openTool !== this.id) return nothing;
    const { sections } = this.inspector.viewer;
    const path = sections.outlines().map(([x1, y1, x2, y2]) => `M${x1} ${y1}L${x2} ${y2}`);
    return html`<div class="in-window">
      <svg aria-hidden="true">${svg`<path class="outline" d=${path.join('')} />`}</svg>
      ${sections.handles().map((handle) => this.#handle(handle))}
    </div>`;
  }

  escape(): boolean {
    const waited = this.#awaitsFace;
    this.#awaitsFace = false;
    return waited;
  }

  #planeRow(planes: SectionPlane[], index: number) {
    const { sections } = this.inspector.viewer;
    const replace = (change: (plane: SectionPlane) => SectionPlane[]) => () =>
      sections.setPlanes(
        planes.flatMap((plane, i) => (i === index ? change(plane) : [plane])),
        user,
      );
    const flip = replace(({ point, normal: [x, y, z] }) => [{ point, normal: [-x, -y, -z] }]);
    const number = index + 1;
    return html`<div class="line">
      <span>${text('section.plane', { number })}</span>
      ${iconButton('flip', text('section.flip', { number }), flip)}
      ${iconButton(
        'close',
        text('section.remove', { number }),
        replace(() => []),
      )}
    </div>`;
  }

  #handle({ index, clientX, clientY, direction }: SectionHandle) {
    const { sections } = this.inspector.viewer;
    const face = boxFaces[index - mostPlanes];
    const label = face
      ? text(`section.move-${face}`)
      : text('section.move-plane', { number: index + 1 });
    const press = (event: PointerEvent) => {
      (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
      this.#grip = { x: event.clientX, y: event.clientY };
    };
    const drag = ({ clientX: x, clientY: y }: PointerEvent) => {
      if (!this.#grip) return;
      sections.drag(index, x - this.#grip.x, y - this.#grip.y, user);
      this.#grip = { x, y };
    };
    const nudge = (event: KeyboardEvent) => {
      const step = keySteps[event.key];
      if (!step) return;
      event.preventDefault();
      sections.move(
        index,
        step * (event.shiftKey ? keyStepMetres.withShift : keyStepMetres.plain),
        user,
      );
    };
    return html`<button
      class="handle"
      aria-label=${label}
      .style=${`translate: ${clientX}px ${clientY}px; rotate: ${Math.atan2(direction[1], direction[0])}rad`}
      @pointerdown=${press}
      @pointermove=${drag}
      @lostpointercapture=${() => (this.#grip = undefined)}
      @keydown=${nudge}
    >
      <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
        <path d="M7.5 6.5L4 10l3.5 3.5M12.5 6.5L16 10l-3.5 3.5" />
      </svg>
    </button>`;
  }

  #extent(): Promise<Box | undefined> {
    const { viewer } = this.inspector;
    return viewer.bounds(viewer.selection.length > 0 ? viewer.selection : undefined);
  }

  /** Adds a plane through the middle. It cuts away the top, or the side that faces the camera. */
  async #addAcross(axis: 0 | 1 | 2): Promise<void> {
    const box = await this.#extent();
    const eye = this.inspector.viewer.camera.state?.eye;
    if (!box || !eye) return;
    const point = mean([box.min, box.max]);
    const normal: [number, number, number] = [0, 0, 0];
    normal[axis] = axis === 2 || eye[axis] >= point[axis] ? 1 : -1;
    this.#add({ point, normal });
  }

  #onPick(event: ViewerEvent<'pick'>): void {
    const { hit } = event.detail;
    if (!this.#awaitsFace || this.inspector.openTool !== this.id) return;
    event.preventDefault();
    if (!hit) return;
    this.#awaitsFace = false;
    this.#add({ point: moved(hit.point, hit.normal, -faceDepthMetres), normal: hit.normal });
  }

  #add(plane: SectionPlane): void {
    const { sections } = this.inspector.viewer;
    sections.setPlanes([...sections.planes, plane], user);
  }

  async #addBox(): Promise<void> {
    const { viewer } = this.inspector;
    const box = await this.#extent();
    const margin = viewer.selection.length > 0 ? boxMarginMetres.selection : boxMarginMetres.model;
    viewer.sections.setBox(box && grown(box, margin), user);
  }
}
