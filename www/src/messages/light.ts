// The text of the real sun, and of illuminance.
import { messagesOf, textsOf } from './catalogue.js';

export const english = {
  'light.false-colours': 'Illuminance in false colours',
  'light.true-colours': 'Back to true colours',
  'light.legend': 'Direct illuminance in lux',
  'light.no-data': 'No lamp has photometric data',
  'sun.title': 'Sun',
  'sun.switch': 'The real sun',
  'sun.date': 'Date',
  'sun.time': 'Time',
  'sun.offset': 'Hours ahead of UTC',
  'sun.latitude': 'Latitude, north',
  'sun.longitude': 'Longitude, east',
  'sun.position': '{elevation}° high, {azimuth}° from north',
  'sun.below': 'The sun is below the horizon.',
  'sun.no-place':
    'The model does not say where it is. Enter its place in degrees. South and west are negative.',
  'sun-needs-place': 'The models do not say where they are. Give a latitude and a longitude.',
  'sun-invalid-place': 'A latitude is from −90° to 90°, and a longitude from −360° to 360°.',
  'sun-invalid-time': 'The time of the sun is not a date.',
} as const;

export const text = textsOf(english);
export const message = messagesOf(english);
