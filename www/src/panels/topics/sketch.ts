// The dialog in which one draws on a snapshot. Each mark is kept as soon as it is made.
import { ref } from 'lit/directives/ref.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/topics.js';
import type { BcfSnapshot } from '../../api.js';
import { button, choice, labelled, note } from '../controls.js';
import { drawMark, type Mark, markKinds, type Point } from './marks.js';
import { fileOf } from '../pictures.js';

/** These are shares of the picture's width. */
const keyStep = 0.02;
const newMarkSize = 0.12;
const shortestDrag = 0.01;

const keyDirections: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export interface SketchEvents {
  /** The picture has gained or lost a mark. */
  onChange(snapshot: BcfSnapshot): void;
  onClose(): void;
  update(): unknown;
}

export class Sketch {
  readonly #canvas = Object.assign(document.createElement('canvas'), {
    tabIndex: 0,
    role: 'application',
  });
  #marks: Mark[] = [];
  /** The mark that is being dragged. */
  #drawing: Mark | undefined;
  #kind: Mark['kind'] = 'arrow';
  #words = '';

  static async of(snapshot: BcfSnapshot, events: SketchEvents): Promise<Sketch> {
    return new Sketch(await createImageBitmap(fileOf(snapshot.snapshot_data ?? '')), events);
  }

  private constructor(
    private readonly original: ImageBitmap,
    private readonly events: SketchEvents,
  ) {
    const canvas = Object.assign(this.#canvas, { width: original.width, height: original.height });
    canvas.ariaLabel = text('topics.sketch.picture');
    canvas.addEventListener('pointerdown', (event) => this.#begin(event));
    canvas.addEventListener('pointermove', (event) => this.#drag(event));
    canvas.addEventListener('pointerup', () => this.#finish());
    canvas.addEventListener('pointercancel', () => this.#finish());
    canvas.addEventListener('keydown', (event) => this.#onKey(event));
    this.#paint();
  }

  render() {
    const setKind = (kind: Mark['kind']) => {
      this.#kind = kind;
      this.events.update();
    };
    const undo = () => this.#setMarks(this.#marks.slice(0, -1));
    const close = () => this.#canvas.closest('dialog')?.close();
    const kinds = labelled(markKinds, (kind) => text(`topics.sketch.${kind}`));
    // The panels' shortcuts must not act behind the dialog.
    return html`<dialog
      class="sketch card"
      aria-label=${text('topics.draw')}
      ${ref(showModal)}
      @close=${() => this.events.onClose()}
      @keydown=${(event: Event) => event.stopPropagation()}
    >
      <div class="sketch-tools">
        ${choice(text('topics.sketch.tools'), kinds, this.#kind, setKind)}
        ${this.#kind === 'text' ? this.#wordsField() : nothing}
        <span></span>
        ${button(text('topics.sketch.undo'), undo, { disabled: this.#marks.length === 0 })}
        ${button(text('topics.sketch.done'), close, { primary: true })}
      </div>
      ${this.#canvas} ${note(text('topics.sketch.hint'))}
    </dialog>`;
  }

  #wordsField() {
    return html`<input
      type="text"
      aria-label=${text('topics.sketch.words')}
      placeholder=${text('topics.sketch.words')}
      .value=${this.#words}
      @input=${(event: Event) => (this.#words = (event.target as HTMLInputElement).value)}
    />`;
  }

  #pointOf({ clientX, clientY }: PointerEvent): Point {
    const { left, top, width } = this.#canvas.getBoundingClientRect();
    const scale = this.#canvas.width / width;
    return [(clientX - left) * scale, (clientY - top) * scale];
  }

  #begin(event: PointerEvent): void {
    this.#canvas.setPointerCapture(event.pointerId);
    const point = this.#pointOf(event);
    this.#drawing = { kind: this.#kind, from: point, to: point, words: this.#words };
    this.#paint();
  }

  #drag(event: PointerEvent): void {
    if (!this.#drawing) return;
    this.#drawing = { ...this.#drawing, to: this.#pointOf(event) };
    this.#paint();
  }

  #finish(): void {
    const mark = this.#drawing;
    this.#drawing = undefined;
    if (mark) this.#add(mark);
  }

  #add(mark: Mark): void {
    const { kind, from, to, words } = mark;
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const canBeSeen =
      kind === 'text' ? words.trim() !== '' : length > shortestDrag * this.#canvas.width;
    if (canBeSeen) return this.#setMarks([...this.#marks, mark]);
    this.#paint();
    if (kind === 'text') this.#canvas.parentElement?.querySelector('input')?.focus();
  }

  #onKey(event: KeyboardEvent): void {
    const { width, height } = this.#canvas;
    const direction = keyDirections[event.key];
    const last = this.#marks.at(-1);
    if (event.key === 'Enter') {
      const to: Point = [width / 2, height / 2];
      this.#add({
        kind: this.#kind,
        from: moved(to, [-1, -1], width * newMarkSize),
        to,
        words: this.#words,
      });
    } else if (direction && last) {
      const to = moved(last.to, direction, width * keyStep);
      const from = event.shiftKey ? last.from : moved(last.from, direction, width * keyStep);
      this.#setMarks([...this.#marks.slice(0, -1), { ...last, from, to }]);
    } else return;
    event.preventDefault();
  }

  #setMarks(marks: Mark[]): void {
    this.#marks = marks;
    this.#paint();
    this.events.onChange({
      snapshot_type: 'png',
      snapshot_data: this.#canvas.toDataURL('image/png').split(',')[1],
    });
  }

  #paint(): void {
    const context = this.#canvas.getContext('2d');
    if (!context) return;
    context.drawImage(this.original, 0, 0);
    for (const mark of this.#marks) drawMark(context, mark);
    if (this.#drawing) drawMark(context, this.#drawing);
  }
}

function moved([x, y]: Point, [right, down]: Point, distance: number): Point {
  return [x + right * distance, y + down * distance];
}

/** A dialog can be shown only once it is in the document. */
function showModal(dialog: Element | undefined): void {
  if (dialog instanceof HTMLDialogElement) queueMicrotask(() => dialog.showModal());
}
