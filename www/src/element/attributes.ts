// The element's attributes, each mirrored by a property.

export const allEffects = [
  'edges',
  'occlusion',
  'shadows',
  'tone-mapping',
  'transparency',
  'bounce',
  'mirrors',
] as const;

/** Each worker holds a copy of the file, so more of them cost more memory than they save time. */
const mostWorkers = { byDefault: 4, onRequest: 16 };

/** On a server there is no DOM, and importing the module must still do no harm. */
const Base =
  (globalThis.HTMLElement as typeof HTMLElement | undefined) ??
  (Object as unknown as typeof HTMLElement);

export class ViewerAttributes extends Base {
  static readonly observedAttributes = [
    'src',
    'alt',
    'poster',
    'panels',
    'tools',
    'bcf',
    'ids',
    'loading',
    'backend',
    'lighting',
    'exposure',
    'effects',
    'light-through-hidden',
    'show-spaces',
    'show-openings',
    'hide-annotations',
    'theme',
    'gestures',
    'workers',
    'allow-origins',
  ];

  /** The URL of the model to show. */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }
  set src(value: string | null | undefined) {
    this.#write('src', value);
  }

  /** A description of the model, for those who cannot see it. */
  get alt(): string {
    return this.getAttribute('alt') ?? '';
  }
  set alt(value: string | null | undefined) {
    this.#write('alt', value);
  }

  /** The URL of an image to show until the model is on screen. */
  get poster(): string {
    return this.getAttribute('poster') ?? '';
  }
  set poster(value: string | null | undefined) {
    this.#write('poster', value);
  }

  /** Shows the whole inspector around the view. The attribute's value may name a panel to start with. */
  get panels(): boolean {
    return this.hasAttribute('panels');
  }
  set panels(value) {
    this.#toggle('panels', value);
  }

  /** The tools that the panels offer, separated by spaces. Without it they offer all. */
  get tools(): string {
    return this.getAttribute('tools') ?? '';
  }
  set tools(value: string | null | undefined) {
    this.#write('tools', value);
  }

  /** The URL of a BCF file, whose topics the panels open. */
  get bcf(): string {
    return this.getAttribute('bcf') ?? '';
  }
  set bcf(value: string | null | undefined) {
    this.#write('bcf', value);
  }

  /** The URL of an IDS, against which the panels check the models. */
  get ids(): string {
    return this.getAttribute('ids') ?? '';
  }
  set ids(value: string | null | undefined) {
    this.#write('ids', value);
  }

  /** Whether `src` waits until the element is scrolled into view. */
  get loading(): 'lazy' | 'eager' {
    return this.#oneOf('loading', ['lazy', 'eager']);
  }
  set loading(value) {
    this.#write('loading', value);
  }

  /** The back end to draw with. A change closes the models and loads `src` again. */
  get backend(): 'auto' | 'webgpu' | 'webgl' {
    return this.#oneOf('backend', ['auto', 'webgpu', 'webgl']);
  }
  set backend(value) {
    this.#write('backend', value);
  }

  /** `studio` ignores the model's lights, `model` uses only them, and `auto` uses them where there are any. `illuminance` shows lux in false colours. */
  get lighting(): 'auto' | 'studio' | 'model' | 'illuminance' {
    return this.#oneOf('lighting', ['auto', 'studio', 'model', 'illuminance']);
  }
  set lighting(value) {
    this.#write('lighting', value);
  }

  /** A factor on the picture's brightness. */
  get exposure(): number {
    return this.#positive('exposure') ?? 1;
  }
  set exposure(value) {
    this.#write('exposure', value);
  }

  /** The effects that are on, separated by spaces, or `none`. All are on by default. */
  get effects(): string {
    return this.getAttribute('effects') ?? allEffects.join(' ');
  }
  set effects(value) {
    this.#write('effects', value);
  }

  /** Lets the lamps' light pass through what is hidden or cut away. */
  get lightThroughHidden(): boolean {
    return this.hasAttribute('light-through-hidden');
  }
  set lightThroughHidden(value) {
    this.#toggle('light-through-hidden', value);
  }

  /** Draws spaces, translucent. */
  get showSpaces(): boolean {
    return this.hasAttribute('show-spaces');
  }
  set showSpaces(value) {
    this.#toggle('show-spaces', value);
  }

  /** Draws openings, translucent. */
  get showOpenings(): boolean {
    return this.hasAttribute('show-openings');
  }
  set showOpenings(value) {
    this.#toggle('show-openings', value);
  }

  /** Leaves out annotations and grids. */
  get hideAnnotations(): boolean {
    return this.hasAttribute('hide-annotations');
  }
  set hideAnnotations(value) {
    this.#toggle('hide-annotations', value);
  }

  /** `auto` follows the system's setting. */
  get theme(): 'auto' | 'light' | 'dark' {
    return this.#oneOf('theme', ['auto', 'light', 'dark']);
  }
  set theme(value) {
    this.#write('theme', value);
  }

  /** `cooperative` leaves the wheel and vertical swipes to the page; `auto` does so if the page can scroll. */
  get gestures(): 'auto' | 'cooperative' | 'greedy' {
    return this.#oneOf('gestures', ['auto', 'cooperative', 'greedy']);
  }
  set gestures(value) {
    this.#write('gestures', value);
  }

  /** The most workers that mesh one model. By default one for each core, up to four. */
  get workers(): number {
    const byDefault = Math.min(navigator.hardwareConcurrency || 2, mostWorkers.byDefault);
    return Math.min(Math.ceil(this.#positive('workers') ?? byDefault), mostWorkers.onRequest);
  }
  set workers(value) {
    this.#write('workers', value);
  }

  /** Other origins from which a model may fetch its images, separated by spaces, or `*` for all. */
  get allowOrigins(): string {
    return this.getAttribute('allow-origins') ?? '';
  }
  set allowOrigins(value: string | null | undefined) {
    this.#write('allow-origins', value);
  }

  #oneOf<Word extends string>(name: string, words: [Word, ...Word[]]): Word {
    return words.find((word) => word === this.getAttribute(name)?.toLowerCase()) ?? words[0];
  }

  #positive(name: string): number | undefined {
    const number = Number(this.getAttribute(name));
    return number > 0 && Number.isFinite(number) ? number : undefined;
  }

  /** Some frameworks set the property where the template has the attribute, and so give its text. */
  #toggle(name: string, value: boolean | string): void {
    if (typeof value === 'string') this.setAttribute(name, value);
    else this.toggleAttribute(name, Boolean(value));
  }

  #write(name: string, value: string | number | null | undefined): void {
    if (value === null || value === undefined) this.removeAttribute(name);
    else this.setAttribute(name, String(value));
  }
}

/** The properties that change how the models are drawn. */
export type Settings = Pick<
  ViewerAttributes,
  | 'lighting'
  | 'exposure'
  | 'effects'
  | 'lightThroughHidden'
  | 'showSpaces'
  | 'showOpenings'
  | 'hideAnnotations'
  | 'theme'
>;

/** A property that was set before the element was defined hides its accessor. */
export function upgradeProperties(element: ViewerAttributes): void {
  for (const attribute of ViewerAttributes.observedAttributes) {
    const name = attribute.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    if (!Object.hasOwn(element, name)) continue;
    const value: unknown = Reflect.get(element, name);
    Reflect.deleteProperty(element, name);
    Reflect.set(element, name, value);
  }
}
