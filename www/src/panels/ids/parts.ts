// The pieces that the panel and the details both show.
import { html } from 'lit/html.js';
import { translate } from '../../messages/catalogue.js';
import { text } from '../../messages/ids.js';
import type { IdsFault, IdsShortfall, IdsSpecification } from '../../api.js';

/** A specification's name or, without one, its number. */
export function nameOf(specification: IdsSpecification | undefined, position: number): string {
  if (specification?.name) return specification.name;
  return text('ids.unnamed', { number: position + 1 });
}

/** What was wanted of an element, and what was found. */
export function shortfall({ wanted, found }: IdsShortfall) {
  return html`<dl class="shortfall">
    <dt>${text('ids.wanted')}</dt>
    <dd>${translate(wanted)}</dd>
    <dt>${text('ids.found')}</dt>
    <dd>${translate(found)}</dd>
  </dl>`;
}

/** Something that is wrong with the IDS, and its line. */
export function fault(fault: IdsFault) {
  return html`<p class="fault">
    ${translate(fault)} <small>${text('ids.line', { line: fault.line })}</small>
  </p>`;
}
