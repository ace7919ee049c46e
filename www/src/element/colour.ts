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
  // A style that the canvas does not take leaves the one before it. Mixing a colour with itself
  // turns it into sRGB.
  for (const style of ['black', colour, `color-mix(in srgb, ${colour}, ${colour})`]) {
    context.fillStyle = style;
  }
  // Browsers that guard against fingerprinting scramble pixels, so those are the last resort.
  const [red = 0, green = 0, blue = 0, opacity = 1] =
    channelsOf(context.fillStyle as string) ?? channelsOfPixel(context);
  const byte = (channel: number) => Math.round(255 * Math.min(Math.max(channel, 0), 1));
  return { rgb: (byte(red) << 16) | (byte(green) << 8) | byte(blue), opacity };
}

/** Reads the forms in which browsers write an sRGB colour. */
function channelsOf(style: string): Channels | undefined {
  const hex = /^#(..)(..)(..)$/.exec(style);
  if (hex) return hex.slice(1).map((digits) => parseInt(digits, 16) / 255);
  const [, form, list] = /^(rgba\(|color\(srgb )(.*)\)$/.exec(style) ?? [];
  const numbers = list?.split(/[ ,/]+/).map((number) => Number(number) || 0);
  if (form !== 'rgba(') return numbers;
  return numbers?.map((number, index) => (index < 3 ? number / 255 : number));
}

function channelsOfPixel(context: CanvasRenderingContext2D): Channels {
  context.clearRect(0, 0, 1, 1);
  context.fillRect(0, 0, 1, 1);
  return Array.from(context.getImageData(0, 0, 1, 1).data, (byte) => byte / 255);
}
