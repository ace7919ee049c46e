// The diagrams of one model. Each is added to the model itself, on a layer of its own, so its marks are
// picked, hidden, cut and moved as any element is. One that is no longer wanted has its layer hidden.
import type { Analyst } from '../../analysis/analyst.js';
import { drawDiagram, readContents } from '../../analysis/diagram.js';
import { once } from '../../assets.js';
import type { Diagram, DiagramSubject, LoadCase } from '../../generated/engine.js';
import type { View } from '../../view/backend.js';
import type { OpenModel } from '../open-model.js';
import { plainStructureLayer, pointsLayer, symbolsLayer } from '../reserved-layers.js';
import { applyLifts } from '../storeys.js';
import type { ViewerContext } from '../viewer-context.js';
import {
  chosenCase,
  type DiagramSettings,
  requestedSubjects,
  structuralSubjects,
} from './settings.js';

/** A diagram that the view has. */
interface Added {
  layer: number;
  notes: Diagram;
}

/** @internal */
export class ModelDiagrams {
  /** Those that are on show. */
  shown: Diagram[] = [];
  loadCase: LoadCase | undefined;
  readonly contents = once(() => readContents(this.analyst, this.model));
  /** By their subjects, as JSON. */
  readonly #added = new Map<string, Added>();

  constructor(
    private readonly context: ViewerContext<OpenModel>,
    private readonly analyst: Analyst<OpenModel>,
    readonly model: OpenModel,
  ) {}

  get hasPoints(): boolean {
    return this.#hasLayer(pointsLayer);
  }

  /** Shows what the settings ask for, all at once. Calls must take turns. */
  async show(settings: DiagramSettings): Promise<void> {
    const { context, model } = this;
    const drawsStructure = settings.structure && this.#hasLayer(plainStructureLayer);
    const cases = drawsStructure ? (await this.contents(undefined)).loadCases : [];
    const loadCase = chosenCase(settings, cases);
    const subjects = requestedSubjects(settings);
    if (drawsStructure) subjects.unshift(...structuralSubjects(settings, loadCase));
    if (this.#hasLayer(symbolsLayer)) subjects.push({ of: 'symbols' });
    if (settings.points && this.hasPoints) subjects.push({ of: 'points' });

    const wanted: Added[] = [];
    for (const subject of subjects) wanted.push(await this.#add(subject));
    this.loadCase = loadCase;
    this.shown = wanted.map(({ notes }) => notes);
    if (this.#added.size === 0) return;
    context.update((view) => {
      for (const each of this.#added.values())
        view.setLayerVisible(model.handle, each.layer, wanted.includes(each));
      view.setLayerVisible(model.handle, plainStructureLayer, !drawsStructure);
    });
  }

  #hasLayer(layer: number): boolean {
    return this.context.view?.layers(this.model.handle).some(({ id }) => id === layer) ?? false;
  }

  /** Gives the view a diagram, hidden, unless it has it. */
  async #add(subject: DiagramSubject): Promise<Added> {
    const { model } = this;
    const key = JSON.stringify(subject);
    const known = this.#added.get(key);
    if (known) return known;
    const layer = pointsLayer + 1 + this.#added.size;
    const { notes, marks } = await drawDiagram(this.analyst, model, { subject, layer });
    this.context.update((view) => {
      const before = new Set(model.elementIds);
      // What is added to the view stands where its file puts it, so all else must be there too.
      view.setLifts(model.handle, new Uint32Array(), new Float64Array());
      // The layer's id serves as the number of the batch's stream, which no worker has.
      view.addBatch(model.handle, layer, marks);
      view.setLayerVisible(model.handle, layer, false);
      this.#attach(view, notes, before);
      applyLifts(view, model);
    });
    const added = { layer, notes };
    this.#added.set(key, added);
    this.#report(notes);
    return added;
  }

  /** Has new marks go with their hosts, and hides those whose hosts are hidden. */
  #attach(view: View, { hosts }: Diagram, before: Set<number>): void {
    const { handle, marksByHost } = this.model;
    const hidden = new Set(view.flagged(handle, 'hidden'));
    const toHide = [];
    for (const [host, mark] of hosts) {
      marksByHost.set(host, (marksByHost.get(host) ?? new Set()).add(mark));
      if (hidden.has(host) && !before.has(mark)) toHide.push(mark);
    }
    view.setFlag(handle, Uint32Array.from(toHide), 'hidden', true);
  }

  #report({ problems }: Diagram): void {
    const { pageProblems } = this.model;
    const keyOf = ({ element, message }: (typeof pageProblems)[number]) =>
      `${element?.id} ${message}`;
    const known = new Set(pageProblems.map(keyOf));
    for (const problem of problems) if (!known.has(keyOf(problem))) pageProblems.push(problem);
  }
}
