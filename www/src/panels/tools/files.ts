// Opening files, and the models that are open.
import { html, nothing } from 'lit/html.js';
import type { Model, Summary } from '../../oriel-viewer.js';
import { button, buttons, count, facts, fold, group, iconButton, note } from '../controls.js';
import { properties } from '../details/values.js';
import { Answer, fromEach, type Inspector, type Tool, user } from '../inspector.js';

/** Files that a model may refer to. All else is tried as a model, whatever its extension. */
const companions = /\.(png|jpe?g|gif|bmp|webp|avif|tiff?|svg|ies|ldt)$/i;
const privacy = 'Files are read in this browser and never leave your device.';

export class Files implements Tool {
  readonly id = 'files';
  readonly title = 'Files';
  readonly icon = 'files';
  readonly key = 'O';
  readonly alwaysUsable = true;
  readonly #summaries: Answer<(readonly [Model, Summary])[]>;
  #dragging = false;

  constructor(private readonly inspector: Inspector) {
    const { viewer, signal } = inspector;
    this.#summaries = new Answer(inspector);
    viewer.addEventListener('dragover', (event) => this.#onDrag(event, true), { signal });
    viewer.addEventListener('dragleave', (event) => this.#onDrag(event, false), { signal });
    viewer.addEventListener('drop', (event) => this.#onDrop(event), { signal });
  }

  render() {
    const { models } = this.inspector.viewer;
    const list = () =>
      this.#summaries.render(
        [models],
        () => fromEach(models, (model) => model.summary()),
        (all) => all.map(([model, summary]) => this.#model(model, summary)),
      );
    return html`<div class="group">
        ${buttons(this.#openButton(), models.length > 0 ? button('Add a model…', () => this.#choose(true)) : nothing)}
        ${note(`Or drop one here. ${privacy}`)}
      </div>
      ${models.length > 0 ? group('Open now', list()) : nothing}
      <slot name="menu"></slot>`;
  }

  renderOverView() {
    const { viewer } = this.inspector;
    if (this.#dragging) {
      return html`<div class="drop-zone">
        <div class="card">
          Drop to open${viewer.models.length > 0 ? ', or hold Shift to add' : ''}
        </div>
      </div>`;
    }
    if (
      viewer.models.length > 0 ||
      viewer.busy ||
      viewer.poster ||
      viewer.querySelector(':scope > :not([slot=menu])')
    )
      return nothing;
    return html`<div class="welcome">${this.#openButton()} ${note(privacy)}</div>`;
  }

  #openButton() {
    return button('Open an IFC file…', () => this.#choose(false), { primary: true });
  }

  #model(model: Model, summary: Summary) {
    const { counts, schema, readAs, header, georeferencing, units } = summary;
    const follow = (id: number) => this.inspector.inspect({ model, id });
    const size =
      counts.bytes < 1e6
        ? `${Math.ceil(counts.bytes / 1e3)} kB`
        : `${(counts.bytes / 1e6).toFixed(1)} MB`;
    const contents = facts([
      ['Schema', schema],
      ['Read as', readAs],
      ['Records', counts.records.toLocaleString('en')],
    ]);
    return html`<div class="model">
      <div class="line">
        <span
          ><b>${model.name}</b
          ><small>${schema} · ${count(counts.elements, 'element')} · ${size}</small></span
        >
        ${iconButton(model.visible ? 'eye' : 'hide', `${model.visible ? 'Hide' : 'Show'} this model`, () => model.setVisible(!model.visible, user))}
        ${iconButton('close', 'Close this model', () => model.close(user))}
      </div>
      ${fold('Header', undefined, [contents, properties(header, follow)], false)}
      ${fold('Units', undefined, facts(units.map(({ name, symbol }) => [name, symbol])), false)}
      ${georeferencing ? fold('Georeferencing', georeferencing.crs, properties(georeferencing.properties, follow), false) : nothing}
    </div>`;
  }

  #choose(add: boolean): void {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
    input.onchange = () => void this.#open([...(input.files ?? [])], add);
    input.click();
  }

  #onDrag(event: DragEvent, over: boolean): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (over !== this.#dragging) void this.inspector.update();
    this.#dragging = over;
  }

  #onDrop(event: DragEvent): void {
    this.#onDrag(event, false);
    void this.#open([...(event.dataTransfer?.files ?? [])], event.shiftKey);
  }

  async #open(chosen: File[], add: boolean): Promise<void> {
    const { inspector } = this;
    const files = chosen.filter(({ name }) => companions.test(name));
    const models =
      files.length < chosen.length
        ? chosen.filter((file) => !files.includes(file))
        : chosen.slice(0, 1);
    const failures: string[] = [];
    for (const file of models) {
      try {
        await inspector.viewer[add ? 'add' : 'load'](file, { ...user, files });
        add = true;
      } catch (error) {
        if ((error as { reason?: string }).reason === 'cancelled') break;
        failures.push(file.name);
      }
    }
    // The element shows the cause of a failure, but only until the next load begins.
    if (failures.length > 0 && models.length > 1)
      inspector.say(`Could not open ${failures.join(', ')}.`);
    if (failures.length === 0 && inspector.narrow) inspector.open(undefined);
    void inspector.update();
  }
}
