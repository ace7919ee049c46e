// The inspector around the view: the toolbar, one tool's panel, the details, and what lies over the view.
import { keyed } from 'lit/directives/keyed.js';
import { html, nothing, render } from 'lit/html.js';
import { text } from '../messages/panels.js';
import type { ElementRef, OrielViewer, UnitSystem } from '../api.js';
import { type Action, actions, returnToOverview } from './actions.js';
import { button, iconButton } from './controls.js';
import { Details } from './details/details.js';
import { History } from './history.js';
import { errorText, type Inspector, isCancellation, type Tool, user } from './inspector.js';
import { keepClearOfDetails } from './keep-clear.js';
import { Library } from './library.js';
import { BoxSelection } from './overlay/box-selection.js';
import { ContextMenu } from './overlay/context-menu.js';
import { Hover } from './overlay/hover.js';
import { viewCube } from './overlay/view-cube.js';
import { walkPad } from './overlay/walk-pad.js';
import { readPreferences, storePreferences } from './preferences.js';
import controlsCss from './styles/controls.css';
import layoutCss from './styles/layout.css';
import listsCss from './styles/lists.css';
import overlayCss from './styles/overlay.css';
import { Toolbar } from './toolbar.js';
import { Analyse } from './tools/analyse.js';
import { Browse } from './tools/browse.js';
import { Colours } from './tools/colours.js';
import { Display } from './tools/display.js';
import { Export } from './tools/export.js';
import { Files } from './tools/files.js';
import { Help } from './tools/help.js';
import { illuminanceLegend } from './tools/illuminance.js';
import { Measure } from './tools/measure.js';
import { Plans } from './tools/plans.js';
import { Problems } from './tools/problems.js';
import { Section } from './tools/section.js';
import { Views } from './tools/views.js';
import { Visibility } from './tools/visibility.js';
import { followViewLinks } from './view-links.js';

/** These two are the same in the style sheet. */
const narrowPixels = 640;
const cardMarginPixels = 12;

/** A notice stays long enough to be noticed, and then to be read. */
const noticeMilliseconds = { least: 3000, perCharacter: 50 };

/** Puts the panels into a viewer. */
export function addPanels(
  viewer: OrielViewer,
  shadow: ShadowRoot,
  addStyles: Inspector['addStyles'],
): { remove(): void } {
  addStyles(layoutCss + controlsCss + listsCss + overlayCss);
  return new Panels(viewer, shadow, addStyles);
}

class Panels implements Inspector {
  readonly #life = new AbortController();
  readonly signal = this.#life.signal;
  units: UnitSystem;
  openTool: string | undefined;
  readonly #root = Object.assign(document.createElement('div'), { className: 'inspector' });
  readonly #overlay = Object.assign(document.createElement('div'), { className: 'overlay' });
  readonly #details: Details;
  readonly #files: Files;
  readonly #visibility: Visibility;
  readonly #analyse: Analyse;
  readonly #toolbar: Toolbar;
  readonly #hover: Hover;
  readonly #boxSelection: BoxSelection;
  readonly #menu: ContextMenu;
  readonly history: History;
  #rendering: Promise<void> | undefined;
  #message = '';
  #messageTimer: number | undefined;

