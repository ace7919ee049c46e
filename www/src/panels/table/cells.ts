// The cells of a table's header, groups, rows and total.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/table.js';
import type { Model, TableColumn, TableGroup, TableRow, TableSort } from '../../api.js';
import { icon } from '../icons.js';
import { formatCount, formatShare } from '../numbers.js';
import { cellText, columnLabel, reasonText, textWithUnit } from './labels.js';
import type { Outline } from './outline.js';

/** The name by which groups are sorted by their number of elements. */
const countColumn = 'count';

/** The widths of the kinds of column, for `grid-template-columns`. */
const tracks = {
  heading: 'minmax(min(250px, 44cqw), 3fr)',
  count: '68px',
  share: 'minmax(136px, 1fr)',
  number: 'minmax(140px, 1fr)',
  text: 'minmax(150px, 2fr)',
};

/** What the header can ask for. */
export interface HeaderActions {
  sortBy(column: string): void;
  filter(column: string, condition: string): void;
}

/**
 * A table with groups starts with a column of headings, whose rows show the first column of text,
 * and with each group's count. It ends with each group's share.
 */
export class Cells {
  readonly #grouped: readonly TableColumn[];
  readonly #underHeadings: TableColumn | undefined;
  readonly #others: readonly TableColumn[];
  /** The sum that the bars show. Without one, they show the counts. */
  readonly #shared: TableColumn | undefined;
  readonly #sort: TableSort | undefined;

