// The failures that can happen anywhere, in a worker too.
import { messagesOf } from './catalogue.js';

export const english = {
  'load-cancelled': 'The load was cancelled.',
  'internal-error': 'Oriel met an internal error: {detail}',
  'out-of-memory':
    'There is not enough memory for this model. Close other models or tabs, or split the file.',
} as const;

export const message = messagesOf(english);
