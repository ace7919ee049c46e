// Sets a text in lines. Lengths are in ems from the text's origin, with Y up.
import type { WantedText } from '../../wasm/view-webgpu/view-webgpu.js';
import { lineWidth, useFont } from './fonts.js';
import { graphemes, words } from './segments.js';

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

const longestText = 10_000;
/** In ems: room around the lines for accents, descenders and slanted letters. */
const inkMargin = { left: 0.3, below: 0.5, right: 0.4, above: 1.2 };
/** In ems, where a text's style gives none. */
const usualLineHeight = 1.2;

/** Breaks a text into lines, and places them about its anchor. */
export function layOut(context: OffscreenCanvasRenderingContext2D, text: WantedText): Layout {
  useFont(context, text);
  const measure = (content: string) => lineWidth(context, text, content);
  const paragraphs = transformed(text).split(/\r\n|\r|\n/);
  const isUpright = text.path === 'up' || text.path === 'down';
  const { lines, width, height } = (isUpright ? inColumns : inRows)(paragraphs, text, measure);
  const [anchorX, anchorY] = text.anchor;
  const placed = lines.map((line) => ({
    ...line,
    x: line.x - anchorX * width,
    y: line.y + (1 - anchorY) * height,
  }));
  const boxWidth = Math.max(width, text.extent?.[0] ?? 0);
  const boxHeight = Math.max(height, text.extent?.[1] ?? 0);
  const least = (values: number[]) => values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const most = (values: number[]) => values.reduce((a, b) => Math.max(a, b), values[0] ?? 0);
  return {
    text,
    lines: placed,
    ink: [
      least(placed.map((line) => line.x)) - inkMargin.left,
      least(placed.map((line) => line.y)) - inkMargin.below,
      most(placed.map((line) => line.x + line.width)) + inkMargin.right,
      most(placed.map((line) => line.y)) + inkMargin.above,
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
/** From one upright character down to the next. */
const uprightAdvance = 1.05;
/** A box has room for another line if it has room for this share of one. */
const roomForLine = 0.7;

function inRows(paragraphs: string[], text: WantedText, measure: Measure): Block {
  const pitch = text.lineHeight ?? usualLineHeight;
  // An exporter's box fits its own font tightly, so lines wrap only where the box has room for more of them.
  const mayWrap =
    text.extent !== undefined && text.extent[1] >= (paragraphs.length + roomForLine) * pitch;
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
  const share = shareOfSlackOnLeft(text);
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

function shareOfSlackOnLeft({ align, anchor }: WantedText): number {
  if (align === '') return anchor[0];
  if (align === 'center') return 0.5;
  return align === 'right' ? 1 : 0;
}

/** Upright characters, one above another. Columns follow to the left, as in Chinese and Korean. */
function inColumns(paragraphs: string[], text: WantedText, measure: Measure): Block {
  const pitch = text.lineHeight ?? usualLineHeight;
  const step = uprightAdvance + text.letterSpacing;
  const columns = paragraphs.map((paragraph) => graphemes(paragraph));
  const width = columns.length * pitch;
  const height = Math.max(...columns.map((column) => column.length)) * step;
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
  for (const word of words(paragraph)) {
    const mayBreak = /[\s\-\u2e80-\ud7af]$/.test(line) && !/^[\s\p{P}]/u.test(word);
    if (mayBreak && !fits(line + word, lines.length === 0)) {
      lines.push(line.trimEnd());
      line = '';
    }
    line += word;
  }
  return [...lines, line];
}

function transformed(text: WantedText): string {
  const content = text.content.slice(0, longestText);
  if (text.transform === 'uppercase') return content.toUpperCase();
  if (text.transform === 'lowercase') return content.toLowerCase();
  return text.transform === 'capitalize'
    ? content.replace(/(^|\s)\p{L}/gu, (start) => start.toUpperCase())
    : content;
}
