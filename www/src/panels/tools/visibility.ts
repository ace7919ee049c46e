import { html } from 'lit/html.js';
import type { Model } from '../../oriel-viewer.js';
import { type Action, actions } from '../actions.js';
import { button, buttons, count, group, note, toggle } from '../controls.js';
import { type Inspector, onChange, type Tool, user } from '../inspector.js';

export class Visibility implements Tool {
  readonly id = 'visibility';
  readonly title = 'Visibility';
  readonly icon = 'eye';
  readonly key = 'V';
  #hidesElements: boolean | undefined;

  constructor(private readonly inspector: Inspector) {
    onChange(inspector, ['visibility', 'models'], () => (this.#hidesElements = undefined));
  }

  get hidesElements(): boolean {
    const { viewer } = this.inspector;
    return (this.#hidesElements ??=
      viewer.hiddenElements.length + viewer.xrayedElements.length > 0);
  }

  get marked(): boolean {
    const switchedOff = (model: Model) =>
      !model.visible || model.layers.some((layer) => !layer.visible);
    return this.hidesElements || this.inspector.viewer.models.some(switchedOff);
  }

  render() {
    const { viewer } = this.inspector;
    const selected = viewer.selection.length;
    const act = (action: Action, disabled: boolean, label = action.label) =>
      button(label, () => this.inspector.run(action.run(viewer)), { disabled });
    return html`<div class="group">
        ${buttons(
          act(actions.hide, selected === 0),
          act(actions.isolate, selected === 0),
          act(actions.xray, false, selected === 0 ? 'X-ray all' : undefined),
          act(actions.showAll, !this.hidesElements),
        )}
        ${note(selected === 0 ? 'Select elements to hide or isolate them.' : `${count(selected, 'element')} selected.`)}
      </div>
      ${group(
        'Also show',
        toggle('Spaces', viewer.showSpaces, (showSpaces) => viewer.configure({ showSpaces }, user)),
        toggle('Openings', viewer.showOpenings, (showOpenings) =>
          viewer.configure({ showOpenings }, user),
        ),
        toggle('Annotations and grids', !viewer.hideAnnotations, (on) =>
          viewer.configure({ hideAnnotations: !on }, user),
        ),
      )}
      ${viewer.models.map((model) => layers(model, viewer.models.length > 1))}`;
  }
}

function layers(model: Model, named: boolean) {
  const all = model.layers.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const switches = all.map(({ id, name, visible }) =>
    toggle(name || `#${id}`, visible, (on) => model.setLayerVisible(id, on, user)),
  );
  return all.length > 0 ? group(named ? `Layers of ${model.name}` : 'Layers', switches) : undefined;
}
