// The failures that can happen anywhere, in a worker too.
import { messagesOf } from './catalogue.js';

export const english = {
  'load-cancelled': 'The load was cancelled.',
  'work-cancelled': 'The work was cancelled.',
  'input-too-large':
    'A file of this kind may be {megabytes:number} MB at most. This one is larger.',
  'internal-error': 'Oriel met an internal error: {detail}',
  'out-of-memory':
    'There is not enough memory for this model. Close other models or tabs, or split the file.',
} as const;

export const message = messagesOf(english);
