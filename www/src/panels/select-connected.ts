// Selects all that is connected to the selection through ports.
import type { FlowReach } from '../api.js';
import { text } from '../messages/panels.js';
import { type Inspector, user } from './inspector.js';

/** Says so, and changes nothing, if the selection has no ports. */
export async function selectConnected(inspector: Inspector, reach: FlowReach): Promise<void> {
  const { viewer } = inspector;
  const { selection } = viewer;
  const diagrams = await viewer.diagrams();
  const targets = [];
  for (const model of new Set(selection.map((ref) => ref.model))) {
    const from = selection.flatMap((ref) => (ref.model === model ? [ref.id] : []));
    targets.push({ model, ids: await diagrams.connected(model, from, { reach }) });
  }
  if (targets.some(({ ids }) => ids.length > 0)) await viewer.select(targets, user);
  else inspector.say(text('menu.no-ports'));
}
