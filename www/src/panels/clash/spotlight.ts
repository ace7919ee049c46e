// Shows one clash: flies to it, colours the pair, fades the rest and marks the place.
import { html, nothing } from 'lit/html.js';
import type { Box, Clash, ClashElement, Model, Vec3 } from '../../api.js';
import { BorrowedView, exactly } from '../coordination/borrowed-view.js';
import { type Inspector, user } from '../inspector.js';
import { grown, transformed } from '../points.js';

/** The BCF topics of clashes have these too. */
export const colours = { a: '#e5484d', b: '#2f81f7' };

/** The larger element is see-through, since the smaller one may lie within it. */
const largerOpacity = '80';

/** The view reaches as far round the place as the smaller element is long, within these metres. */
const reach = { least: 0.5, most: 1.5 };

const isSpace = (element: ClashElement<Model>) => /^Ifc(Space|.*Spatial.*)$/.test(element.class);
const isOpening = (element: ClashElement<Model>) => /^Ifc(Opening|Voiding)/.test(element.class);

/** The lengths of a box's sides, from the shortest. */
function sidesOf(box: Box | undefined): number[] {
  const sides = box?.max.map((high, axis) => high - (box.min[axis] ?? high)) ?? [];
  return sides.sort((first, second) => first - second);
}

/** The area that a box turns to the eye at most. A wall has more of it than a long pipe. */
function largestFace([, width = 0, length = 0]: number[]): number {
  return width * length;
}

export class Spotlight {
  #shown: { clash: Clash<Model>; point: Vec3; label: string } | undefined;
  readonly #view: BorrowedView;

  constructor(private readonly inspector: Inspector) {
    this.#view = new BorrowedView(inspector.viewer, () => (this.#shown = undefined));
  }

  /** The position of the clash that is shown. */
  get index(): number | undefined {
    return this.#shown?.clash.index;
  }

  /** The clash's point is in the coordinates of `frame`. */
  async show(clash: Clash<Model>, frame: Model, label: string): Promise<void> {
    const { viewer } = this.inspector;
    const shown = { clash, point: transformed(frame.transform, clash.point), label };
    this.#shown = shown;
    this.#view.take();
    void this.inspector.update();
    const pair = [clash.a, clash.b];
    const [a, b] = [exactly(clash.a.model, [clash.a.id]), exactly(clash.b.model, [clash.b.id])];
    const [aSides, bSides] = [sidesOf(await viewer.bounds(a)), sidesOf(await viewer.bounds(b))];
    if (this.#shown !== shown) return;
    for (const { model } of pair) if (!model.visible) model.setVisible(true, user);
    viewer.configure({ showSpaces: pair.some(isSpace), showOpenings: pair.some(isOpening) }, user);
    const isALarger = largestFace(aSides) > largestFace(bSides);
    const length = Math.hypot(...(isALarger ? bSides : aSides));
    const metres = Math.min(Math.max(length, reach.least), reach.most);
    viewer.camera.fit(grown({ min: shown.point, max: shown.point }, metres), user);
    await Promise.all([
      viewer.showAll(user),
      viewer.clearColours(user),
      viewer.xrayAllBut([a, b], user),
      viewer.colour(a, colours.a + (isALarger ? largerOpacity : ''), user),
      viewer.colour(b, colours.b + (isALarger ? '' : largerOpacity), user),
    ]);
  }

  /** Returns whether a clash was shown. */
  clear(): boolean {
    const wasShown = this.#shown !== undefined;
    this.#shown = undefined;
    this.inspector.run(this.#view.giveBack());
    void this.inspector.update();
    return wasShown;
  }

  overlay() {
    const at = this.#shown && this.inspector.viewer.measure.project(this.#shown.point);
    if (!at) return nothing;
    const style = `translate: ${at.clientX}px ${at.clientY}px`;
    return html`<div class="in-window" aria-hidden="true">
      <i class="clash-mark" .style=${style}></i>
      <span class="tag clash-tag" .style=${style}>${this.#shown?.label}</span>
    </div>`;
  }
}
