// The list of topics, with its filters.
import { repeat } from 'lit/directives/repeat.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/topics.js';
import type { BcfTopic } from '../../api.js';
import { button, buttons, dropDown, fold, note } from '../controls.js';
import { icon } from '../icons.js';
import type { Desk } from './desk.js';
import { pictureOf, widths } from '../pictures.js';
import { isUnsaved, type TopicRecord } from './records.js';

const filterFields = ['status', 'type', 'assignedTo', 'labels'] as const;
type FilterField = (typeof filterFields)[number];

/** Each row decodes a picture, so the list grows by this many at a time. */
const rowsAtOnce = 50;

type NumberedRecord = TopicRecord & { number: number };

export class ListView {
  #words = '';
  readonly #filters: Partial<Record<FilterField, string>> = {};
  #rowCount = rowsAtOnce;

  constructor(private readonly desk: Desk) {}

  /** The topics that pass the filters, each with its number in the whole list. */
  get matches(): NumberedRecord[] {
    const filters = this.#activeFilters();
    const words = this.#words.toLowerCase().split(/\s+/);
    const passes = ({ topic }: TopicRecord) => {
      const written = [
        topic.title,
        topic.description,
        ...topic.comments.map(({ comment }) => comment),
      ]
        .join(' ')
        .toLowerCase();
      return (
        filters.every(([field, value]) => [topic[field]].flat().includes(value)) &&
        words.every((word) => written.includes(word))
      );
    };
    return this.desk.store.records
      .map((record, index) => ({ ...record, number: index + 1 }))
      .filter(passes);
  }

  render() {
    const { matches } = this;
    const count = this.desk.store.records.length;
    if (count === 0) return nothing;
    const showMore = () => this.#change(() => (this.#rowCount += rowsAtOnce));
    const aside = text('topics.shown', { shown: matches.length, count });
    return html`${fold(text('topics.filters'), this.#filterFields(), { aside, open: false })}
      <div class="group topic-list">
        <ul class="rows">
          ${repeat(
            matches.slice(0, this.#rowCount),
            ({ topic }) => topic.guid,
            (record) => this.#row(record),
          )}
        </ul>
        ${matches.length === 0 ? note(text('topics.none-match')) : nothing}
        ${matches.length > this.#rowCount ? buttons(button(text('topics.more'), showMore)) : nothing}
      </div>`;
  }

  /** A filter whose value no topic has any more cannot be seen, so it does not count. */
  #activeFilters(): [FilterField, string][] {
    return filterFields.flatMap((field): [FilterField, string][] => {
      const value = this.#filters[field];
      return value && this.desk.valuesInUse(field).includes(value) ? [[field, value]] : [];
    });
  }

  #filterFields() {
    const setWords = (event: Event) =>
      this.#change(() => (this.#words = (event.target as HTMLInputElement).value));
    const filter = (field: FilterField) => {
      const values = this.desk.valuesInUse(field).sort();
      if (values.length === 0) return nothing;
      const options = new Map([
        ['', text('topics.any')],
        ...values.map((value) => [value, value] as const),
      ]);
      return dropDown(text(`topics.field.${field}`), options, this.#filters[field] ?? '', (value) =>
        this.#change(() => (this.#filters[field] = value)),
      );
    };
    return html`<label class="search">
        ${icon('search')}
        <input
          type="search"
          aria-label=${text('topics.search')}
          placeholder=${text('topics.search')}
          .value=${this.#words}
          @input=${setWords}
        />
      </label>
      ${filterFields.map(filter)}`;
  }

  #row(record: NumberedRecord) {
    const { topic, number } = record;
    const snapshot = topic.viewpoints[0]?.snapshot;
    return html`<li>
      <button @click=${() => this.desk.open(topic.guid)}>
        <div class="thumbnail">
          ${snapshot ? pictureOf(snapshot, snapshot.snapshot_data, widths.thumbnail) : icon('topics')}
        </div>
        <span
          ><b>${number}. ${topic.title || text('topics.untitled')}</b
          ><small>${summaryOf(topic)}</small></span
        >
        ${isUnsaved(record) ? html`<i class="severity warning" role="img" aria-label=${text('topics.is-unsaved')}></i>` : nothing}
      </button>
    </li>`;
  }

  #change(change: () => unknown): void {
    change();
    void this.desk.inspector.update();
  }
}

function summaryOf({ status, priority, assignedTo, description, comments }: BcfTopic): string {
  const facts = [status, priority, assignedTo, description ?? comments[0]?.comment];
  return facts.filter(Boolean).join(' · ');
}
