// The few kinds of control that the panels are made of.
import { live } from 'lit/directives/live.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../messages/panels.js';
import { icon, type IconName } from './icons.js';

/** A button that shows an icon, and its label as a tooltip. */
export function iconButton(
  name: IconName,
  label: string,
  action: (event: Event) => unknown,
  options: { pressed?: boolean; key?: string; disabled?: boolean } = {},
) {
  return html`<button
    class="icon-button"
    aria-label=${label}
    aria-pressed=${options.pressed ?? nothing}
    aria-keyshortcuts=${options.key ?? nothing}
    aria-disabled=${options.disabled ?? nothing}
    data-tip=${tip(label, options.key)}
    @click=${action}
  >
    ${icon(name)}
  </button>`;
}

/** A button that shows its label. */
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

/** A switch with its label. */
export function toggle(label: string, checked: boolean, change: (checked: boolean) => unknown) {
  const onChange = (event: Event) => change((event.target as HTMLInputElement).checked);
  return html`<label class="field">
    <span>${label}</span
    ><input type="checkbox" role="switch" .checked=${live(checked)} @change=${onChange} />
  </label>`;
}

/** A choice of one among a few options, which stand side by side. */
export function choice<Key extends string>(
  label: string,
  options: Record<Key, string>,
  value: Key,
  change: (key: Key) => unknown,
) {
  return html`<div class="choice" role="group" aria-label=${label}>
    ${entries(options).map(
      ([key, name]) =>
        html`<button aria-pressed=${key === value} @click=${() => change(key)}>${name}</button>`,
    )}
  </div>`;
}

/** A choice of one among many options. */
export function dropDown<Key extends string>(
  label: string,
  options: Record<Key, string> | Map<Key, string>,
  value: Key,
  change: (key: Key) => unknown,
) {
  return html`<label class="field">
    <span>${label}</span>
    <select
      aria-label=${label}
      @change=${(event: Event) => change((event.target as HTMLSelectElement).value as Key)}
    >
      ${entries(options).map(([key, name]) => html`<option value=${key} .selected=${live(key === value)}>${name}</option>`)}
    </select>
  </label>`;
}

/** A field for a number. `change` is called when the user has entered a valid one. */
export function numberField(
  label: string,
  value: number | undefined,
  change: (value: number) => unknown,
) {
  const onChange = (event: Event) => {
    const { valueAsNumber } = event.target as HTMLInputElement;
    if (Number.isFinite(valueAsNumber)) change(valueAsNumber);
  };
  return html`<label class="field">
    <span>${label}</span>
    <input type="number" step="any" .value=${String(value ?? '')} @change=${onChange} />
  </label>`;
}

/** Controls under a heading. */
export function group(title: string, ...content: unknown[]) {
  return html`<div class="group">
    <h3>${title}</h3>
    ${content}
  </div>`;
}

/** A line of quiet text. */
export const note = (content: string) => html`<p class="note">${content}</p>`;

/** A row of buttons. */
export const buttons = (...content: unknown[]) => html`<div class="buttons">${content}</div>`;

/** A two-column list of names and values. Only the details show the buttons that copy a value. */
export function facts(rows: (readonly [name: unknown, value: unknown])[]) {
  return html`<dl class="facts">
    ${rows.map(
      ([name, value]) =>
        html`<div>
          <dt>${typeof name === 'string' ? breakable(name) : name}</dt>
          <dd>
            ${value}<button class="copy" aria-label=${text('panels.copy')}>${icon('copy')}</button>
          </dd>
        </div>`,
    )}
  </dl>`;
}

/** A section that folds. `aside` stands beside its title. */
export function fold(
  title: unknown,
  content: unknown,
  { aside, open = true }: { aside?: string; open?: boolean } = {},
) {
  return html`<details class="fold" ?open=${open}>
    <summary>${icon('right')}<span>${title}</span><small>${aside}</small></summary>
    ${content}
  </details>`;
}

/** Lets a name such as `ThermalTransmittance` break between its words. */
export function breakable(name: string) {
  return name.split(/(?<=[a-z_.])(?=[A-Z])/).map((word) => html`${word}<wbr />`);
}

/** The options of a `choice` or a `dropDown`, each with the text that `label` gives for it. */
export function labelled<Key extends string>(keys: readonly Key[], label: (key: Key) => string) {
  return Object.fromEntries(keys.map((key) => [key, label(key)])) as Record<Key, string>;
}

/** The tooltip of a control, which names its key if it has one. */
export function tip(label: string, key: string | undefined): string {
  return key ? text('panels.tip', { label, key }) : label;
}

/** A map keeps its order, whereas an object puts keys that are numbers first. */
function entries<Key extends string>(options: Record<Key, string> | Map<Key, string>) {
  if (options instanceof Map) return [...options];
  return Object.entries(options) as [Key, string][];
}
