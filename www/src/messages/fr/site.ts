// ../site.ts in French.
import type { Translation } from '../template.js';

export const site: Translation = {
  'site.language': 'fr',
  'site.title': 'Oriel, une visionneuse IFC',
  'site.model-title': '{name} – Oriel',
  'site.privacy': 'Vos fichiers restent sur votre appareil.',
  'site.embed': 'Intégrer',
  'site.samples': 'Exemples',
  'site.showcase': 'Intérieur de nuit',
  'site.showcase.hint': 'Éclairé par les luminaires de la maquette',
  'site.house': 'Maison du verger',
  'site.house.hint': 'Étages, matériaux et propriétés',
  'site.bridge': 'Pont',
  'site.bridge.hint': 'Placé le long d’un axe',
  'site.road': 'Route et tunnel',
  'site.road.hint': 'Dans l’extension IfcRoad du KICT',
  'site.ids': 'Est-ce conforme à la demande ?',
  'site.ids.hint': 'La maison contrôlée par un IDS',
  'site.compare': 'Qu’est-ce qui a changé ?',
  'site.compare.hint': 'Deux versions de la maison',
  'site.clash': 'Où sont les conflits ?',
  'site.clash.hint': 'La maison et ses réseaux',
};
