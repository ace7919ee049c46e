import type { View } from './backend.js';

/** Returns what the view cannot show as a model asks. */
export function noticesOf(view: View, model: number): string[] {
  const count = view.lampCount(model);
  const most = view.mostLights;
  if (count <= most) return [];
  return [`The model has ${count} lights. Only the ${most} nearest to the camera shine.`];
}
