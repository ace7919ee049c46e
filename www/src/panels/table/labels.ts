// The names of columns and their values, as the language in use writes them.
import { numberFormat } from '../../messages/catalogue.js';
import { text as panelText } from '../../messages/panels.js';
import { english, text } from '../../messages/table.js';
import type { FigureReason, TableColumn, TableValue } from '../../api.js';

type BuiltInCode = Extract<keyof typeof english, `table.column.${string}`>;

/** Lengths, areas, volumes and masses get as many decimals as show this much, in SI units. */
const resolutions: Partial<Record<string, number>> = {
  Length: 0.001,
  Area: 0.01,
  Volume: 0.001,
  Mass: 0.1,
};
const mostDecimals = 6;

/** A number that those decimals would hide keeps this many digits. */
const leastDigits = 2;

/** What each measured figure is called. */
export const figureLabels = {
  Volume: () => panelText('details.volume'),
  GrossVolume: () => text('figure.gross-volume'),
  Area: () => panelText('details.surface-area'),
  FootprintArea: () => text('figure.footprint'),
  SideArea: () => text('figure.side'),
  Length: () => text('figure.length'),
  Width: () => text('figure.width'),
  Height: () => text('figure.height'),
  Mass: () => text('figure.mass'),
};

/** Why a figure has no value, in a few words. */
export function reasonText(reason: FigureReason): string {
  return reason === 'open-shape'
    ? panelText('details.open-shape')
    : text(`figure.reason.${reason}`);
}

/** Oriel's own columns have names in the catalogue. The others are named by the file. */
export function columnLabel(name: string): string {
  const code = `table.column.${name.toLowerCase()}`;
  if (code in english) return text(code as BuiltInCode);
  const [, source, figureName = ''] = /^(Measured|Stated|Difference)\.(\w+)$/.exec(name) ?? [];
  if (!Object.hasOwn(figureLabels, figureName)) return name;
  const figure = figureLabels[figureName as keyof typeof figureLabels]();
  const kind = source?.toLowerCase();
  return kind === 'stated' || kind === 'difference' ? text(`figure.${kind}`, { figure }) : figure;
}

/** A value without its unit, which stands in the column's header. */
export function cellText(column: TableColumn, value: TableValue | undefined): string {
  if (typeof value === 'boolean') return panelText(value ? 'value.true' : 'value.false');
  if (typeof value !== 'number') return value ?? '';
  const shown = (value - column.offset) / column.factor;
  return numberFormat(digitsOf(column, shown)).format(shown);
}

/** A value with its unit. */
export function textWithUnit(column: TableColumn, value: TableValue | undefined): string {
  if (value === null || value === undefined) return text('table.no-value');
  const written = cellText(column, value);
  return typeof value === 'number' && column.unit ? `${written} ${column.unit}` : written;
}

function digitsOf({ kind, unit, factor }: TableColumn, shown: number): Intl.NumberFormatOptions {
  if (unit === '%') return { ...fixed(1), signDisplay: 'exceptZero' };
  const resolution = kind === undefined ? undefined : resolutions[kind];
  if (resolution === undefined) return { maximumFractionDigits: 4, useGrouping: false };
  const wanted = Math.round(Math.log10(factor / resolution));
  const decimals = Math.min(Math.max(wanted, 0), mostDecimals);
  const isHidden = shown !== 0 && Math.abs(shown) < 10 ** -decimals;
  return isHidden ? { maximumSignificantDigits: leastDigits } : fixed(decimals);
}

function fixed(decimals: number): Intl.NumberFormatOptions {
  return { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
}
