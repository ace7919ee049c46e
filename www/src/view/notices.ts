import { message } from '../messages/element.js';
import type { Message } from '../messages/template.js';
import type { View } from './backend.js';

/** Returns what the view cannot show as a model asks. */
export function noticesOf(view: View, model: number): Message[] {
  const count = view.lampCount(model);
  const most = view.mostLights;
  if (count <= most) return [];
  return [message('too-many-lights', { count, most })];
}