  constructor(
    readonly viewer: OrielViewer,
    private readonly shadow: ShadowRoot,
    readonly addStyles: Inspector['addStyles'],
  ) {
    const { units = 'file', theme, backend } = readPreferences();
    this.units = units;
    if (theme && !viewer.hasAttribute('theme')) viewer.theme = theme;
    // If the browser has lost that back end since, the viewer stays with the one that it has.
    if (backend && viewer.backend === 'auto') viewer.switchBackend(backend).catch(() => undefined);
    this.#details = new Details(this);
    this.history = new History(this);
    this.#hover = new Hover(this);
    this.#boxSelection = new BoxSelection(this);
    this.#menu = new ContextMenu(this);
    const library = new Library(this);
    const views = new Views(this, library);
    this.#analyse = new Analyse(this, () => this.#toolbar.list('analyse'));
    this.#files = new Files(this, async (file) =>
      views.takes(file) ? views : this.#analyse.toolFor(file),
    );
    this.#visibility = new Visibility(this);
    this.#toolbar = new Toolbar(this, [
      this.#files,
      new Browse(this, library),
      views,
      this.#visibility,
      ...[Colours, Section, Plans, Measure].map((Kind) => new Kind(this)),
      this.#analyse,
      ...this.#analyse.tools,
      ...[Display, Export, Problems].map((Kind) => new Kind(this)),
      new Help(() => this.#toolbar.offered),
    ]);
    // On a phone a panel covers the model, so it starts open only if it has something to report.
    const firstTool = viewer.getAttribute('panels') ?? undefined;
    if (!this.narrow || this.#analyse.tools.some(({ id }) => id === firstTool))
      this.openTool = firstTool;

    followViewLinks(this);
    keepClearOfDetails(this, () => this.#root.querySelector('.details'));
    this.#followWidth();

    const { signal } = this;
    for (const type of ['change', 'select'])
      viewer.addEventListener(type, () => void this.update(), { signal });
    viewer.addEventListener('frame', () => this.updateOverlay(), { signal });
    viewer.addEventListener('keydown', (event) => this.#onKey(event), { signal });
    shadow.firstElementChild?.append(this.#root, this.#overlay);
    void this.update();
  }

  get narrow(): boolean {
    return this.viewer.clientWidth < narrowPixels;
  }

  /** The toolbar and the panels are laid out in another way when there is little room. */
  #followWidth(): void {
    let wasNarrow = this.narrow;
    const observer = new ResizeObserver(() => {
      if (wasNarrow !== this.narrow) void this.update();
      wasNarrow = this.narrow;
    });
    observer.observe(this.viewer);
    this.signal.addEventListener('abort', () => observer.disconnect());
  }

  remove(): void {
    this.#life.abort();
    this.viewer.camera.setCovered({ right: 0 });
    this.#root.remove();
    this.#overlay.remove();
  }

  setUnits(units: UnitSystem): void {
    this.units = units;
    storePreferences({ units });
    void this.update();
  }

  update(): Promise<void> {
    this.#rendering ??= new Promise<void>((resolve) => setTimeout(resolve)).then(() => {
      this.#rendering = undefined;
      if (!this.signal.aborted) this.#renderNow();
    });
    return this.#rendering;
  }

  #renderNow(): void {
    const hadFocus = this.shadow.activeElement;
    render(this.#render(), this.#root);
    this.#details.afterRender(this.#root);
    this.updateOverlay();
    const card = this.narrow ? null : this.#root.querySelector('.details.expanded');
    this.viewer.camera.setCovered({ right: card ? card.clientWidth + cardMarginPixels : 0 });
    // A control that has removed itself must not take the shortcuts with it.
    if (hadFocus && !hadFocus.isConnected && !this.shadow.activeElement)
      this.viewer.focus({ preventScroll: true });
  }

  open(tool: string | undefined): void {
    this.openTool = tool;
    if (this.narrow) this.#details.collapse();
    void this.update();
  }

  inspect(subject: ElementRef, options?: { raw?: boolean }): void {
    this.#details.show(subject, options);
  }

  selectByBox(): void {
    this.#boxSelection.setActive(true);
  }

  openMenu(place: { clientX: number; clientY: number }): void {
    this.#menu.open(place);
  }

  collapseDetails(): void {
    this.#details.collapse();
  }

  async openFile(file: File): Promise<void> {
    await (await this.#analyse.toolFor(file))?.openFile(file, 'tool');
  }

  detailsOfTools(subject: ElementRef): unknown {
    return this.#toolbar.all.map((tool) => tool.details?.(subject));
  }

  say(message: string): void {
    this.#message = message;
    clearTimeout(this.#messageTimer);
    const duration = noticeMilliseconds.least + noticeMilliseconds.perCharacter * message.length;
    if (message) this.#messageTimer = window.setTimeout(() => this.say(''), duration);
    void this.update();
  }

  run(work: Promise<unknown> | undefined): void {
    work?.catch((error: unknown) => {
      if (!isCancellation(error)) this.say(errorText(error));
    });
  }

  #render() {
    const toolbar = this.#toolbar;
    const tool = toolbar.offered.find(
      (tool) => tool.id === this.openTool && toolbar.isUsable(tool),
    );
    const panel = tool ? keyed(tool, this.#panel(tool)) : nothing;
    const isAtBottom = tool?.isAtBottom;
    return html`<div class="side">${toolbar.render(tool)} ${isAtBottom ? nothing : panel}</div>
      ${isAtBottom ? panel : nothing}
      <div class="over-view">${this.#files.renderOverView()} ${this.#chips()}</div>
      ${this.#details.render()} ${this.#menu.render()}`;
  }

  #panel(tool: Tool) {
    const parent = this.#toolbar.parentOf(tool);
    return html`<section
      class="panel ${tool.id} ${tool.isAtBottom ? 'bottom' : ''}"
      part="panel"
      aria-label=${tool.title}
    >
      <header>
        ${parent ? iconButton('left', text('panels.back'), () => this.open(parent)) : nothing}
        <h2>${tool.title}</h2>
        ${iconButton('close', text('panels.close'), () => this.open(undefined))}
      </header>
      <div class="content" tabindex=${tool.id === 'help' ? 0 : nothing}>${tool.render()}</div>
    </section>`;
  }

  /** The ways back from a state that a user may not know how to leave. */
  #chips() {
    const { viewer } = this;
    const waysOut = {
      orbit: undefined,
      pan: text('panels.leave-plan'),
      walk: text('panels.stop-walking'),
    };
    const leave = waysOut[viewer.camera.navigation];
    return html`<div class="chips">
      ${illuminanceLegend(viewer)} ${this.#undoButtons()}
      ${leave ? button(leave, () => returnToOverview(viewer)) : nothing}
      ${this.#visibility.hidesElements ? button(actions.showAll.label(), () => this.run(viewer.showAll(user))) : nothing}
      ${this.#toolbar.offered.map((tool) => tool.chip?.())}
      <div role="status">
        <div class="notice" part="notice" .textContent=${this.#message}></div>
      </div>
    </div>`;
  }

  /** They appear once there is something to undo. */
  #undoButtons() {
    const { history } = this;
    if (!history.canUndo && !history.canRedo) return nothing;
    return html`<div class="card undo">
      ${iconButton('undo', text('action.undo'), () => this.run(history.undo()), { disabled: !history.canUndo })}
      ${iconButton('redo', text('action.redo'), () => this.run(history.redo()), { disabled: !history.canRedo })}
    </div>`;
  }

  updateOverlay(): void {
    const content = html`${this.#toolbar.all.map((tool) => tool.underlay?.())}
    ${this.#hover.render()} ${this.#toolbar.all.map((tool) => tool.overlay?.())} ${viewCube(this)}
    ${this.#boxSelection.render()}
    ${this.viewer.camera.navigation === 'walk' ? walkPad(this.viewer) : nothing}`;
    // Overlays are placed in the window's coordinates.
    const { left, top } = this.#overlay.getBoundingClientRect();
    this.#overlay.style.setProperty('--origin', `${-left}px ${-top}px`);
    render(this.viewer.models.length > 0 ? content : nothing, this.#overlay);
  }

  #onKey(event: KeyboardEvent): void {
    const [target] = event.composedPath();
    const typing =
      target instanceof Element &&
      target.matches('input:not([type=checkbox], [type=range]), select, textarea');
    if (event.defaultPrevented || event.altKey) return;
    if (event.ctrlKey || event.metaKey) return typing ? undefined : this.#onCommandKey(event);
    if (event.key === 'Escape') return this.#escape();
    if (typing) return;
    const key = event.key.toUpperCase();
    const tool = this.#toolbar.offered.find(
      (tool) => tool.key === key && this.#toolbar.isUsable(tool),
    );
    const action = Object.values<Action>(actions).find((action) => action.key === key);
    if (tool) this.#toggleByKey(tool);
    else if (key === 'B' && this.viewer.models.length > 0) this.selectByBox();
    else if (action && (!action.needsSelection || this.viewer.selection.length > 0))
      this.run(action.run(this.viewer));
    else return;
    event.preventDefault();
  }

  #onCommandKey(event: KeyboardEvent): void {
    const key = event.key.toUpperCase();
    if (key !== 'Z' && key !== 'Y') return;
    event.preventDefault();
    this.run(key === 'Y' || event.shiftKey ? this.history.redo() : this.history.undo());
  }

  #toggleByKey(tool: Tool): void {
    if (tool.key === '/') this.open(tool.id);
    else this.#toolbar.toggle(tool);
    const first =
      '.side .content :is(input:not([hidden]), select, button), .side .content[tabindex]';
    void this.update().then(() => this.#root.querySelector<HTMLElement>(first)?.focus());
  }

  /** Undoes one thing at a time, the most passing first. */
  #escape(): void {
    if (this.#boxSelection.isActive) this.#boxSelection.setActive(false);
    else if (this.#menu.close()) this.viewer.focus({ preventScroll: true });
    else if (this.#toolbar.all.some((tool) => tool.escape?.()) || this.#details.close())
      void this.update();
    else if (this.viewer.camera.navigation === 'walk') returnToOverview(this.viewer);
    else this.open(undefined);
  }
}
