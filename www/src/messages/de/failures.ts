// ../failures.ts in German.
import type { Translation } from '../template.js';

export const failures: Translation = {
  'load-cancelled': 'Das Laden wurde abgebrochen.',
  'work-cancelled': 'Der Vorgang wurde abgebrochen.',
  'input-too-large':
    'Eine solche Datei darf höchstens {megabytes:number} MB groß sein. Diese ist größer.',
  'internal-error': 'In Oriel ist ein interner Fehler aufgetreten: {detail}',
  'out-of-memory':
    'Der Arbeitsspeicher reicht für dieses Modell nicht. Schließen Sie andere Modelle oder Tabs, oder teilen Sie die Datei.',
};
