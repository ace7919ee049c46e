// Properties, values and links. All of a model's text goes in as text.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Link, Property, PropertySet, Value } from '../../api.js';
import { breakable, facts, fold } from '../controls.js';
import { labelText, propertyText, valueText } from '../engine-text.js';

/** Opens the record with this id. */
export type Follow = (id: number) => void;

/** A button that opens another record. */
export function link(
  target: Link,
  follow: Follow,
  label = target.name || `${target.class} #${target.id}`,
) {
  return html`<button
    class="link"
    title="${target.class} #${target.id}"
    @click=${() => follow(target.id)}
  >
    ${label}
  </button>`;
}

/** Makes a link of a web address. `javascript:` and the like stay text. */
export function address(written: string) {
  if (!/^https?:\/\/\S+$/i.test(written)) return written;
  return html`<a href=${written} target="_blank" rel="noopener noreferrer">${written}</a>`;
}

/** Puts each item on a line of its own. */
export function lines(items: unknown[]) {
  return items.map((item) => html`<div>${item}</div>`);
}

/** The names and values of properties. */
export function properties(list: Property[], follow: Follow): unknown {
  const name = ({ name, code, description, overridden }: Property) =>
    overridden
      ? html`<s title=${text('details.overridden')}>${breakable(name)}</s>`
      : html`<span title=${description ?? nothing}
          >${breakable(labelText('fact', code, name))}</span
        >`;
  return list.length > 0 ? facts(list.map((each) => [name(each), content(each, follow)])) : nothing;
}

/** The section for a set of properties or quantities. */
export function propertySet(
  { name, source, properties: list }: PropertySet,
  follow: Follow,
  { open = true } = {},
) {
  return fold(breakable(name || text('details.properties')), properties(list, follow), {
    aside: source === 'type' ? text('details.from-type') : undefined,
    open,
  });
}

function valueOrLink(value: Value, follow: Follow) {
  return value.link ? link(value.link, follow, value.text) : address(valueText(value));
}

function content(property: Property, follow: Follow): unknown {
  const { values = [], choices, rows, properties: parts } = property;
  if (parts) return properties(parts, follow);
  if (rows)
    return facts(rows.map(([defining, defined]) => [valueText(defining), valueText(defined)]));
  if (choices) {
    const others = text('details.choices', { choices: choices.map(valueText) });
    return html`${propertyText(property)}<small>${others}</small>`;
  }
  if ((values.length === 1 && !property.code) || values.some((each) => each.link))
    return lines(values.map((each) => valueOrLink(each, follow)));
  return propertyText(property) || html`<small>${text('details.not-set')}</small>`;
}
