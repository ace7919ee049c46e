// The few kinds of control that the panels are made of.
import { live } from 'lit/directives/live.js';
import { html, nothing } from 'lit/html.js';
import { icon, type IconName } from './icons.js';

export function iconButton(
  name: IconName,
  label: string,
  action: () => unknown,
  options: { pressed?: boolean; key?: string } = {},
) {
  return html`<button
    class="icon-button"
    aria-label=${label}
    aria-pressed=${options.pressed ?? nothing}
    aria-keyshortcuts=${options.key ?? nothing}
    data-tip=${options.key ? `${label} (${options.key})` : label}
    @click=${action}
  >
    ${icon(name)}
  </button>`;
}

export function button(
  label: string,
  action: () => unknown,
  options: { disabled?: boolean; primary?: boolean; pressed?: boolean } = {},
) {
  // Not `disabled`, which would drop the keyboard's focus when a button's own action disables it.
  return html`<button
    class="button ${options.primary ? 'primary' : ''}"
    aria-disabled=${options.disabled ?? false}
    aria-pressed=${options.pressed ?? nothing}
    @click=${() => options.disabled || action()}
  >
    ${label}
  </button>`;
}

export function toggle(label: string, checked: boolean, change: (checked: boolean) => unknown) {
  const onChange = (event: Event) => change((event.target as HTMLInputElement).checked);
  return html`<label class="field">
    <span>${label}</span
    ><input type="checkbox" role="switch" .checked=${live(checked)} @change=${onChange} />
  </label>`;
}

/** All the options side by side. */
export function choice<Key extends string>(
  label: string,
  options: Record<Key, string>,
  value: Key,
  change: (key: Key) => unknown,
) {
  return html`<div class="choice" role="group" aria-label=${label}>
    ${entries(options).map(
      ([key, text]) =>
        html`<button aria-pressed=${key === value} @click=${() => change(key)}>${text}</button>`,
    )}
  </div>`;
}

export function dropDown<Key extends string>(
  label: string,
  options: Record<Key, string>,
  value: Key,
  change: (key: Key) => unknown,
) {
  return html`<label class="field">
    <span>${label}</span>
    <select
      aria-label=${label}
      @change=${(event: Event) => change((event.target as HTMLSelectElement).value as Key)}
    >
      ${entries(options).map(([key, text]) => html`<option value=${key} .selected=${live(key === value)}>${text}</option>`)}
    </select>
  </label>`;
}

export function group(title: string, ...content: unknown[]) {
  return html`<div class="group">
    <h3>${title}</h3>
    ${content}
  </div>`;
}

export const note = (text: string) => html`<p class="note">${text}</p>`;

export const buttons = (...content: unknown[]) => html`<div class="buttons">${content}</div>`;

/** A two-column list of names and values. */
export function facts(rows: (readonly [name: unknown, value: unknown])[]) {
  return html`<dl class="facts">
    ${rows.map(
      ([name, value]) =>
        html`<div>
          <dt>${typeof name === 'string' ? breakable(name) : name}</dt>
          <dd>${value}</dd>
        </div>`,
    )}
  </dl>`;
}

/** A section that folds. */
export function fold(title: unknown, aside: string | undefined, content: unknown, open = true) {
  return html`<details class="fold" ?open=${open}>
    <summary>${icon('right')}<span>${title}</span><small>${aside}</small></summary>
    ${content}
  </details>`;
}

/** Lets a name such as `ThermalTransmittance` break between its words. */
export function breakable(name: string) {
  return name.split(/(?<=[a-z_.])(?=[A-Z])/).map((word) => html`${word}<wbr />`);
}

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number.toLocaleString('en')} ${number === 1 ? noun : plural}`;
}

function entries<Key extends string>(options: Record<Key, string>) {
  return Object.entries(options) as [Key, string][];
}
