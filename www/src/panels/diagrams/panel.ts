// Switches for what the models say that has no shape of its own, and the legend of its marks.
import { html, nothing } from 'lit/html.js';
import type { DiagramContents, Diagrams, DiagramSettings, LegendEntry } from '../../api.js';
import { text } from '../../messages/diagrams.js';
import { button, buttons, dropDown, group, iconButton, note, toggle } from '../controls.js';
import { Answer, type Inspector, type ToolPanel, user } from '../inspector.js';
import { formatCount, formatQuantity } from '../numbers.js';
import { selectConnected } from '../select-connected.js';
import css from './panel.css';
import { type Controls, loadCaseChooser, structureControls, switchOf } from './structure.js';

export const styles = css;

export function createPanel(inspector: Inspector): ToolPanel {
  return new DiagramsPanel(inspector);
}

/** What the open models have, taken together. */
interface Found extends DiagramContents {
  diagrams: Diagrams;
  hasPoints: boolean;
}

const footMetres = 0.3048;
/** The intervals between stations that are offered, in metres or in feet. */
const intervals = [5, 10, 20, 25, 50, 100, 200, 500, 1000];

class DiagramsPanel implements ToolPanel {
  readonly #found: Answer<Found>;
  /** The changes that are on their way. The controls show them at once. */
  #pending: Partial<DiagramSettings> = {};
  /** Whether this panel has made the elements see-through. */
  #hasXrayed = false;
  /** The panels' units when the labels were last given them. */
  #units = 'file';

  constructor(private readonly inspector: Inspector) {
    this.#found = new Answer(inspector);
  }

  get marked(): boolean {
    return (this.#found.value?.diagrams.legend.length ?? 0) > 0;
  }

  render() {
    return this.#found.render(
      [this.inspector.viewer.models],
      () => this.#find(),
      (found) => this.#render(found),
    );
  }

  /** The load case on show, while the panel is closed. */
  chip() {
    const { inspector } = this;
    if (this.#found.value && !this.marked) return nothing;
    const found = this.#found.get([inspector.viewer.models], () => this.#find());
    if (!found) return nothing;
    const controls = this.#controls(found);
    if (inspector.openTool === 'diagrams' || !controls.settings.structure) return nothing;
    if (found.structuralItems === 0) return nothing;
    const open = () => inspector.open('diagrams');
    if (found.loadCases.length === 0) return button(text('diagrams.title.structure'), open);
    return html`<div class="card load-case">
      ${loadCaseChooser(controls)} ${iconButton('diagram', text('diagrams.more'), open)}
    </div>`;
  }

  async #find(): Promise<Found> {
    const { viewer } = this.inspector;
    const diagrams = await viewer.diagrams();
    const all = await Promise.all(viewer.models.map((model) => diagrams.contents(model)));
    const sum = (name: Exclude<keyof DiagramContents, 'loadCases'>) =>
      all.reduce((total, each) => total + each[name], 0);
    return {
      diagrams,
      hasPoints: all.some(({ hasPoints }) => hasPoints),
      structuralItems: sum('structuralItems'),
      loadCases: all.flatMap(({ loadCases }) => loadCases),
      ports: sum('ports'),
      boundaries: sum('boundaries'),
      alignments: sum('alignments'),
    };
  }

