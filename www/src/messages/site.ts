// What the script of the static site says.
import { messagesOf } from './catalogue.js';

export const english = {
  'site.title': 'Oriel, an IFC viewer',
  'site.model-title': '{name} – Oriel',
} as const;

export const message = messagesOf(english);
