// The figures that are measured from an element's shape, beside those that its file states.
import { html, nothing } from 'lit/html.js';
import { text as panelText } from '../../messages/panels.js';
import { text } from '../../messages/table.js';
import type { ElementData, FigureReason } from '../../api.js';
import { facts, fold } from '../controls.js';
import { valueText } from '../engine-text.js';
import { formatShare } from '../numbers.js';

type Figure = NonNullable<ElementData['figures']>[number];
type Material = NonNullable<ElementData['measuredMaterials']>[number];

/** What each measured figure is called. */
export const figureLabels: Record<Figure['name'], () => string> = {
  Volume: () => panelText('details.volume'),
  GrossVolume: () => text('figure.gross-volume'),
  Area: () => panelText('details.surface-area'),
  FootprintArea: () => text('figure.footprint'),
  SideArea: () => text('figure.side'),
  Length: () => text('figure.length'),
  Width: () => text('figure.width'),
  Height: () => text('figure.height'),
  Mass: () => text('figure.mass'),
};

/** Why a figure has no value, in a few words. */
export function reasonText(reason: FigureReason): string {
  return reason === 'open-shape'
    ? panelText('details.open-shape')
    : text(`figure.reason.${reason}`);
}

/** The section of an element's details. An element without a body has none. */
export function measured({ figures, measuredMaterials = [] }: ElementData) {
  if (!figures) return nothing;
  const byMaterial = [
    html`<p class="caption">${text('figure.by-material')}</p>`,
    facts(measuredMaterials.map(material)),
  ];
  return fold(
    panelText('details.measured'),
    [facts(figures.map(figure)), measuredMaterials.length > 1 ? byMaterial : nothing],
    { aside: panelText('details.from-shape') },
  );
}

function figure({ name, value, reason, stated, difference }: Figure) {
  const own = value ? valueText(value) : html`<small>${reason && reasonText(reason)}</small>`;
  if (!stated) return [figureLabels[name](), own] as const;
  const inFile =
    difference === undefined
      ? text('figure.in-file', { value: valueText(stated) })
      : text('figure.in-file-differs', {
          value: valueText(stated),
          share: formatShare(Math.abs(difference)),
        });
  return [figureLabels[name](), html`${own}<small>${inFile}</small>`] as const;
}

function material({ name, share, volume, mass }: Material) {
  const amount = volume ? valueText(volume) : formatShare(share);
  const weight = mass ? html`<small>${valueText(mass)}</small>` : nothing;
  return [name ?? text('figure.no-material'), html`${amount}${weight}`] as const;
}
