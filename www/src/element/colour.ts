import { OrielError } from '../errors.js';

let context: CanvasRenderingContext2D | null | undefined;

/** Any CSS colour, as sRGB 0xRRGGBB and an opacity. The browser does the parsing. */
export function parseColour(colour: string): { rgb: number; opacity: number } {
  context ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (!context || !CSS.supports('color', colour))
    throw new OrielError('invalid', `“${colour}” is not a CSS colour.`);
  context.fillStyle = colour;
  // Browsers that guard against fingerprinting scramble pixels, so read the text where it is plain.
  if (/^#[\da-f]{6}$/.test(context.fillStyle))
    return { rgb: parseInt(context.fillStyle.slice(1), 16), opacity: 1 };
  context.clearRect(0, 0, 1, 1);
  context.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0, alpha = 0] = context.getImageData(0, 0, 1, 1).data;
  return { rgb: (red << 16) | (green << 8) | blue, opacity: alpha / 255 };
}
