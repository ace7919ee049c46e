// Sets a text in lines. Lengths are in ems from the text's origin, with Y up.
import type { WantedText } from '../../wasm/view-webgpu/view-webgpu.js';

/** Left, bottom, right, top. */
export type Rectangle = [number, number, number, number];

export interface Layout {
  text: WantedText;
  /** Each starts at `x` on the baseline `y`; `wordGap` is what justifying adds to each space. */
  lines: { content: string; x: number; y: number; width: number; wordGap: number }[];
  /** Around the glyphs, with room for accents and slants. */
  ink: Rectangle;
  /** The box that the text is set in. */
  box: Rectangle;
}

/** Fonts are always set at this size, and scaled by the canvas. */
export const emPx = 100;
const longestText = 10_000;
const genericFamily = /^(serif|sans-serif|monospace|cursive|fantasy)$/i;

export function useFont(
  context: OffscreenCanvasRenderingContext2D,
  text: WantedText,
  wordGap = 0,
): void {
  const families = text.families.map((family) =>
    genericFamily.test(family) ? family : JSON.stringify(family),
  );
  const slant = /^(italic|oblique)$/.test(text.slant) ? text.slant : '';
  const variant = text.variant === 'small-caps' ? text.variant : '';
  const weight = /^(bold|bolder|lighter|[1-9]00)$/.test(text.weight) ? text.weight : '';
  context.font = `${slant} ${variant} ${weight} ${String(emPx)}px ${[...families, 'sans-serif'].join(',')}`;
  context.letterSpacing = `${String(text.letterSpacing * emPx)}px`;
  context.wordSpacing = `${String((text.wordSpacing + wordGap) * emPx)}px`;
  // Exporters write LEFT for ordinary text, so it counts only in scripts that do run leftwards.
  context.direction = text.path === 'left' && /[\u0590-\u08ff]/.test(text.content) ? 'rtl' : 'ltr';
  context.textAlign = 'left';
}

export function layOut(context: OffscreenCanvasRenderingContext2D, text: WantedText): Layout {
  useFont(context, text);
  const measure = (content: string) => context.measureText(content).width / emPx;
  const paragraphs = transformed(text).split(/\r\n|\r|\n/);
  const isUpright = text.path === 'up' || text.path === 'down';
  const { lines, width, height } = (isUpright ? inColumns : inRows)(paragraphs, text, measure);
  const [anchorX, anchorY] = text.anchor;
  const placed = lines.map((line) => ({
    ...line,
    x: line.x - anchorX * width,
    y: line.y + (1 - anchorY) * height,
  }));
  const [boxWidth, boxHeight] = [
    Math.max(width, text.extent?.[0] ?? 0),
    Math.max(height, text.extent?.[1] ?? 0),
  ];
  const least = (values: number[]) => values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  return {
    text,
    lines: placed,
    ink: [
      least(placed.map((line) => line.x)) - 0.3,
      least(placed.map((line) => line.y)) - 0.5,
      -least(placed.map((line) => -line.x - line.width)) + 0.4,
      -least(placed.map((line) => -line.y)) + 1.2,
    ],
    box: [
      -anchorX * boxWidth,
      -anchorY * boxHeight,
      (1 - anchorX) * boxWidth,
      (1 - anchorY) * boxHeight,
    ],
  };
}

type Measure = (content: string) => number;

/** Lines from the top left corner of a block of this size. */
interface Block {
  lines: Layout['lines'];
  width: number;
  height: number;
}

/** From the middle of a line down to its baseline. */
const baselineDrop = 0.35;

function inRows(paragraphs: string[], text: WantedText, measure: Measure): Block {
  const pitch = text.lineHeight ?? 1.2;
  // An exporter's box fits its own font tightly, so lines wrap only where the box has room for more of them.
  const mayWrap = text.extent !== undefined && text.extent[1] >= (paragraphs.length + 0.7) * pitch;
  const limit = (mayWrap ? text.extent?.[0] : undefined) ?? Infinity;
  const rows = paragraphs.flatMap((paragraph) =>
    wrapped(
      paragraph,
      (content, isFirst) => measure(content) + (isFirst ? text.indent : 0) <= limit,
    ).map((content, index, all) => ({
      content,
      indent: index === 0 ? text.indent : 0,
      isLast: index === all.length - 1,
    })),
  );
  const widest = rows.reduce((most, row) => Math.max(most, row.indent + measure(row.content)), 0);
  const width = text.align === '' ? widest : Math.max(widest, text.extent?.[0] ?? 0);
  const share =
    text.align === ''
      ? text.anchor[0]
      : text.align === 'center'
        ? 0.5
        : Number(text.align === 'right');
  const lines = rows.map(({ content, indent, isLast }, index) => {
    const slack = width - indent - measure(content);
    const spaces = text.align === 'justify' && !isLast ? content.split(' ').length - 1 : 0;
    const wordGap = spaces > 0 ? slack / spaces : 0;
    const y = -(index + 0.5) * pitch - baselineDrop;
    return {
      content,
      x: indent + slack * share,
      y,
      width: measure(content) + wordGap * spaces,
      wordGap,
    };
  });
  return { lines, width, height: rows.length * pitch };
}

/** Upright characters, one above another. Columns follow to the left, as in Chinese and Korean. */
function inColumns(paragraphs: string[], text: WantedText, measure: Measure): Block {
  const [pitch, step] = [text.lineHeight ?? 1.2, 1.05 + text.letterSpacing];
  const columns = paragraphs.map((paragraph) => segments(paragraph, 'grapheme'));
  const [width, height] = [
    columns.length * pitch,
    Math.max(...columns.map((column) => column.length)) * step,
  ];
  const lines = columns.flatMap((column, number) =>
    column.map((content, index) => {
      const depth = text.path === 'down' ? (index + 0.5) * step : height - (index + 0.5) * step;
      const x = width - (number + 0.5) * pitch - (measure(content) - text.letterSpacing) / 2;
      return { content, x, y: -depth - baselineDrop, width: measure(content), wordGap: 0 };
    }),
  );
  return { lines, width, height };
}

function wrapped(
  paragraph: string,
  fits: (content: string, isFirst: boolean) => boolean,
): string[] {
  if (fits(paragraph, true)) return [paragraph];
  const lines: string[] = [];
  let line = '';
  for (const word of segments(paragraph, 'word')) {
    const mayBreak = /[\s\-\u2e80-\ud7af]$/.test(line) && !/^[\s\p{P}]/u.test(word);
    if (mayBreak && !fits(line + word, lines.length === 0)) {
      lines.push(line.trimEnd());
      line = '';
    }
    line += word;
  }
  return [...lines, line];
}

function segments(content: string, granularity: 'word' | 'grapheme'): string[] {
  return Array.from(
    new Intl.Segmenter(undefined, { granularity }).segment(content),
    ({ segment }) => segment,
  );
}

function transformed(text: WantedText): string {
  const content = text.content.slice(0, longestText);
  if (text.transform === 'uppercase') return content.toUpperCase();
  if (text.transform === 'lowercase') return content.toLowerCase();
  return text.transform === 'capitalize'
    ? content.replace(/(^|\s)\p{L}/gu, (start) => start.toUpperCase())
    : content;
}
