// What was skipped or approximated, and on a second tab the check against the standard.
import { html, nothing } from 'lit/html.js';
import { translate } from '../../messages/catalogue.js';
import { text } from '../../messages/panels.js';
import type { Model, Problem, Summary } from '../../api.js';
import { button, buttons, choice, group, labelled, note } from '../controls.js';
import { encodingChooser } from '../encoding.js';
import { Answer, fromEach, goTo, type Inspector, type Tool } from '../inspector.js';
import { Check } from './check.js';

const pageSize = 100;
/** Listing problems reads every record, so for a larger file it waits until it is asked for. */
const unaskedBytes = 30e6;

/** A notice does not mark the tool's button, unless it asks the user to check something. */
function needsAttention({ severity, code }: Problem): boolean {
  return severity !== 'notice' || code === 'encoding-guessed';
}

interface Report {
  total: number;
  problems: Problem[];
  summary: Summary;
}

export class Problems implements Tool {
  readonly id = 'problems';
  readonly icon = 'problems';
  #tab: 'reading' | 'check' = 'reading';
  #limit = pageSize;
  readonly #lists: Answer<(readonly [Model, Report])[]>;
  readonly #anySerious: Answer<boolean>;
  readonly #check: Check;

  constructor(private readonly inspector: Inspector) {
    this.#lists = new Answer(inspector);
    this.#anySerious = new Answer(inspector);
    this.#check = new Check(inspector);
  }

  get title(): string {
    return text('problems.title');
  }

  get marked(): boolean {
    const { models } = this.inspector.viewer;
    const serious = async (model: Model) =>
      (await model.summary()).counts.bytes < unaskedBytes &&
      (await model.problems(pageSize)).problems.some(needsAttention);
    return (
      this.#anySerious.get([models], async () =>
        (await Promise.all(models.map(serious))).includes(true),
      ) ?? false
    );
  }

  render() {
    const tabs = labelled(['reading', 'check'], (tab) => text(`problems.tab.${tab}`));
    const setTab = (tab: 'reading' | 'check') => {
      this.#tab = tab;
      void this.inspector.update();
    };
    return html`<div class="group">${choice(text('problems.tabs'), tabs, this.#tab, setTab)}</div>
      ${this.#tab === 'check' ? this.#check.render() : this.#list()}`;
  }

  #list() {
    const { models } = this.inspector.viewer;
    const more = () => {
      this.#limit *= 3;
      void this.inspector.update();
    };
    const heading = ({ name }: Model, count: number) => {
      if (models.length > 1) return text('problems.count-in', { name, count });
      return count > 0 ? text('problems.count', { count }) : text('problems.none');
    };
    const ask = () =>
      fromEach(models, async (model) => ({
        ...(await model.problems(this.#limit)),
        summary: await model.summary(),
      }));
    return this.#lists.render([models, this.#limit], ask, (all) =>
      all.map(([model, { total, problems, summary }]) =>
        group(
          heading(model, total),
          encodingChooser(this.inspector, model, summary),
          total === 0 ? note(text('problems.none-hint')) : nothing,
          html`<ul class="rows">
            ${problems.map((problem) => this.#row(model, problem))}
          </ul>`,
          total > problems.length ? buttons(button(text('problems.show-more'), more)) : nothing,
        ),
      ),
    );
  }

  #row(model: Model, problem: Problem) {
    const { severity, element, record, line } = problem;
    const where = [
      text(`problems.severity.${severity}`),
      element && (element.name ?? element.class),
      (record ?? element) && `#${record ?? element?.id}`,
      line && text('panels.line', { line }),
    ];
    const content = html`<i class="severity ${severity}"></i
      ><span>${translate(problem)}<small>${where.filter(Boolean).join(' · ')}</small></span>`;
    const leads = element ?? record;
    return html`<li>
      ${leads ? html`<button @click=${() => this.#go(model, problem)}>${content}</button>` : html`<div>${content}</div>`}
    </li>`;
  }

  #go(model: Model, { element, record }: Problem): void {
    const { inspector } = this;
    if (element) inspector.run(goTo(inspector, model, [element.id]));
    else if (record) inspector.inspect({ model, id: record }, { raw: true });
  }
}
