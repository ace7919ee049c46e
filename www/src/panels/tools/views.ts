// Named views, and the file in which they and the saved searches are shared.
import { repeat } from 'lit/directives/repeat.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import { button, buttons, group, iconButton, note } from '../controls.js';
import { type Inspector, saveAs, type Tool } from '../inspector.js';
import { type Library, type NamedView, parseLibrary, versionOf } from '../library.js';
import { paint, pictureOf, widths } from '../pictures.js';
import { showView } from '../view-links.js';

const fileName = 'oriel-views.json';
const mostFileBytes = 50e6;
const thumbnailQuality = 0.8;

export class Views implements Tool {
  readonly id = 'views';
  readonly icon = 'views';
  readonly key = 'N';
  /** It stays in the document, for the reason that the picker of models does. */
  readonly #picker = Object.assign(document.createElement('input'), { type: 'file', hidden: true });

  constructor(
    private readonly inspector: Inspector,
    private readonly library: Library,
  ) {
    this.#picker.addEventListener('change', () => {
      const [file] = this.#picker.files ?? [];
      this.#picker.value = '';
      if (file) inspector.run(this.openFile(file));
    });
  }

  get title(): string {
    return text('views.title');
  }

  /** A browser numbers a download whose name is taken. */
  takes({ name }: File): boolean {
    return /^oriel-views.*\.json$/i.test(name);
  }

  /** Adds a file's views and searches to those that are here. */
  async openFile(file: File | URL): Promise<void> {
    const json = file instanceof File && file.size <= mostFileBytes ? await file.text() : '';
    const given = parseLibrary(json);
    if (!given)
      return this.inspector.say(text(versionOf(json) > 1 ? 'views.too-new' : 'views.not-views'));
    this.library.change(({ views, searches }) => ({
      views: [...new Map([...views, ...given.views].map((view) => [view.id, view])).values()],
      searches: [...new Set([...searches, ...given.searches])],
    }));
    this.inspector.open(this.id);
    this.inspector.say(
      text('views.imported', { views: given.views.length, searches: given.searches.length }),
    );
  }

  render() {
    const { inspector, library } = this;
    const { views, searches } = library.contents;
    const exportAll = () =>
      saveAs(new Blob([JSON.stringify(library.contents)], { type: 'application/json' }), fileName);
    return html`<div class="group">
        ${buttons(button(text('views.save'), () => inspector.run(this.#save()), { primary: true }))}
        ${library.isKept ? nothing : html`<div class="caution" role="alert">${text('views.not-kept')}</div>`}
        ${views.length === 0 ? note(text('views.hint')) : nothing}
        ${repeat(
          views,
          ({ id }) => id,
          (view) => this.#row(view),
        )}
      </div>
      ${group(
        text('views.share'),
        this.#picker,
        buttons(
          button(text('views.export'), exportAll, {
            disabled: views.length + searches.length === 0,
          }),
          button(text('views.import'), () => this.#picker.click()),
        ),
      )}`;
  }

  #row(named: NamedView) {
    const { inspector, library } = this;
    const { id, name, thumbnail, view } = named;
    const rename = (event: Event) => {
      const name = (event.target as HTMLInputElement).value;
      library.change(({ views }) => ({
        views: views.map((each) => (each.id === id ? { ...each, name } : each)),
      }));
    };
    const remove = () =>
      library.change(({ views }) => ({ views: views.filter((each) => each.id !== id) }));
    return html`<div class="line named-view">
      <button
        class="thumbnail"
        aria-label=${text('views.show', { name })}
        @click=${() => inspector.run(showView(inspector, view))}
      >
        ${pictureOf(named, thumbnail, widths.thumbnail)}
      </button>
      <input type="text" aria-label=${text('views.name')} .value=${name} @change=${rename} />
      ${iconButton('delete', text('views.delete', { name }), remove)}
    </div>`;
  }

  async #save(): Promise<void> {
    const { viewer } = this.inspector;
    const canvas = document.createElement('canvas');
    await paint(canvas, await viewer.screenshot(), widths.thumbnail);
    const thumbnail = canvas.toDataURL('image/jpeg', thumbnailQuality).split(',')[1] ?? '';
    const id = crypto.getRandomValues(new Uint32Array(3)).join('-');
    const view = viewer.saveView();
    this.library.change(({ views }) => ({
      views: [
        ...views,
        { id, name: text('views.usual-name', { number: views.length + 1 }), thumbnail, view },
      ],
    }));
  }
}
