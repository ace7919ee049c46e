// All that is known of an element, and the raw view of any record.
import { html, nothing } from 'lit/html.js';
import type {
  DocumentReference,
  ElementData,
  Link,
  RecordData,
  Relation,
} from '../../oriel-viewer.js';
import { facts, fold } from '../controls.js';
import { classifications, materials } from './materials.js';
import { address, type Follow, lines, link, properties, propertySet } from './values.js';

type Fact = readonly [string, unknown];

/** Further property sets start folded, so that quantities and materials are not far below. */
const unfoldedRows = 30;

export function elementDetails(data: ElementData, follow: Follow) {
  const section = (title: string, count: number, content: unknown, open?: boolean) =>
    count > 0 ? fold(title, undefined, content, open) : nothing;
  const { attributes, propertySets, relations, documents } = data;
  const rowsBefore = (index: number) =>
    propertySets.slice(0, index).reduce((sum, set) => sum + set.properties.length, 0);
  return [
    html`<div class="group">${facts(overview(data, follow))}</div>`,
    propertySets.map((set, index) => propertySet(set, follow, rowsBefore(index) < unfoldedRows)),
    measured(data),
    data.quantitySets.map((set) => propertySet(set, follow)),
    data.materials.map((assignment) => materials(assignment, follow)),
    section(
      'Classification',
      data.classifications.length,
      classifications(data.classifications, follow),
    ),
    section('Documents', documents.length, facts(documents.map((each) => document(each, follow)))),
    section('Relations', relations.length, facts(relations.map((each) => relation(each, follow)))),
    section(
      'Attributes',
      attributes.length,
      [properties(attributes, follow), data.uuid ? facts([['UUID', data.uuid]]) : nothing],
      !data.guid,
    ),
  ];
}

function overview({ type, path, layers, guid }: ElementData, follow: Follow): Fact[] {
  const links = (all: Link[], between: string) =>
    all.map((each, i) => [i > 0 ? between : '', link(each, follow)]);
  const rows: Fact[] = [
    ['Type', type && link(type, follow)],
    ['In', path.length > 0 && links(path.slice(-2), ' › ')],
    ['Layer', layers.length > 0 && links(layers, ', ')],
    ['GUID', guid && html`<code>${guid}</code>`],
  ];
  return rows.filter(([, value]) => value);
}

function measured({ measured }: ElementData) {
  if (!measured) return nothing;
  const volume = measured.volume?.text ?? html`<small>not a closed shape</small>`;
  return fold(
    'Measured',
    'from the shape',
    facts([
      ['Surface area', measured.area.text],
      ['Volume', volume],
    ]),
  );
}

function document(
  { id, code, name, description, location }: DocumentReference,
  follow: Follow,
): Fact {
  const title = link({ id, class: 'Document', name }, follow);
  return [
    code ?? 'Document',
    lines([title, description, location && address(location)].filter(Boolean)),
  ];
}

function relation({ name, total, links }: Relation, follow: Follow): Fact {
  const list = (all: Link[]) => lines(all.map((each) => link(each, follow)));
  const rest = html`<details>
    <summary>${(total - 5).toLocaleString('en')} more</summary>
    ${list(links.slice(5))} ${unlisted(total, links)}
  </details>`;
  return [name, total > 6 ? [list(links.slice(0, 5)), rest] : list(links)];
}

function unlisted(total: number, links: Link[]) {
  return total > links.length
    ? html`<small>and ${(total - links.length).toLocaleString('en')} that are not listed</small>`
    : nothing;
}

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
      : html`<s title="Not in the file">#${part}</s>`;
  };
  const users = referrers.map((each): Fact => [
    each.class,
    link(each, follow, `#${each.id} ${each.name ?? ''}`),
  ]);
  return [
    fold(
      'Record',
      line ? `line ${line}` : undefined,
      facts(attributes.map(({ name, parts }) => [name, html`<code>${parts.map(piece)}</code>`])),
    ),
    fold('Referred to by', referrerCount.toLocaleString('en'), [
      facts(users),
      unlisted(referrerCount, referrers),
    ]),
  ];
}
