// Showing topics in the 3D view: their viewpoints, and a pin for each.
import { html } from 'lit/html.js';
import { text } from '../../messages/topics.js';
import type {
  BcfModelFile,
  BcfTopic,
  BcfViewpoint,
  Model,
  SavedView,
  Vec3,
  ViewpointResult,
} from '../../api.js';
import { fromEach, type Inspector, onChange, user } from '../inspector.js';
import { newGuid } from './records.js';

/** More pins than this would hide the model. */
const mostPins = 200;
/** The standard asks for a warning above this many elements in one list of a viewpoint. */
const manyElements = 1000;

/** A topic with its number in the list. */
export interface Numbered {
  number: number;
  topic: BcfTopic;
}

export class Views {
  /** The viewpoint that was last shown, and how much of it could be. */
  shown: { guid: string | undefined; result: ViewpointResult } | undefined;
  /** The user's own view, from before the first viewpoint. */
  #before: SavedView | undefined;
  /** The place of each viewpoint by its GUID. It is `undefined` while it is looked for, or if there is none. */
  #places = new Map<string | undefined, Vec3 | undefined>();

  constructor(private readonly inspector: Inspector) {
    onChange(inspector, ['models'], () => {
      this.#places = new Map();
      this.shown = undefined;
      this.#before = undefined;
    });
  }

  /** The current view as a viewpoint, in the coordinates of a model or of the first, and the models that it is of. */
  async capture(model?: Model): Promise<{ viewpoint: BcfViewpoint; models: BcfModelFile[] }> {
    const { viewer } = this.inspector;
    const viewpoint = { ...(await viewer.getViewpoint({ model })), guid: newGuid() };
    const { selection = [], coloring = [], visibility } = viewpoint.components ?? {};
    const lists = [
      selection,
      visibility?.exceptions ?? [],
      coloring.flatMap((each) => each.components),
    ];
    if (lists.some(({ length }) => length > manyElements))
      this.inspector.say(text('topics.many-elements', { limit: manyElements }));
    const summaries = await fromEach(viewer.models, (model) => model.summary());
    return {
      viewpoint,
      models: summaries.map(([{ name }, { project }]) => ({ name, ifcProject: project?.guid })),
    };
  }

  /** The current view as a further viewpoint of a topic, in the coordinates of that topic's model. */
  async captureFor(topic: BcfTopic): Promise<BcfViewpoint> {
    return (await this.capture(await this.#modelOf(topic))).viewpoint;
  }

  async show(topic: BcfTopic, viewpoint: BcfViewpoint): Promise<void> {
    const { viewer } = this.inspector;
    if (viewer.models.length === 0) return;
    this.#before ??= viewer.saveView();
    this.inspector.collapseDetails();
    const result = await viewer.setViewpoint(viewpoint, {
      ...user,
      model: await this.#modelOf(topic),
    });
    this.shown = { guid: viewpoint.guid, result };
    void this.inspector.update();
  }

  /** Gives the user's own visibility, colours and sections back. The camera stays. */
  async leave(): Promise<void> {
    const { viewer } = this.inspector;
    const before = this.#before;
    this.shown = undefined;
    this.#before = undefined;
    if (!before) return;
    await viewer.setViewpoint({}, user);
    await viewer.restoreView(
      {
        ...before,
        camera: undefined,
        navigation: 'orbit',
        measurements: [...viewer.measure.items],
      },
      user,
    );
  }

  pins(topics: readonly Numbered[], openGuid: string | undefined, open: (guid: string) => void) {
    const pin = ({ number, topic }: Numbered) => {
      const place = this.#placeOf(topic);
      const at = place && this.inspector.viewer.measure.project(place);
      const label = text('topics.pin', { number, title: topic.title || text('topics.untitled') });
      // The list has the same topics, so the keyboard need not pass through the pins.
      return (
        at &&
        html`<button
          class="pin"
          tabindex="-1"
          aria-label=${label}
          aria-pressed=${topic.guid === openGuid}
          title=${label}
          .style=${`translate: ${at.clientX}px ${at.clientY}px`}
          @click=${() => open(topic.guid)}
        >
          ${number}
        </button>`
      );
    };
    return html`<div class="in-window">${topics.slice(0, mostPins).map(pin)}</div>`;
  }

  #placeOf(topic: BcfTopic): Vec3 | undefined {
    const [viewpoint] = topic.viewpoints;
    const places = this.#places;
    if (!viewpoint || places.has(viewpoint.guid)) return viewpoint && places.get(viewpoint.guid);
    places.set(viewpoint.guid, undefined);
    const find = async () => {
      const model = await this.#modelOf(topic);
      places.set(viewpoint.guid, await this.inspector.viewer.locateViewpoint(viewpoint, { model }));
      await this.inspector.update();
    };
    // A topic whose place cannot be found has no pin.
    find().catch(() => undefined);
    return undefined;
  }

  /** The first of the topic's models that is open. Its viewpoints are in that model's coordinates. */
  async #modelOf({ models = [] }: BcfTopic): Promise<Model | undefined> {
    const open = await fromEach(this.inspector.viewer.models, (model) => model.summary());
    for (const { name, ifcProject } of models) {
      const found =
        open.find(([model]) => model.name === name) ??
        open.find(([, { project }]) => ifcProject !== undefined && project?.guid === ifcProject);
      if (found) return found[0];
    }
    return undefined;
  }
}
