// Draws a model's texts with the browser's fonts, packed on pages that become textures.
import type { View, ViewHolder } from '../view/backend.js';
import { canvasContext, largestImage } from './images.js';
import { emPx, layOut, useFont, type Layout } from './text-layout.js';

/** Text is drawn as large as any of these allows: up to `emPx` for an em, in `pixels` for all the texts. */
const sizes = [
  { emPx: 96, pixels: 2_000_000 },
  { emPx: 48, pixels: 12_000_000 },
  { emPx: 12, pixels: Infinity },
];
/** A page is drawn, and later uploaded, in one task. Only a taller text gets a taller page. */
const pageHeight = 512;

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
    if (performance.now() - since < 20) return;
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  };
}

/** On shelves, tallest first. */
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
  let [x, y, nextShelf] = [Infinity, 0, Infinity];
  for (const cell of cells
    .filter(({ width, height }) => width > 0 && height > 0)
    .sort((a, b) => b.height - a.height)) {
    if (x + cell.width > largestImage) {
      const isFull = nextShelf + cell.height > pageHeight;
      if (isFull) pages.push([]);
      [x, y] = [0, isFull ? 0 : nextShelf];
      nextShelf = y + cell.height;
    }
    pages.at(-1)?.push({ ...cell, x, y });
    x += cell.width;
  }
  return pages;
}

/** In ems above the baseline. */
const ruleHeights = { underline: -0.12, 'line-through': 0.3, overline: 0.85 };

function drawCell(
  context: OffscreenCanvasRenderingContext2D,
  { layout, x, y, pixelsPerEm }: Cell,
): void {
  const { text, lines, ink } = layout;
  const scale = pixelsPerEm / emPx;
  context.setTransform(scale, 0, 0, scale, x - ink[0] * pixelsPerEm, y + ink[3] * pixelsPerEm);
  const rules = Object.entries(ruleHeights).filter(([name]) => text.decoration.includes(name));
  for (const line of lines) {
    useFont(context, text, line.wordGap);
    context.fillText(line.content, line.x * emPx, -line.y * emPx);
    for (const [, rise] of rules)
      context.fillRect(line.x * emPx, -(line.y + rise) * emPx, line.width * emPx, 0.08 * emPx);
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
    const [right, bottom] = [
      x + (ink[2] - ink[0]) * pixelsPerEm,
      y + (ink[3] - ink[1]) * pixelsPerEm,
    ];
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
