// Checking a model against the standard's rules, on request.
import { html, nothing } from 'lit/html.js';
import type { CheckReport, Finding, Model, RuleFindings } from '../../oriel-viewer.js';
import { button, buttons, count, fold, group, iconButton, note } from '../controls.js';
import { download, elementsUsing, goTo, type Inspector } from '../inspector.js';

const findingsShown = 50;

export class Check {
  /** A number is the progress of a check that is running. */
  readonly #states = new WeakMap<Model, number | CheckReport>();

  constructor(private readonly inspector: Inspector) {}

  render() {
    return this.inspector.viewer.models.map((model) => {
      const state = this.#states.get(model);
      if (typeof state === 'object') return this.#report(model, state);
      return group(
        model.name,
        note('Finds where the file breaks the rules of its IFC schema. It runs on this device.'),
        state === undefined
          ? buttons(
              button('Check the model', () => this.inspector.run(this.#run(model)), {
                primary: true,
              }),
            )
          : html`<progress aria-label="Checking" value=${state}></progress>`,
      );
    });
  }

  async #run(model: Model): Promise<void> {
    const show = (state: number | CheckReport) => {
      this.#states.set(model, state);
      void this.inspector.update();
    };
    show(0);
    try {
      show(await model.check({ limit: findingsShown, onProgress: show }));
    } catch (error) {
      this.#states.delete(model);
      throw error;
    }
  }

  #report(model: Model, { schema, count: total, rules }: CheckReport) {
    if (total === 0)
      return group(
        model.name,
        note(`No findings: it keeps every rule of ${schema} that Oriel checks.`),
      );
    const save = () =>
      this.inspector.run(model.checkCsv().then((csv) => download(csv, model, '-findings.csv')));
    return [
      group(
        model.name,
        note(`${count(total, 'finding')} under ${count(rules.length, 'rule')} of ${schema}.`),
        buttons(button('Export as CSV', save)),
      ),
      rules.map((rule) =>
        fold(rule.description, rule.count.toLocaleString('en'), this.#findings(model, rule), false),
      ),
    ];
  }

  #findings(model: Model, { rule, count: total, findings }: RuleFindings) {
    const rest = total - findings.length;
    return html`<div class="group">
      <code>${rule}</code>
      <ul class="rows">
        ${findings.map((finding) => this.#row(model, finding))}
      </ul>
      ${rest > 0 ? note(`And ${rest.toLocaleString('en')} more, in the CSV.`) : nothing}
    </div>`;
  }

  /** A fault of syntax belongs to a line, but to no record. */
  #row(model: Model, { id, class: entity, line, message }: Finding) {
    const { inspector } = this;
    const where = [id !== undefined && `#${id}`, entity, line && `line ${line}`]
      .filter(Boolean)
      .join(' · ');
    const content = html`<span>${message}<small>${where}</small></span>`;
    if (id === undefined) return html`<li><div>${content}</div></li>`;
    const showElements = async () => goTo(inspector, model, await elementsUsing(model, id));
    return html`<li class="line">
      <button @click=${() => inspector.inspect({ model, id }, true)}>${content}</button>
      ${iconButton('fit', 'Show its elements', () => inspector.run(showElements()))}
    </li>`;
  }
}
