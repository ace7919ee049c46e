// Hiding, isolating and x-raying, and the switches for spaces, openings, annotations and layers.
import { html } from 'lit/html.js';
import { currentLanguage } from '../../messages/language.js';
import { text } from '../../messages/panels.js';
import type { Model } from '../../api.js';
import { type Action, actions } from '../actions.js';
import { button, buttons, group, note, toggle } from '../controls.js';
import { type Inspector, onChange, type Tool, user } from '../inspector.js';

/** This is enough to look into every storey of a building of usual depth. */
const widestStoreyGapMetres = 15;

export class Visibility implements Tool {
  readonly id = 'visibility';
  readonly icon = 'eye';
  readonly key = 'V';
  #hidesElements: boolean | undefined;

  constructor(private readonly inspector: Inspector) {
    onChange(inspector, ['visibility', 'models'], () => (this.#hidesElements = undefined));
  }

  get title(): string {
    return text('visibility.title');
  }

  get hidesElements(): boolean {
    const { viewer } = this.inspector;
    return (this.#hidesElements ??=
      viewer.hiddenElements.length + viewer.xrayedElements.length > 0);
  }

  get marked(): boolean {
    const switchedOff = (model: Model) =>
      !model.visible || model.layers.some((layer) => !layer.visible);
    return (
      this.hidesElements ||
      this.inspector.viewer.storeyGap > 0 ||
      this.inspector.viewer.models.some(switchedOff)
    );
  }

  render() {
    const { viewer } = this.inspector;
    const selected = viewer.selection.length;
    const act = (action: Action, { disabled = false, label = action.label() }) =>
      button(label, () => this.inspector.run(action.run(viewer)), { disabled });
    const layersTitle = ({ name }: Model) =>
      viewer.models.length > 1 ? text('visibility.layers-of', { name }) : text('visibility.layers');
    return html`<div class="group">
        ${buttons(
          act(actions.hide, { disabled: selected === 0 }),
          act(actions.isolate, { disabled: selected === 0 }),
          act(actions.xray, { label: selected === 0 ? text('visibility.xray-all') : undefined }),
          act(actions.showAll, { disabled: !this.hidesElements }),
          button(text('action.box-select'), () => this.inspector.selectByBox()),
        )}
        ${note(selected === 0 ? text('visibility.hint') : text('visibility.selected', { count: selected }))}
      </div>
      ${group(text('visibility.storeys'), this.#storeyGap())}
      ${group(
        text('visibility.also-show'),
        toggle(text('visibility.spaces'), viewer.showSpaces, (showSpaces) =>
          viewer.configure({ showSpaces }, user),
        ),
        toggle(text('visibility.openings'), viewer.showOpenings, (showOpenings) =>
          viewer.configure({ showOpenings }, user),
        ),
        toggle(text('visibility.annotations'), !viewer.hideAnnotations, (on) =>
          viewer.configure({ hideAnnotations: !on }, user),
        ),
      )}
      ${viewer.models.map((model) => layers(model, layersTitle(model)))}`;
  }

  #storeyGap() {
    const { inspector } = this;
    const onInput = (event: Event) =>
      inspector.run(
        inspector.viewer.setStoreyGap((event.target as HTMLInputElement).valueAsNumber, user),
      );
    return html`<label class="field">
      <span>${text('visibility.pull-apart')}</span>
      <input
        type="range"
        min="0"
        max=${widestStoreyGapMetres}
        step="0.25"
        .value=${String(inspector.viewer.storeyGap)}
        @input=${onInput}
      />
    </label>`;
  }
}

function layers(model: Model, title: string) {
  const collator = new Intl.Collator(currentLanguage().tag, { numeric: true });
  const all = model.layers.sort((a, b) => collator.compare(a.name, b.name));
  const switches = all.map(({ id, name, visible }) =>
    toggle(name || `#${id}`, visible, (on) => model.setLayerVisible(id, on, user)),
  );
  return all.length > 0 ? group(title, switches) : undefined;
}
