// What the sheets of a drawing leave out or simplify.
import { html, nothing } from 'lit/html.js';
import { translate } from '../../messages/catalogue.js';
import { text } from '../../messages/drawing.js';
import type { Model, Sheet } from '../../api.js';
import { button, buttons, fold, note } from '../controls.js';
import { type Inspector, user } from '../inspector.js';
import { formatCount } from '../numbers.js';

/** One entry for each kind of notice, with a button that selects its elements. */
export function noticeList(inspector: Inspector, sheets: readonly Sheet<Model>[]) {
  const all = sheets.flatMap(({ notices }) => notices);
  const kinds = [...new Map(all.map((notice) => [notice.code, notice])).values()];
  const entries = kinds.map((notice) => {
    const elements = all.flatMap((each) => (each.code === notice.code ? each.elements : []));
    const select = () => inspector.run(inspector.viewer.select(elements, user));
    const label = text('drawing.select', { count: elements.length });
    return html`${note(translate(notice))}
    ${elements.length > 0 ? buttons(button(label, select)) : nothing}`;
  });
  if (entries.length === 0) return nothing;
  const content = html`<div class="drawing-notices">${entries}</div>`;
  return fold(text('drawing.notices'), content, {
    aside: formatCount(entries.length),
    open: false,
  });
}
