// The text of the choice of language. Each language's name comes from `Intl`, in that language.
import { textsOf } from './catalogue.js';

export const english = {
  'language.label': 'Language',
  'language.automatic': 'Automatic',
  'language.not-loaded':
    'This language could not be loaded. Check your connection, and reload the page.',
} as const;

export const text = textsOf(english);