  constructor(private readonly outline: Outline) {
    const { columns, definition, total } = outline.table;
    const rest = columns.slice(outline.depth);
    this.#grouped = columns.slice(0, outline.depth);
    this.#underHeadings = outline.depth > 0 && !rest[0]?.kind ? rest[0] : undefined;
    this.#others = rest.filter((column) => column !== this.#underHeadings);
    [this.#sort] = definition.sort;
    const sums = rest.filter(({ name, isSummed }) => isSummed && Number(total.values[name]) > 0);
    const measured = sums.find(({ name }) => /^Measured\./.test(name));
    const sorted = sums.find(({ name }) => name === this.#sort?.column);
    this.#shared = this.#sort?.column === countColumn ? undefined : (sorted ?? measured ?? sums[0]);
  }

  get tracks(): string {
    const others = this.#others.map(({ kind }) => (kind ? tracks.number : tracks.text));
    if (this.#grouped.length === 0) return others.join(' ');
    return [tracks.heading, tracks.count, ...others, tracks.share].join(' ');
  }

  header(actions: HeaderActions) {
    const title = (name: string, label: string, { kind, unit }: Partial<TableColumn>) => {
      const isSorted = this.#sort?.column === name;
      const isDescending = this.#sort?.descending;
      return html`<div
        role="columnheader"
        class=${kind ? 'number' : ''}
        aria-sort=${isSorted ? (isDescending ? 'descending' : 'ascending') : nothing}
      >
        <button title=${label} @click=${() => actions.sortBy(name)}>
          <span>${label}</span>${unit ? html`<small>${unit}</small>` : nothing}
          ${isSorted ? icon(isDescending ? 'down' : 'up') : nothing}
        </button>
      </div>`;
    };
    const others = this.#others.map((column) =>
      title(column.name, columnLabel(column.name), column),
    );
    const [outermost] = this.#grouped;
    if (!outermost) return others;
    const shared = this.#shared ? columnLabel(this.#shared.name) : text('table.count');
    const headings = [...this.#grouped, this.#underHeadings ?? []].flat();
    return [
      title(outermost.name, headings.map(({ name }) => columnLabel(name)).join(' › '), {}),
      title(countColumn, text('table.count'), { kind: countColumn }),
      others,
      html`<div role="columnheader" title=${text('table.share-of', { column: shared })}>
        <span>${text('table.share')}</span><small>${shared}</small>
      </div>`,
    ];
  }

  filters(actions: HeaderActions) {
    const field = ({ name, kind }: TableColumn) => {
      const filter = this.outline.table.definition.filters.find(({ column }) => column === name);
      const label = text('table.filter-of', { column: columnLabel(name) });
      const change = (event: Event) =>
        actions.filter(name, (event.target as HTMLInputElement).value);
      return html`<input
        type="text"
        aria-label=${label}
        title=${label}
        placeholder=${text(kind ? 'table.filter-number' : 'table.filter-text')}
        .value=${filter?.condition ?? ''}
        @change=${change}
      />`;
    };
    const cell = (...columns: TableColumn[]) =>
      html`<div role="gridcell">${columns.map(field)}</div>`;
    const headings = [...this.#grouped, this.#underHeadings ?? []].flat();
    const others = this.#others.map((column) => cell(column));
    return this.#grouped.length > 0 ? [cell(...headings), blank, others, blank] : others;
  }

  group(group: TableGroup, colour: string | undefined) {
    const column = this.#grouped[group.level - 1] as TableColumn;
    const label = textWithUnit(column, group.values[column.name]);
    const heading = html`<div role="rowheader" title=${label} .style=${`--level: ${group.level}`}>
      <i class="twisty">${icon(this.outline.isOpen(group) ? 'down' : 'right')}</i>
      ${colour ? html`<i class="swatch" .style=${`background: ${colour}`}></i>` : nothing}
      <span>${label}</span>
    </div>`;
    return [heading, count(group), this.#others.map((each) => sum(each, group)), this.#bar(group)];
  }

  row(row: TableRow<Model> | undefined) {
    const others = this.#others.map((column) => value(column, row));
    if (this.#grouped.length === 0) return others;
    const column = this.#underHeadings;
    const label = row && (column ? cellText(column, row.values[column.name]) : `#${row.id}`);
    const level = `--level: ${this.outline.depth + 3}`;
    return [
      html`<div role="rowheader" title=${label ?? nothing} .style=${level}>
        <span>${label}</span>
      </div>`,
      blank,
      others,
      blank,
    ];
  }

  total() {
    const { total } = this.outline.table;
    const sums = this.#others.map((column) => sum(column, total));
    const heading = (amount: unknown) =>
      html`<div role="rowheader"><span>${text('table.total')}</span>${amount}</div>`;
    if (this.#grouped.length > 0) return [heading(nothing), count(total), sums, blank];
    const free = this.#others.findIndex(({ isSummed }) => !isSummed);
    const amount = html`<small>${formatCount(Number(total.values.Count))}</small>`;
    return free < 0 ? sums : sums.with(free, heading(amount));
  }

  #bar(group: TableGroup) {
    const amount = ({ values }: TableGroup) =>
      Number(this.#shared ? values[this.#shared.name] : values.Count);
    const share = Math.max(amount(group) / amount(this.outline.table.total), 0);
    return html`<div role="gridcell" class="number">
      <i class="bar" .style=${`--share: ${Math.min(share, 1)}`}></i>
      <small class="percent">${formatShare(share)}</small>
    </div>`;
  }
}

const blank = html`<div role="gridcell"></div>`;

function count({ values }: TableGroup) {
  return html`<div role="gridcell" class="number">${formatCount(Number(values.Count))}</div>`;
}

function sum(column: TableColumn, { values, missing }: TableGroup) {
  if (!column.isSummed) return blank;
  const count = missing[column.name];
  const lack = count
    ? html`<small class="lack" title=${text('table.missing-hint', { count })}
        >${text('table.missing', { count })}</small
      >`
    : nothing;
  return html`<div role="gridcell" class="number">
    ${lack}<span>${cellText(column, values[column.name])}</span>
  </div>`;
}

/** A number that has a reason is a whole's, and is counted in its parts. */
function value(column: TableColumn, row: TableRow<Model> | undefined) {
  const written = cellText(column, row?.values[column.name]);
  const reason = row && Object.hasOwn(row.reasons, column.name) && row.reasons[column.name];
  const why = reason ? reasonText(reason) : undefined;
  return html`<div role="gridcell" class=${column.kind ? 'number' : ''} title=${why ?? written}>
    ${why ? html`<small>${written ? `(${written})` : why}</small>` : html`<span>${written}</span>`}
  </div>`;
}
