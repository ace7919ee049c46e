// The lines of a table that are on show: its groups, and the rows of those that are open.
import type { Model, Table, TableElement, TableGroup, TableRow } from '../../api.js';

/** A group, or the position of a row. */
export type Line = TableGroup | number;

/** Rows are fetched this many at a time, and no more pages than this are kept. */
const pageSize = 200;
const mostPages = 50;

export class Outline {
  lines: Line[] = [];
  /** How many levels of groups there are. */
  readonly depth: number;
  readonly #open = new Set<TableGroup>();
  readonly #pages = new Map<number, TableRow<Model>[]>();
  #isFetching = false;

  /** The groups that were open in `earlier` stay open, if they are still there. */
  constructor(
    readonly table: Table<Model>,
    readonly elements: readonly TableElement<Model>[],
    earlier: Outline | undefined,
  ) {
    this.depth = table.columns.filter(({ isGrouped }) => isGrouped).length;
    const wasOpen = new Set(earlier && [...earlier.#open].map((group) => earlier.#keyOf(group)));
    for (const group of table.groups)
      if (wasOpen.size > 0 && wasOpen.has(this.#keyOf(group))) this.#open.add(group);
    this.#layOut();
  }

  isOpen(group: TableGroup): boolean {
    return this.#open.has(group);
  }

  setOpen(group: TableGroup, isOpen: boolean): void {
    if (isOpen) this.#open.add(group);
    else this.#open.delete(group);
    this.#layOut();
  }

  /** Opens the groups that hold a row, and gives the row's line. */
  reveal(row: number): number {
    for (const group of this.table.groups) if (holds(group, row)) this.#open.add(group);
    this.#layOut();
    return this.lines.indexOf(row);
  }

  /** The line of the group that a line is directly in, or -1. */
  parentOf(index: number): number {
    const level = this.levelOf(this.lines[index] ?? 0);
    return this.lines.findLastIndex((line, at) => at < index && this.levelOf(line) < level);
  }

  levelOf(line: Line): number {
    return typeof line === 'number' ? this.depth + 1 : line.level;
  }

  /** The elements of the lines from `first` to `last`, and of all the rows within them. */
  elementsOf(first: Line, last = first): TableElement<Model>[] {
    const start = typeof first === 'number' ? first : first.firstRow;
    const end = typeof last === 'number' ? last + 1 : last.firstRow + last.rowCount;
    return this.elements.slice(start, end);
  }

  /** A row, if it has been fetched. */
  row(position: number): TableRow<Model> | undefined {
    return this.#pages.get(Math.floor(position / pageSize))?.[position % pageSize];
  }

  /**
   * Fetches a page that some lines lack, and resolves to whether it did. It fetches one at a time, so
   * that dragging the scroll bar leaves no queue of pages that have gone by.
   */
  async fetchFor(lines: readonly Line[]): Promise<boolean> {
    const rows = lines.filter((line) => typeof line === 'number');
    const page = rows.map((row) => Math.floor(row / pageSize)).find((at) => !this.#pages.has(at));
    if (page === undefined || this.#isFetching) return false;
    const [oldest] = this.#pages.keys();
    if (oldest !== undefined && this.#pages.size >= mostPages) this.#pages.delete(oldest);
    this.#isFetching = true;
    try {
      this.#pages.set(page, await this.table.rows({ offset: page * pageSize, limit: pageSize }));
    } finally {
      this.#isFetching = false;
    }
    return true;
  }

  #keyOf({ level, values }: TableGroup): string {
    return JSON.stringify(
      this.table.columns.slice(0, level).map(({ name }) => [name, values[name]]),
    );
  }

  #layOut(): void {
    const lines: Line[] = [];
    const addRows = ({ firstRow, rowCount }: TableGroup) => {
      for (let row = firstRow; row < firstRow + rowCount; row++) lines.push(row);
    };
    if (this.depth === 0) addRows(this.table.total);
    let closedLevel = Infinity;
    for (const group of this.table.groups) {
      if (group.level > closedLevel) continue;
      lines.push(group);
      closedLevel = this.#open.has(group) ? Infinity : group.level;
      if (this.#open.has(group) && group.level === this.depth) addRows(group);
    }
    this.lines = lines;
  }
}

function holds({ firstRow, rowCount }: TableGroup, row: number): boolean {
  return row >= firstRow && row < firstRow + rowCount;
}
