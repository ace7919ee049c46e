// What a selection of several elements has in common.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type {
  ElementRef,
  Link,
  Model,
  SelectionSummary,
  SharedProperty,
  UnitSystem,
} from '../../api.js';
import { breakable, facts, fold, note } from '../controls.js';
import { propertyText, valueText } from '../engine-text.js';
import { fromEach } from '../inspector.js';
import { formatCount } from '../numbers.js';
import { lines, link } from './values.js';

/** The most elements that are listed by name. */
const mostListed = 50;

export interface Several {
  count: number;
  /** One for each model. */
  summaries: SelectionSummary[];
  listed: [ElementRef, Link | null | undefined][];
}

export async function readSeveral(
  selection: readonly ElementRef[],
  units: UnitSystem,
): Promise<Several> {
  const models = [...new Set(selection.map(({ model }) => model))];
  const keysIn = (model: Model) =>
    selection.flatMap((ref) => (ref.model === model ? [ref.id] : []));
  const summaries = await fromEach(models, (model) =>
    model.query('selection', { keys: keysIn(model), units }),
  );
  const name = async (ref: ElementRef): Promise<Several['listed'][number]> => [
    ref,
    (await ref.model.query('links', { keys: [ref.id] }))[0],
  ];
  return {
    count: selection.length,
    summaries: summaries.map(([, summary]) => summary),
    listed: await Promise.all(selection.slice(0, mostListed).map(name)),
  };
}

export function severalDetails(
  { count, summaries, listed }: Several,
  show: (element: ElementRef) => void,
) {
  const isCompared = summaries.every((summary) => summary.isCompared);
  const all = isCompared ? merged(summaries) : [];
  const names = html`${lines(listed.map(([ref, target]) => target && link(target, () => show(ref))))}
  ${count > mostListed ? note(text('panels.and-more', { count: count - mostListed })) : nothing}`;
  return [
    counts(
      text('several.classes'),
      summaries.map(({ classes }) => classes),
    ),
    counts(
      text('several.types'),
      summaries.map(({ types }) => types),
    ),
    isCompared ? nothing : note(text('several.too-many')),
    bySet(
      all.filter(({ sum }) => sum !== undefined),
      (each) => sumText(each, count),
      text('several.sums'),
    ),
    bySet(
      all.filter((each) => each.sum === undefined && each.count === count),
      sharedText,
      text('several.shared'),
    ),
    fold(text('several.elements'), names),
  ];
}

function counts(title: string, ofModels: Partial<Record<string, number>>[]) {
  const totals = new Map<string, number>();
  for (const [name, count = 0] of ofModels.flatMap((each) => Object.entries(each)))
    totals.set(name, (totals.get(name) ?? 0) + count);
  const rows = [...totals]
    .sort(([, a], [, b]) => b - a)
    .map(([name, count]) => [name, formatCount(count)] as const);
  return rows.length > 0 ? fold(title, html`<div class="counts">${facts(rows)}</div>`) : nothing;
}

/** The properties of all models as one list. Models may differ in their units, so SI values count. */
function merged(summaries: SelectionSummary[]): SharedProperty[] {
  const all = new Map<string, SharedProperty>();
  for (const property of summaries.flatMap(({ properties }) => properties)) {
    const key = JSON.stringify([property.set, property.first.name]);
    const known = all.get(key);
    if (!known) {
      all.set(key, property);
      continue;
    }
    const valueOf = ({ first }: SharedProperty) =>
      first.values?.[0]?.si?.toPrecision(9) ?? first.text;
    all.set(key, {
      ...known,
      count: known.count + property.count,
      varies: known.varies || property.varies || valueOf(known) !== valueOf(property),
      sum: known.sum === undefined ? property.sum : known.sum + (property.sum ?? 0),
    });
  }
  return [...all.values()];
}

function bySet(
  properties: SharedProperty[],
  show: (property: SharedProperty) => unknown,
  aside: string,
) {
  return [...new Set(properties.map(({ set }) => set))].map((set) => {
    const rows = properties
      .filter((each) => each.set === set)
      .map((each) => [each.first.name, show(each)] as const);
    return fold(breakable(set), facts(rows), { aside });
  });
}

function sharedText({ first, varies }: SharedProperty) {
  if (varies) return html`<small>${text('several.varies')}</small>`;
  return propertyText(first) || html`<small>${text('details.not-set')}</small>`;
}

function sumText({ first, sum = 0, unitsPerSi, count }: SharedProperty, total: number) {
  const [value] = first.values ?? [];
  const written = valueText({
    text: '',
    ...value,
    kind: value?.kind ?? 'number',
    value: sum * (unitsPerSi ?? 1),
  });
  return html`${written}${count < total ? html`<small>${text('several.without', { count: total - count })}</small>` : nothing}`;
}
