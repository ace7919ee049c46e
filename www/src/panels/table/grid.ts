// The scrolling grid. Only the lines in sight are in the document, so any number of rows is as quick.
import { html, nothing, render } from 'lit/html.js';
import { text } from '../../messages/table.js';
import type { TableGroup } from '../../api.js';
import { type Inspector, user } from '../inspector.js';
import { Cells, type HeaderActions } from './cells.js';
import type { Line, Outline } from './outline.js';
import { SelectedElements, showIfRooms, targetsOf } from './view-link.js';

const linePixels = { fine: 28, coarse: 36 };

/** This many lines are kept above and below those in sight, so that scrolling shows no gap. */
const spareLines = 8;

/** No browser lays out a taller element. Past it, the scroll bar moves the lines faster. */
const mostPixels = 15e6;

/** What the grid asks of its panel. */
export interface GridOwner extends HeaderActions {
  readonly showsFilters: boolean;
  colourOf(group: TableGroup): string | undefined;
}

export class Grid {
  readonly element = Object.assign(document.createElement('div'), { className: 'sheet' });
  readonly #selected: SelectedElements;
  #shown: { outline: Outline; cells: Cells } | undefined;
  /** The line that the keyboard is on, and that from which Shift extends a selection. */
  #active = 0;
  #anchor = 0;
  /** Whether the selection is being changed from here. */
  #isSelecting = false;

