// Materials in full: lists, constituents, layer sets with their build-up, and profile sets.
import { html, nothing } from 'lit/html.js';
import type { Classification, MaterialAssignment, MaterialPart } from '../../oriel-viewer.js';
import { facts, fold } from '../controls.js';
import { address, type Follow, link, properties } from './values.js';

const titles = {
  material: 'Material',
  list: 'Materials',
  constituents: 'Constituents',
  layers: 'Material layers',
  profiles: 'Material profiles',
};

export function materials(assignment: MaterialAssignment, follow: Follow) {
  const { kind, source, name, parts, endParts, totalThickness, usage, propertySets } = assignment;
  const list = (all: MaterialPart[]) =>
    all.map((each, index) => part(each, kind === 'layers' ? index : undefined, follow));
  return fold(titles[kind], source === 'type' ? 'from the type' : undefined, [
    name && kind !== 'material' ? html`<p class="caption">${name}</p>` : nothing,
    kind === 'layers' ? buildUp(parts) : nothing,
    list(parts),
    endParts ? [html`<p class="caption">Tapering to</p>`, list(endParts)] : nothing,
    totalThickness ? facts([['Total thickness', totalThickness.text]]) : nothing,
    properties([...usage, ...propertySets.flatMap((set) => set.properties)], follow),
  ]);
}

export function classifications(list: Classification[], follow: Follow) {
  const row = ({ id, code, name, system, location }: Classification) =>
    [
      system ?? 'Classification',
      html`${link({ id, class: 'Classification' }, follow, [code, name].filter(Boolean).join(' ') || `#${id}`)}
      ${location ? html`<small>${address(location)}</small>` : nothing}`,
    ] as const;
  return list.length > 0 ? facts(list.map(row)) : nothing;
}

/** The layers side by side, to scale. */
function buildUp(parts: MaterialPart[]) {
  const label = parts
    .map(({ name, thickness }) => `${name ?? ''} ${thickness?.text ?? ''}`)
    .join(', ');
  return html`<div class="build-up" role="img" aria-label="Build-up: ${label}">
    ${parts.map((each, index) => html`<i class=${pattern(each, index)} title=${each.name ?? nothing} .style=${`flex-grow: ${1000 * (each.share ?? 0)}`}></i>`)}
  </div>`;
}

function pattern({ ventilated }: MaterialPart, index: number): string {
  return ventilated ? 'layer void' : `layer pattern-${index % 4}`;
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
  const amount =
    thickness?.text ?? (share === undefined ? '' : `${Math.round(share * 1000) / 10}%`);
  const remarks = [name !== material?.name && name, category, ventilated && 'ventilated'].filter(
    Boolean,
  );
  return html`<div class="part">
    <div class="line">
      ${layer === undefined ? nothing : html`<i class="swatch ${pattern(each, layer)}"></i>`}
      <span
        >${material ? link(material, follow) : 'No material'}<small
          >${remarks.join(' · ')}</small
        ></span
      >
      ${amount}
    </div>
    ${profile ? facts([['Profile', link(profile, follow)]]) : nothing}
    ${properties([...attributes, ...propertySets.flatMap((set) => set.properties)], follow)}
    ${classifications(each.classifications, follow)}
  </div>`;
}
