import type * as tools from '../analysis/types.js';
import { once, startupError } from '../assets.js';
import type { ModelSource } from '../engine/file.js';
import { OrielError } from '../errors.js';
import { translate } from '../messages/catalogue.js';
import { message, text } from '../messages/element.js';
import { onLanguageChange } from '../messages/language.js';
import type { Message } from '../messages/template.js';
import type { ElementData, ElementKey, UnitSystem } from '../model-data.js';
import { chooseBackend } from '../view/backend.js';
import type { Statistics } from '../view/statistics.js';
import { analystOf } from './analyst.js';
import { allEffects, type Settings, upgradeProperties, ViewerAttributes } from './attributes.js';
import { Camera, type MoveOptions } from './camera.js';
import type { Cause } from './cause.js';
import { parseColour } from './colour.js';
import type { Diagrams } from './diagrams/diagrams.js';
import { ElementStates, type SelectOptions } from './element-states.js';
import type { ViewerEventMap } from './events.js';
import { adoptStyles, Frame } from './frame.js';
import { KeyboardControls } from './keyboard.js';
import type { LoadOptions } from './load.js';
import { LoadQueue } from './load-queue.js';
import { Measuring } from './measuring.js';
import type { ElementRef, Model, QueryOptions, Targets } from './model.js';
import type { OpenModel } from './open-model.js';
import { pageScrolls, type PointerActions, PointerControls } from './pointer.js';
import { type RestoredView, type SavedView, saveView } from './saved-view/save.js';
import { Sections } from './sections.js';
import { type Box, transform, type Vec3 } from './space.js';
import { Sun } from './sun.js';
import { ViewerContext } from './viewer-context.js';
import type * as viewpoint from './viewpoint/options.js';

export type { Statistics };

/** The code of the panels. */
interface PanelsModule {
  addPanels(
    viewer: OrielViewer,
    shadow: ShadowRoot,
    addStyles: (css: string) => void,
  ): { remove(): void };
}

let loadPanels: (() => Promise<PanelsModule>) | undefined;

/** Says how to load the panels. They are built on the element, so it does not import them. @internal */
export function providePanels(load: () => Promise<PanelsModule>): void {
  loadPanels = load;
}

const user = { user: true };
const longHintMilliseconds = 8000;

/**
 * Shows IFC models.
 *
 * @tag oriel-viewer
 * @fires {CustomEvent} progress - A load has advanced.
 * @fires {CustomEvent} load - A whole model is on screen.
 * @fires {CustomEvent} error - A load, or the graphics device, has failed.
 * @fires {CustomEvent} select - The selection has changed.
 * @fires {CustomEvent} pick - The view was clicked or tapped. Cancelable.
 * @fires {CustomEvent} change - The models, visibility, colours, sections, placement, measurements, settings, sun, diagrams, navigation, back end or language have changed.
 * @fires {CustomEvent} camera-change - The camera was moved.
 * @fires {CustomEvent} frame - The view may have moved on screen.
 * @slot - Shown until a model is on screen.
 * @slot poster - The same.
 * @slot menu - Shown in the panels' Open menu.
 * @cssprop --oriel-background - Behind the model.
 * @cssprop --oriel-surface - Panels and notices.
 * @cssprop --oriel-text - Text and icons.
 * @cssprop --oriel-accent - Links, active controls and the progress bar.
 * @cssprop --oriel-selection - Selected elements.
 * @cssprop --oriel-radius - The corners of panels and notices.
 * @cssprop --oriel-font - The font family.
 * @csspart view - The 3D view.
 * @csspart poster - Holds the poster and the slotted content.
 * @csspart progress - The progress bar.
 * @csspart notice - A passing message.
 * @csspart label - The selected element's class and name.
 * @csspart error - The error message.
 * @csspart toolbar - The panels' toolbar.
 * @csspart panel - A panel.
 * @csspart view-cube - The view cube.
 */
