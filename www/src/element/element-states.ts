// What is selected, hidden, x-rayed and coloured.
import type { ElementKey } from '../model-data.js';
import type { View } from '../view/backend.js';
import type { Cause } from './cause.js';
import { parseColour } from './colour.js';
import type { Aspect } from './events.js';
import type { ElementRef, Model, Target, Targets } from './model.js';
import type { OpenModel } from './open-model.js';
import { type Box, toBox, union } from './space.js';
import type { ViewerContext } from './viewer-context.js';

/** How targets are selected. */
export interface SelectOptions extends Cause {
  /** By default the targets replace the selection. */
  mode?: 'replace' | 'add' | 'toggle';
}

type Flag = 'hidden' | 'xray';

/** A key of this many characters or more is a GUID, and not an id. */
const shortestGuid = 22;

/** The targets that lie in one model. */
interface ModelTargets {
  keys: ElementKey[];
  /** These do not stand for their parts. */
  exact: ElementKey[];
}

/** The states of a viewer's elements, and the changes to them that are still to be made. @internal */
export class ElementStates {
  selection: readonly ElementRef[] = [];
  /** Targets are looked up in a worker. Changes still take effect in the order in which they were asked for. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly context: ViewerContext<OpenModel>) {}

  /** Resolves when every change that has been asked for is made. */
  idle(): Promise<unknown> {
    return this.#queue;
  }

  select(targets: Targets, { mode = 'replace', ...cause }: SelectOptions = {}): Promise<void> {
    return this.#inTurn(async () => {
      const chosen = await this.#eachModel(targets, async (model, { keys, exact }) => {
        const kept = mode === 'replace' ? [] : this.selection.filter((ref) => ref.model === model);
        const refs = new Map(kept.map((ref) => [ref.id, ref]));
        const given = new Map<number, ElementRef>();
        for (const id of await identify(model, exact)) given.set(id, { model, id, exact: true });
        for (const id of await identify(model, keys)) given.set(id, { model, id });
        for (const [id, ref] of given) {
          if (mode === 'toggle' && refs.has(id)) refs.delete(id);
          else refs.set(id, ref);
        }
        const all = [...refs.values()];
        return { refs: all, drawn: await resolve(model, targetsIn(model, all, undefined)) };
      });
      this.context.update((view) => {
        for (const [model, { drawn }] of chosen) {
          view.setFlag(model.handle, model.drawnSelected, 'selected', false);
          view.setFlag(model.handle, drawn, 'selected', true);
          model.drawnSelected = drawn;
        }
      });
      this.#setSelection(
        chosen.flatMap(([, { refs }]) => refs),
        cause,
      );
    });
  }

  /** Takes the elements of models that have been closed out of the selection. */
  forgetClosedModels(cause: Cause): void {
    const open = new Set<Model>(this.context.models);
    this.#setSelection(
      this.selection.filter(({ model }) => open.has(model)),
      cause,
    );
  }

  /** Gives the targets a flag. */
  flag(flag: Flag, targets: Targets, cause?: Cause): Promise<void> {
    return this.#change(targets, 'visibility', cause, (view, model, ids) =>
      setFlag(view, model, ids, flag, true),
    );
  }

  /** Takes a flag from the targets. */
  unflag(flag: Flag, targets: Targets, cause?: Cause): Promise<void> {
    return this.#change(targets, 'visibility', cause, (view, model, ids) =>
      setFlag(view, model, ids, flag, false),
    );
  }

  /** Takes a flag from the targets, and gives it to every other element. */
  flagAllBut(flag: Flag, targets: Targets, cause?: Cause): Promise<void> {
    return this.#change(targets, 'visibility', cause, (view, model, ids) => {
      view.setFlag(model.handle, undefined, flag, true);
      setFlag(view, model, ids, flag, false);
    });
  }

  showAll(cause?: Cause): Promise<void> {
    return this.#change([], 'visibility', cause, (view, { handle }) => {
      view.setFlag(handle, undefined, 'hidden', false);
      view.setFlag(handle, undefined, 'xray', false);
    });
  }

  /** The elements that have a flag, for each model that has any. */
  flagged(flag: Flag): { model: Model; ids: number[] }[] {
    const all = this.context.models.map((model) => ({
      model,
      ids: [...(this.context.view?.flagged(model.handle, flag) ?? [])],
    }));
    return all.filter(({ ids }) => ids.length > 0);
  }

  async colour(targets: Targets, colour: string | null, cause?: Cause): Promise<void> {
    await this.#change(targets, 'colours', cause, (view, model, ids) =>
      paint(view, model, ids, colour),
    );
  }

  clearColours(cause?: Cause): Promise<void> {
    return this.#change([], 'colours', cause, (view, model) => {
      view.setColour(model.handle, undefined, undefined);
      model.colours.clear();
    });
  }

  bounds(targets: Targets | undefined): Promise<Box | undefined> {
    return this.#inTurn(async () => {
      if (targets === undefined) return toBox(this.context.view?.bounds());
      const found = (await this.#eachModel(targets, resolve)).filter(([, ids]) => ids.length > 0);
      return union(
        found.map(([model, ids]) => toBox(this.context.view?.bounds(model.handle, ids))),
      );
    });
  }

  /** The first element that `target` names. */
  async find(target: ElementKey | ElementRef): Promise<ElementRef | undefined> {
    const found = await this.#eachModel(target, (model, { keys, exact }) =>
      identify(model, [...keys, ...exact]),
    );
    return found.flatMap(([model, ids]) => ids.map((id) => ({ model, id })))[0];
  }

  #change(
    targets: Targets,
    aspect: Aspect,
    cause: Cause | undefined,
    apply: (view: View, model: OpenModel, ids: Uint32Array) => void,
  ) {
    return this.#inTurn(async () => {
      const found = await this.#eachModel(targets, async (model, share) => {
        const ids = await resolve(model, share);
        if (ids.length > 0) await model.fetchGuids(true);
        return ids;
      });
      this.context.update((view) => {
        for (const [model, ids] of found) apply(view, model, ids);
      });
      this.context.changed(aspect, cause);
    });
  }

  /** Runs `work` after all that was asked for before it. */
  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** Asks every model about its share of the targets. One that is closed meanwhile drops out. */
  async #eachModel<Result>(
    targets: Targets,
    ask: (model: OpenModel, share: ModelTargets) => Promise<Result>,
  ) {
    const list = (Array.isArray(targets) ? targets : [targets]) as readonly Target[];
    const models = this.context.models;
    const answers = await Promise.allSettled(
      models.map((model) => ask(model, targetsIn(model, list, models[0]))),
    );
    return models.flatMap((model, i): [OpenModel, Result][] => {
      const answer = answers[i];
      if (!answer || !this.context.models.includes(model)) return [];
      if (answer.status === 'rejected') throw answer.reason;
      return [[model, answer.value]];
    });
  }

  #setSelection(selection: ElementRef[], cause: Cause): void {
    const same = (ref: ElementRef, i: number) =>
      ref.model === selection[i]?.model &&
      ref.id === selection[i].id &&
      ref.exact === selection[i].exact;
    if (selection.length === this.selection.length && this.selection.every(same)) return;
    this.selection = selection;
    this.context.emit('select', { selection }, cause);
  }
}

