// Draws a model's texts with the browser's fonts, packed on pages that become textures.
import type { View, ViewHolder } from '../view/backend.js';
import { canvasContext } from './canvas.js';
import { drawLine, emPx } from './fonts.js';
import { largestImage } from './images.js';
import { layOut, type Layout } from './text-layout.js';

/** Text is drawn as large as any of these allows: up to `emPx` for an em, in `pixels` for all the texts. */
const sizes = [
  { emPx: 96, pixels: 2_000_000 },
  { emPx: 48, pixels: 12_000_000 },
  { emPx: 12, pixels: Infinity },
];
/** A page is drawn, and later uploaded, in one task. Only a taller text gets a taller page. */
const pageHeight = 512;
/** The longest that drawing keeps the page from answering the user. */
const taskMilliseconds = 20;

/** One picture, shared by equal texts. */
interface Label {
  layout: Layout;
  indices: number[];
}

interface Cell extends Label {
  x: number;
  y: number;
  width: number;
  height: number;
  pixelsPerEm: number;
}

/** Draws all the texts of a model, and gives the pages to the view. */
export async function drawTexts(
  holder: ViewHolder,
  model: number,
  signal: AbortSignal,
): Promise<void> {
  const pause = pacer();
  const measuring = canvasContext(1, 1);
  const labels = new Map<string, Label>();
  for (const [index, text] of holder.view.texts(model).entries()) {
    const key = JSON.stringify(text);
    const label = labels.get(key) ?? { layout: layOut(measuring, text), indices: [] };
    labels.set(key, label);
    label.indices.push(index);
    await pause();
  }
  for (const cells of pack([...labels.values()])) {
    const height = cells.reduce((most, cell) => Math.max(most, cell.y + cell.height), 1);
    const context = canvasContext(largestImage, height);
    for (const cell of cells) {
      drawCell(context, cell);
      await pause();
    }
    if (signal.aborted) return;
    addPage(holder.view, model, context.getImageData(0, 0, largestImage, height), cells);
    await pause();
  }
}

/** Returns a function that lets the page breathe every so often. */
function pacer(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < taskMilliseconds) return;
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  };
}

/** Packs the labels on pages, in shelves, the tallest first. */
function pack(labels: Label[]): Cell[][] {
  const sizeOf = ({ layout: { ink } }: Label) => [ink[2] - ink[0], ink[3] - ink[1]] as const;
  const area = labels.reduce((sum, label) => sum + sizeOf(label)[0] * sizeOf(label)[1], 0);
  const usual = Math.max(
    ...sizes.map((size) => Math.min(size.emPx, Math.sqrt(size.pixels / area))),
  );
  const cells = labels.map((label) => {
    const pixelsPerEm = Math.min(usual, (largestImage - 1) / Math.max(...sizeOf(label)));
    const [width = 0, height = 0] = sizeOf(label).map((ems) => Math.ceil(ems * pixelsPerEm));
    return { ...label, x: 0, y: 0, width, height, pixelsPerEm };
  });
  const pages: Cell[][] = [];
  // These start past the edges, so that the first cell opens a shelf and a page.
  let x = Infinity;
  let nextShelf = Infinity;
  let y = 0;
  for (const cell of cells
    .filter(({ width, height }) => width > 0 && height > 0)
    .sort((a, b) => b.height - a.height)) {
    if (x + cell.width > largestImage) {
      const isFull = nextShelf + cell.height > pageHeight;
      if (isFull) pages.push([]);
      x = 0;
      y = isFull ? 0 : nextShelf;
      nextShelf = y + cell.height;
    }
    pages.at(-1)?.push({ ...cell, x, y });
    x += cell.width;
  }
  return pages;
}

/** In ems above the baseline. */
const ruleHeights = { underline: -0.12, 'line-through': 0.3, overline: 0.85 };
const ruleThickness = 0.08;

function drawCell(
  context: OffscreenCanvasRenderingContext2D,
  { layout, x, y, pixelsPerEm }: Cell,
): void {
  const { text, lines, ink } = layout;
  const scale = pixelsPerEm / emPx;
  context.setTransform(scale, 0, 0, scale, x - ink[0] * pixelsPerEm, y + ink[3] * pixelsPerEm);
  const rules = Object.entries(ruleHeights).filter(([name]) => text.decoration.includes(name));
  for (const line of lines) {
    drawLine(context, text, line);
    for (const [, rise] of rules)
      context.fillRect(
        line.x * emPx,
        -(line.y + rise) * emPx,
        line.width * emPx,
        ruleThickness * emPx,
      );
  }
}

function addPage(
  view: View,
  model: number,
  { width, height, data }: ImageData,
  cells: Cell[],
): void {
  const page = view.addGlyphPage(model, width, height, new Uint8Array(data.buffer));
  for (const { layout, indices, x, y, pixelsPerEm } of cells) {
    const { ink, box } = layout;
    const right = x + (ink[2] - ink[0]) * pixelsPerEm;
    const bottom = y + (ink[3] - ink[1]) * pixelsPerEm;
    const rectangles = Float32Array.of(
      x / width,
      1 - bottom / height,
      right / width,
      1 - y / height,
      ...ink,
      ...box,
    );
    for (const index of indices) view.placeText(model, index, page, rectangles);
  }
}
