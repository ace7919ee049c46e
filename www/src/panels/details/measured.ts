// The figures that are measured from an element's shape. The volume and the area come with its
// details. The others need the analysis engine, which is fetched only if the user asks for them.
import { until } from 'lit/directives/until.js';
import { html, nothing, render } from 'lit/html.js';
import { text as panelText } from '../../messages/panels.js';
import { text } from '../../messages/table.js';
import type { ElementData, ElementRef, Model, TableColumn, TableRow } from '../../api.js';
import { button, buttons, facts, fold, note } from '../controls.js';
import { valueText } from '../engine-text.js';
import { errorText, type Inspector } from '../inspector.js';
import { formatShare } from '../numbers.js';
import { figureLabels, reasonText, textWithUnit } from '../table/labels.js';

/** The element whose details are shown, and the panels that show them. */
export interface Showing {
  inspector: Inspector;
  subject: ElementRef;
}

/** A stated quantity that differs by more than this share is worth a look. */
const notableDifference = 0.02;

/** Once a user has asked for all the figures of one element, they come for each. */
const wantingAll = new WeakSet<Inspector>();

/** The section of an element's details. */
export function measured({ measured, attributes, relations }: ElementData, showing: Showing) {
  const hasShape = attributes.some(({ name }) => /^Representation$/.test(name));
  const hasParts = relations.some(({ code }) => code === 'parts');
  if (!measured && !hasShape && !hasParts) return nothing;
  const volume = measured?.volume
    ? valueText(measured.volume)
    : html`<small>${reasonText('open-shape')}</small>`;
  const first = measured
    ? facts([
        [figureLabels.Volume(), volume],
        [figureLabels.Area(), valueText(measured.area)],
      ])
    : nothing;

  const content = document.createElement('div');
  const showAll = () => {
    wantingAll.add(showing.inspector);
    const failure = (error: unknown) => [first, note(errorText(error))];
    render(
      until(allFigures(showing).catch(failure), [first, note(panelText('panels.reading'))]),
      content,
    );
  };
  const press = () => {
    // The button is about to go, and must not take the keyboard's focus with it.
    content.closest('details')?.querySelector('summary')?.focus();
    showAll();
  };
  if (wantingAll.has(showing.inspector)) showAll();
  else render([first, buttons(button(text('figure.all'), press))], content);
  return fold(panelText('details.measured'), content, { aside: panelText('details.from-shape') });
}

async function allFigures({ inspector: { viewer, units }, subject: { model, id } }: Showing) {
  const scope = { models: [model], elements: [{ model, id }], units };
  const names = Object.keys(figureLabels) as (keyof typeof figureLabels)[];
  const columns = names.flatMap((name) => [`measured.${name}`, `stated.${name}`]);
  const table = await viewer.table({ ...scope, columns });
  const [row] = await table.rows();
  const byMaterial = await viewer.table({
    ...scope,
    columns: ['material', 'measured.volume', 'measured.mass'],
    byMaterial: true,
  });
  const materials = await byMaterial.rows();
  if (!row) return nothing;

  const figures = names.map((name, index) => {
    const [own, stated] = table.columns.slice(2 * index);
    return [figureLabels[name](), [amount(row, own), beside(row, own, stated)]] as const;
  });
  const [, volume, mass] = byMaterial.columns;
  const material = (each: TableRow<Model>) =>
    [
      String(each.values.material ?? text('figure.no-material')),
      [amount(each, volume), html`<small>${amount(each, mass)}</small>`],
    ] as const;
  const caption = html`<p class="caption">${text('figure.by-material')}</p>`;
  return [
    facts(figures),
    materials.length > 1 ? [caption, facts(materials.map(material))] : nothing,
  ];
}

function amount({ values, reasons }: TableRow<Model>, column: TableColumn | undefined) {
  if (!column) return nothing;
  const reason = reasons[column.name];
  return reason
    ? html`<small>${reasonText(reason)}</small>`
    : textWithUnit(column, values[column.name]);
}

/** The file's own quantity, if it has one. */
function beside({ values }: TableRow<Model>, own?: TableColumn, stated?: TableColumn) {
  if (!own || !stated) return nothing;
  const [measured, inFile] = [values[own.name], values[stated.name]];
  if (typeof inFile !== 'number') return nothing;
  const value = textWithUnit(stated, inFile);
  const difference = typeof measured === 'number' ? Math.abs(measured / inFile - 1) : 0;
  const remark =
    difference > notableDifference
      ? text('figure.in-file-differs', { value, share: formatShare(difference) })
      : text('figure.in-file', { value });
  return html`<small>${remark}</small>`;
}
