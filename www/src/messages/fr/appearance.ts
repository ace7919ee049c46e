// ../appearance.ts in French.
import type { Translation } from '../template.js';

export const appearance: Translation = {
  'image-unused': '{cause} La surface garde sa couleur unie.',
  'photometry-unused': '{cause} La source éclaire uniformément dans toutes les directions.',
  'texts-unused': 'Les textes de la maquette ne sont pas affichés : {detail}',
  'texts-out-of-memory': 'Les textes de la maquette ne sont pas affichés, faute de mémoire.',
  'texts-guarded':
    'Les textes de la maquette ne sont pas affichés, car ce navigateur empêche la page de lire les pixels. Autorisez ce site à lire les données du canevas, puis rouvrez la maquette.',
  'image-named': 'L’image « {name} »',
  'image-embedded': 'L’image',
  'photometry-named': 'La photométrie « {name} »',
  'photometry-embedded': 'La photométrie',
  'resource-missing':
    '{file} n’accompagne pas la maquette ; ouvrez les deux ensemble ou placez-les dans un même zip.',
  'resource-forbidden':
    '{file} se trouve sur {origin}, que cette page interdit aux maquettes de contacter.',
  'resource-unreachable': '{file} n’a pas pu être récupérée depuis {origin}.',
  'resource-not-found': '{file} est introuvable sur {origin} (HTTP {status}).',
  'resource-not-base64': '{file} n’est pas en Base64 valide.',
  'resource-unreadable': '{file} est illisible : {detail}.',
  'image-damaged': '{file} est endommagée, ou n’est pas au format PNG, JPEG, GIF, BMP ou WebP.',
  'image-too-large':
    '{file} dépasse la limite de {megapixels:number} mégapixels ou de {side:number} pixels de côté.',
  'image-out-of-memory': '{file} ne peut pas être affichée, faute de mémoire.',
  'image-guarded':
    '{file} ne peut pas être décodée, car ce navigateur empêche la page de lire les pixels. Autorisez ce site à lire les données du canevas, puis rouvrez la maquette.',
};
