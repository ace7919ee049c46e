// Shows an outline as a scrolling tree, with DOM only for the rows in sight.
import { createRef, ref } from 'lit/directives/ref.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { ElementRef, Model } from '../../api.js';
import { labelText } from '../engine-text.js';
import { icon } from '../icons.js';
import { type Inspector, user } from '../inspector.js';
import { formatCount } from '../numbers.js';
import { HiddenRows } from './hidden-rows.js';
import type { Item, Outline } from './outline.js';

/** Rows are rendered this far beyond the edges, so that scrolling shows no gap. */
const spareRows = 10;
const rowPixels = { mouse: 28, touch: 36 };
/** Deeper rows are indented no further, or their names would have no room. */
const mostIndents = 10;
/** A larger selection is not looked up in the tree. */
const mostRevealed = 100;

/** The rows of an outline, with their selection and their keys. */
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
  readonly #rowHeight = matchMedia('(pointer: coarse)').matches ? rowPixels.touch : rowPixels.mouse;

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
      aria-label=${text('browse.tree')}
      aria-multiselectable="true"
      aria-activedescendant=${active < 0 ? nothing : `row-${first + active}`}
      tabindex="0"
      ${ref(this.#scroller)}
      @scroll=${() => this.inspector.update()}
      @focus=${() => this.#active ?? this.#activate(items[0])}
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
    const name = row && labelText('heading', row.code, row.name);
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
      title=${[name, row?.class].filter(Boolean).join('\n')}
      .style=${`--level: ${Math.min(level, mostIndents)}`}
      @click=${(event: MouseEvent) => this.#select(item, outline, event)}
      @dblclick=${() => inspector.run(item.selects().then((ids) => inspector.viewer.fit({ model: branches.model, ids }, user)))}
    >
      <i class="twisty" @click=${only(() => this.#toggleOpen(item))} @dblclick=${stop}
        >${childCount > 0 ? icon('right') : nothing}</i
      >
      <span>${row ? name || row.class : '…'}</span>
      <small class=${childCount > 0 ? 'count' : ''}>${aside(item)}</small>
      <i
        class="eye"
        title=${hidden ? text('browse.show-row') : text('browse.hide-row')}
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
    if (
      !last ||
      this.#selecting > 0 ||
      selection === this.#ownSelection ||
      selection.length > mostRevealed
    )
      return;
    const reveal = async () => {
      const item = await outline.reveal(last.model, last.id);
      if (item && outline === this.#outline) {
        this.#anchor = item;
        this.#moveTo(item);
      }
    };
    this.inspector.run(reveal());
  }

  #select(item: Item, { items }: Outline, keys: MouseEvent | KeyboardEvent): void {
    const { viewer } = this.inspector;
    const from = keys.shiftKey && this.#anchor ? this.#anchor : item;
    // The anchor is not among the items if its branch has been closed.
    const ends = [from, item].map((end) => items.indexOf(end)).filter((index) => index >= 0);
    const range = items.slice(Math.min(...ends), Math.max(...ends) + 1);
    if (!keys.shiftKey || !this.#anchor) this.#anchor = item;
    this.#moveTo(item);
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
      else this.#moveTo(next);
    } else if (event.key === 'ArrowRight') {
      if (item.open) this.#moveTo(item.children[0]);
      else if (item.childCount > 0) this.#toggleOpen(item);
    } else if (event.key === 'ArrowLeft') {
      if (item.open) this.#toggleOpen(item);
      else if (item.depth > outline.topDepth) this.#moveTo(item.parent);
    } else if (event.key === 'Enter' || event.key === ' ') this.#select(item, outline, event);
    else return;
    event.preventDefault();
  }

  #toggleOpen(item: Item): void {
    this.#outline?.setOpen(item, !item.open);
    this.#activate(item);
  }

  /** Puts the keyboard on a row. */
  #activate(item: Item | undefined): void {
    this.#active = item;
    void this.inspector.update();
  }

  /** Puts the keyboard on a row, and scrolls it into sight. */
  #moveTo(item: Item | undefined): void {
    if (!item) return;
    this.#active = item;
    void this.inspector.update().then(() => this.#scrollTo(item));
  }

  #scrollTo(item: Item): void {
    const scroller = this.#scroller.value;
    if (!scroller) return;
    const { clientHeight } = scroller;
    const top = (this.#outline?.items.indexOf(item) ?? 0) * this.#rowHeight;
    // After a jump, the row is shown among its neighbours. After a step, it is just in sight.
    const centred = top - clientHeight / 2;
    const isJump = Math.abs(centred - scroller.scrollTop) > clientHeight / 2 + 2 * this.#rowHeight;
    const wanted = isJump ? centred : scroller.scrollTop;
    scroller.scrollTop = Math.min(Math.max(wanted, top + this.#rowHeight - clientHeight), top);
  }
}

/** What stands beside a row's name: what matched, how much it holds, or its class unless its heading says that. */
function aside({ row, parent, childCount }: Item): string | undefined {
  if (!parent) return undefined;
  if (row?.match) return row.match;
  if (childCount > 0) return formatCount(row?.elementCount || childCount);
  return row?.class === parent.row?.name ? undefined : row?.class?.replace(/^Ifc/, '');
}
