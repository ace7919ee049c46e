// The bare element's own DOM: the view, the poster, the progress bar and the notices.
import css from './frame.css';

const sheets = new Map<string, CSSStyleSheet>();

/** Constructed sheets are shared by all viewers, and need no allowance in a content security policy. */
export function adoptStyles(root: ShadowRoot, text: string): void {
  let sheet = sheets.get(text);
  if (!sheet) {
    sheets.set(text, (sheet = new CSSStyleSheet()));
    sheet.replaceSync(text);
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
    'aria-label': 'Loading',
    hidden: '',
  });
  readonly #activity = create('div', { class: 'notice', part: 'notice' });
  readonly #hint = create('div', { class: 'notice', part: 'notice' });
  readonly #label = create('div', { class: 'notice label', part: 'label' });
  readonly #error = create('div', { class: 'notice error', part: 'error' });
  readonly root: HTMLElement;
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
    adoptStyles(shadow, css);
    shadow.append(this.root);
    this.describe('');
    // Not `:focus-visible`, which any shortcut would turn on for someone who works with the mouse.
    this.root.addEventListener('pointerdown', () => this.view.classList.remove('keyboard'));
    this.root.addEventListener('keyup', ({ key }) => {
      if (key === 'Tab' || key === 'Enter' || key.startsWith('Arrow'))
        this.view.classList.add('keyboard');
    });
  }

  describe(alt: string): void {
    this.view.ariaLabel = `${alt || '3D model'}. Arrow keys turn it, plus and minus zoom, and Enter selects.`;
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
    const percent = String(Math.round(fraction * 100));
    this.#bar.hidden = false;
    this.#bar.ariaValueNow = percent;
    this.#bar.style.transform = `scaleX(${Math.max(fraction, 0.02)})`;
    // The button stays the same node, or a click that spans two updates would be lost.
    if (!this.#activity.firstChild)
      this.#activity.append(create('span', {}), button('Cancel', cancel));
    this.#activity.firstElementChild?.replaceChildren(
      `Opening ${name} `,
      create('small', {}, `${percent}%`),
    );
  }

  hideProgress(): void {
    clearTimeout(this.#progress?.timer);
    this.#progress = undefined;
    this.#bar.hidden = true;
    this.#activity.replaceChildren();
  }

  showError(message: string | undefined): void {
    const parts = message ? [message, button('Dismiss', () => this.showError(undefined))] : [];
    this.#error.replaceChildren(...parts);
  }

  showLabel(label: { class: string; name?: string } | undefined): void {
    this.#label.replaceChildren(
      ...(label ? [create('small', {}, label.class), ' ', label.name ?? ''] : []),
    );
  }

  flashHint(text: string, milliseconds = 1500): void {
    this.#hint.textContent = text;
    clearTimeout(this.#hintTimer);
    this.#hintTimer = window.setTimeout(() => this.#hint.replaceChildren(), milliseconds);
  }
}

function button(text: string, onclick: () => void): HTMLElement {
  return Object.assign(create('button', { type: 'button' }, text), { onclick });
}
