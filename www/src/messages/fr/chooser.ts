// ../chooser.ts in French.
import type { Translation } from '../template.js';

export const chooser: Translation = {
  'language.label': 'Langue',
  'language.automatic': 'Automatique',
  'language.not-loaded':
    'Impossible de charger cette langue. Vérifiez votre connexion et rechargez la page.',
};
