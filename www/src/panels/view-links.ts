import { text } from '../messages/panels.js';
import type { Cause, SavedView } from '../api.js';
import { type Inspector, user } from './inspector.js';

/** Restores a view, and says what of it could not be found. */
export async function showView(
  inspector: Inspector,
  view: SavedView,
  cause: Cause = user,
): Promise<void> {
  const { missing, missingModels } = await inspector.viewer.restoreView(view, cause);
  const remarks = [
    missingModels.length > 0 && text('views.models-missing', { names: missingModels }),
    missing > 0 && text('views.elements-missing', { count: missing }),
  ];
  inspector.say(remarks.filter(Boolean).join(' '));
}

/** Applies a view in the page's address as each model that it names arrives, until all have. */
export function followViewLinks(inspector: Inspector): void {
  const { viewer, signal } = inspector;
  let finishedHash: string | undefined;

  async function follow(): Promise<void> {
    const { hash } = location;
    if (!/[#&]view=/.test(hash) || viewer.models.length === 0) return;
    const view = await viewer.readView(hash);
    const open = await viewer.modelsOfView(view);
    if (open.every(Boolean)) finishedHash = hash;
    if (open.some(Boolean)) await showView(inspector, view, {});
  }

  const onLoad = () => {
    if (location.hash !== finishedHash) inspector.run(follow());
  };
  viewer.addEventListener('load', onLoad, { signal });
  addEventListener('hashchange', () => inspector.run(follow()), { signal });
  inspector.run(follow());
}
