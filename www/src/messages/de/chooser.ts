// ../chooser.ts in German.
import type { Translation } from '../template.js';

export const chooser: Translation = {
  'language.label': 'Sprache',
  'language.automatic': 'Automatisch',
  'language.not-loaded':
    'Diese Sprache konnte nicht geladen werden. Prüfen Sie die Verbindung und laden Sie die Seite neu.',
};
