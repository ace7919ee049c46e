// What has changed in one element: in a line for the list, and value by value for the details.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/compare.js';
import type { Difference, DifferenceDetails, DifferenceStatus, Value } from '../../api.js';
import { breakable, facts, fold, note } from '../controls.js';
import type { Figures } from '../coordination/figures.js';
import { valueText } from '../engine-text.js';
import { formatDegrees } from '../numbers.js';
import { colours } from './scene.js';

export const swatch = (status: DifferenceStatus) =>
  html`<i class="swatch" .style=${`background: ${colours[status]}`}></i>`;

/** The kinds of change, such as "Moved 0.6 m, Properties", or else the status. */
export function changesText({ status, changes, moved }: Difference, figures: Figures): string {
  if (changes.length === 0) return text(`compare.status.${status}`);
  const movement = [];
  if (moved?.distance)
    movement.push(text('compare.moved', { distance: figures.length(moved.distance) }));
  if (moved?.angle)
    movement.push(text('compare.turned', { angle: formatDegrees((moved.angle * 180) / Math.PI) }));
  const others = changes.filter((kind) => kind !== 'moved');
  return [...movement, ...others.map((kind) => text(`compare.change.${kind}`))].join(' · ');
}

/** The gains in volume and area, as rows of facts. */
export function sizeChanges(
  { volumeChange, areaChange }: Pick<Difference, 'volumeChange' | 'areaChange'>,
  figures: Figures,
): (readonly [string, string])[] {
  const rows = [
    [text('compare.volume'), figures.change('volume', volumeChange)],
    [text('compare.area'), figures.change('area', areaChange)],
  ] as const;
  return rows.flatMap(([name, change]) => (change ? [[name, change] as const] : []));
}

export function differenceDetails(details: DifferenceDetails, figures: Figures) {
  const { status, changes, matchedBy, values } = details;
  const content = [
    changes.length > 0 ? html`<p class="changes">${changesText(details, figures)}</p>` : nothing,
    facts(sizeChanges(details, figures)),
    values.length > 0 ? sideBySide(details) : nothing,
    matchedBy && matchedBy !== 'guid' ? note(text(`compare.matched.${matchedBy}`)) : nothing,
  ];
  const title = html`<span class="status"
    >${swatch(status)}${text(`compare.status.${status}`)}</span
  >`;
  return fold(title, content);
}

function sideBySide({ values }: DifferenceDetails) {
  const cell = (list: Value[]) =>
    list.length > 0
      ? list.map((value) => html`<div>${valueText(value)}</div>`)
      : html`<small>${text('compare.no-value')}</small>`;
  return html`<table class="side-by-side">
    <thead>
      <tr>
        <th scope="col">${text('compare.value')}</th>
        <th scope="col">${text('compare.old')}</th>
        <th scope="col">${text('compare.new')}</th>
      </tr>
    </thead>
    <tbody>
      ${values.map(
        (value) =>
          html`<tr>
            <th scope="row">
              ${breakable(value.name)}
              <small>${breakable(value.set ?? text(`compare.change.${value.kind}`))}</small>
            </th>
            <td>${cell(value.old)}</td>
            <td>${cell(value.new)}</td>
          </tr>`,
      )}
    </tbody>
  </table>`;
}
