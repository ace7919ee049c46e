// All that is known of an element, and the raw view of any record.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { DocumentReference, ElementData, Link, RecordData, Relation } from '../../api.js';
import { facts, fold } from '../controls.js';
import { labelText } from '../engine-text.js';
import { formatCount } from '../numbers.js';
import { classifications, materials } from './materials.js';
import { measured, type Showing } from './measured.js';
import { address, type Follow, lines, link, properties, propertySet } from './values.js';

type Fact = readonly [string, unknown];

/** Further property sets start folded, so that quantities and materials are not far below. */
const unfoldedRows = 30;

/** A relation with more links than this shows one fewer, and folds the rest. */
const unfoldedLinks = 6;

/** The sections that tell about an element. */
export function elementDetails(data: ElementData, follow: Follow, showing: Showing) {
  const { attributes, propertySets, relations, documents } = data;
  const rowsBefore = (index: number) =>
    propertySets.slice(0, index).reduce((sum, set) => sum + set.properties.length, 0);
  const sections = [
    html`<div class="group">${facts(overview(data, follow))}</div>`,
    propertySets.map((set, index) =>
      propertySet(set, follow, { open: rowsBefore(index) < unfoldedRows }),
    ),
    measured(data, showing),
    data.quantitySets.map((set) => propertySet(set, follow)),
    data.materials.map((assignment) => materials(assignment, follow)),
  ];
  if (data.classifications.length > 0)
    sections.push(
      fold(text('details.classification'), classifications(data.classifications, follow)),
    );
  if (documents.length > 0)
    sections.push(
      fold(text('details.documents'), facts(documents.map((each) => document(each, follow)))),
    );
  if (relations.length > 0)
    sections.push(
      fold(text('details.relations'), facts(relations.map((each) => relation(each, follow)))),
    );
  if (attributes.length > 0) {
    const uuid = data.uuid ? facts([[text('details.uuid'), data.uuid]]) : nothing;
    // A record without a GUID, such as a material, has little else to show.
    sections.push(
      fold(text('details.attributes'), [properties(attributes, follow), uuid], {
        open: !data.guid,
      }),
    );
  }
  return sections;
}

function overview({ type, path, layers, guid }: ElementData, follow: Follow): Fact[] {
  const links = (all: Link[], between: string) =>
    all.map((each, i) => [i > 0 ? between : '', link(each, follow)]);
  const rows: Fact[] = [
    [text('details.type'), type && link(type, follow)],
    [text('details.container'), path.length > 0 && links(path.slice(-2), ' › ')],
    [text('details.layer'), layers.length > 0 && links(layers, ', ')],
    [text('details.guid'), guid && html`<code>${guid}</code>`],
  ];
  return rows.filter(([, value]) => value);
}

function document(
  { id, code, name, description, location }: DocumentReference,
  follow: Follow,
): Fact {
  const title = link({ id, class: text('details.document'), name }, follow);
  return [
    code ?? text('details.document'),
    lines([title, description, location && address(location)].filter(Boolean)),
  ];
}

function relation({ name: english, code, total, links }: Relation, follow: Follow): Fact {
  const name = labelText('relation', code, english);
  const list = (all: Link[]) => lines(all.map((each) => link(each, follow)));
  if (total <= unfoldedLinks) return [name, list(links)];
  const shown = unfoldedLinks - 1;
  const rest = html`<details>
    <summary>${text('details.more', { count: total - shown })}</summary>
    ${list(links.slice(shown))} ${unlisted(total, links)}
  </details>`;
  return [name, [list(links.slice(0, shown)), rest]];
}

function unlisted(total: number, links: Link[]) {
  return total > links.length
    ? html`<small>${text('details.unlisted', { count: total - links.length })}</small>`
    : nothing;
}

/** A record as the file writes it, and the records that refer to it. */
export function recordDetails(
  { attributes, references, referrers, referrerCount, line }: RecordData,
  follow: Follow,
) {
  const targets = new Map(references.map((target) => [target.id, target]));
  const piece = (part: string | number) => {
    if (typeof part === 'string') return part;
    const target = targets.get(part);
    return target
      ? link(target, follow, `#${part}`)
      : html`<s title=${text('details.dangling')}>#${part}</s>`;
  };
  const users = referrers.map((each): Fact => [
    each.class,
    link(each, follow, `#${each.id} ${each.name ?? ''}`),
  ]);
  return [
    fold(
      text('details.record'),
      facts(attributes.map(({ name, parts }) => [name, html`<code>${parts.map(piece)}</code>`])),
      { aside: line ? text('panels.line', { line }) : undefined },
    ),
    fold(text('details.referrers'), [facts(users), unlisted(referrerCount, referrers)], {
      aside: formatCount(referrerCount),
    }),
  ];
}