  constructor(
    private readonly inspector: Inspector,
    private readonly owner: GridOwner,
  ) {
    const { element } = this;
    const { viewer, signal } = inspector;
    this.#selected = new SelectedElements(viewer);
    element.role = 'treegrid';
    element.tabIndex = 0;
    element.ariaMultiSelectable = 'true';
    element.addEventListener('scroll', () => this.draw(), { passive: true });
    element.addEventListener('keydown', (event) => this.#onKey(event));
    const observer = new ResizeObserver(() => this.draw());
    observer.observe(element);
    signal.addEventListener('abort', () => observer.disconnect());
    viewer.addEventListener('select', () => this.#followSelection(), { signal });
  }

  show(outline: Outline | undefined): void {
    if (outline !== this.#shown?.outline) {
      this.#shown = outline && { outline, cells: new Cells(outline) };
      this.#active = this.#anchor = 0;
      this.element.scrollTop = 0;
    }
    this.draw();
  }

  get #linePixels(): number {
    return matchMedia('(pointer: coarse)').matches ? linePixels.coarse : linePixels.fine;
  }

  /** The height that lines can be seen in, that of all of them, and how fast they scroll. */
  #measure(lineCount: number) {
    const fixedLines = this.owner.showsFilters ? 3 : 2;
    const sight = Math.max(this.element.clientHeight - fixedLines * this.#linePixels, 0);
    const whole = lineCount * this.#linePixels;
    const height = Math.min(whole, mostPixels);
    return { sight, height, speed: whole > height ? (whole - sight) / (height - sight) : 1 };
  }

  draw(): void {
    const { element, owner } = this;
    if (!this.#shown) return void render(nothing, element);
    const { outline, cells } = this.#shown;
    const pixels = this.#linePixels;
    const { sight, height, speed } = this.#measure(outline.lines.length);
    const top = element.scrollTop * speed;
    const first = Math.max(Math.floor(top / pixels) - spareLines, 0);
    const lines = outline.lines.slice(first, Math.ceil((top + sight) / pixels) + spareLines);
    const shift = element.scrollTop - top + first * pixels;
    const headerCount = owner.showsFilters ? 2 : 1;
    const rowCount = headerCount + outline.lines.length + 1;

    element.ariaLabel = text('table.rows');
    element.ariaRowCount = String(rowCount);
    element.style.cssText = `--tracks: ${cells.tracks}; --line-height: ${pixels}px`;
    const isActiveDrawn = this.#active >= first && this.#active < first + lines.length;
    if (isActiveDrawn) element.setAttribute('aria-activedescendant', lineId(this.#active));
    else element.removeAttribute('aria-activedescendant');
    const filters = html`<div role="row" class="filters" aria-rowindex="2">
      ${cells.filters(owner)}
    </div>`;
    render(
      html`<div role="rowgroup" class="head">
          <div role="row" aria-rowindex="1">${cells.header(owner)}</div>
          ${owner.showsFilters ? filters : nothing}
        </div>
        <div role="rowgroup" class="lines" .style=${`height: ${height}px; padding-top: ${shift}px`}>
          ${lines.map((line, index) => this.#line(outline, cells, line, first + index, headerCount))}
        </div>
        <div role="rowgroup" class="foot">
          <div role="row" aria-rowindex=${rowCount}>${cells.total()}</div>
        </div>`,
      element,
    );
    this.inspector.run(outline.fetchFor(lines).then((hasFetched) => hasFetched && this.draw()));
  }

  #line(outline: Outline, cells: Cells, line: Line, index: number, headerCount: number) {
    const isRow = typeof line === 'number';
    return html`<div
      role="row"
      id=${lineId(index)}
      class="${isRow ? '' : 'heading'} ${index === this.#active ? 'active' : ''}"
      aria-rowindex=${headerCount + index + 1}
      aria-level=${outline.levelOf(line)}
      aria-expanded=${isRow ? nothing : outline.isOpen(line)}
      aria-selected=${this.#selected.covers(outline, line)}
      @click=${(event: MouseEvent) => this.#onClick(outline, index, event)}
      @dblclick=${() => this.#frame(outline, line)}
    >
      ${isRow ? cells.row(outline.row(line)) : cells.group(line, this.owner.colourOf(line))}
    </div>`;
  }

  #onClick(outline: Outline, index: number, event: MouseEvent): void {
    const line = outline.lines[index];
    this.#active = index;
    if (typeof line === 'object' && (event.target as Element).closest('.twisty'))
      outline.setOpen(line, !outline.isOpen(line));
    else this.#select(outline, event);
    this.draw();
  }

  #onKey(event: KeyboardEvent): void {
    const outline = this.#shown?.outline;
    const line = outline?.lines[this.#active];
    if (!outline || line === undefined || event.target !== this.element) return;
    const page = Math.floor(this.#measure(0).sight / this.#linePixels);
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[event.key];
    const isGroup = typeof line === 'object';
    if (step !== undefined) {
      this.#moveTo(outline, this.#active + step);
      if (event.shiftKey) this.#select(outline, event);
    } else if (event.key === ' ' || event.key === 'Enter') {
      this.#select(outline, event);
      if (event.key === 'Enter') this.#frame(outline, line);
    } else if (event.key === 'ArrowRight' && isGroup && !outline.isOpen(line)) {
      outline.setOpen(line, true);
    } else if (event.key === 'ArrowLeft' && outline.depth > 0 && this.element.scrollLeft === 0) {
      if (isGroup && outline.isOpen(line)) outline.setOpen(line, false);
      else if (outline.levelOf(line) > 1) this.#moveTo(outline, outline.parentOf(this.#active));
    } else {
      // The arrows that are left scroll sideways, and must not reach the camera.
      if (event.key.startsWith('Arrow')) event.stopPropagation();
      return;
    }
    event.preventDefault();
    this.draw();
  }

  /** Makes a line the active one, and scrolls just far enough to show it. */
  #moveTo(outline: Outline, index: number): void {
    this.#active = Math.min(Math.max(index, 0), outline.lines.length - 1);
    this.draw();
    const { sight, speed } = this.#measure(outline.lines.length);
    const lineTop = this.#active * this.#linePixels;
    const least = lineTop + this.#linePixels - sight;
    const top = Math.min(Math.max(this.element.scrollTop * speed, least), lineTop);
    this.element.scrollTop = top / speed;
  }

  #select(outline: Outline, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
    if (!shiftKey) this.#anchor = this.#active;
    const first = outline.lines[Math.min(this.#anchor, this.#active)];
    const last = outline.lines[Math.max(this.#anchor, this.#active)];
    if (first === undefined) return;
    const mode = ctrlKey || metaKey ? 'toggle' : 'replace';
    const { viewer } = this.inspector;
    const elements = outline.elementsOf(first, last);
    this.inspector.run(showIfRooms(viewer, elements));
    this.#isSelecting = true;
    const selecting = viewer.select(targetsOf(elements), { ...user, mode });
    this.inspector.run(selecting.finally(() => (this.#isSelecting = false)));
  }

  #frame(outline: Outline, line: Line): void {
    this.inspector.run(this.inspector.viewer.fit(targetsOf(outline.elementsOf(line)), user));
  }

  /** Shows the row of an element that was selected elsewhere. */
  #followSelection(): void {
    const outline = this.#shown?.outline;
    const last = this.inspector.viewer.selection.at(-1);
    if (!outline || !last || this.#isSelecting || !this.element.isConnected) return;
    const row = outline.elements.findIndex(
      ({ model, id }) => model === last.model && id === last.id,
    );
    if (row < 0) return;
    this.#moveTo(outline, outline.reveal(row));
    this.#anchor = this.#active;
  }
}

function lineId(index: number): string {
  return `table-line-${index}`;
}
