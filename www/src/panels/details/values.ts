// Properties, values and links. All of a model's text goes in as text.
import { html, nothing } from 'lit/html.js';
import type { Link, Property, PropertySet, Value } from '../../oriel-viewer.js';
import { breakable, facts, fold } from '../controls.js';

/** Opens the record with this id. */
export type Follow = (id: number) => void;

export function link(
  target: Link,
  follow: Follow,
  text = target.name || `${target.class} #${target.id}`,
) {
  return html`<button
    class="link"
    title="${target.class} #${target.id}"
    @click=${() => follow(target.id)}
  >
    ${text}
  </button>`;
}

/** Only a web address becomes a link; `javascript:` and the like stay text. */
export function address(text: string) {
  return /^https?:\/\/\S+$/i.test(text)
    ? html`<a href=${text} target="_blank" rel="noopener noreferrer">${text}</a>`
    : text;
}

export function lines(items: unknown[]) {
  return items.map((item) => html`<div>${item}</div>`);
}

export function properties(list: Property[], follow: Follow): unknown {
  const name = ({ name, description, overridden }: Property) =>
    overridden
      ? html`<s title="The element has its own value">${breakable(name)}</s>`
      : html`<span title=${description ?? nothing}>${breakable(name)}</span>`;
  return list.length > 0 ? facts(list.map((each) => [name(each), content(each, follow)])) : nothing;
}

export function propertySet(
  { name, source, properties: list }: PropertySet,
  follow: Follow,
  open = true,
) {
  return fold(
    breakable(name || 'Properties'),
    source === 'type' ? 'from the type' : undefined,
    properties(list, follow),
    open,
  );
}

function value({ text, link: target }: Value, follow: Follow) {
  return target ? link(target, follow, text) : address(text);
}

function content(property: Property, follow: Follow): unknown {
  const { text, values = [], choices, rows, properties: parts } = property;
  if (parts) return properties(parts, follow);
  if (rows) return facts(rows.map(([defining, defined]) => [defining.text, defined.text]));
  if (choices) return html`${text}<small>of ${choices.map((each) => each.text).join(', ')}</small>`;
  if (values.length === 1 || values.some((each) => each.link))
    return lines(values.map((each) => value(each, follow)));
  return text || html`<small>not set</small>`;
}
