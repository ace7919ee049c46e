// The panel that compares two revisions of a model.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/compare.js';
import type { ChangeKind, ElementRef, Model, WorkOptions } from '../../api.js';
import { button, buttons, dropDown, fold, note, toggle } from '../controls.js';
import { Figures } from '../coordination/figures.js';
import { Job } from '../coordination/job.js';
import {
  addModelButton,
  millimetres,
  modelKey,
  modelOf,
  modelOptions,
} from '../coordination/parts.js';
import sharedCss from '../coordination/parts.css';
import { type Inspector, onChange, type ToolPanel } from '../inspector.js';
import css from './panel.css';
import { Results } from './results.js';
import { Scene } from './scene.js';

export const styles = sharedCss + css;

export function createPanel(inspector: Inspector): ToolPanel {
  return new ComparePanel(inspector);
}

const changeKinds: ChangeKind[] = [
  'moved',
  'shape',
  'attributes',
  'properties',
  'type',
  'material',
  'classification',
  'container',
  'guid',
];

class ComparePanel implements ToolPanel {
  /** The old and the new revision, as far as the user has chosen them. */
  #chosen: Model[] = [];
  #tolerance = 0.001;
  /** A tool that issues new GUIDs each time would otherwise colour every element as changed. */
  readonly #ignored = new Set<ChangeKind>(['guid']);
  readonly #job: Job;
  readonly #scene: Scene;
  #results: Results | undefined;

  constructor(private readonly inspector: Inspector) {
    this.#job = new Job(inspector);
    this.#scene = new Scene(inspector);
    onChange(inspector, ['models', 'placement'], () => {
      const { models } = inspector.viewer;
      this.#chosen = this.#chosen.filter((model) => models.includes(model));
      if (this.#results && !this.#results.isCurrent()) this.#clear();
    });
  }

  get marked(): boolean {
    return this.#results !== undefined;
  }

  render() {
    if (this.#results) return this.#results.render(() => this.#clear());
    // What is not chosen is filled in by the order of opening.
    const [oldModel, newModel] = new Set([...this.#chosen, ...this.inspector.viewer.models]);
    if (oldModel && newModel) return this.#form(oldModel, newModel);
    return html`<div class="group">
      ${note(text('compare.needs-two'))}
      ${buttons(addModelButton(this.inspector, text('compare.add-model'), { primary: true }))}
    </div>`;
  }

  details(subject: ElementRef) {
    return this.#results?.details(subject) ?? nothing;
  }

  escape(): boolean {
    return this.#job.cancel();
  }

  #form(oldModel: Model, newModel: Model) {
    const { models, busy } = this.inspector.viewer;
    const choose = (...chosen: Model[]) => {
      this.#chosen = chosen;
      void this.inspector.update();
    };
    // Choosing the model of the other side swaps the two.
    const chooseOld = (model = oldModel) => choose(model, model === newModel ? oldModel : newModel);
    const chooseNew = (model = newModel) => choose(model === oldModel ? newModel : oldModel, model);
    const options = modelOptions(models);
    const actions = buttons(
      button(text('compare.run'), () => this.#run(oldModel, newModel), {
        primary: true,
        disabled: busy,
      }),
      button(text('compare.swap'), () => choose(newModel, oldModel)),
    );
    return html`<div class="group">
        ${dropDown(text('compare.old'), options, modelKey(models, oldModel), (key) => chooseOld(modelOf(models, key)))}
        ${dropDown(text('compare.new'), options, modelKey(models, newModel), (key) => chooseNew(modelOf(models, key)))}
        ${this.#job.render(actions)}
      </div>
      ${fold(text('compare.settings'), this.#settings(), { open: false })}`;
  }

  #settings() {
    const count = (kind: ChangeKind, counts: boolean) =>
      counts ? this.#ignored.delete(kind) : this.#ignored.add(kind);
    return [
      millimetres(
        text('compare.tolerance'),
        this.#tolerance,
        (metres) => (this.#tolerance = metres),
      ),
      changeKinds.map((kind) =>
        toggle(text(`compare.change.${kind}`), !this.#ignored.has(kind), (counts) =>
          count(kind, counts),
        ),
      ),
    ];
  }

  #run(oldModel: Model, newModel: Model): void {
    const { inspector } = this;
    const settings = { tolerance: this.#tolerance, ignore: [...this.#ignored] };
    const compare = async (work: WorkOptions) => {
      const comparison = await inspector.viewer.compare(oldModel, newModel, {
        ...settings,
        ...work,
      });
      const changed = await comparison.differences({ statuses: ['changed'] });
      return { comparison, changed, figures: await Figures.of(inspector, newModel) };
    };
    this.#job.start(text('compare.running'), compare, ({ comparison, changed, figures }) => {
      const displaced = changed.flatMap(({ old, changes }) =>
        old && (changes.includes('moved') || changes.includes('shape')) ? [old.id] : [],
      );
      this.#results = new Results(inspector, comparison, figures, this.#scene);
      this.#scene.show(comparison, new Set(displaced));
    });
  }

  #clear(): void {
    this.#results = undefined;
    this.#scene.clear();
    void this.inspector.update();
  }
}
