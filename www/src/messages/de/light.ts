// ../light.ts in German.
import type { Translation } from '../template.js';

export const light: Translation = {
  'light.false-colours': 'Beleuchtungsstärke in Falschfarben',
  'light.true-colours': 'Zurück zu echten Farben',
  'light.legend': 'Direktes Licht in Lux',
  'light.no-data': 'Keine photometrischen Daten',
  'sun.title': 'Sonne',
  'sun.switch': 'Echter Sonnenstand',
  'sun.date': 'Datum',
  'sun.time': 'Uhrzeit',
  'sun.offset': 'Stunden vor UTC',
  'sun.latitude': 'Breite, Nord',
  'sun.longitude': 'Länge, Ost',
  'sun.position': '{elevation}° hoch, {azimuth}° von Nord',
  'sun.below': 'Die Sonne steht unter dem Horizont.',
  'sun.no-place':
    'Das Modell nennt keinen Standort. Geben Sie ihn in Grad ein. Süd und West sind negativ.',
  'sun-needs-place': 'Die Modelle nennen keinen Standort. Geben Sie Breite und Länge an.',
  'sun-invalid-place': 'Die Breite liegt zwischen −90° und 90°, die Länge zwischen −360° und 360°.',
  'sun-invalid-time': 'Die Zeit für die Sonne ist kein Datum.',
};