/** The marks of a diagram are hidden with their element. They stay solid when it is x-rayed. */
function setFlag(view: View, model: OpenModel, ids: Uint32Array, flag: Flag, on: boolean): void {
  const takesMarks = flag === 'hidden' && model.marksByHost.size > 0;
  view.setFlag(model.handle, takesMarks ? model.withMarks(ids) : ids, flag, on);
}

function paint(view: View, model: OpenModel, ids: Uint32Array, colour: string | null): void {
  const parsed = colour === null ? undefined : parseColour(colour);
  view.setColour(model.handle, ids, parsed?.rgb, parsed?.opacity);
  for (const id of ids) {
    if (colour === null) model.colours.delete(id);
    else model.colours.set(id, colour);
  }
}

/** A bare id means an element of the first model, and a bare GUID one of any model. */
function targetsIn(
  model: Model,
  targets: readonly (Target | null | undefined)[],
  firstModel: Model | undefined,
): ModelTargets {
  const found: ModelTargets = { keys: [], exact: [] };
  for (const target of targets) {
    if (target === null || target === undefined) continue;
    if (typeof target !== 'object') {
      const isGuid = typeof target === 'string' && target.length >= shortestGuid;
      if (isGuid || model === firstModel) found.keys.push(target);
    } else if (target.model === model) {
      const list = target.exact ? found.exact : found.keys;
      for (const key of 'ids' in target ? target.ids : [target.id]) list.push(key);
    }
  }
  return found;
}

/** The ids of the records that keys name. */
async function identify(model: OpenModel, keys: ElementKey[]): Promise<number[]> {
  const links = keys.length > 0 ? await model.query('links', { keys }) : [];
  for (const link of links) if (link?.guid) model.guids.set(link.id, link.guid);
  return links.flatMap((link) => (link ? [link.id] : []));
}

/** The elements that keys stand for, with their parts and contents. */
async function expand(model: Model, keys: ElementKey[]): Promise<Uint32Array> {
  return Uint32Array.from(keys.length > 0 ? await model.query('expand', { keys }) : []);
}

async function resolve(model: OpenModel, { keys, exact }: ModelTargets): Promise<Uint32Array> {
  const own = exact.every((key) => typeof key === 'number') ? exact : await identify(model, exact);
  return Uint32Array.from([...(await expand(model, keys)), ...own]);
}
