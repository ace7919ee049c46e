// Runs in the browser: Oriel's shipped package, without the effects that the others lack.
import type { StartRacer } from './racer.js';

export const start: StartRacer = async (stage) => {
  await import(/* @vite-ignore */ `${location.origin}/dist/oriel-viewer.js`);
  const viewer = document.createElement('oriel-viewer');
  viewer.setAttribute('effects', 'none');
  viewer.style.height = '100%';
  stage.append(viewer);
  return {
    async show(file) {
      await viewer.load(file);
      const canvas = viewer.shadowRoot?.querySelector('canvas');
      if (!canvas) throw new Error('The viewer has no canvas.');
      return canvas;
    },
    close: () => Promise.resolve(viewer.close()),
  };
};
