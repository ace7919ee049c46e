// What the panels share. They know the viewer only through its public API.
import { html } from 'lit/html.js';
import { translate } from '../messages/catalogue.js';
import { text } from '../messages/panels.js';
import type { Aspect, ElementRef, Model, OrielViewer, UnitSystem } from '../api.js';
import { note } from './controls.js';
import type { IconName } from './icons.js';

/** The cause of all that the panels do. */
export const user = { user: true };

/** What a tool can ask of the panels around it. */
export interface Inspector {
  readonly viewer: OrielViewer;
  /** The listeners of the panels end with this. */
  readonly signal: AbortSignal;
  readonly units: UnitSystem;
  /** Whether panels lie below the view, as on a phone. */
  readonly narrow: boolean;
  readonly openTool: string | undefined;
  readonly history: {
    canUndo: boolean;
    canRedo: boolean;
    undo(): Promise<void>;
    redo(): Promise<void>;
  };
  setUnits(units: UnitSystem): void;
  /** Renders again, once for all the calls of a task. Resolves when it has. */
  update(): Promise<void>;
  /** Draws what lies over the view again, at once. */
  updateOverlay(): void;
  /** Lets the user drag a rectangle over the view, to select what is in it. */
  selectByBox(): void;
  /** Opens the menu about the selection at a point of the window. */
  openMenu(place: { clientX: number; clientY: number }): void;
  /** Opens a tool's panel, or closes the one that is open. */
  open(tool: string | undefined): void;
  /** Shows a record in the details; with `raw`, as the file writes it. */
  inspect(subject: ElementRef, options?: { raw?: boolean }): void;
  /** Folds the details away, so that they do not cover what a tool is about to show. */
  collapseDetails(): void;
  /** Hands a file that a tool has made, such as BCF topics, to the tool that takes files of its name. */
  openFile(file: File): Promise<void>;
  /** What the tools have to add to the details of an element. */
  detailsOfTools(subject: ElementRef): unknown;
  /** Adds a style sheet to the viewer's shadow root. */
  addStyles(css: string): void;
  /** Shows a passing notice. */
  say(message: string): void;
  /** Lets work run, and tells the user if it fails. */
  run(work: Promise<unknown> | undefined): void;
}

/** Whether a file came from outside, or another tool has just made it, so that it is saved nowhere. */
export type FileOrigin = 'user' | 'tool';

/** What a tool shows. */
export interface ToolPanel {
  /** It has changed what is seen, or has something to tell. */
  readonly marked?: boolean;
  render(): unknown;
  /** What it paints on the view, beneath all overlays. It is called as often as `overlay`. */
  underlay?(): unknown;
  /** What it draws over the view. Called after every frame, whichever panel is open. */
  overlay?(): unknown;
  /** A control that it keeps at the top of the view, whichever panel is open. */
  chip?(): unknown;
  /** What it adds at the top of an element's details. */
  details?(subject: ElementRef): unknown;
  /** Gives up what is half done. Returns whether there was anything. */
  escape?(): boolean;
  /** Takes a file that the user has dropped or chosen, or that the page names. There may be no model yet. */
  openFile?(source: File | URL, origin: FileOrigin): Promise<void>;
}

/** A button of the toolbar, and its panel. */
export interface Tool extends ToolPanel {
  readonly id: string;
  readonly title: string;
  readonly icon: IconName;
  readonly key?: string;
  /** It can be used before a model is open. */
  readonly alwaysUsable?: boolean;
  /** A line about it, for the list that it is in. */
  readonly hint?: string;
  /** The tool whose panel lists it. Such a tool has no button in the toolbar. */
  readonly parent?: string;
  /** Its panel lies along the bottom of the view, and not beside it. */
  readonly isAtBottom?: boolean;
}

type Ask<Value> = (signal: AbortSignal) => Promise<Value>;

/** An answer from a worker, asked for while rendering and kept until its inputs change. */
export class Answer<Value> {
  /** The last answer, which stays while the next is on its way. */
  value: Value | undefined;
  #failure: { error: unknown } | undefined;
  #inputs: unknown[] | undefined;
  #asking: AbortController | undefined;

  constructor(private readonly inspector: Pick<Inspector, 'update'>) {}

  /** The value so far. It asks again if any of `inputs` is not the one of the last call, and then aborts the signal of that call. */
  get(inputs: unknown[], ask: Ask<Value>): Value | undefined {
    const last = this.#inputs;
    if (last?.length === inputs.length && inputs.every((input, i) => input === last[i]))
      return this.value;
    this.cancel();
    this.#inputs = inputs;
    const { signal } = (this.#asking = new AbortController());
    const settle = (value?: Value, failure?: { error: unknown }) => {
      if (this.#inputs !== inputs) return;
      this.#asking = undefined;
      this.value = value;
      this.#failure = failure;
      void this.inspector.update();
    };
    ask(signal).then(settle, (error: unknown) => settle(undefined, { error }));
    return this.value;
  }

  /** Gives up the answer that is on its way, if there is one. The next `get` asks again. */
  cancel(): void {
    if (!this.#asking) return;
    this.#asking.abort();
    this.#asking = this.#inputs = undefined;
  }

  /** Does `get`, and shows the value, the failure, or that it is on its way. */
  render(inputs: unknown[], ask: Ask<Value>, show: (value: Value) => unknown): unknown {
    const value = this.get(inputs, ask);
    if (this.#failure)
      return html`<p class="note failure" role="alert">${errorText(this.#failure.error)}</p>`;
    return value === undefined ? note(text('panels.reading')) : show(value);
  }
}

/** Calls `listener` when one of these aspects of the viewer changes. */
export function onChange(
  { viewer, signal }: Inspector,
  aspects: Aspect[],
  listener: () => unknown,
): void {
  viewer.addEventListener(
    'change',
    ({ target, detail }) => target === viewer && aspects.includes(detail.aspect) && listener(),
    { signal },
  );
}

/** Selects elements and frames them. */
export async function goTo(inspector: Inspector, model: Model, ids: number[]): Promise<void> {
  if (ids.length === 0) return inspector.say(text('panels.record-unused'));
  await inspector.viewer.select({ model, ids }, user);
  // The details open first, so that the fit leaves room for them.
  await inspector.update();
  await inspector.viewer.fit({ model, ids }, user);
}

/** Whether something that was thrown only says that the user has cancelled. */
export function isCancellation(error: unknown): boolean {
  return error instanceof Error && 'reason' in error && error.reason === 'cancelled';
}

/** The elements whose shape, placement, properties or type lead to a record. */
export async function elementsUsing(model: Model, id: number): Promise<number[]> {
  return (await model.query('elementsUsing', { key: id, limit: 0 })).ids;
}

/** What to tell the user of something that was thrown. */
export function errorText(error: unknown): string {
  return error instanceof Error ? translate(error) : String(error);
}

/** One answer for each model, beside the model. */
export function fromEach<Value>(models: readonly Model[], ask: (model: Model) => Promise<Value>) {
  return Promise.all(models.map(async (model) => [model, await ask(model)] as const));
}

/** Saves a file that is named after a model. */
export function download(blob: Blob, model: Model | undefined, suffix: string): void {
  saveAs(blob, (model?.name ?? 'view').replace(/\.\w+$/, '') + suffix);
}

/** Saves a file under a name. */
export function saveAs(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
