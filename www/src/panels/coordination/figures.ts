// Writes lengths, areas and volumes in the units that the user has chosen.
import type { Model, Summary } from '../../api.js';
import type { Inspector } from '../inspector.js';
import { formatQuantity } from '../numbers.js';

const millimetre = { symbol: 'mm', factor: 0.001 };
const inch = { symbol: 'in', factor: 0.0254 };

/** The finest step that is shown of each kind of figure, in SI units. */
const resolution = { gap: 0.0001, length: 0.001, area: 0.01, volume: 0.001 };

export class Figures {
  private constructor(
    private readonly inspector: Inspector,
    private readonly summary: Summary,
  ) {}

  /** Without a choice of the user's, the units are those of `model`. */
  static async of(inspector: Inspector, model: Model): Promise<Figures> {
    return new Figures(inspector, await model.summary());
  }

  length(metres: number): string {
    return formatQuantity(metres, this.#units.length, resolution.length);
  }

  /** A small length, in millimetres or in inches. */
  gap(metres: number): string {
    const isImperial = ['ft', 'in'].includes(this.#units.length.symbol);
    return formatQuantity(metres, isImperial ? inch : millimetre, resolution.gap);
  }

  /** A gain or a loss, with its sign. Gives `undefined` for one that is too small to show. */
  change(kind: 'area' | 'volume', amount = 0): string | undefined {
    if (Math.abs(amount) < resolution[kind] / 2) return undefined;
    const size = formatQuantity(Math.abs(amount), this.#units[kind], resolution[kind]);
    return `${amount > 0 ? '+' : '−'}${size}`;
  }

  get #units() {
    return this.summary.displayUnits[this.inspector.units];
  }
}
