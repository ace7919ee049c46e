// ../light.ts in French.
import type { Translation } from '../template.js';

export const light: Translation = {
  'light.false-colours': 'Éclairement en fausses couleurs',
  'light.true-colours': 'Revenir aux vraies couleurs',
  'light.legend': 'Éclairement direct en lux',
  'light.no-data': 'Aucune donnée photométrique',
  'sun.title': 'Soleil',
  'sun.switch': 'Soleil réel',
  'sun.date': 'Date',
  'sun.time': 'Heure',
  'sun.offset': 'Décalage UTC en heures',
  'sun.latitude': 'Latitude nord',
  'sun.longitude': 'Longitude est',
  'sun.position': 'Hauteur {elevation}°, azimut {azimuth}°',
  'sun.below': 'Le soleil est sous l’horizon.',
  'sun.no-place':
    'La maquette n’indique pas son emplacement. Saisissez-le en degrés. Le sud et l’ouest sont négatifs.',
  'sun-needs-place':
    'Les maquettes n’indiquent pas leur emplacement. Donnez une latitude et une longitude.',
  'sun-invalid-place': 'Une latitude va de −90° à 90°, et une longitude de −360° à 360°.',
  'sun-invalid-time': 'L’heure du soleil n’est pas une date.',
};
