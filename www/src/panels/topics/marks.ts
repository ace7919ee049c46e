// Arrows, boxes and text on a snapshot.

export type Point = readonly [x: number, y: number];

export const markKinds = ['arrow', 'box', 'text'] as const;

/** Its points are in the picture's pixels. A text stands at `to`. */
export interface Mark {
  kind: (typeof markKinds)[number];
  from: Point;
  to: Point;
  words: string;
}

const ink = '#e5322d';
/** A pale edge keeps a mark legible on any colour. */
const halo = '#ffffff';
/** The line's width, as a share of the picture's longer side. The other sizes are in such widths. */
const lineShare = 1 / 260;
const sizes = { halo: 2, arrowHead: 5.5, text: 8.5 };
const arrowHeadRadians = 0.45;

export function drawMark(context: CanvasRenderingContext2D, mark: Mark): void {
  const line = Math.max(context.canvas.width, context.canvas.height) * lineShare;
  Object.assign(context, {
    lineCap: 'round',
    lineJoin: 'round',
    strokeStyle: halo,
    lineWidth: line * sizes.halo,
  });
  if (mark.kind === 'text') {
    const font = `600 ${line * sizes.text}px system-ui, sans-serif`;
    Object.assign(context, { font, fillStyle: ink, textAlign: 'center', textBaseline: 'middle' });
    context.strokeText(mark.words, ...mark.to);
    context.fillText(mark.words, ...mark.to);
    return;
  }
  const path = mark.kind === 'box' ? box(mark) : arrow(mark, line * sizes.arrowHead);
  context.stroke(path);
  Object.assign(context, { strokeStyle: ink, lineWidth: line });
  context.stroke(path);
}

function box({ from: [left, top], to: [right, bottom] }: Mark): Path2D {
  const path = new Path2D();
  path.rect(left, top, right - left, bottom - top);
  return path;
}

function arrow({ from, to }: Mark, headLength: number): Path2D {
  const back = Math.atan2(from[1] - to[1], from[0] - to[0]);
  const path = new Path2D();
  path.moveTo(...from);
  path.lineTo(...to);
  for (const angle of [back - arrowHeadRadians, back + arrowHeadRadians]) {
    path.moveTo(...to);
    path.lineTo(to[0] + Math.cos(angle) * headLength, to[1] + Math.sin(angle) * headLength);
  }
  return path;
}
