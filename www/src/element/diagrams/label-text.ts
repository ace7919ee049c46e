// Writes a label's value in the units that are wanted.
import type { DiagramLabel, LoadQuantity, QuantityUnit } from '../../generated/engine.js';
import { numberFormat } from '../../messages/catalogue.js';
import type { UnitSystem } from '../../model-data.js';

type Unit = Pick<QuantityUnit, 'symbol' | 'factor'>;

const footMetres = 0.3048;
const kipNewtons = 4448.2216152605;
const unit = (symbol: string, factor: number): Unit => ({ symbol, factor });

/** Those that structural engineers use. */
const usualUnits: Record<'metric' | 'imperial', Record<LoadQuantity, Unit>> = {
  metric: {
    force: unit('kN', 1e3),
    'linear-force': unit('kN/m', 1e3),
    'planar-force': unit('kN/m²', 1e3),
    moment: unit('kN·m', 1e3),
    'linear-moment': unit('kN·m/m', 1e3),
    displacement: unit('mm', 1e-3),
    rotation: unit('mrad', 1e-3),
    temperature: unit('K', 1),
  },
  imperial: {
    force: unit('kip', kipNewtons),
    'linear-force': unit('kip/ft', kipNewtons / footMetres),
    'planar-force': unit('psf', kipNewtons / 1000 / footMetres ** 2),
    moment: unit('kip·ft', kipNewtons * footMetres),
    'linear-moment': unit('kip·ft/ft', kipNewtons),
    displacement: unit('in', footMetres / 12),
    rotation: unit('mrad', 1e-3),
    temperature: unit('°F', 5 / 9),
  },
};

const shownDigits = 4;

/** `fileUnits` are those of the label's diagram. @internal */
export function labelText(
  { text, value }: DiagramLabel,
  units: UnitSystem,
  fileUnits: readonly QuantityUnit[],
): string {
  if (!value) return text;
  const [si, quantity] = value;
  const ofFile = fileUnits.find((each) => units === 'file' && each.quantity === quantity);
  const { symbol, factor } =
    ofFile ?? usualUnits[units === 'imperial' ? units : 'metric'][quantity];
  const number = numberFormat({ maximumSignificantDigits: shownDigits }).format(si / factor);
  return `${text} ${number} ${symbol.replace(/pound.force/i, 'lbf')}`.trim();
}
