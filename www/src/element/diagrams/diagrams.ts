// Draws what the models say that has no shape of its own. This loads on demand.
import type { Analyst } from '../../analysis/analyst.js';
import * as data from '../../analysis/diagram.js';
import { OrielError, toOrielError } from '../../errors.js';
import { message } from '../../messages/element.js';
import type { ElementKey } from '../../model-data.js';
import { analystOf } from '../analyst.js';
import type { Cause } from '../cause.js';
import type { ViewerEvent } from '../events.js';
import type { Model } from '../model.js';
import type { OpenModel } from '../open-model.js';
import type { ViewerContext } from '../viewer-context.js';
import { Labels } from './labels.js';
import { ModelDiagrams } from './model-diagrams.js';
import { type DiagramSettings, usualSettings } from './settings.js';

/** One kind of mark that is on show. */
export interface LegendEntry {
  kind: data.MarkKind;
  /** A CSS colour. */
  colour: string;
  /** The records that have such a mark. The viewer's methods take them as targets. */
  targets: { model: Model; ids: number[]; exact: true }[];
}

const byViewer = new WeakMap<ViewerContext<OpenModel>, Diagrams>();

/** @internal */
export function diagramsOf(context: ViewerContext<OpenModel>): Diagrams {
  const diagrams = byViewer.get(context) ?? new Diagrams(context);
  byViewer.set(context, diagrams);
  return diagrams;
}

/** Structural analysis models, ports, space boundaries and stations: how they are drawn, and their data. */
export class Diagrams {
  readonly #context: ViewerContext<OpenModel>;
  readonly #analyst: Analyst<Model>;
  readonly #labels: Labels;
  readonly #byModel = new WeakMap<Model, ModelDiagrams>();
  #settings = usualSettings;
  #lastTurn: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(context: ViewerContext<OpenModel>) {
    this.#context = context;
    this.#analyst = analystOf(context);
    this.#labels = new Labels(context);
    const { host } = context;
    context.onPicture = (picture) => this.#labels.writeOn(picture);
    host.addEventListener('frame', () => this.#labels.follow());
    host.addEventListener('select', () => this.#updateLabels());
    host.addEventListener('change', (event) => {
      if (event.target !== host) return;
      const { aspect } = (event as ViewerEvent<'change'>).detail;
      if (aspect === 'models') this.#followModels();
      if (aspect !== 'busy') this.#updateLabels();
    });
  }

  /** What is drawn. It holds for all models, and for those that are opened later. */
  get settings(): Readonly<DiagramSettings> {
    return this.#settings;
  }

  /** The kinds of mark that are on show. */
  get legend(): LegendEntry[] {
    const entries = new Map<data.MarkKind, LegendEntry>();
    for (const { model, shown } of this.#all) {
      for (const { kind, colour, ids } of shown.flatMap(({ legend }) => legend)) {
        const entry = entries.get(kind) ?? { kind, colour, targets: [] };
        entries.set(kind, entry);
        entry.targets.push({ model, ids, exact: true });
      }
    }
    return [...entries.values()];
  }

  /** Changes some settings, and resolves when the view has the result. If that fails, they stay as they were. */
  configure(changes: Partial<DiagramSettings>, cause?: Cause): Promise<void> {
    return this.#inTurn(async () => {
      const settings = { ...this.#settings, ...changes };
      try {
        await this.#showAll(settings);
      } catch (error) {
        await this.#showAll(this.#settings);
        throw toOrielError(error);
      }
      this.#settings = settings;
      this.#context.changed('diagrams', cause);
    });
  }

  /** The load case that is on show in a model, if any. */
  loadCaseOf(model: Model): data.LoadCase | undefined {
    return this.#byModel.get(model)?.loadCase;
  }

  /** What there is to draw in a model: its load cases, and how many ports, boundaries and alignments it has. */
  async contents(model: Model): Promise<data.DiagramContents & { hasPoints: boolean }> {
    const open = this.#context.models.find((each) => each === model);
    if (!open) throw new OrielError('cancelled', message('model-closed', { name: model.name }));
    const diagrams = this.#of(open);
    return { ...(await diagrams.contents(undefined)), hasPoints: diagrams.hasPoints };
  }

  /** A model's structural members, connections, load cases and loads. */
  structure(model: Model, options: data.StructureOptions = {}): Promise<data.StructuralModel> {
    return data.readStructure(this.#analyst, model, options);
  }

  /** A model's ports. */
  ports(model: Model): Promise<data.Listing<data.Port>> {
    return data.readPorts(this.#analyst, model);
  }

  /** The ids of all that is connected through ports to some elements or ports, those elements among them. */
  connected(
    model: Model,
    from: ElementKey | readonly ElementKey[],
    options: data.ConnectedOptions = {},
  ): Promise<number[]> {
    return data.findConnected(this.#analyst, model, from, options);
  }

  /** A model's space boundaries. */
  boundaries(model: Model): Promise<data.Listing<data.SpaceBoundary>> {
    return data.readBoundaries(this.#analyst, model);
  }

  /** The stations along each of a model's alignments. */
  stations(
    model: Model,
    options: data.StationOptions = {},
  ): Promise<data.Listing<data.StationedAlignment>> {
    return data.readStations(this.#analyst, model, options);
  }

  /** Draws the diagrams of a model that is still loading. @internal */
  prepare(model: OpenModel): Promise<void> {
    return this.#inTurn(() => this.#of(model).show(this.#settings));
  }

  get #all(): ModelDiagrams[] {
    return this.#context.models.map((model) => this.#of(model));
  }

  #of(model: OpenModel): ModelDiagrams {
    let diagrams = this.#byModel.get(model);
    if (!diagrams) {
      // Unlike the tools' own, this analyst also takes a model that is not yet among the open ones.
      const analyst: Analyst<OpenModel> = {
        ...this.#analyst,
        models: [model],
        ask: async (tool, _, request, options) =>
          this.#context.analysis.ask([model.analysed], tool, request, options),
      };
      diagrams = new ModelDiagrams(this.#context, analyst, model);
      this.#byModel.set(model, diagrams);
    }
    return diagrams;
  }

  /** A model that is closed meanwhile drops out. */
  async #showAll(settings: DiagramSettings): Promise<void> {
    for (const diagrams of this.#all) {
      try {
        await diagrams.show(settings);
      } catch (error) {
        if (this.#context.models.includes(diagrams.model)) throw error;
      }
    }
  }

  #followModels(): void {
    const show = async () => {
      await this.#showAll(this.#settings);
      if (this.legend.length > 0) this.#context.changed('diagrams');
    };
    // A model is open even if its diagrams fail. Asking for them again says why.
    this.#inTurn(show).catch(() => undefined);
  }

  #updateLabels(): void {
    this.#labels.update(this.#all, this.#settings);
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const turn = this.#lastTurn.then(work);
    this.#lastTurn = turn.catch(() => undefined);
    return turn;
  }
}
