// Checking a model against the standard's rules, on request.
import { html, nothing } from 'lit/html.js';
import { translate } from '../../messages/catalogue.js';
import { text } from '../../messages/panels.js';
import type { CheckReport, Finding, Model, RuleFindings } from '../../api.js';
import { button, buttons, fold, group, iconButton, note } from '../controls.js';
import { labelText } from '../engine-text.js';
import { download, elementsUsing, goTo, type Inspector } from '../inspector.js';
import { formatCount, localCsvOptions } from '../numbers.js';

const findingsShown = 50;

export class Check {
  /** Each model's report, or the progress of its check while that runs. */
  readonly #states = new WeakMap<Model, number | CheckReport>();

  constructor(private readonly inspector: Inspector) {}

  render() {
    return this.inspector.viewer.models.map((model) => {
      const state = this.#states.get(model);
      if (typeof state === 'object') return this.#report(model, state);
      return group(
        model.name,
        note(text('check.hint')),
        state === undefined
          ? buttons(
              button(text('check.run'), () => this.inspector.run(this.#run(model)), {
                primary: true,
              }),
            )
          : html`<progress aria-label=${text('check.running')} value=${state}></progress>`,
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
    if (total === 0) return group(model.name, note(text('check.clean', { schema })));
    const save = () =>
      this.inspector.run(
        model.checkCsv(localCsvOptions()).then((csv) => download(csv, model, '-findings.csv')),
      );
    return [
      group(
        model.name,
        note(
          text('check.findings', {
            count: total,
            rules: text('check.rules', { count: rules.length }),
            schema,
          }),
        ),
        buttons(button(text('check.export'), save)),
      ),
      rules.map((rule) =>
        fold(labelText('rule', rule.rule, rule.description), this.#findings(model, rule), {
          aside: formatCount(rule.count),
          open: false,
        }),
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
      ${rest > 0 ? note(text('check.more-in-csv', { count: rest })) : nothing}
    </div>`;
  }

  #row(model: Model, finding: Finding) {
    const { id, class: entity, line } = finding;
    const { inspector } = this;
    const where = [id !== undefined && `#${id}`, entity, line && text('panels.line', { line })]
      .filter(Boolean)
      .join(' · ');
    const content = html`<span>${translate(finding)}<small>${where}</small></span>`;
    // A fault of syntax belongs to a line, but to no record.
    if (id === undefined) return html`<li><div>${content}</div></li>`;
    const showElements = async () => goTo(inspector, model, await elementsUsing(model, id));
    return html`<li class="line">
      <button @click=${() => inspector.inspect({ model, id }, { raw: true })}>${content}</button>
      ${iconButton('fit', text('check.show-users'), () => inspector.run(showElements()))}
    </li>`;
  }
}
