// Shows in the view which elements pass and which fail.
import { html } from 'lit/html.js';
import { text } from '../../messages/ids.js';
import type { IdsElements, IdsResult, Model } from '../../api.js';
import { button } from '../controls.js';
import { type Inspector, onChange, user } from '../inspector.js';

const modes = ['colours', 'failed', 'passed'] as const;
type Mode = (typeof modes)[number];

/** They differ in lightness too, for those who confuse red with green. */
const colours = { passed: '#6fcf97', failed: '#d9363e' };

interface Shown {
  mode: Mode;
  /** Without one, it is the results of all. */
  specification: number | undefined;
  /** Whether spaces were turned on for it. */
  hasShownSpaces?: boolean;
}

async function haveSpace(targets: IdsElements<Model>[]): Promise<boolean> {
  for (const { model, ids } of targets) {
    const spaces = new Set((await model.query('search', { text: 'IfcSpace', limit: 0 })).ids);
    if (ids.some((id) => spaces.has(id))) return true;
  }
  return false;
}

export class Highlight {
  #shown: Shown | undefined;
  /** How many changes of its own are on their way. */
  #pending = 0;

  constructor(private readonly inspector: Inspector) {
    // Once another tool has taken over the colours or the visibility, they are no longer these.
    onChange(inspector, ['colours'], () => this.#letGo((mode) => mode === 'colours'));
    onChange(inspector, ['visibility'], () => this.#letGo((mode) => mode !== 'colours'));
  }

  get isShown(): boolean {
    return this.#shown !== undefined;
  }

  /** A button for each way to show the results. A second press undoes it. */
  buttons(result: IdsResult<Model>, specification?: number) {
    const all = result.specifications;
    const scope = specification === undefined ? all : all.slice(specification, specification + 1);
    const hasElements = {
      colours: scope.some(({ applicable }) => applicable > 0),
      failed: scope.some(({ failed }) => failed > 0),
      passed: scope.some(({ applicable, failed }) => applicable > failed),
    };
    const label = text(specification === undefined ? 'ids.show-all' : 'ids.show-one');
    const modeButton = (mode: Mode) => {
      const pressed = this.#shown?.mode === mode && this.#shown.specification === specification;
      const press = () => (pressed ? this.clear() : this.#show(result, { mode, specification }));
      return button(text(`ids.show.${mode}`), press, { pressed, disabled: !hasElements[mode] });
    };
    return html`<div class="buttons" role="group" aria-label=${label}>
      ${modes.map(modeButton)}
    </div>`;
  }

  clear(): void {
    const last = this.#shown;
    this.#shown = undefined;
    if (last) this.#change(() => this.#undo(last));
  }

  #show(result: IdsResult<Model>, shown: Shown): void {
    this.clear();
    this.#shown = shown;
    this.#change(async () => {
      const elements = await result.elements(shown.specification, { expand: true });
      if (this.#shown !== shown) return;
      const { viewer } = this.inspector;
      const { passed, failed } = elements;
      const targets = shown.mode === 'colours' ? [...passed, ...failed] : elements[shown.mode];
      // Projects, storeys and materials can pass or fail too. Showing only those would empty the view.
      if (!(await viewer.bounds(targets))) {
        this.#shown = undefined;
        return this.inspector.say(text('ids.nothing-to-show'));
      }
      // Among the results of all specifications, passing spaces would only veil the rest.
      const isOverview = shown.specification === undefined && shown.mode !== 'failed';
      const needsSpaces = !viewer.showSpaces && !isOverview && (await haveSpace(targets));
      if (this.#shown !== shown) return;
      shown.hasShownSpaces = needsSpaces;
      if (needsSpaces) viewer.configure({ showSpaces: true }, user);
      if (shown.mode !== 'colours') return viewer.isolate(targets, user);
      await Promise.all([
        viewer.clearColours(user),
        viewer.colour(passed, colours.passed, user),
        viewer.colour(failed, colours.failed, user),
        viewer.xrayAllBut(targets, user),
      ]);
    });
  }

  #undo({ mode, hasShownSpaces }: Shown): Promise<unknown> {
    const { viewer } = this.inspector;
    if (hasShownSpaces) viewer.configure({ showSpaces: false }, user);
    return Promise.all([viewer.showAll(user), mode === 'colours' && viewer.clearColours(user)]);
  }

  #change(work: () => Promise<unknown>): void {
    const { inspector } = this;
    this.#pending++;
    void inspector.update();
    inspector.run(
      work().finally(() => {
        this.#pending--;
        void inspector.update();
      }),
    );
  }

  #letGo(isAffected: (mode: Mode) => boolean): void {
    if (this.#pending === 0 && this.#shown && isAffected(this.#shown.mode)) this.#shown = undefined;
  }
}