  #controls({ diagrams, loadCases }: Found): Controls {
    const { viewer, units } = this.inspector;
    const change = (changes: Partial<DiagramSettings>) =>
      this.inspector.run(this.#change(diagrams, changes));
    if (units !== this.#units) change({ units: (this.#units = units) });
    return {
      settings: { ...diagrams.settings, ...this.#pending },
      cases: loadCases,
      shownCase: viewer.models.map((model) => diagrams.loadCaseOf(model)).find(Boolean),
      change,
    };
  }

  async #change(diagrams: Diagrams, changes: Partial<DiagramSettings>): Promise<void> {
    const pending = (this.#pending = { ...this.#pending, ...changes });
    try {
      await diagrams.configure(changes, user);
    } finally {
      if (this.#pending === pending) this.#pending = {};
      void this.inspector.update();
    }
    // Ports and boundaries lie within the building, where they would not be seen.
    const { ports, boundaries } = diagrams.settings;
    const isLeaving = changes.ports === false || changes.boundaries === false;
    const isOpaque = this.inspector.viewer.xrayedElements.length === 0;
    if ((changes.ports || changes.boundaries) && isOpaque) await this.#xray(diagrams, true);
    else if (isLeaving && !ports && !boundaries && this.#hasXrayed)
      await this.#xray(diagrams, false);
  }

  async #xray({ legend }: Diagrams, on: boolean): Promise<void> {
    const { viewer } = this.inspector;
    if (on && legend.length === 0) return;
    this.#hasXrayed = on;
    const everything = viewer.models.map((model) => ({
      model,
      ids: model.elementIds,
      exact: true,
    }));
    await viewer.xrayAllBut(on ? legend.flatMap(({ targets }) => targets) : everything, user);
  }

  #render(found: Found) {
    const { diagrams, structuralItems, ports, boundaries, alignments, hasPoints } = found;
    if (structuralItems + ports + boundaries + alignments === 0 && !hasPoints)
      return html`<div class="group">${note(text('diagrams.nothing'))}</div>`;
    const controls = this.#controls(found);
    return [
      structuralItems > 0 ? structureControls(controls) : nothing,
      ports > 0 ? this.#ports(controls, diagrams) : nothing,
      boundaries > 0 ? this.#boundaries(controls, diagrams) : nothing,
      alignments > 0 ? this.#stations(controls) : nothing,
      hasPoints ? html`<div class="group">${switchOf(controls, 'points')}</div>` : nothing,
      this.#legend(controls, diagrams, hasPoints || structuralItems + alignments > 0),
    ];
  }

  #ports(controls: Controls, diagrams: Diagrams) {
    const { inspector } = this;
    const disabled = inspector.viewer.selection.length === 0;
    const select = (reach: 'all' | 'upstream' | 'downstream') =>
      button(
        text(`diagrams.connected.${reach}`),
        () => inspector.run(selectConnected(inspector, reach)),
        { disabled },
      );
    return group(
      text('diagrams.title.ports'),
      switchOf(controls, 'ports'),
      diagrams.settings.ports && !hasMarks(diagrams, /let$|-port$/)
        ? note(text('diagrams.no-places'))
        : nothing,
      note(text('diagrams.connected')),
      buttons(select('all'), select('upstream'), select('downstream')),
    );
  }

  #boundaries(controls: Controls, diagrams: Diagrams) {
    return group(
      text('diagrams.title.boundaries'),
      switchOf(controls, 'boundaries'),
      diagrams.settings.boundaries && !hasMarks(diagrams, /-boundary$/)
        ? note(text('diagrams.no-places'))
        : nothing,
    );
  }

  #stations(controls: Controls) {
    const { stations, stationInterval } = controls.settings;
    const unit =
      this.inspector.units === 'imperial'
        ? { symbol: 'ft', factor: footMetres }
        : { symbol: 'm', factor: 1 };
    const offered = intervals.map((count) => count * unit.factor);
    const names = new Map([['', text('diagrams.interval.automatic')]]);
    for (const metres of stationInterval ? [...offered, stationInterval] : offered)
      names.set(String(metres), formatQuantity(metres, unit, Math.min(unit.factor, metres)));
    const chooser = dropDown(
      text('diagrams.interval'),
      names,
      String(stationInterval ?? ''),
      (key) => controls.change({ stationInterval: key ? Number(key) : undefined }),
    );
    return group(
      text('diagrams.title.alignments'),
      switchOf(controls, 'stations'),
      stations ? chooser : nothing,
    );
  }

  #legend(controls: Controls, diagrams: Diagrams, mayHaveLabels: boolean) {
    const { inspector } = this;
    const { viewer } = inspector;
    const { legend } = diagrams;
    if (legend.length === 0) return nothing;
    const row = ({ kind, colour, targets }: LegendEntry) =>
      html`<li>
        <button @click=${() => inspector.run(viewer.select(targets, user))}>
          <i class="swatch" .style=${`background: ${colour}`}></i
          ><span>${text(`mark.${kind}`)}</span>
          <small>${formatCount(targets.reduce((sum, { ids }) => sum + ids.length, 0))}</small>
        </button>
      </li>`;
    const xray = toggle(
      text('diagrams.xray'),
      this.#hasXrayed && viewer.xrayedElements.length > 0,
      (on) => inspector.run(this.#xray(diagrams, on)),
    );
    return group(
      text('diagrams.legend'),
      mayHaveLabels ? switchOf(controls, 'labels') : nothing,
      xray,
      html`<ul class="rows legend" aria-label=${text('diagrams.legend')}>
        ${legend.map(row)}
      </ul>`,
    );
  }
}

function hasMarks({ legend }: Diagrams, kinds: RegExp): boolean {
  return legend.some(({ kind }) => kinds.test(kind));
}
