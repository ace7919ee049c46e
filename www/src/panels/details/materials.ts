// Materials in full: lists, constituents, layer sets with their build-up, and profile sets.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Classification, MaterialAssignment, MaterialPart } from '../../api.js';
import { facts, fold } from '../controls.js';
import { valueText } from '../engine-text.js';
import { formatShare } from '../numbers.js';
import { address, type Follow, link, properties } from './values.js';

/** The number of hatchings that the style sheet has for layers. */
const patternCount = 4;

/** The section for one assignment of materials. */
export function materials(assignment: MaterialAssignment, follow: Follow) {
  const { kind, source, name, parts, endParts, totalThickness, usage, propertySets } = assignment;
  const list = (all: MaterialPart[]) =>
    all.map((each, index) => part(each, kind === 'layers' ? index : undefined, follow));
  const content = [
    name && kind !== 'material' ? html`<p class="caption">${name}</p>` : nothing,
    kind === 'layers' ? buildUp(parts) : nothing,
    list(parts),
    endParts
      ? [html`<p class="caption">${text('materials.tapering')}</p>`, list(endParts)]
      : nothing,
    totalThickness
      ? facts([[text('materials.total-thickness'), valueText(totalThickness)]])
      : nothing,
    properties([...usage, ...propertySets.flatMap((set) => set.properties)], follow),
  ];
  const aside = source === 'type' ? text('details.from-type') : undefined;
  return fold(text(`materials.${kind}`), content, { aside });
}

/** A row for each classification reference. */
export function classifications(list: Classification[], follow: Follow) {
  const row = ({ id, code, name, system, location }: Classification) =>
    [
      system ?? text('details.classification'),
      html`${link({ id, class: text('details.classification') }, follow, [code, name].filter(Boolean).join(' ') || `#${id}`)}
      ${location ? html`<small>${address(location)}</small>` : nothing}`,
    ] as const;
  return list.length > 0 ? facts(list.map(row)) : nothing;
}

/** The layers side by side, to scale. */
function buildUp(parts: MaterialPart[]) {
  const layers = parts.map(
    ({ name, thickness }) => `${name ?? ''} ${thickness ? valueText(thickness) : ''}`,
  );
  return html`<div class="build-up" role="img" aria-label=${text('materials.build-up', { layers })}>
    ${parts.map((each, index) => html`<i class=${pattern(each, index)} title=${each.name ?? nothing} .style=${`flex-grow: ${1000 * (each.share ?? 0)}`}></i>`)}
  </div>`;
}

function pattern({ ventilated }: MaterialPart, index: number): string {
  return ventilated ? 'layer void' : `layer pattern-${index % patternCount}`;
}

function part(each: MaterialPart, layer: number | undefined, follow: Follow) {
  const {
    name,
    material,
    category,
    thickness,
    share,
    profile,
    ventilated,
    attributes,
    propertySets,
  } = each;
  const shareText = share === undefined ? '' : formatShare(share);
  const amount = thickness ? valueText(thickness) : shareText;
  const remarks = [
    name !== material?.name && name,
    category,
    ventilated && text('materials.ventilated'),
  ].filter(Boolean);
  return html`<div class="part">
    <div class="line">
      ${layer === undefined ? nothing : html`<i class="swatch ${pattern(each, layer)}"></i>`}
      <span
        >${material ? link(material, follow) : text('materials.none')}<small
          >${remarks.join(' · ')}</small
        ></span
      >
      ${amount}
    </div>
    ${profile ? facts([[text('materials.profile'), link(profile, follow)]]) : nothing}
    ${properties([...attributes, ...propertySets.flatMap((set) => set.properties)], follow)}
    ${classifications(each.classifications, follow)}
  </div>`;
}
