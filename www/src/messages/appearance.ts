// Why an image, a photometric file or a model's texts could not be shown.
import { messagesOf } from './catalogue.js';

export const english = {
  'image-unused': '{cause} The surface keeps its plain colour.',
  'photometry-unused': '{cause} The light shines evenly in all directions.',
  'texts-unused': 'The model’s texts are not drawn: {detail}',
  'texts-out-of-memory': 'The model’s texts are not drawn, for want of memory.',
  'texts-guarded':
    'The model’s texts are not drawn, because this browser does not let the page read pixels. Allow this site to read canvas data, then open the model again.',

  // Each of these is the `{file}` of a cause below.
  'image-named': 'The image “{name}”',
  'image-embedded': 'The image',
  'photometry-named': 'The photometric file “{name}”',
  'photometry-embedded': 'The photometric file',

  'resource-missing':
    '{file} did not come with the model; open the two together, or put both in one zip.',
  'resource-forbidden': '{file} is on {origin}, which this page does not let models contact.',
  'resource-unreachable': '{file} could not be fetched from {origin}.',
  'resource-not-found': '{file} was not found on {origin} (HTTP {status}).',
  'resource-not-base64': '{file} is not valid Base64.',
  'resource-unreadable': '{file} cannot be read: {detail}.',
  'image-damaged': '{file} is damaged, or is not a PNG, JPEG, GIF, BMP or WebP image.',
  'image-too-large':
    '{file} is past the limit of {megapixels:number} megapixels, or of {side:number} pixels a side.',
  'image-out-of-memory': '{file} cannot be drawn, for want of memory.',
  'image-guarded':
    '{file} cannot be decoded, because this browser does not let the page read pixels. Allow this site to read canvas data, then open the model again.',
} as const;

export const message = messagesOf(english);
