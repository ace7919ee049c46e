// Opening files, and the models that are open.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Model, Summary } from '../../api.js';
import { button, buttons, facts, fold, group, iconButton, note } from '../controls.js';
import { properties } from '../details/values.js';
import { encodingChooser } from '../encoding.js';
import { labelText } from '../engine-text.js';
import { Answer, fromEach, type Inspector, isCancellation, type Tool, user } from '../inspector.js';
import { formatBytes, formatCount } from '../numbers.js';
import { Placing } from './placing.js';

/** Files that a model may refer to. All else is tried as a model, whatever its extension. */
const companions = /\.(png|jpe?g|gif|bmp|webp|avif|tiff?|svg|ies|ldt)$/i;

/** Whether files take the place of the open models, or join them. Each is a method of the viewer. */
type OpenMode = 'load' | 'add';

export class Files implements Tool {
  readonly id = 'files';
  readonly icon = 'files';
  readonly key = 'O';
  readonly alwaysUsable = true;
  readonly #summaries: Answer<(readonly [Model, Summary])[]>;
  /**
   * The input stays in the document. Safari on iOS may collect one that is not, while its picker
   * is open, and the choice is then lost.
   */
  readonly #picker = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    hidden: true,
  });
  readonly #placing: Placing;
  #pickerMode: OpenMode = 'load';
  #dragging = false;

  constructor(
    private readonly inspector: Inspector,
    /** Gives the tool that opens a file, unless that is to be tried as a model. */
    private readonly toolFor: (file: File) => Promise<Tool | undefined>,
  ) {
    const { viewer, signal } = inspector;
    this.#placing = new Placing(inspector);
    this.#summaries = new Answer(inspector);
    this.#picker.addEventListener('change', () => this.#onPicked());
    viewer.addEventListener('dragover', (event) => this.#onDrag(event), { signal });
    viewer.addEventListener('dragleave', (event) => this.#onDrag(event), { signal });
    viewer.addEventListener('drop', (event) => this.#onDrop(event), { signal });
  }

  get title(): string {
    return text('files.title');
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
        ${buttons(this.#openButton(), models.length > 0 ? button(text('files.add'), () => this.#pick('add')) : nothing)}
        ${note(text('files.drop-hint'))}
      </div>
      ${models.length > 0 ? group(text('files.open-now'), list()) : nothing}
      <slot name="menu"></slot>`;
  }

  overlay() {
    return this.#placing.overlay();
  }

  escape(): boolean {
    return this.#placing.cancel();
  }

  /** What lies over the view whichever panel is open. */
  renderOverView() {
    return html`${this.#picker}${this.#invitation()}`;
  }

  #invitation() {
    const { viewer } = this.inspector;
    if (this.#dragging) {
      return html`<div class="drop-zone">
        <div class="card">
          ${text(viewer.models.length > 0 ? 'files.drop-or-add' : 'files.drop')}
        </div>
      </div>`;
    }
    const hasOwnContent = viewer.poster || viewer.querySelector(':scope > :not([slot=menu])');
    if (viewer.models.length > 0 || viewer.busy || hasOwnContent) return nothing;
    return html`<div class="welcome">${this.#openButton()} ${note(text('files.privacy'))}</div>`;
  }

  #openButton() {
    return button(text('files.open'), () => this.#pick('load'), { primary: true });
  }

  #model(model: Model, summary: Summary) {
    const { counts, schema, readAs, header, georeferencing, units } = summary;
    const follow = (id: number) => this.inspector.inspect({ model, id });
    const about = [
      schema,
      text('panels.elements', { count: counts.elements }),
      formatBytes(counts.bytes),
    ];
    const contents = facts([
      [text('files.schema'), schema],
      [text('files.read-as'), readAs],
      [text('files.records'), formatCount(counts.records)],
    ]);
    return html`<div class="model">
      <div class="line">
        <span><b>${model.name}</b><small>${about.join(' · ')}</small></span>
        ${iconButton(model.visible ? 'eye' : 'hide', text(model.visible ? 'files.hide-model' : 'files.show-model'), () => model.setVisible(!model.visible, user))}
        ${iconButton('close', text('files.close-model'), () => model.close(user))}
      </div>
      ${encodingChooser(this.inspector, model, summary)}
      ${fold(text('placing.heading'), this.#placing.render(model, summary), { open: false })}
      ${fold(text('files.header'), [contents, properties(header, follow)], { open: false })}
      ${fold(text('files.units'), facts(units.map(({ name, kind, symbol }) => [labelText('unit', kind, name), symbol])), { open: false })}
      ${georeferencing ? fold(text('files.georeferencing'), properties(georeferencing.properties, follow), { aside: georeferencing.crs, open: false }) : nothing}
    </div>`;
  }

  #pick(mode: OpenMode): void {
    this.#pickerMode = mode;
    this.#picker.click();
  }

  #onPicked(): void {
    const files = [...(this.#picker.files ?? [])];
    // Without this, choosing the same file again would be no change.
    this.#picker.value = '';
    void this.#open(files, this.#pickerMode);
  }

  #onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    const isOver = event.type === 'dragover';
    if (isOver !== this.#dragging) void this.inspector.update();
    this.#dragging = isOver;
  }

  #onDrop(event: DragEvent): void {
    this.#onDrag(event);
    void this.#open([...(event.dataTransfer?.files ?? [])], event.shiftKey ? 'add' : 'load');
  }

  /** The models come first, so that an IDS or topics that were chosen with them apply to them. */
  async #open(chosen: File[], mode: OpenMode): Promise<void> {
    const tools = await Promise.all(chosen.map((file) => this.toolFor(file)));
    const others = chosen.filter((_, index) => !tools[index]);
    if (others.length > 0) await this.#openModels(others, mode);
    for (const [index, file] of chosen.entries())
      this.inspector.run(tools[index]?.openFile?.(file, 'user'));
  }

  async #openModels(chosen: File[], mode: OpenMode): Promise<void> {
    const { inspector } = this;
    const files = chosen.filter(({ name }) => companions.test(name));
    // An image on its own is tried as a model, so that the user is told what it is.
    const models =
      files.length < chosen.length
        ? chosen.filter((file) => !files.includes(file))
        : chosen.slice(0, 1);
    const failures: string[] = [];
    for (const file of models) {
      try {
        await inspector.viewer[mode](file, { ...user, files });
        mode = 'add';
      } catch (error) {
        if (isCancellation(error)) break;
        failures.push(file.name);
      }
    }
    // The element shows the cause of a failure, but only until the next load begins.
    if (failures.length > 0 && models.length > 1)
      inspector.say(text('files.failed', { names: failures }));
    if (failures.length === 0 && inspector.narrow) inspector.open(undefined);
    void inspector.update();
  }
}
