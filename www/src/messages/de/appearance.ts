// ../appearance.ts in German.
import type { Translation } from '../template.js';

export const appearance: Translation = {
  'image-unused': '{cause} Die Oberfläche behält ihre Grundfarbe.',
  'photometry-unused': '{cause} Das Licht strahlt gleichmäßig in alle Richtungen.',
  'texts-unused': 'Die Texte des Modells werden nicht dargestellt: {detail}',
  'texts-out-of-memory': 'Die Texte des Modells werden aus Speichermangel nicht dargestellt.',
  'texts-guarded':
    'Die Texte des Modells werden nicht dargestellt, weil dieser Browser die Seite keine Pixel lesen lässt. Erlauben Sie dieser Website, Canvas-Daten zu lesen, und öffnen Sie das Modell erneut.',
  'image-named': 'Das Bild „{name}“',
  'image-embedded': 'Das Bild',
  'photometry-named': 'Die Photometriedatei „{name}“',
  'photometry-embedded': 'Die Photometriedatei',
  'resource-missing':
    '{file} lag dem Modell nicht bei. Öffnen Sie beide zusammen, oder packen Sie beide in eine ZIP-Datei.',
  'resource-forbidden':
    '{file} liegt auf {origin}, worauf Modelle auf dieser Seite nicht zugreifen dürfen.',
  'resource-unreachable': '{file} konnte nicht von {origin} abgerufen werden.',
  'resource-not-found': '{file} wurde auf {origin} nicht gefunden (HTTP {status}).',
  'resource-not-base64': '{file} ist kein gültiges Base64.',
  'resource-unreadable': '{file} ist nicht lesbar: {detail}.',
  'image-damaged': '{file} ist beschädigt oder kein PNG-, JPEG-, GIF-, BMP- oder WebP-Bild.',
  'image-too-large':
    '{file} überschreitet die Grenze von {megapixels:number} Megapixeln oder {side:number} Pixeln je Seite.',
  'image-out-of-memory': '{file} kann aus Speichermangel nicht dargestellt werden.',
  'image-guarded':
    '{file} kann nicht dekodiert werden, weil dieser Browser die Seite keine Pixel lesen lässt. Erlauben Sie dieser Website, Canvas-Daten zu lesen, und öffnen Sie das Modell erneut.',
};
