// What the script of the static site says.
import { messagesOf } from './catalogue.js';

export const english = {
  // The tag of the language that these texts are in.
  'site.language': 'en',
  'site.title': 'Oriel, an IFC viewer',
  'site.model-title': '{name} – Oriel',

  // index.html has these too, for the time before its script runs.
  'site.privacy': 'Files never leave your device.',
  'site.embed': 'Embed it',
  'site.samples': 'Samples',
  'site.showcase': 'Interior by night',
  'site.showcase.hint': 'Lit by the model’s own lights',
  'site.house': 'Orchard House',
  'site.house.hint': 'Storeys, materials and properties',
  'site.bridge': 'Bridge',
  'site.bridge.hint': 'Placed along an alignment',
  'site.road': 'Road and tunnel',
  'site.road.hint': 'In KICT’s IfcRoad extension',
  'site.ids': 'Is it what we asked for?',
  'site.ids.hint': 'The house against an IDS',
  'site.compare': 'What changed?',
  'site.compare.hint': 'Two revisions of the house',
  'site.clash': 'What collides?',
  'site.clash.hint': 'The house and its services',
} as const;

export const message = messagesOf(english);
