// What a table shows in the view, and what it shows of the view.
import type { ElementRef, Model, OrielViewer, TableGroup } from '../../api.js';
import { type Inspector, onChange, user } from '../inspector.js';
import { palette, restColour } from '../tools/colours.js';
import type { Line, Outline } from './outline.js';

/** More groups than this could not be told apart, and the rest share one colour. */
const mostColours = 200;

function idsByModel(elements: readonly ElementRef[]): Map<Model, Set<number>> {
  const ids = new Map<Model, Set<number>>();
  for (const { model, id } of elements)
    ids.set(model, (ids.get(model) ?? new Set<number>()).add(id));
  return ids;
}

/** The elements, each once, as the viewer takes them. */
export function targetsOf(elements: readonly ElementRef[]) {
  return [...idsByModel(elements)].map(([model, ids]) => ({ model, ids: [...ids] }));
}

/** Rooms are hidden by default. They are shown once the user picks rows that are of rooms. */
export async function showIfRooms(viewer: OrielViewer, elements: readonly ElementRef[]) {
  if (viewer.showSpaces) return;
  for (const element of [elements[0], elements.at(-1)]) {
    const links = await element?.model.query('links', { keys: [element.id] });
    if (links?.[0]?.class !== 'IfcSpace') return;
  }
  viewer.configure({ showSpaces: true }, user);
}

/** Says which lines are selected. */
export class SelectedElements {
  #selection: readonly ElementRef[] | undefined;
  #ids = new Map<Model, Set<number>>();
  /** Groups may have many rows, so each is looked through once for a selection. */
  #groups = new WeakMap<TableGroup, boolean>();

  constructor(private readonly viewer: OrielViewer) {}

  /** Whether all the elements of a line are selected. */
  covers(outline: Outline, line: Line): boolean {
    if (this.viewer.selection !== this.#selection) {
      this.#selection = this.viewer.selection;
      this.#ids = idsByModel(this.#selection);
      this.#groups = new WeakMap();
    }
    const isCovered = () =>
      outline.elementsOf(line).every(({ model, id }) => this.#ids.get(model)?.has(id));
    if (typeof line === 'number') return isCovered();
    const known = this.#groups.get(line) ?? isCovered();
    this.#groups.set(line, known);
    return known;
  }
}

/** Gives each of the outermost groups a colour in the view. */
export class GroupColours {
  isOn = false;
  #colours = new Map<TableGroup, string>();
  /** How many changes of its own are on their way. */
  #pending = 0;

  constructor(private readonly inspector: Inspector) {
    // Once another tool has taken over the colours, they are no longer these.
    onChange(inspector, ['colours'], () => {
      if (this.#pending === 0) this.#forget();
    });
  }

  of(group: TableGroup): string | undefined {
    return this.#colours.get(group);
  }

  /** Colours the groups of a table or, without any, gives the elements their own colours again. */
  async show(outline: Outline | undefined): Promise<void> {
    const { viewer } = this.inspector;
    this.#forget();
    const groups = outline?.table.groups.filter(({ level }) => level === 1) ?? [];
    const name = outline?.table.columns[0]?.name ?? '';
    const byColour = new Map<string, ElementRef[][]>();
    for (const [index, group] of groups.entries()) {
      const isRest = group.values[name] === null || index >= mostColours;
      const colour = isRest ? restColour : palette(index);
      this.#colours.set(group, colour);
      const lists = byColour.get(colour) ?? [];
      byColour.set(colour, lists);
      lists.push(outline?.elementsOf(group) ?? []);
    }
    this.isOn = outline !== undefined && outline.depth > 0;
    const targets = [...byColour].map(
      ([colour, lists]) => [colour, targetsOf(lists.flat())] as const,
    );
    const drawn = new Map(viewer.models.map((model) => [model, new Set(model.elementIds)]));
    this.#pending++;
    try {
      // A whole without a body lends its colour to its parts, unless they have rows of their own.
      const colouring = [viewer.clearColours(user)];
      for (const exact of [false, true]) {
        for (const [colour, all] of targets) {
          const some = all.map(({ model, ids }) => {
            const wanted = ids.filter((id) => drawn.get(model)?.has(id) === exact);
            return { model, ids: wanted, exact };
          });
          if (some.some(({ ids }) => ids.length > 0))
            colouring.push(viewer.colour(some, colour, user));
        }
      }
      await Promise.all([...colouring, showIfRooms(viewer, outline?.elements ?? [])]);
    } finally {
      this.#pending--;
    }
  }

  #forget(): void {
    this.isOn = false;
    this.#colours = new Map();
  }
}
