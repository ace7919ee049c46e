// The bare element's own DOM: the view, the poster, the progress bar and the notices.
import { numberFormat, translate } from '../messages/catalogue.js';
import { text } from '../messages/element.js';
import { currentLanguage } from '../messages/language.js';
import type { Message } from '../messages/template.js';
import frameCss from './frame.css';

const sheets = new Map<string, CSSStyleSheet>();

/** Constructed sheets are shared by all viewers, and need no allowance in a content security policy. */
export function adoptStyles(root: ShadowRoot, css: string): void {
  let sheet = sheets.get(css);
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    sheets.set(css, sheet);
  }
  if (!root.adoptedStyleSheets.includes(sheet))
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** Each change of the progress bar has the page painted again, which takes time from the load. */
const progressMilliseconds = 150;

/** The bar is never shorter than this, so that it shows from the start. */
const leastProgress = 0.02;

/** The DOM that every viewer has, with or without panels. */
export class Frame {
  readonly view = create('div', {
    class: 'view',
    part: 'view',
    role: 'application',
    tabindex: '0',
  });
  readonly #image = create('img', { alt: '', hidden: '' });
  readonly #poster = create(
    'div',
    { class: 'poster', part: 'poster' },
    this.#image,
    create('slot', { name: 'poster' }),
    create('slot', {}),
  );
  readonly #bar = create('div', {
    class: 'progress',
    part: 'progress',
    role: 'progressbar',
    hidden: '',
  });
  readonly #activity = create('div', { class: 'notice', part: 'notice' });
  readonly #hint = create('div', { class: 'notice', part: 'notice' });
  readonly #label = create('div', { class: 'notice label', part: 'label' });
  readonly #error = create('div', { class: 'notice error', part: 'error' });
  readonly root: HTMLElement;
  #alt = '';
  #shownError: Message | undefined;
  #hintTimer: number | undefined;
  /** Set while the progress on show is fresh, with whatever has been reported since. */
  #progress: { timer: number; next?: () => void } | undefined;

  constructor(shadow: ShadowRoot) {
    const live = [
      create('div', { role: 'alert' }, this.#error),
      create('div', { role: 'status' }, this.#label),
    ];
    const notices = create('div', { class: 'notices' }, this.#hint, this.#activity, ...live);
    const status = create('div', { class: 'status' }, this.#bar, notices);
    this.root = create('div', { class: 'frame' }, this.view, this.#poster, status);
    adoptStyles(shadow, frameCss);
    shadow.append(this.root);
    this.showLanguage();
    // Not `:focus-visible`, which any shortcut would turn on for someone who works with the mouse.
    this.root.addEventListener('pointerdown', () => this.view.classList.remove('keyboard'));
    this.root.addEventListener('keyup', ({ key }) => {
      if (key === 'Tab' || key === 'Enter' || key.startsWith('Arrow'))
        this.view.classList.add('keyboard');
    });
  }

  describe(alt: string): void {
    this.#alt = alt;
    this.view.ariaLabel = text('view.description', { alt: alt || text('view.default-alt') });
  }

  /** Writes its lasting texts again, in the language that is now in use. */
  showLanguage(): void {
    const { tag, translation } = currentLanguage();
    this.root.lang = translation ? tag : 'en';
    this.describe(this.#alt);
    this.#bar.ariaLabel = text('progress.label');
    this.#activity.querySelector('button')?.replaceChildren(text('progress.cancel'));
    this.showError(this.#shownError);
  }

  setPoster(url: string): void {
    this.#image.hidden = !url;
    if (url) this.#image.src = url;
  }

  showPoster(shown: boolean): void {
    this.#poster.hidden = !shown;
  }

  showProgress({ name, fraction }: { name: string; fraction: number }, cancel: () => void): void {
    if (this.#progress) {
      this.#progress.next = () => this.showProgress({ name, fraction }, cancel);
      return;
    }
    const showNext = () => {
      const next = this.#progress?.next;
      this.#progress = undefined;
      next?.();
    };
    this.#progress = { timer: window.setTimeout(showNext, progressMilliseconds) };
    this.#bar.hidden = false;
    this.#bar.ariaValueNow = String(Math.round(fraction * 100));
    this.#bar.style.transform = `scaleX(${Math.max(fraction, leastProgress)})`;
    // The button stays the same node, or a click that spans two updates would be lost.
    if (!this.#activity.firstChild)
      this.#activity.append(create('span', {}), button(text('progress.cancel'), cancel));
    this.#activity.firstElementChild?.replaceChildren(
      text('progress.opening', { name }),
      ' ',
      create('small', {}, numberFormat({ style: 'percent' }).format(fraction)),
    );
  }

  hideProgress(): void {
    clearTimeout(this.#progress?.timer);
    this.#progress = undefined;
    this.#bar.hidden = true;
    this.#activity.replaceChildren();
  }

  showError(error: Message | undefined): void {
    this.#shownError = error;
    if (!error) return this.#error.replaceChildren();
    const dismiss = button(text('view.dismiss'), () => this.showError(undefined));
    this.#error.replaceChildren(translate(error), dismiss);
  }

  showLabel(label: { class: string; name?: string } | undefined): void {
    if (!label) return this.#label.replaceChildren();
    this.#label.replaceChildren(create('small', {}, label.class), ' ', label.name ?? '');
  }

  flashHint(hint: string, milliseconds = 1500): void {
    this.#hint.textContent = hint;
    clearTimeout(this.#hintTimer);
    this.#hintTimer = window.setTimeout(() => this.#hint.replaceChildren(), milliseconds);
  }
}

function button(label: string, onclick: () => void): HTMLElement {
  return Object.assign(create('button', { type: 'button' }, label), { onclick });
}
