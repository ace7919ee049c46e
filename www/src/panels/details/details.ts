// The card that tells about the selection, or about a record that a link has led to.
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { html, nothing } from 'lit/html.js';
import { currentLanguage } from '../../messages/language.js';
import { text } from '../../messages/panels.js';
import type { ElementData, ElementRef, RecordData } from '../../api.js';
import { type Action, actions } from '../actions.js';
import { copy } from '../clipboard.js';
import { icon } from '../icons.js';
import { iconButton, note } from '../controls.js';
import { Answer, elementsUsing, goTo, type Inspector, user } from '../inspector.js';
import { elementDetails, recordDetails } from './element.js';
import { filterRows } from './filter.js';
import { readSeveral, type Several, severalDetails } from './several.js';

interface Subject extends ElementRef {
  raw: boolean;
}

/** The card of details. */
export class Details {
  /** The records that links have led through, the one on show last. Empty while several elements are listed. */
  #trail: Subject[] = [];
  #collapsed: boolean | undefined;
  readonly #data: Answer<{ subject: Subject; data: ElementData | RecordData | null }>;
  readonly #common: Answer<Several>;
  #word = '';

  constructor(private readonly inspector: Inspector) {
    const { viewer, signal } = inspector;
    this.#data = new Answer(inspector);
    this.#common = new Answer(inspector);
    viewer.addEventListener('select', () => this.#followSelection(), { signal });
    viewer.addEventListener(
      'change',
      () => (this.#trail = this.#trail.filter(({ model }) => viewer.models.includes(model))),
      { signal },
    );
    this.#followSelection();
  }

  /** Shows a record, from which Back returns to the one on show now. */
  show({ model, id }: ElementRef, { raw = false } = {}): void {
    this.#trail.push({ model, id, raw });
    this.#expand();
  }

  collapse(): void {
    this.#collapsed = true;
  }

  /** Closes the card, and returns whether it was open. */
  close(): boolean {
    const { inspector } = this;
    const wasOpen = this.#trail.splice(0).length + inspector.viewer.selection.length > 0;
    if (wasOpen) inspector.run(inspector.viewer.select([], user).then(() => inspector.update()));
    return wasOpen;
  }

  render() {
    const { inspector } = this;
    const { selection } = inspector.viewer;
    const subject = this.#trail.at(-1);
    if (!subject && selection.length === 0) return nothing;
    const { kind, title, body } = subject ? this.#one(subject) : this.#several(selection);
    const collapsed = this.#collapsed ?? inspector.narrow;
    const canGoBack = this.#trail.length > (selection.length > 1 ? 0 : 1);
    return html`<section
      class="details card ${collapsed ? '' : 'expanded'}"
      part="panel"
      aria-label=${text('details.label')}
    >
      <header>
        ${canGoBack ? iconButton('left', text('details.back'), () => this.#back()) : nothing}
        <div>
          <small>${kind}</small>
          <h2>${title}</h2>
        </div>
        ${collapsed ? this.#expandButton() : this.#collapseButton()}
        ${iconButton('close', text('details.close'), () => this.close())}
      </header>
      <div class="actions">${this.#actions(subject)}</div>
      ${collapsed ? nothing : [this.#filterField(), keyed(subject?.id, this.#content(body))]}
    </section>`;
  }

  /** Applies the filter to what has just been rendered. */
  afterRender(root: Element): void {
    const content = root.querySelector('.details .content');
    const message = content?.querySelector<HTMLElement>('.no-match');
    if (content && message) message.hidden = filterRows(content, this.#word);
  }

  #filterField() {
    const onInput = (event: Event) => {
      this.#word = (event.target as HTMLInputElement).value;
      void this.inspector.update();
    };
    // The field clears itself on Escape, which should not close the card as well.
    const onKey = (event: KeyboardEvent) =>
      event.key === 'Escape' && this.#word && event.stopPropagation();
    return html`<label class="search">
      ${icon('filter')}
      <input
        type="search"
        aria-label=${text('details.filter')}
        placeholder=${text('details.filter')}
        .value=${this.#word}
        @input=${onInput}
        @keydown=${onKey}
      />
    </label>`;
  }

  #content(body: unknown) {
    const onClick = (event: Event) => {
      const value = (event.target as Element).closest('.copy')?.parentElement;
      if (value) this.inspector.run(copy(this.inspector, Promise.resolve(value.innerText.trim())));
    };
    return html`<div
      class="content"
      tabindex="0"
      role="group"
      aria-label=${text('details.properties')}
      @click=${onClick}
    >
      ${body}
      <p class="note no-match" hidden>${text('details.no-match')}</p>
    </div>`;
  }

  /** On a phone the card opens upwards, from the bottom of the screen. */
  #expandButton() {
    return iconButton(this.inspector.narrow ? 'up' : 'down', text('details.expand'), () =>
      this.#expand(),
    );
  }

