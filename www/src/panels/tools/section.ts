// Section planes and the section box, with their handles over the view.
import { html, nothing, svg } from 'lit/html.js';
import { centre } from '../../element/space.js';
import type { Box, SectionHandle, SectionPlane, Vec3, ViewerEvent } from '../../oriel-viewer.js';
import { button, buttons, group, iconButton, note, toggle } from '../controls.js';
import { type Inspector, type Tool, user } from '../inspector.js';

const mostPlanes = 6;
const boxFaces = ['west', 'east', 'south', 'north', 'bottom', 'top'];
const keySteps: Record<string, number> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
};

export class Section implements Tool {
  readonly id = 'section';
  readonly title = 'Section';
  readonly icon = 'section';
  readonly key = 'C';
  #awaitsFace = false;
  #grip: { x: number; y: number } | undefined;

  constructor(private readonly inspector: Inspector) {
    inspector.viewer.addEventListener('pick', (event) => this.#onPick(event), {
      signal: inspector.signal,
    });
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
    return html`${group(
      'Add a plane',
      buttons(
        across('Horizontal', 2),
        across('East–west', 1),
        across('North–south', 0),
        button('On a face', awaitFace, { disabled, pressed: this.#awaitsFace }),
      ),
      this.#awaitsFace ? note('Click a face of the model.') : nothing,
      planes.map((_, index) => this.#planeRow(planes, index)),
    )}
    ${group(
      'Box',
      toggle('Section box', box !== undefined, (on) => inspector.run(this.#setBox(on))),
      note(
        this.marked
          ? 'Drag a handle in the view, or focus it and use the arrow keys.'
          : 'It starts around the selection, or the whole model.',
      ),
    )}`;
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
    return html`<div class="line">
      <span>Plane ${index + 1}</span>
      ${iconButton('flip', `Flip plane ${index + 1}`, flip)}
      ${iconButton(
        'close',
        `Remove plane ${index + 1}`,
        replace(() => []),
      )}
    </div>`;
  }

  #handle({ index, clientX, clientY, direction }: SectionHandle) {
    const { sections } = this.inspector.viewer;
    const name =
      index < mostPlanes ? `plane ${index + 1}` : `the box’s ${boxFaces[index - mostPlanes]} face`;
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
      sections.move(index, step * (event.shiftKey ? 1 : 0.1), user);
    };
    return html`<button
      class="handle"
      aria-label="Move ${name}"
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

  /** Through the middle, with the side that faces the camera cut away. */
  async #addAcross(axis: 0 | 1 | 2): Promise<void> {
    const box = await this.#extent();
    const eye = this.inspector.viewer.camera.state?.eye;
    if (!box || !eye) return;
    const point = centre(box);
    const along = (each: number) =>
      each !== axis ? 0 : axis === 2 || eye[axis] >= point[axis] ? 1 : -1;
    this.#add({ point, normal: [along(0), along(1), along(2)] });
  }

  #onPick(event: ViewerEvent<'pick'>): void {
    const { hit } = event.detail;
    if (!this.#awaitsFace || this.inspector.openTool !== this.id) return;
    event.preventDefault();
    if (!hit) return;
    this.#awaitsFace = false;
    // A little way in, so that the cut shows at once.
    this.#add({ point: offset(hit.point, hit.normal, -0.02), normal: hit.normal });
  }

  #add(plane: SectionPlane): void {
    const { sections } = this.inspector.viewer;
    sections.setPlanes([...sections.planes, plane], user);
  }

  async #setBox(on: boolean): Promise<void> {
    const box = on ? await this.#extent() : undefined;
    const margin = this.inspector.viewer.selection.length > 0 ? 0.5 : 0.05;
    const grown = box && {
      min: offset(box.min, [1, 1, 1], -margin),
      max: offset(box.max, [1, 1, 1], margin),
    };
    this.inspector.viewer.sections.setBox(grown, user);
  }
}

function offset(point: Vec3, direction: Vec3, metres: number): Vec3 {
  return [
    point[0] + direction[0] * metres,
    point[1] + direction[1] * metres,
    point[2] + direction[2] * metres,
  ];
}
