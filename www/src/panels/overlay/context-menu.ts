// The menu on a right-click, a long press, or the menu key.
import { keyed } from 'lit/directives/keyed.js';
import { ref } from 'lit/directives/ref.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import { type Action, actions } from '../actions.js';
import { copy } from '../clipboard.js';
import { icon, type IconName } from '../icons.js';
import { fromEach, type Inspector, user } from '../inspector.js';
import { selectConnected } from '../select-connected.js';
import { type Likeness, likenesses, selectSame } from '../select-same.js';
import { isOnView, viewRectangle } from './view-events.js';

const longPressMilliseconds = 500;
/** A press that moves further than this is a drag. */
const slackPixels = 8;
const rightButton = 2;
const marginPixels = 8;

interface Place {
  clientX: number;
  clientY: number;
}

export class ContextMenu {
  #place: Place | undefined;
  #press: PointerEvent | undefined;
  #timer: number | undefined;
  /** The click that ends a long press, or that dismisses the menu, must not select. */
  #swallowsClick = false;
  /** The menu opens under the finger, whose lifting some browsers take for a click on it. */
  #isUnderFinger = false;

  constructor(private readonly inspector: Inspector) {
    const { viewer, signal } = inspector;
    viewer.addEventListener('pointerdown', (event) => this.#onDown(event), { signal });
    viewer.addEventListener('pointermove', (event) => this.#onMove(event), { signal });
    viewer.addEventListener('pointerup', (event) => this.#onUp(event), { signal });
    viewer.addEventListener('pointercancel', () => this.#endPress(), { signal });
    viewer.addEventListener('keydown', (event) => this.#onViewKey(event), { signal });
    viewer.addEventListener('camera-change', () => this.close(), { signal });
    viewer.addEventListener('pick', (event) => this.#swallowsClick && event.preventDefault(), {
      signal,
    });
  }

  open({ clientX, clientY }: Place): void {
    this.#place = { clientX, clientY };
    void this.inspector.update();
  }

  /** Returns whether it was open. */
  close(): boolean {
    if (!this.#place) return false;
    this.#place = undefined;
    void this.inspector.update();
    return true;
  }

  render() {
    const place = this.#place;
    if (!place) return nothing;
    const { inspector } = this;
    const { viewer, history } = inspector;
    const hasSelection = viewer.selection.length > 0;
    const ofAction = ({ icon, label, key, run }: Action) =>
      this.#item(icon, label(), () => run(viewer), key);
    const onSelection = [
      [actions.fit, actions.hide, actions.isolate, actions.xray].map(ofAction),
      this.#item('copy', text('menu.copy-guid'), () => copy(inspector, this.#guids())),
      this.#item('connected', text('menu.connected'), () => selectConnected(inspector, 'all')),
      this.#sameItems(),
    ];
    return keyed(
      place,
      html`<div
        class="menu card"
        role="menu"
        aria-label=${text('menu.label')}
        ${ref(this.#settle)}
        @keydown=${(event: KeyboardEvent) => this.#onMenuKey(event)}
        @contextmenu=${(event: Event) => event.preventDefault()}
      >
        ${hasSelection ? onSelection : ofAction(actions.fit)}
        ${this.#item('box', text('action.box-select'), () => inspector.selectByBox(), 'B')}
        ${ofAction(actions.showAll)}
        ${history.canUndo ? this.#item('undo', text('action.undo'), () => history.undo()) : nothing}
        ${history.canRedo ? this.#item('redo', text('action.redo'), () => history.redo()) : nothing}
      </div>`,
    );
  }

  #item(name: IconName, label: string, work: () => unknown, key?: string) {
    return html`<button
      role="menuitem"
      aria-keyshortcuts=${key ?? nothing}
      tabindex="-1"
      @click=${() => this.#choose(work)}
    >
      ${icon(name)}<span>${label}</span>${key ? html`<kbd aria-hidden="true">${key}</kbd>` : nothing}
    </button>`;
  }

  #sameItems() {
    const select = async (likeness: Likeness) => {
      if (!(await selectSame(this.inspector.viewer, likeness)))
        this.inspector.say(text(`menu.no-${likeness}`));
    };
    const item = (likeness: Likeness) =>
      html`<button
        class="button"
        role="menuitem"
        tabindex="-1"
        @click=${() => this.#choose(() => select(likeness))}
      >
        ${text(`menu.same.${likeness}`)}
      </button>`;
    return html`<div class="same" role="group" aria-label=${text('menu.same')}>
      <small aria-hidden="true">${text('menu.same')}</small>${likenesses.map(item)}
    </div>`;
  }

  #choose(work: () => unknown): void {
    if (this.#isUnderFinger) return;
    this.close();
    this.inspector.viewer.focus({ preventScroll: true });
    this.inspector.run(Promise.resolve(work()));
  }

  async #guids(): Promise<string> {
    const { selection, models } = this.inspector.viewer;
    const links = await fromEach(models, (model) =>
      model.query('links', {
        keys: selection.flatMap((ref) => (ref.model === model ? [ref.id] : [])),
      }),
    );
    return links.flatMap(([, all]) => all.flatMap((link) => link?.guid ?? [])).join('\n');
  }

  /** Puts the menu at its place, within the viewer, once it has a size. */
  readonly #settle = (menu: Element | undefined) =>
    queueMicrotask(() => {
      if (!(menu instanceof HTMLElement) || !this.#place) return;
      const frame = this.inspector.viewer.getBoundingClientRect();
      const within = (wanted: number, room: number) =>
        `${Math.max(Math.min(wanted, room - marginPixels), marginPixels)}px`;
      menu.style.left = within(this.#place.clientX - frame.left, frame.width - menu.offsetWidth);
      menu.style.top = within(this.#place.clientY - frame.top, frame.height - menu.offsetHeight);
      menu.querySelector('button')?.focus({ preventScroll: true });
    });

  #onDown(event: PointerEvent): void {
    const isInMenu = event
      .composedPath()
      .some((node) => node instanceof Element && node.role === 'menu');
    this.#isUnderFinger = false;
    this.#swallowsClick = !isInMenu && this.close();
    this.#endPress();
    if (!event.isPrimary || !isOnView(event)) return;
    this.#press = event;
    if (event.pointerType === 'mouse') return;
    this.#timer = window.setTimeout(() => {
      this.#swallowsClick = this.#isUnderFinger = true;
      this.#openOnView(event);
    }, longPressMilliseconds);
  }

  #onMove({ clientX, clientY }: PointerEvent): void {
    const press = this.#press;
    if (press && Math.hypot(clientX - press.clientX, clientY - press.clientY) > slackPixels)
      this.#endPress();
  }

  #onUp(event: PointerEvent): void {
    if (this.#press && event.button === rightButton) this.#openOnView(event);
    this.#endPress();
    this.#swallowsClick = false;
  }

  #endPress(): void {
    clearTimeout(this.#timer);
    this.#press = undefined;
  }

  /** The menu is about the element under the pointer, or about the selection if that has the element. */
  #openOnView(place: Place): void {
    const { viewer } = this.inspector;
    if (viewer.models.length === 0) return;
    const hit = viewer.measure.pick(place.clientX, place.clientY);
    const isSelected = viewer.selection.some(
      ({ model, id }) => model === hit?.model && id === hit.id,
    );
    const selecting =
      hit && !isSelected ? viewer.select({ ...hit, exact: true }, user) : Promise.resolve();
    this.inspector.run(selecting.then(() => this.open(place)));
  }

  #onViewKey(event: KeyboardEvent): void {
    this.#isUnderFinger = false;
    const isMenuKey = event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey);
    if (!isMenuKey || !isOnView(event)) return;
    event.preventDefault();
    const { left, top, width, height } = viewRectangle(this.inspector.viewer);
    this.open({ clientX: left + width / 2, clientY: top + height / 2 });
  }

  #onMenuKey(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
    if (!step) {
      // A shortcut acts as it would without the menu.
      if (event.key === 'Tab' || event.key.trim().length === 1) this.close();
      return;
    }
    event.preventDefault();
    const items = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
    items.at((items.indexOf(event.target as HTMLButtonElement) + step) % items.length)?.focus();
  }
}
