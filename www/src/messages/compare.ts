// Placeholder.
import { textsOf } from './catalogue.js';

export const english = {} as const;

export const text = textsOf(english);
