// Measures and draws one line of a model's text with the browser's fonts. Lengths are in ems.
import type { WantedText } from '../../wasm/view-webgpu/view-webgpu.js';
import { graphemes } from './segments.js';

type Context = OffscreenCanvasRenderingContext2D;

/** Fonts are always set at this size, and scaled by the canvas. */
export const emPx = 100;

const genericFamily = /^(serif|sans-serif|monospace|cursive|fantasy)$/i;
const rightToLeftScript = /[\u0590-\u08ff]/;

/** Sets the context to a text's style. `wordGap` is what justifying adds to each space. */
export function useFont(context: Context, text: WantedText, wordGap = 0): void {
  const families = text.families.map((family) =>
    genericFamily.test(family) ? family : JSON.stringify(family),
  );
  const slant = /^(italic|oblique)$/.test(text.slant) ? text.slant : '';
  const variant = text.variant === 'small-caps' ? text.variant : '';
  const weight = /^(bold|bolder|lighter|[1-9]00)$/.test(text.weight) ? text.weight : '';
  context.font = `${slant} ${variant} ${weight} ${emPx}px ${[...families, 'sans-serif'].join(',')}`;
  if (canvasSpacesText()) {
    context.letterSpacing = `${text.letterSpacing * emPx}px`;
    context.wordSpacing = `${(text.wordSpacing + wordGap) * emPx}px`;
  }
  // Exporters write LEFT for ordinary text, so it counts only in scripts that do run leftwards.
  context.direction = text.path === 'left' && rightToLeftScript.test(text.content) ? 'rtl' : 'ltr';
  context.textAlign = 'left';
}

/** The width of a line. The context must have been set by {@link useFont}. */
export function lineWidth(context: Context, text: WantedText, content: string): number {
  return runsOf(context, text, content, 0).reduce((sum, { advance }) => sum + advance, 0);
}

/** Draws a line that starts at `x` on the baseline `y`, with Y up. */
export function drawLine(
  context: Context,
  text: WantedText,
  line: { content: string; x: number; y: number; wordGap: number },
): void {
  useFont(context, text, line.wordGap);
  let { x } = line;
  for (const { content, advance } of runsOf(context, text, line.content, line.wordGap)) {
    context.fillText(content, x * emPx, -line.y * emPx);
    x += advance;
  }
}

/** Safari has `letterSpacing` and `wordSpacing` only from version 18.4. */
function canvasSpacesText(): boolean {
  return 'letterSpacing' in OffscreenCanvasRenderingContext2D.prototype;
}

/** The parts in which a line is drawn: the whole of it, or its characters if they are spaced here. */
function runsOf(context: Context, text: WantedText, content: string, wordGap: number) {
  const widthOf = (content: string) => context.measureText(content).width / emPx;
  const afterSpace = text.wordSpacing + wordGap;
  const isSpaced = text.letterSpacing !== 0 || afterSpace !== 0;
  // Letters that run leftwards would lose their order and their joins, so they stay unspaced.
  if (canvasSpacesText() || !isSpaced || rightToLeftScript.test(content))
    return [{ content, advance: widthOf(content) }];
  return graphemes(content).map((content) => ({
    content,
    advance: widthOf(content) + text.letterSpacing + (content === ' ' ? afterSpace : 0),
  }));
}
