// ../failures.ts in French.
import type { Translation } from '../template.js';

export const failures: Translation = {
  'load-cancelled': 'Le chargement a été annulé.',
  'work-cancelled': 'L’opération a été annulée.',
  'input-too-large':
    'Un fichier de ce type ne peut dépasser {megabytes:number} Mo. Celui-ci est plus gros.',
  'internal-error': 'Oriel a rencontré une erreur interne : {detail}',
  'out-of-memory':
    'La mémoire ne suffit pas pour cette maquette. Fermez d’autres maquettes ou onglets, ou scindez le fichier.',
};
