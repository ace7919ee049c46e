import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';

/** Red, green, blue and opacity, each from 0 to 1. */
type Channels = number[];

let context: CanvasRenderingContext2D | null | undefined;

/** Any CSS colour, as sRGB 0xRRGGBB and an opacity. The browser does the parsing. */
export function parseColour(colour: string): { rgb: number; opacity: number } {
  context ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (!context || !CSS.supports('color', colour))
    throw new OrielError('invalid', message('invalid-colour', { colour }));
  // Browsers that guard against fingerprinting scramble pixels, so those are the last resort.
  const [red = 0, green = 0, blue = 0, opacity = 1] =
    channelsFromText(context, colour) ?? channelsFromPixel(context, colour);
  const byte = (channel: number) => Math.round(255 * Math.min(Math.max(channel, 0), 1));
  return { rgb: (byte(red) << 16) | (byte(green) << 8) | byte(blue), opacity };
}

/** A colour that is mixed with itself in sRGB is written back as `color(srgb 1 0.5 0 / 0.3)`. */
function channelsFromText(context: CanvasRenderingContext2D, colour: string): Channels | undefined {
  // A style that the canvas does not take leaves the one before it.
  context.fillStyle = 'black';
  context.fillStyle = `color-mix(in srgb, ${colour}, ${colour})`;
  const numbers = /^color\(srgb (.*)\)$/.exec(context.fillStyle)?.[1];
  return numbers?.split(/[ /]+/).map((number) => Number(number) || 0);
}

function channelsFromPixel(context: CanvasRenderingContext2D, colour: string): Channels {
  context.fillStyle = colour;
  const hex = /^#(..)(..)(..)$/.exec(context.fillStyle);
  if (hex) return hex.slice(1).map((digits) => parseInt(digits, 16) / 255);
  context.clearRect(0, 0, 1, 1);
  context.fillRect(0, 0, 1, 1);
  return Array.from(context.getImageData(0, 0, 1, 1).data, (byte) => byte / 255);
}