  #collapseButton() {
    return iconButton(this.inspector.narrow ? 'down' : 'up', text('details.collapse'), () => {
      this.collapse();
      void this.inspector.update();
    });
  }

  #actions(subject: Subject | undefined) {
    const { inspector } = this;
    const { viewer } = inspector;
    const isSelection =
      !subject || (viewer.selection.length === 1 && isSame(subject, viewer.selection[0]));
    const ofAction = ({ icon, label, key, run }: Action) =>
      iconButton(icon, label(), () => inspector.run(run(viewer)), { key });
    const openMenu = (event: Event) => {
      const { left, bottom } = (event.currentTarget as Element).getBoundingClientRect();
      inspector.openMenu({ clientX: left, clientY: bottom });
    };
    const onSelection = [
      ...[actions.fit, actions.hide, actions.isolate, actions.xray].map(ofAction),
      iconButton('more', text('menu.label'), openMenu),
    ];
    if (!subject) return onSelection;
    const toggleRaw = () => {
      this.#trail.splice(-1, 1, { ...subject, raw: !subject.raw });
      this.#expand();
    };
    return html`${isSelection ? onSelection : iconButton('fit', text('details.select-users'), () => inspector.run(this.#selectUsers(subject)))}
      <span></span>${iconButton('code', text('details.raw'), toggleRaw, { pressed: subject.raw })}`;
  }

  #one(wanted: Subject) {
    const { units } = this.inspector;
    const ask = async () => {
      const { model, id, raw } = wanted;
      return {
        subject: wanted,
        data: await (raw ? model.query('record', { key: id }) : model.element(id, units)),
      };
    };
    const body = this.#data.render([wanted, units], ask, ({ subject, data }) =>
      guard([data, currentLanguage()], () => {
        if (!data) return note(text('details.no-record', { id: subject.id }));
        const follow = (id: number) =>
          this.show({ model: subject.model, id }, { raw: subject.raw });
        return keyed(
          data.id,
          'referrers' in data
            ? recordDetails(data, follow)
            : elementDetails(data, follow, { inspector: this.inspector, subject }),
        );
      }),
    );
    const data = this.#data.value?.data;
    return {
      kind: data ? `${data.class} · #${data.id}` : '',
      title: data?.name || (data?.class ?? `#${wanted.id}`),
      body: [wanted.raw ? nothing : this.inspector.detailsOfTools(wanted), body],
    };
  }

  #several(selection: readonly ElementRef[]) {
    const { units } = this.inspector;
    const body = this.#common.render(
      [selection, units],
      () => readSeveral(selection, units),
      (several) =>
        guard([several, currentLanguage()], () => severalDetails(several, (ref) => this.show(ref))),
    );
    return {
      kind: text('details.selection'),
      title: text('panels.elements', { count: selection.length }),
      body,
    };
  }

  /** Selects the element itself, a type's or a storey's members, or the elements that a bare record is part of. */
  async #selectUsers({ model, id }: Subject): Promise<void> {
    const [own, [target]] = await Promise.all([
      model.query('expand', { keys: [id] }),
      model.query('links', { keys: [id] }),
    ]);
    await goTo(
      this.inspector,
      model,
      target?.guid && own.length > 0 ? [id] : await elementsUsing(model, id),
    );
  }

  #followSelection(): void {
    const { selection } = this.inspector.viewer;
    const only = selection.length === 1 ? selection[0] : undefined;
    const shown = this.#trail.at(-1);
    if (!only) this.#trail = [];
    else if (!shown || !isSame(shown, only))
      this.#trail = [{ model: only.model, id: only.id, raw: false }];
  }

  #back(): void {
    this.#trail.pop();
    void this.inspector.update();
  }

  /** On a phone there is room for the details or a panel, but not for both. */
  #expand(): void {
    if (this.inspector.narrow) this.inspector.open(undefined);
    this.#collapsed = false;
    void this.inspector.update();
  }
}

function isSame(a: ElementRef, b: ElementRef | undefined): boolean {
  return a.model === b?.model && a.id === b.id;
}
