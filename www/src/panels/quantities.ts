// Shows what the user measures in the chosen units.
import type { Unit } from '../oriel-viewer.js';

/** To about `resolution`, which is in metres, square metres or cubic metres like the value. */
export function formatQuantity(
  value: number,
  { symbol, factor }: Unit,
  resolution = 0.001,
): string {
  const digits = Math.min(Math.max(Math.round(Math.log10(factor / resolution)), 0), 9);
  const options = {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    signDisplay: 'negative',
  } as const;
  return `${(value / factor).toLocaleString('en', options).replaceAll(',', '\u202f')} ${symbol}`;
}
