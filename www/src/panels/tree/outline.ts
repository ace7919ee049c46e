// A tree of any size, of which only the rows that are looked at are fetched.
import type { Model, TreeLabel } from '../../api.js';

/** What is shown of a node, or of a search's match. */
export interface Row extends TreeLabel {
  node?: number;
  childCount?: number;
  elementCount?: number;
  /** Shown beside the name in place of the class. */
  match?: string;
}

/** One model's tree, or its search results. `node` is undefined for the top level. */
export interface Branches {
  model: Model;
  total: number;
  rows(node: number | undefined, offset: number, limit: number): Promise<Row[]>;
  /** The elements at and below a node. */
  elements(node: number | undefined): Promise<number[]>;
  /** The position among its siblings of each node down to an element. */
  path(id: number): Promise<number[]>;
}

const pageSize = 200;

/** A level with more rows than this, or a deeper one, is not opened at first. */
const trunkLimits = { children: 12, depth: 4 };

/** One node of an outline. Its `row` is there once it has been fetched. */
export class Item {
  row: Row | undefined;
  open = false;
  #children: Item[] | undefined;
  #pages: Map<number, Promise<void>> | undefined;
  #elements: Promise<number[]> | undefined;

  constructor(
    readonly branches: Branches,
    readonly parent?: Item,
    readonly position = 0,
  ) {
    if (!parent) this.row = { name: branches.model.name, childCount: branches.total };
  }

  get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0;
  }

  get childCount(): number {
    return this.row?.childCount ?? 0;
  }

  get children(): Item[] {
    return (this.#children ??= Array.from(
      { length: this.childCount },
      (_, i) => new Item(this.branches, this, i),
    ));
  }

  /** Fetches its row, and those of its neighbours. */
  async load(): Promise<void> {
    if (this.parent && !this.row) await this.parent.#loadPage(Math.floor(this.position / pageSize));
  }

  /** What a click on it selects: its own element, or for a heading all below it. */
  async selects(): Promise<number[]> {
    await this.load();
    return this.row?.guid && this.row.id !== undefined ? [this.row.id] : this.elements();
  }

  elements(): Promise<number[]> {
    const { node, id } = this.row ?? {};
    const isLeaf = this.childCount === 0 && id !== undefined;
    return (this.#elements ??= isLeaf ? Promise.resolve([id]) : this.branches.elements(node));
  }

  #loadPage(page: number): Promise<void> {
    const offset = page * pageSize;
    const fetch = async () => {
      const rows = await this.branches.rows(this.row?.node, offset, pageSize);
      for (const child of this.children.slice(offset, offset + pageSize))
        child.row = rows[child.position - offset] ?? { name: '' };
    };
    this.#pages ??= new Map();
    const loading = this.#pages.get(page) ?? fetch();
    this.#pages.set(page, loading);
    return loading;
  }
}

/** The trees of all the models, and which of their nodes are open. */
export class Outline {
  readonly roots: Item[];
  #items: Item[] | undefined;

  constructor(all: Branches[]) {
    this.roots = all.map((branches) => Object.assign(new Item(branches), { open: true }));
  }

  /** The depth of the first level that is shown. A single model needs no row of its own. */
  get topDepth(): number {
    return this.roots.length > 1 ? 0 : 1;
  }

  /** Every item whose ancestors are open, in order. */
  get items(): Item[] {
    if (this.#items) return this.#items;
    const items: Item[] = [];
    const visit = (item: Item) => {
      if (item.parent || this.topDepth === 0) items.push(item);
      if (item.open) for (const child of item.children) visit(child);
    };
    for (const root of this.roots) visit(root);
    this.#items = items;
    return items;
  }

  setOpen(item: Item, open: boolean): void {
    item.open = open;
    this.#items = undefined;
  }

  /** Opens the levels that offer little choice, such as project, site and building. */
  async openTrunk(): Promise<void> {
    const descend = async (item: Item): Promise<void> => {
      if (item.childCount > trunkLimits.children || item.depth > trunkLimits.depth) return;
      await item.children[0]?.load();
      const trunk = item.children.filter(
        (child) =>
          item.childCount === 1 ||
          /^Ifc(Site|Building|Road|Bridge|Railway|Facility)$/.test(child.row?.class ?? ''),
      );
      for (const child of trunk.filter(({ childCount }) => childCount > 0)) {
        this.setOpen(child, true);
        await descend(child);
      }
    };
    await Promise.all(this.roots.map(descend));
  }

  /** Opens the way to an element. */
  async reveal(model: Model, id: number): Promise<Item | undefined> {
    let item = this.roots.find((root) => root.branches.model === model);
    for (const position of (await item?.branches.path(id)) ?? []) {
      if (item) this.setOpen(item, true);
      item = item?.children[position];
      await item?.load();
    }
    return item?.parent && item;
  }
}