export class OrielViewer extends ViewerAttributes {
  readonly #shadow = this.attachShadow({ mode: 'open' });
  readonly #frame = new Frame(this.#shadow);
  readonly #context: ViewerContext<OpenModel> = new ViewerContext(this, this.#frame.view, () =>
    this.#applySettings(),
  );
  readonly #states = new ElementStates(this.#context);
  readonly #analyst = analystOf(this.#context);
  readonly #viewpoints = once(async () => {
    const { Viewpoints } = await loadTool(import('./viewpoint/viewpoints.js'));
    return new Viewpoints(this, this.#context);
  });
  readonly #loads = new LoadQueue(this, this.#context, this.#frame, (cause) => this.#clear(cause));
  /** False once it has been out of the document for longer than a move takes. */
  #active = false;
  #storeyGap = 0;
  #configuring = false;
  #switchingBackend = false;
  #stopFollowingLanguage: (() => void) | undefined;
  #panels: { remove(): void } | undefined;

  readonly camera: Camera = new Camera(this.#context);
  readonly sections: Sections = new Sections(this.#context);
  readonly measure: Measuring = new Measuring(this.#context);
  readonly sun: Sun = new Sun(this.#context);

  declare addEventListener: Listening<this> & HTMLElement['addEventListener'];
  declare removeEventListener: Listening<this> & HTMLElement['removeEventListener'];

  constructor() {
    super();
    const actions = this.#actions();
    new PointerControls(this.#context, this.camera, actions);
    new KeyboardControls(this.#context, this.camera, actions);
    this.#frame.view.addEventListener('transitionend', () => this.#applySettings());
    this.addEventListener('progress', ({ detail }) =>
      this.#frame.showProgress(detail, () => this.cancel()),
    );
    this.addEventListener('error', ({ detail }) => this.#frame.showError(detail));
    this.addEventListener('load', ({ detail: { model } }) => {
      if (model.elementIds.length === 0)
        this.#frame.flashHint(text('view.no-shapes', { name: model.name }), longHintMilliseconds);
    });
    this.addEventListener('select', () => void this.#label());
    this.addEventListener('change', ({ target, detail }) => {
      // A form field among the element's content has a `change` event too.
      if (target !== this || detail.aspect !== 'models') return;
      this.#frame.showPoster(this.models.length === 0);
      this.#states.forgetClosedModels(detail);
      if (this.models.length > 0) this.setStoreyGap(this.#storeyGap).catch(() => undefined);
    });
  }

  /** The open models, oldest first. */
  get models(): readonly Model[] {
    return this.#context.models;
  }

  /** Whether a load is running. */
  get busy(): boolean {
    return this.#loads.busy;
  }

  /** The back end that draws, once a load has begun. It changes if WebGPU fails. */
  get activeBackend(): 'webgpu' | 'webgl' | undefined {
    return this.#context.surface?.module.backend;
  }

  /** What the view has drawn and holds, once a load has begun. */
  get statistics(): Statistics | undefined {
    return this.#context.view?.statistics();
  }

  /** The selected elements, in the order in which they were selected. */
  get selection(): readonly ElementRef[] {
    return this.#states.selection;
  }

  /** The hidden elements of each model that has any. */
  get hiddenElements(): { model: Model; ids: number[] }[] {
    return this.#states.flagged('hidden');
  }

  /** The x-rayed elements of each model that has any. */
  get xrayedElements(): { model: Model; ids: number[] }[] {
    return this.#states.flagged('xray');
  }

  /** Shows a model in place of those that are open. They stay if the file proves not to be a model. */
  load(source: ModelSource, options: LoadOptions = {}): Promise<Model> {
    return this.#loads.replace(source, options);
  }

  /** Shows a model beside those that are open. */
  add(source: ModelSource, options: LoadOptions = {}): Promise<Model> {
    return this.#loads.add(source, options);
  }

  /**
   * Reads an open model's file again with other options, such as `encoding`. The new model takes the
   * place of the old one, and the view stays as it is.
   */
  async reopen(model: Model, options: Omit<LoadOptions, 'name'> = {}): Promise<Model> {
    const view = this.saveView();
    const reopened = await this.#loads.reopen(model, options);
    await this.restoreView(view, options);
    return reopened;
  }

  /** Stops every load. Their promises reject with the reason `cancelled`, and no `error` is fired. */
  cancel(): void {
    this.#loads.cancel();
  }

  /** Stops every load and closes every model. */
  close(cause?: Cause): void {
    this.cancel();
    this.#clear(cause);
  }

  /** Selects the targets. Give `[]` to select nothing. */
  select(targets: Targets, options?: SelectOptions): Promise<void> {
    return this.#states.select(targets, options);
  }

  /** Hides the targets. */
  hide(targets: Targets, cause?: Cause): Promise<void> {
    return this.#states.flag('hidden', targets, cause);
  }

  /** Shows targets that were hidden. */
  show(targets: Targets, cause?: Cause): Promise<void> {
    return this.#states.unflag('hidden', targets, cause);
  }

  /** Shows the targets and hides all else. */
  isolate(targets: Targets, cause?: Cause): Promise<void> {
    return this.#states.flagAllBut('hidden', targets, cause);
  }

  /** Makes the targets faint and see-through. */
  xray(targets: Targets, cause?: Cause): Promise<void> {
    return this.#states.flag('xray', targets, cause);
  }

  /** Makes all but the targets faint and see-through. */
  xrayAllBut(targets: Targets, cause?: Cause): Promise<void> {
    return this.#states.flagAllBut('xray', targets, cause);
  }

  /** Undoes hiding, isolating and x-raying. */
  showAll(cause?: Cause): Promise<void> {
    return this.#states.showAll(cause);
  }

  /** Gives the targets any CSS colour, translucent too. `null` gives them their own again. */
  colour(targets: Targets, colour: string | null, cause?: Cause): Promise<void> {
    return this.#states.colour(targets, colour, cause);
  }

  /** Gives every element its own colour again. */
  clearColours(cause?: Cause): Promise<void> {
    return this.#states.clearColours(cause);
  }

  /** The box around the targets, or around all that is visible. */
  bounds(targets?: Targets): Promise<Box | undefined> {
    return this.#states.bounds(targets);
  }

  /** Frames the targets, or all that is visible. */
  async fit(targets?: Targets, options?: MoveOptions): Promise<void> {
    const box = await this.bounds(targets);
    if (box) this.camera.fit(targets === undefined ? undefined : box, options);
  }

  /** An element's attributes, properties, quantities, materials and relations. */
  async properties(
    target: ElementKey | ElementRef,
    units?: UnitSystem,
  ): Promise<ElementData | null> {
    const found = await this.#states.find(target);
    return found ? found.model.element(found.id, units) : null;
  }

  /** Searches every model by name, class, GUID, `#id` or property, such as `FireRating = 60`. */
  async search(text: string, units?: UnitSystem, options?: QueryOptions): Promise<ElementRef[]> {
    const inModel = async (model: Model) => {
      const { ids } = await model.query('search', { text, units, limit: 0 }, options);
      return ids.map((id) => ({ model, id }));
    };
    return (await Promise.all(this.models.map(inModel))).flat();
  }

  /** A table of the elements' properties and measured quantities, in groups if asked. */
  async table(options: tools.TableOptions<Model> = {}): Promise<tools.Table<Model>> {
    const { makeTable } = await loadTool(import('../analysis/table.js'));
    return makeTable(this.#analyst, options);
  }

  /** Checks the open models against an Information Delivery Specification. */
  async checkIds(
    source: tools.FileSource,
    options: tools.IdsOptions<Model> = {},
  ): Promise<tools.IdsResult<Model>> {
    const { checkIds } = await loadTool(import('../analysis/ids.js'));
    return checkIds(this.#analyst, source, options);
  }

  /** Finds what has changed between two open revisions of a model. */
  async compare(
    oldModel: Model,
    newModel: Model,
    options: tools.CompareOptions = {},
  ): Promise<tools.Comparison<Model>> {
    const { compare } = await loadTool(import('../analysis/compare.js'));
    return compare(this.#analyst, oldModel, newModel, options);
  }

  /** Finds the elements that collide, or that lie too close to each other. */
  async clashes(options: tools.ClashOptions<Model> = {}): Promise<tools.Clashes<Model>> {
    const { findClashes } = await loadTool(import('../analysis/clash.js'));
    return findClashes(this.#analyst, options);
  }

  /** Draws a plan, a section or an elevation of what is visible, with the user's measurements. */
  async drawing(options: tools.DrawingOptions<Model>): Promise<tools.Drawing<Model>> {
    const { drawShown } = await loadTool(import('./drawing.js'));
    return drawShown(this.#analyst, this, options);
  }

  /** The least distance between two elements in metres, and the two points that it is between. It is `null` if one has no body. */
  async distanceBetween(
    a: ElementRef,
    b: ElementRef,
  ): Promise<{ distance: number; points: readonly Vec3[] } | null> {
    const { distanceBetween } = await loadTool(import('../analysis/clash.js'));
    const [first = a.model] = this.models;
    const gap = await distanceBetween(this.#analyst, a, b);
    return gap && { ...gap, points: gap.points.map((point) => transform(first.transform, point)) };
  }

  /** Structural analysis models, ports, space boundaries and stations: how they are drawn, and their data. */
  async diagrams(): Promise<Diagrams> {
    const { diagramsOf } = await loadTool(import('./diagrams/diagrams.js'));
    return diagramsOf(this.#context);
  }

  /** Reads the topics of a BCF file of any version. It needs no model. */
  async readBcf(
    source: tools.FileSource,
    options: Pick<tools.WorkOptions, 'signal'> = {},
  ): Promise<tools.Bcf> {
    const { readBcf } = await loadTool(import('../analysis/bcf.js'));
    return readBcf(this.#analyst, source, options);
  }

  /** Writes topics as a BCF file. */
  async writeBcf(bcf: tools.Bcf, options: tools.WriteBcfOptions = {}): Promise<tools.WrittenBcf> {
    const { writeBcf } = await loadTool(import('../analysis/bcf.js'));
    return writeBcf(this.#analyst, bcf, options);
  }

  /** The view as a viewpoint, in the JSON form of the BCF API. */
  async getViewpoint(options: viewpoint.GetViewpointOptions = {}): Promise<tools.BcfViewpoint> {
    return (await this.#viewpoints(undefined)).get(options);
  }

  /** Shows a viewpoint. It replaces the sections, selection, visibility and colours, and the camera if it has one. */
  async setViewpoint(
    shown: tools.BcfViewpoint,
    options: viewpoint.SetViewpointOptions = {},
  ): Promise<viewpoint.ViewpointResult> {
    return (await this.#viewpoints(undefined)).set(shown, options);
  }

  /** The point of the models that a viewpoint is about, if one can be found. */
  async locateViewpoint(
    located: tools.BcfViewpoint,
    options: viewpoint.ViewpointOptions = {},
  ): Promise<Vec3 | undefined> {
    return (await this.#viewpoints(undefined)).locate(located, options);
  }

  /** The view, without the panels, once every change that has been asked for is drawn. */
  async screenshot(type = 'image/png', quality?: number): Promise<Blob> {
    await this.#states.idle();
    const picture = await this.#context.surface?.picture();
    if (picture) this.#context.onPicture?.(picture);
    const blob =
      picture &&
      (await new Promise<Blob | null>((resolve) => picture.toBlob(resolve, type, quality)));
    if (!blob) throw new OrielError('invalid', message('nothing-to-picture'));
    return blob;
  }

  /** How far the storeys are pulled apart, in metres. */
  get storeyGap(): number {
    return this.#storeyGap;
  }

  /** Pulls the storeys apart. 0 puts them back. */
  async setStoreyGap(metres: number, cause?: Cause): Promise<void> {
    const gap = Number.isFinite(metres) ? Math.max(metres, 0) : 0;
    if (gap === 0 && this.#storeyGap === 0) return;
    this.#storeyGap = gap;
    const { pullApart } = await loadTool(import('./storeys.js'));
    await pullApart(this.#context, () => this.#storeyGap);
    this.#context.changed('placement', cause);
  }

  /** The camera, sections, lighting, selection, visibility, colours, measurements and the models' offsets. */
  saveView(): SavedView {
    return saveView(this, this.#context.models);
  }

  /** The page's address, with the view in its fragment. */
  async viewLink(): Promise<string> {
    const view = this.saveView();
    return (await loadViews()).toLink(view);
  }

  /** The view in a link, without restoring it. */
  async readView(link: string | SavedView): Promise<SavedView> {
    return (await loadViews()).readView(link);
  }

  /** The open model that each of a view's models is, whatever its file is now called. */
  async modelsOfView(view: SavedView): Promise<(Model | undefined)[]> {
    return (await loadViews()).matchModels(view, this.#context.models);
  }

  /** Takes what `saveView` or `viewLink` gave. The models must be open already. */
  async restoreView(saved: SavedView | string, cause?: Cause): Promise<RestoredView> {
    const { readView, restoreView } = await loadViews();
    return restoreView(this, this.#context.models, await readView(saved), cause);
  }

  /** Sets several properties of the picture at once, with one `change` event that says who caused it. */
  configure(settings: Partial<Settings>, cause?: Cause): void {
    this.#configuring = true;
    Object.assign(this, settings);
    this.#configuring = false;
    this.#applySettings();
    this.#context.changed('settings', cause);
  }

  /**
   * Sets `backend` and moves the open models, the camera and all state to it. Rejects, and changes
   * nothing, if the browser lacks that back end.
   */
  async switchBackend(backend: OrielViewer['backend'], cause?: Cause): Promise<void> {
    await chooseBackend(backend);
    this.#switchingBackend = true;
    this.backend = backend;
    this.#switchingBackend = false;
    this.#frame.showError(undefined);
    this.#context.changed('settings', cause);
    await this.#context.switchBackend(this.backend);
  }

  /** The text of an error or a problem in the page's language, or else in English. */
  textOf(message: Message): string {
    return translate(message);
  }

  /** Gives the keyboard to the view. */
  override focus(options?: FocusOptions): void {
    this.#frame.view.focus(options);
  }

  /** @internal */
  connectedCallback(): void {
    upgradeProperties(this);
    if (this.#active) return this.#applySettings();
    this.#active = true;
    this.#frame.showLanguage();
    this.#stopFollowingLanguage = onLanguageChange(() => this.#showLanguage());
    if (this.#loads.empty) this.#loads.followSrc();
    void this.#showPanels();
  }

  /** @internal */
  disconnectedCallback(): void {
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#active = false;
      this.#stopFollowingLanguage?.();
      this.#shutDown();
      void this.#showPanels();
    });
  }

  /** @internal */
  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (old === value && name !== 'src') return;
    if (name === 'alt') this.#frame.describe(this.alt);
    else if (name === 'poster') this.#frame.setPoster(this.poster);
    else if (!this.#active || this.#switchingBackend) return;
    else if (name === 'panels') void this.#showPanels();
    else if (name === 'src' || name === 'backend') {
      if (name === 'backend') this.#shutDown();
      else if (!value) this.#clear();
      this.#loads.followSrc();
    } else if (name === 'loading') {
      if (this.#loads.empty) this.#loads.followSrc();
    } else if (!this.#configuring) this.configure({});
  }

  #clear(cause?: Cause): void {
    for (const model of this.models) model.close(cause);
    this.sections.clear(cause);
    this.measure.setItems([], cause);
    this.sun.clear(cause);
    this.#storeyGap = 0;
    this.camera.navigate('orbit', cause);
  }

  #shutDown(): void {
    this.close();
    this.#context.stop();
  }

  #applySettings(): void {
    this.#context.update((view) => {
      const effects = this.effects.split(/\s+/);
      for (const effect of allEffects) view.setEffect(effect, effects.includes(effect));
      view.setLighting(this.lighting);
      view.setLightThroughHidden(this.lightThroughHidden);
      view.setSun(Float64Array.from(this.sun.state?.direction ?? []));
      view.setExposure(this.exposure);
      view.setRoleVisible('space', this.showSpaces);
      view.setRoleVisible('opening', this.showOpenings);
      view.setRoleVisible('annotation', !this.hideAnnotations);
      const { backgroundColor, color } = getComputedStyle(this.#frame.view);
      if (backgroundColor)
        view.setColours(parseColour(backgroundColor).rgb, parseColour(color).rgb);
    });
  }

  async #showPanels(): Promise<void> {
    try {
      const module = this.panels && this.#active ? await loadPanels?.() : undefined;
      this.#panels?.remove();
      this.#panels = undefined;
      // The attribute may have changed while the code was loading.
      if (!module || !this.panels || !this.#active) return;
      this.#panels = module.addPanels(this, this.#shadow, (css) => adoptStyles(this.#shadow, css));
    } catch (cause) {
      this.#context.fail(startupError('panels', cause));
    }
  }

  #showLanguage(): void {
    this.#frame.showLanguage();
    void this.#label();
    this.#context.changed('language');
  }

  async #label(): Promise<void> {
    const { selection } = this;
    const [only] = selection;
    if (selection.length > 1)
      return this.#frame.showLabel({ class: text('view.selected', { count: selection.length }) });
    const links = await only?.model.query('links', { keys: [only.id] }).catch(() => undefined);
    if (selection === this.selection) this.#frame.showLabel(links?.[0] ?? undefined);
  }

  #actions(): PointerActions {
    // A second click that a tool has taken is not a request to zoom.
    let selects = true;
    return {
      yieldsToPage: () =>
        this.gestures === 'auto' ? pageScrolls(this) : this.gestures === 'cooperative',
      onYield: () => this.#frame.flashHint(text('view.zoom-hint')),
      onClick: (clientX, clientY, mode) => {
        const hit = this.measure.pick(clientX, clientY);
        selects = this.#context.emit('pick', { clientX, clientY, hit }, user);
        if (selects) void this.select(hit ? { ...hit, exact: true } : [], { ...user, mode });
      },
      onDoubleClick: (clientX, clientY) => {
        if (!selects) return;
        if (this.camera.navigation === 'walk') this.camera.startWalk({ clientX, clientY }, user);
        else void this.fit(this.measure.pick(clientX, clientY), user);
      },
    };
  }
}

/** A tool's code is fetched when it is first used, which can fail. */
function loadTool<Module>(loading: Promise<Module>): Promise<Module> {
  return loading.catch((cause: unknown) => Promise.reject(startupError('analysis', cause)));
}

const loadViews = () => loadTool(import('./saved-view/restore.js'));

type Listening<Element> = <Type extends keyof ViewerEventMap>(
  type: Type,
  listener: (this: Element, event: ViewerEventMap[Type]) => unknown,
  options?: boolean | AddEventListenerOptions,
) => void;
