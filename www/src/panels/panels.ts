// The inspector around the view: the toolbar, one tool's panel, the details, and what lies over the view.
import { keyed } from 'lit/directives/keyed.js';
import { html, nothing, render } from 'lit/html.js';
import { text } from '../messages/panels.js';
import type { ElementRef, OrielViewer, UnitSystem } from '../api.js';
import { type Action, actions, returnToOverview } from './actions.js';
import { button, iconButton, tip } from './controls.js';
import { Details } from './details/details.js';
import { icon } from './icons.js';
import { errorText, type Inspector, isCancellation, type Tool, user } from './inspector.js';
import { viewCube } from './overlay/view-cube.js';
import { walkPad } from './overlay/walk-pad.js';
import { readPreferences, storePreferences } from './preferences.js';
import controlsCss from './styles/controls.css';
import layoutCss from './styles/layout.css';
import listsCss from './styles/lists.css';
import overlayCss from './styles/overlay.css';
import { Analyse } from './tools/analyse.js';
import { Browse } from './tools/browse.js';
import { Colours } from './tools/colours.js';
import { Display } from './tools/display.js';
import { Export } from './tools/export.js';
import { Files } from './tools/files.js';
import { Help } from './tools/help.js';
import { Measure } from './tools/measure.js';
import { Plans } from './tools/plans.js';
import { Problems } from './tools/problems.js';
import { Section } from './tools/section.js';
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
  readonly #tools: Tool[];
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
    this.#analyse = new Analyse(this);
    this.#files = new Files(this, this.#analyse);
    this.#visibility = new Visibility(this);
    this.#tools = [
      this.#files,
      new Browse(this),
      this.#visibility,
      ...[Colours, Section, Plans, Measure].map((Kind) => new Kind(this)),
      this.#analyse,
      ...this.#analyse.tools,
      ...[Display, Export, Problems].map((Kind) => new Kind(this)),
    ];
    this.#tools.push(new Help(this.#tools));
    if (!this.narrow) this.openTool = viewer.getAttribute('panels') ?? undefined;

    followViewLinks(this);

    const { signal } = this;
    for (const type of ['change', 'select'])
      viewer.addEventListener(type, () => void this.update(), { signal });
    viewer.addEventListener('frame', () => this.#renderOverlay(), { signal });
    viewer.addEventListener('keydown', (event) => this.#onKey(event), { signal });
    shadow.firstElementChild?.append(this.#root, this.#overlay);
    void this.update();
  }

  get narrow(): boolean {
    return this.viewer.clientWidth < narrowPixels;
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
    this.#renderOverlay();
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

  collapseDetails(): void {
    this.#details.collapse();
  }

  async openFile(file: File): Promise<void> {
    await (await this.#analyse.toolFor(file))?.openFile(file, 'tool');
  }

  detailsOfTools(subject: ElementRef): unknown {
    return this.#tools.map((tool) => tool.details?.(subject));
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

  #usable(tool: Tool): boolean {
    return tool.alwaysUsable === true || this.viewer.models.length > 0;
  }

  #render() {
    const tool = this.#tools.find((tool) => tool.id === this.openTool && this.#usable(tool));
    const panel = tool ? keyed(tool, this.#panel(tool)) : nothing;
    const isAtBottom = tool?.isAtBottom;
    return html`<div class="side">
        <div
          class="toolbar"
          part="toolbar"
          role="toolbar"
          aria-label=${text('panels.toolbar')}
          @keydown=${moveAlongToolbar}
        >
          ${this.#tools.map((each) => (each.parent ? nothing : this.#toolButton(each, tool)))}
        </div>
        ${isAtBottom ? nothing : panel}
      </div>
      ${isAtBottom ? panel : nothing}
      <div class="over-view">${this.#files.renderOverView()} ${this.#chips()}</div>
      ${this.#details.render()}`;
  }

  #toolButton(tool: Tool, openTool: Tool | undefined) {
    const isOpen = tool.id === (openTool?.parent ?? openTool?.id);
    const takesTab = openTool ? isOpen : tool === this.#files;
    return html`<button
      class="icon-button ${tool.id} ${tool.marked ? 'marked' : ''}"
      aria-label=${tool.title}
      aria-expanded=${isOpen}
      aria-disabled=${!this.#usable(tool)}
      aria-keyshortcuts=${tool.key ?? nothing}
      tabindex=${takesTab ? 0 : -1}
      data-tip=${tip(tool.title, tool.key)}
      @click=${() => this.#toggle(tool)}
    >
      ${icon(tool.icon)}
    </button>`;
  }

  #panel(tool: Tool) {
    return html`<section
      class="panel ${tool.id} ${tool.isAtBottom ? 'bottom' : ''}"
      part="panel"
      aria-label=${tool.title}
    >
      <header>
        ${tool.parent ? iconButton('left', text('analyse.back'), () => this.open(tool.parent)) : nothing}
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
      ${leave ? button(leave, () => returnToOverview(viewer)) : nothing}
      ${this.#visibility.hidesElements ? button(actions.showAll.label(), () => this.run(viewer.showAll(user))) : nothing}
      <div role="status">
        <div class="notice" part="notice" .textContent=${this.#message}></div>
      </div>
    </div>`;
  }

  #renderOverlay(): void {
    const content = html`${this.#tools.map((tool) => tool.overlay?.())} ${viewCube(this)}
    ${this.viewer.camera.navigation === 'walk' ? walkPad(this.viewer) : nothing}`;
    // Overlays are placed in the window's coordinates.
    const { left, top } = this.#overlay.getBoundingClientRect();
    this.#overlay.style.setProperty('--origin', `${-left}px ${-top}px`);
    render(this.viewer.models.length > 0 ? content : nothing, this.#overlay);
  }

  #toggle(tool: Tool): void {
    if (this.#usable(tool)) this.open(this.openTool === tool.id ? undefined : tool.id);
  }

  #onKey(event: KeyboardEvent): void {
    const [target] = event.composedPath();
    const typing =
      target instanceof Element &&
      target.matches('input:not([type=checkbox], [type=range]), select, textarea');
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Escape') return this.#escape();
    if (typing) return;
    const key = event.key.toUpperCase();
    const tool = this.#tools.find((tool) => tool.key === key && this.#usable(tool));
    const action = Object.values<Action>(actions).find((action) => action.key === key);
    if (tool) this.#toggleByKey(tool);
    else if (action && (!action.needsSelection || this.viewer.selection.length > 0))
      this.run(action.run(this.viewer));
    else return;
    event.preventDefault();
  }

  #toggleByKey(tool: Tool): void {
    if (tool.key === '/') this.open(tool.id);
    else this.#toggle(tool);
    const first =
      '.side .content :is(input:not([hidden]), select, button), .side .content[tabindex]';
    void this.update().then(() => this.#root.querySelector<HTMLElement>(first)?.focus());
  }

  /** Undoes one thing at a time, the most passing first. */
  #escape(): void {
    if (this.#tools.some((tool) => tool.escape?.()) || this.#details.close()) void this.update();
    else if (this.viewer.camera.navigation === 'walk') returnToOverview(this.viewer);
    else this.open(undefined);
  }
}

function moveAlongToolbar(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const all = [...(event.currentTarget as HTMLElement).querySelectorAll('button')].filter(
    (each) => each.offsetParent,
  );
  all.at((all.indexOf(event.target as HTMLButtonElement) + step) % all.length)?.focus();
}
