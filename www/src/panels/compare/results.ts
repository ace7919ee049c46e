// One comparison: its slider, its totals, and its elements by class or by storey.
import { live } from 'lit/directives/live.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/compare.js';
import type {
  Comparison,
  Difference,
  DifferenceDetails,
  DifferenceFilter,
  DifferenceGroup,
  DifferenceGrouping,
  ElementRef,
  Model,
} from '../../api.js';
import { button, buttons, choice, facts, labelled, note } from '../controls.js';
import type { Figures } from '../coordination/figures.js';
import { Folds, nameOf, watchPlaces } from '../coordination/parts.js';
import { Answer, download, type Inspector, user } from '../inspector.js';
import { formatCount, formatShare, localCsvOptions } from '../numbers.js';
import { changesText, differenceDetails, sizeChanges, swatch } from './details.js';
import { type Scene, statuses } from './scene.js';

const groupings = ['class', 'storey'] as const;
const xlsxType = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export class Results {
  /** Whether its models are still open, and have not been moved. */
  readonly isCurrent: () => boolean;
  #by: DifferenceGrouping = 'class';
  readonly #folds: Folds;
  readonly #groups: Answer<{ by: DifferenceGrouping; groups: DifferenceGroup[] }>;
  readonly #details: Answer<{ subject: ElementRef; details: DifferenceDetails | null }>;
  /** The rows of each section, by its key. */
  readonly #rows = new Map<string, Answer<Difference[]>>();

  constructor(
    private readonly inspector: Inspector,
    private readonly comparison: Comparison<Model>,
    private readonly figures: Figures,
    private readonly scene: Scene,
  ) {
    this.isCurrent = watchPlaces(inspector, [comparison.oldModel, comparison.newModel]);
    this.#folds = new Folds(inspector);
    this.#groups = new Answer(inspector);
    this.#details = new Answer(inspector);
  }

  /** `clear` ends the comparison. */
  render(clear: () => void) {
    const { oldModel, newModel, totals } = this.comparison;
    const hasDifferences = totals.added + totals.removed + totals.changed > 0;
    return html`<div class="group">
        <div class="line">
          <span><b>${text('compare.between', { old: oldModel.name, new: newModel.name })}</b></span>
          ${button(text('compare.clear'), clear)}
        </div>
        ${hasDifferences ? this.#slider() : html`<p role="status">${text('compare.no-differences')}</p>`}
        ${this.#legend()} ${facts(sizeChanges(totals, this.figures))}
      </div>
      ${hasDifferences ? this.#list() : nothing} ${this.#matches()}
      ${hasDifferences ? this.#exports() : nothing}`;
  }

  details(subject: ElementRef) {
    const { units } = this.inspector;
    const ask = async () => ({ subject, details: await this.comparison.details(subject, units) });
    const answer = this.#details.get([subject.model, subject.id, units], ask);
    const isFresh = answer?.subject.model === subject.model && answer.subject.id === subject.id;
    return isFresh && answer.details ? differenceDetails(answer.details, this.figures) : nothing;
  }

  /** The elements that are listed and exported are those that differ and are shown. */
  get #filter(): DifferenceFilter {
    return { statuses: statuses.filter((each) => each !== 'same' && this.scene.shown.has(each)) };
  }

  #slider() {
    const { position } = this.scene;
    let reading = text('compare.slider.mixed', { share: formatShare(position) });
    if (position === 0) reading = text('compare.slider.old');
    if (position === 1) reading = text('compare.slider.new');
    return html`<div class="field blend">
      <small>${text('compare.old')}</small>
      <input
        type="range"
        min="0"
        max="1"
        step="0.05"
        aria-label=${text('compare.slider')}
        aria-valuetext=${reading}
        .value=${live(String(position))}
        @input=${({ target }: Event) => this.scene.slide((target as HTMLInputElement).valueAsNumber)}
      />
      <small>${text('compare.new')}</small>
    </div>`;
  }

  #legend() {
    const { scene, comparison } = this;
    return html`<div class="statuses" role="group" aria-label=${text('compare.statuses')}>
      ${statuses.map(
        (status) =>
          html`<button aria-pressed=${scene.shown.has(status)} @click=${() => scene.toggle(status)}>
            ${swatch(status)}<span>${text(`compare.status.${status}`)}</span>
            <b>${formatCount(comparison.totals[status])}</b>
          </button>`,
      )}
    </div>`;
  }

  #list() {
    const by = this.#by;
    const filter = this.#filter;
    const options = labelled(groupings, (each) => text(`compare.by.${each}`));
    const regroup = (grouping: DifferenceGrouping) => {
      this.#by = grouping;
      void this.inspector.update();
    };
    const ask = async () => ({ by, groups: await this.comparison.groups(by, filter) });
    return html`<div class="group">${choice(text('compare.group-by'), options, by, regroup)}</div>
      ${this.#groups.render([by, String(filter.statuses)], ask, (answer) =>
        answer.groups.length > 0
          ? answer.groups.map((group) => this.#group(answer.by, group))
          : note(text('compare.none-listed')),
      )}`;
  }

  #group(by: DifferenceGrouping, group: DifferenceGroup) {
    const key = `${by} ${group.name}`;
    const sizes = sizeChanges(group, this.figures).map(([, change]) => change);
    const title = html`${group.name || text('compare.no-storey')}<small
        >${sizes.join(' · ')}</small
      >`;
    const aside = (['added', 'removed', 'changed'] as const).map((status) =>
      group[status] > 0
        ? html`<span class="tally" title=${text(`compare.status.${status}`)}
            >${swatch(status)}${formatCount(group[status])}</span
          >`
        : nothing,
    );
    const count = group.added + group.removed + group.changed;
    return this.#folds.render({ key, title, aside, count }, (length) =>
      this.#page(key, { ...this.#filter, [by]: group.name }, length),
    );
  }

  #page(key: string, filter: DifferenceFilter, limit: number) {
    const answer = this.#rows.get(key) ?? new Answer<Difference[]>(this.inspector);
    this.#rows.set(key, answer);
    return answer.render(
      [String(filter.statuses), limit],
      () => this.comparison.differences({ ...filter, limit }),
      (rows) =>
        html`<ul class="rows">
          ${rows.map((row) => this.#row(row))}
        </ul>`,
    );
  }

  #row(difference: Difference) {
    const { inspector, comparison } = this;
    const link = difference.new ?? difference.old;
    if (!link) return nothing;
    const subject = {
      model: difference.new ? comparison.newModel : comparison.oldModel,
      id: link.id,
    };
    const isSelected = inspector.viewer.selection.some(
      ({ model, id }) => model === subject.model && id === subject.id,
    );
    return html`<li>
      <button
        aria-pressed=${isSelected}
        @click=${() => inspector.run(this.#goTo(difference, subject))}
      >
        ${swatch(difference.status)}
        <span>${nameOf(link)}<small>${changesText(difference, this.figures)}</small></span>
      </button>
    </li>`;
  }

  /** Selects an element, and frames both its old and its new place. */
  async #goTo({ old, new: latest }: Difference, subject: ElementRef): Promise<void> {
    const { inspector, comparison } = this;
    const { viewer } = inspector;
    this.scene.reveal(latest ? 'new' : 'old');
    if ((latest ?? old)?.class === 'IfcSpace') viewer.configure({ showSpaces: true }, user);
    await viewer.select(subject, user);
    // The details open first, so that the fit leaves room for them.
    await inspector.update();
    const places = old ? [subject, { model: comparison.oldModel, id: old.id }] : [subject];
    if (await viewer.bounds(places)) await viewer.fit(places, user);
  }

  /** The elements that no unique GUID has matched. */
  #matches() {
    const { matchedByLikeness, repeatedGuids } = this.comparison;
    const section = (
      key: 'likeness' | 'repeated',
      count: number,
      rows: (length: number) => unknown,
    ) =>
      count === 0
        ? nothing
        : this.#folds.render(
            { key, title: text(`compare.${key}`), aside: formatCount(count), count },
            (length) => [note(text(`compare.${key}.hint`)), rows(length)],
          );
    const repeated = (length: number) =>
      repeatedGuids.slice(0, length).map(({ guid, old, new: latest }) => {
        const counts = text('compare.repeated.counts', { old: old.length, new: latest.length });
        return html`<div class="line">
          <span><code>${guid}</code><small>${counts}</small></span>
        </div>`;
      });
    return [
      section('likeness', matchedByLikeness, (length) =>
        this.#page('likeness', { statuses: ['changed', 'same'], matchedBy: 'likeness' }, length),
      ),
      section('repeated', repeatedGuids.length, repeated),
    ];
  }

  #exports() {
    const { inspector, comparison } = this;
    const save = (file: Promise<BlobPart>, type: string, suffix: string) =>
      inspector.run(
        file.then((bytes) => download(new Blob([bytes], { type }), comparison.newModel, suffix)),
      );
    const csv = () => comparison.csv({ ...this.#filter, ...localCsvOptions() });
    return html`<div class="group exports">
      ${buttons(
        button(text('compare.export-csv'), () => save(csv(), 'text/csv', '-changes.csv')),
        button(text('compare.export-xlsx'), () =>
          save(comparison.xlsx(this.#filter), xlsxType, '-changes.xlsx'),
        ),
      )}
    </div>`;
  }
}
