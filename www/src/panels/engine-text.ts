// Words and values that the engine gives in English, in the language in use.
import { dateFormat, numberFormat, translate } from '../messages/catalogue.js';
import { text } from '../messages/panels.js';
import type { Property, Value } from '../api.js';

/** The engine's labels have codes within their kind. A translation has them as `relation.fills`. */
type LabelKind = 'fact' | 'heading' | 'relation' | 'rule' | 'unit';

/** A label that the engine has worded. One without a code is the file's own text. */
export function labelText(kind: LabelKind, code: string | undefined, english: string): string {
  return code === undefined ? english : translate({ code: `${kind}.${code}`, message: english });
}

/** As in the engine's own text: four decimals, or four significant digits if that is more exact. */
const measureDigits = {
  maximumFractionDigits: 4,
  maximumSignificantDigits: 4,
  roundingPriority: 'morePrecision',
  signDisplay: 'negative',
  useGrouping: false,
} as const;

/** A value's text, with numbers, dates and truth values as the language in use writes them. */
export function valueText({ text: english, value, kind, unit, type, link }: Value): string {
  if (link) return english;
  if (value === null) return text('value.unknown');
  if (typeof value === 'boolean') return text(value ? 'value.true' : 'value.false');
  if (typeof value === 'number' && kind) {
    const number = numberFormat(measureDigits).format(value);
    if (!unit) return number;
    return unit === '°' ? number + unit : `${number} ${unit}`;
  }
  if (typeof value === 'string' && (type === 'IfcDate' || type === 'IfcDateTime'))
    return dateText(value) ?? english;
  if (type === 'IfcTimeStamp') return dateText(english.replace(' UTC', 'Z')) ?? english;
  return english;
}

/** All the values of a property in one line. */
export function propertyText(property: Property): string {
  const { values = [], lower, upper, setPoint, code } = property;
  if (code === 'time-stamp') return dateText(property.text) ?? property.text;
  if (values.length > 0) return values.map(valueText).join(text('value.separator'));
  if (property.kind !== 'bounded') return property.text;
  const parts = [];
  if (lower && upper)
    parts.push(text('value.range', { lower: valueText(lower), upper: valueText(upper) }));
  else if (lower) parts.push(text('value.at-least', { lower: valueText(lower) }));
  else if (upper) parts.push(text('value.at-most', { upper: valueText(upper) }));
  if (setPoint) parts.push(text('value.set-point', { value: valueText(setPoint) }));
  return parts.join(text('value.separator'));
}

/** Writes an ISO 8601 date or time. The time is never converted: it keeps the zone that it names. */
function dateText(iso: string): string | undefined {
  const [, day, time, zone] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d))?(Z|[+-][\d:]+)?$/.exec(iso) ?? [];
  const date = new Date(`${day}T${time ?? '00:00:00'}Z`);
  // `Date` takes 30 February for a day in March, but what the file says must stay visible.
  if (!day || Number.isNaN(date.getTime()) || !date.toISOString().startsWith(day)) return undefined;
  const style = { dateStyle: 'medium', timeStyle: time ? 'medium' : undefined } as const;
  const written = dateFormat({ ...style, timeZone: 'UTC' }).format(date);
  return zone ? `${written} UTC${zone.replace('Z', '')}` : written;
}
