// Turns text into outlines with the browser's own fonts, which it shapes in any script.
import type { Lettering } from '../generated/engine.js';

/** At this size, the steps of a 2.5 mm letter are those of a printer of 1,200 dots per inch. */
const pixelsPerEm = 120;
/** Room for accents above the line, and for what hangs below it or beside it. */
const marginEms = { above: 1.5, below: 0.75, side: 0.5 };
/** Browsers allow no wider canvas, so a longer text is drawn with fewer pixels. */
const widestCanvas = 16_000;
const halfOpaque = 128;

/** The outlines of each text. There are none where there is no canvas, as in Node. @internal */
export function letterOnCanvas(texts: readonly string[]): Lettering[] {
  if (texts.length === 0 || typeof OffscreenCanvas === 'undefined') return [];
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  return context ? texts.map((text) => letter(context, text)) : [];
}

function letter(context: OffscreenCanvasRenderingContext2D, text: string): Lettering {
  const font = (pixels: number) => `${pixels}px Helvetica, Arial, sans-serif`;
  context.font = font(pixelsPerEm);
  const width = context.measureText(text).width / pixelsPerEm;
  const boxEms = width + 2 * marginEms.side;
  const em = Math.min(pixelsPerEm, Math.floor(widestCanvas / boxEms));
  const { canvas } = context;
  canvas.width = Math.ceil(boxEms * em);
  canvas.height = Math.ceil((marginEms.above + marginEms.below) * em);
  context.font = font(em);
  // A piece is given in reading order, and its first letter says which way it runs.
  context.direction = /[\u0590-\u08ff\ufb1d-\ufefc]/.test(text) ? 'rtl' : 'ltr';
  context.textAlign = 'left';
  context.fillText(text, marginEms.side * em, marginEms.above * em);
  const x = (pixels: number) => pixels / em - marginEms.side;
  const y = (pixels: number) => marginEms.above - pixels / em;
  const outlines = inkedBlocks(context.getImageData(0, 0, canvas.width, canvas.height)).map(
    ({ left, right, top, bottom }) =>
      [
        [x(left), y(top)],
        [x(left), y(bottom)],
        [x(right), y(bottom)],
        [x(right), y(top)],
      ].flat(),
  );
  return { text, width, outlines };
}

type Block = Record<'left' | 'right' | 'top' | 'bottom', number>;

/** Rectangles that cover the ink: the runs of each row, joined with equal runs below them. */
function inkedBlocks({ data, width, height }: ImageData): Block[] {
  const blocks: Block[] = [];
  const lastFrom = new Map<number, Block>();
  for (let top = 0; top < height; top++) {
    const isInked = (x: number) =>
      x < width && (data[4 * (top * width + x) + 3] ?? 0) >= halfOpaque;
    for (let left = 0; left < width; left++) {
      if (!isInked(left)) continue;
      let right = left;
      while (isInked(right)) right++;
      const above = lastFrom.get(left);
      if (above?.right === right && above.bottom === top) {
        above.bottom++;
      } else {
        const block = { left, right, top, bottom: top + 1 };
        blocks.push(block);
        lastFrom.set(left, block);
      }
      left = right;
    }
  }
  return blocks;
}
