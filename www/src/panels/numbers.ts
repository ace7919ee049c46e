// Writes numbers as the language in use does.
import { numberFormat } from '../messages/catalogue.js';
import type { CsvOptions, Unit } from '../api.js';

const narrowSpace = '\u202f';
const mostDecimals = 9;

export function formatCount(count: number): string {
  return numberFormat().format(count);
}

/** A share from 0 to 1, as a percentage. */
export function formatShare(share: number): string {
  return numberFormat({ style: 'percent', maximumFractionDigits: 1 }).format(share);
}

export function formatDegrees(degrees: number): string {
  const unit = { style: 'unit', unit: 'degree', unitDisplay: 'narrow' } as const;
  return numberFormat({ ...unit, ...decimals(1) }).format(degrees);
}

export function formatBytes(bytes: number): string {
  if (bytes < 1e6)
    return numberFormat({ style: 'unit', unit: 'kilobyte' }).format(Math.ceil(bytes / 1e3));
  return numberFormat({ style: 'unit', unit: 'megabyte', ...decimals(1) }).format(bytes / 1e6);
}

/**
 * A measure in a unit, to about `resolution`. Both the value and the resolution are in metres,
 * square metres or cubic metres.
 */
export function formatQuantity(
  value: number,
  { symbol, factor }: Unit,
  resolution = 0.001,
): string {
  const digits = Math.min(Math.max(Math.round(Math.log10(factor / resolution)), 0), mostDecimals);
  const format = numberFormat({ ...decimals(digits), signDisplay: 'negative' });
  // Thousands are set apart by a space, as SI asks, so that nobody takes the mark for a decimal sign.
  const parts = format.formatToParts(value / factor);
  const number = parts.map((part) => (part.type === 'group' ? narrowSpace : part.value)).join('');
  return `${number} ${symbol}`;
}

/** To a tenth in the dark, and otherwise whole. */
export function formatLux(lux: number): string {
  return formatQuantity(lux, { symbol: 'lx', factor: 1 }, lux < 10 ? 0.1 : 1);
}

function decimals(count: number): Intl.NumberFormatOptions {
  return { minimumFractionDigits: count, maximumFractionDigits: count };
}

/** A spreadsheet reads CSV by the user's own region, whatever the language of the page. */
export function localCsvOptions(): CsvOptions {
  const parts = new Intl.NumberFormat(navigator.language).formatToParts(0.5);
  const hasDecimalComma = parts.some(({ type, value }) => type === 'decimal' && value === ',');
  return { dialect: hasDecimalComma ? 'semicolon' : 'comma' };
}
