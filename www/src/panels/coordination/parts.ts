// The controls that the panels for revisions and for clashes share.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/compare.js';
import type { Link, Model } from '../../api.js';
import { button, buttons } from '../controls.js';
import { icon } from '../icons.js';
import { type Inspector, user } from '../inspector.js';

/** A list grows by this many rows at a time. */
export const pageLength = 50;

const millimetresPerMetre = 1000;

export const nameOf = (link: Link) => link.name ?? link.class;

/** The options of a drop-down of models, by their positions. */
export function modelOptions(models: readonly Model[]): Record<string, string> {
  return Object.fromEntries(models.map(({ name }, index) => [`model-${index}`, name]));
}

export const modelKey = (models: readonly Model[], model: Model) =>
  `model-${models.indexOf(model)}`;

export const modelOf = (models: readonly Model[], key: string) =>
  models.find((model) => modelKey(models, model) === key);

/** Gives a test of whether models are still open and where they are now, as results need them to be. */
export function watchPlaces({ viewer }: Inspector, models: readonly Model[]): () => boolean {
  const places = models.map((model) => String(model.transform));
  return () =>
    models.every(
      (model, index) => viewer.models.includes(model) && String(model.transform) === places[index],
    );
}

/** A length that is typed in millimetres. What is not valid is put back. */
export function millimetres(label: string, metres: number, change: (metres: number) => void) {
  const shown = String(Number((metres * millimetresPerMetre).toFixed(3)));
  const onChange = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    if (input.checkValidity()) change(input.valueAsNumber / millimetresPerMetre);
    else input.value = shown;
  };
  return html`<label class="field millimetres">
    <span>${label}</span>
    <input
      type="number"
      min="0"
      max="100000"
      step="any"
      required
      .value=${shown}
      @change=${onChange}
    />
  </label>`;
}

/** A button that opens a file beside the models that are open. */
export function addModelButton(inspector: Inspector, label: string, { primary = false } = {}) {
  const onPicked = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    for (const file of input.files ?? []) inspector.run(inspector.viewer.add(file, user));
    // Without this, choosing the same file again would be no change.
    input.value = '';
  };
  const pick = ({ currentTarget }: Event) =>
    ((currentTarget as HTMLElement).nextElementSibling as HTMLInputElement).click();
  return html`<button class="button ${primary ? 'primary' : ''}" @click=${pick}>${label}</button
    ><input type="file" hidden @change=${onPicked} />`;
}

export function moreButton(action: () => unknown) {
  return buttons(button(text('coordination.more'), action));
}

/** Sections that fold, whose rows are made only once they are open, and a page at a time. */
export class Folds {
  /** How many rows each open section has, by its key. */
  readonly #lengths = new Map<string, number>();

  constructor(private readonly inspector: Inspector) {}

  open(key: string): void {
    if (!this.#lengths.has(key)) this.#lengths.set(key, pageLength);
  }

  /** `rows` is given how many of the section's `count` rows to make. */
  render(
    { key, title, aside, count }: { key: string; title: unknown; aside: unknown; count: number },
    rows: (length: number) => unknown,
  ) {
    const length = this.#lengths.get(key);
    const onToggle = ({ target }: Event) => {
      if ((target as HTMLDetailsElement).open) this.open(key);
      else this.#lengths.delete(key);
      void this.inspector.update();
    };
    const extend = () => {
      this.#lengths.set(key, (length ?? 0) + pageLength);
      void this.inspector.update();
    };
    return html`<details class="fold" .open=${length !== undefined} @toggle=${onToggle}>
      <summary>${icon('right')}<span>${title}</span><small>${aside}</small></summary>
      ${length === undefined ? nothing : [rows(length), length < count ? moreButton(extend) : nothing]}
    </details>`;
  }
}
