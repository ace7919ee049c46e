import type { Inspector } from './inspector.js';

/** Applies a view in the page's address as each model that it names arrives, until all have. */
export function followViewLinks(inspector: Inspector): void {
  const { viewer, signal } = inspector;
  let finishedHash: string | undefined;

  async function follow(): Promise<void> {
    const { hash } = location;
    if (!/[#&]view=/.test(hash) || viewer.models.length === 0) return;
    const view = await viewer.readView(hash);
    const open = view.models.filter(({ name }) =>
      viewer.models.some((model) => model.name === name),
    );
    if (open.length === view.models.length) finishedHash = hash;
    if (open.length > 0) await viewer.restoreView(view);
  }

  const onLoad = () => {
    if (location.hash !== finishedHash) inspector.run(follow());
  };
  viewer.addEventListener('load', onLoad, { signal });
  addEventListener('hashchange', () => inspector.run(follow()), { signal });
  inspector.run(follow());
}
