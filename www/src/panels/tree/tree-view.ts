// Shows an outline as a scrolling tree, with DOM only for the rows in sight.
import { createRef, ref } from 'lit/directives/ref.js';
import { html, nothing } from 'lit/html.js';
import type { ElementRef, Model } from '../../oriel-viewer.js';
import { icon } from '../icons.js';
import { type Inspector, user } from '../inspector.js';
import { HiddenRows } from './hidden-rows.js';
import type { Item, Outline } from './outline.js';

const spareRows = 10;

export class TreeView {
  #outline: Outline | undefined;
  /** The row that the keyboard is on, and the one from which Shift extends. */
  #active: Item | undefined;
  #anchor: Item | undefined;
  #selected: { of: readonly ElementRef[]; ids: Map<Model, Set<number>> } | undefined;
  /** The selection that a row of this tree made, which need not be revealed. */
  #ownSelection: readonly ElementRef[] | undefined;
  #selecting = 0;
  readonly #scroller = createRef<HTMLElement>();
  readonly #hidden: HiddenRows;
  readonly #rowHeight = matchMedia('(pointer: coarse)').matches ? 36 : 28;

  constructor(private readonly inspector: Inspector) {
    this.#hidden = new HiddenRows(inspector);
  }

  render(outline: Outline) {
    const { viewer } = this.inspector;
    if (outline !== this.#outline) this.#reset(outline);
    if (viewer.selection !== this.#selected?.of) this.#followSelection(outline, viewer.selection);
    const { items } = outline;
    const first = Math.max(
      Math.floor((this.#scroller.value?.scrollTop ?? 0) / this.#rowHeight) - spareRows,
      0,
    );
    const shown = items.slice(
      first,
      first + Math.ceil(viewer.clientHeight / this.#rowHeight) + 2 * spareRows,
    );
    const active = this.#active ? shown.indexOf(this.#active) : -1;
    return html`<div
      class="tree"
      role="tree"
      aria-label="Elements"
      aria-multiselectable="true"
      aria-activedescendant=${active < 0 ? nothing : `row-${first + active}`}
      tabindex="0"
      ${ref(this.#scroller)}
      @scroll=${() => this.inspector.update()}
      @focus=${() => this.#active ?? this.#activate(items[0], false)}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event, outline)}
    >
      <div
        role="none"
        .style=${`height: ${items.length * this.#rowHeight}px; padding-top: ${first * this.#rowHeight}px; --row: ${this.#rowHeight}px`}
      >
        ${shown.map((item, i) => this.#row(item, first + i, outline))}
      </div>
    </div>`;
  }

  focus(): void {
    this.#scroller.value?.focus();
  }

  #reset(outline: Outline): void {
    this.#outline = outline;
    this.#active = this.#anchor = this.#selected = this.#ownSelection = undefined;
    this.#scroller.value?.scrollTo(0, 0);
  }

  #row(item: Item, index: number, outline: Outline) {
    const { inspector } = this;
    const { row, branches, childCount, open } = item;
    if (!row) inspector.run(item.load().then(() => inspector.update()));
    const level = item.depth - outline.topDepth;
    const selected = row?.guid
      ? this.#selected?.ids.get(branches.model)?.has(row.id ?? -1)
      : item === this.#anchor && this.#ownSelection === this.#selected?.of;
    const hidden = this.#hidden.has(item);
    const only = (action: () => unknown) => (event: Event) => {
      event.stopPropagation();
      action();
    };
    const stop = only(() => undefined);
    return html`<div
      id="row-${index}"
      class="row ${item === this.#active ? 'active' : ''} ${hidden ? 'hidden' : ''}"
      role="treeitem"
      aria-level=${level + 1}
      aria-posinset=${item.parent ? item.position + 1 : nothing}
      aria-setsize=${item.parent?.childCount ?? nothing}
      aria-expanded=${childCount > 0 ? open : nothing}
      aria-selected=${selected ?? false}
      title=${[row?.name, row?.class].filter(Boolean).join('\n')}
      .style=${`--level: ${Math.min(level, 10)}`}
      @click=${(event: MouseEvent) => this.#select(item, outline, event)}
      @dblclick=${() => inspector.run(item.selects().then((ids) => inspector.viewer.fit({ model: branches.model, ids }, user)))}
    >
      <i class="twisty" @click=${only(() => this.#setOpen(item, !open))} @dblclick=${stop}
        >${childCount > 0 ? icon('right') : nothing}</i
      >
      <span>${row ? row.name || row.class : '…'}</span>
      <small class=${childCount > 0 ? 'count' : ''}>${aside(item)}</small>
      <i
        class="eye"
        title=${hidden ? 'Show' : 'Hide'}
        @click=${only(() => this.#hidden.toggle(item))}
        @dblclick=${stop}
        >${icon(hidden ? 'hide' : 'eye')}</i
      >
    </div>`;
  }

  #followSelection(outline: Outline, selection: readonly ElementRef[]): void {
    const ids = new Map<Model, Set<number>>();
    for (const { model, id } of selection)
      ids.set(model, (ids.get(model) ?? new Set<number>()).add(id));
    this.#selected = { of: selection, ids };
    const last = selection.at(-1);
    if (!last || this.#selecting > 0 || selection === this.#ownSelection || selection.length > 100)
      return;
    const reveal = async () => {
      const item = await outline.reveal(last.model, last.id);
      if (item && outline === this.#outline) this.#activate((this.#anchor = item));
    };
    this.inspector.run(reveal());
  }

  #select(item: Item, { items }: Outline, keys: MouseEvent | KeyboardEvent): void {
    const { viewer } = this.inspector;
    const ends = [
      items.indexOf(item),
      keys.shiftKey && this.#anchor ? items.indexOf(this.#anchor) : -1,
    ].filter((end) => end >= 0);
    const range = items.slice(Math.min(...ends), Math.max(...ends) + 1);
    if (!keys.shiftKey || !this.#anchor) this.#anchor = item;
    this.#activate(item);
    const mode =
      keys.ctrlKey || keys.metaKey || ('key' in keys && keys.key === ' ') ? 'toggle' : 'replace';
    const select = async () => {
      const targets = await Promise.all(
        range.map(async (each) => ({ model: each.branches.model, ids: await each.selects() })),
      );
      await viewer.select(targets, { ...user, mode });
      this.#ownSelection = viewer.selection;
    };
    this.#selecting++;
    this.inspector.run(select().finally(() => this.#selecting--));
  }

  #onKey(event: KeyboardEvent, outline: Outline): void {
    const item = this.#active;
    if (!item) return;
    const { items } = outline;
    const index = items.indexOf(item);
    const page = Math.floor((this.#scroller.value?.clientHeight ?? 0) / this.#rowHeight);
    const to = {
      ArrowDown: index + 1,
      ArrowUp: index - 1,
      PageDown: index + page,
      PageUp: index - page,
      Home: 0,
      End: Infinity,
    }[event.key];
    if (to !== undefined) {
      const next = items[Math.max(Math.min(to, items.length - 1), 0)];
      if (next && event.shiftKey) this.#select(next, outline, event);
      else this.#activate(next);
    } else if (event.key === 'ArrowRight') {
      if (item.open) this.#activate(item.children[0]);
      else this.#setOpen(item, item.childCount > 0);
    } else if (event.key === 'ArrowLeft') {
      if (item.open) this.#setOpen(item, false);
      else if (item.depth > outline.topDepth) this.#activate(item.parent);
    } else if (event.key === 'Enter' || event.key === ' ') this.#select(item, outline, event);
    else return;
    event.preventDefault();
  }

  #setOpen(item: Item, open: boolean): void {
    this.#outline?.setOpen(item, open);
    this.#activate(item, false);
  }

  #activate(item: Item | undefined, scroll = true): void {
    if (!item) return;
    this.#active = item;
    void this.inspector.update().then(() => {
      const scroller = this.#scroller.value;
      const top = (this.#outline?.items.indexOf(item) ?? 0) * this.#rowHeight;
      if (!scroller || !scroll) return;
      // After a jump, show the row among its neighbours.
      const middle = top - scroller.clientHeight / 2;
      if (Math.abs(middle - scroller.scrollTop) > scroller.clientHeight / 2 + 2 * this.#rowHeight)
        scroller.scrollTop = middle;
      scroller.scrollTop = Math.min(
        Math.max(scroller.scrollTop, top + this.#rowHeight - scroller.clientHeight),
        top,
      );
    });
  }
}

/** What stands beside a row's name: what matched, how much it holds, or its class unless its heading says that. */
function aside({ row, parent, childCount }: Item): string | undefined {
  if (!parent) return undefined;
  if (row?.match) return row.match;
  if (childCount > 0) return (row?.elementCount || childCount).toLocaleString('en');
  return row?.class === parent.row?.name ? undefined : row?.class?.replace(/^Ifc/, '');
}
