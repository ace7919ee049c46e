// The package's main entry. Importing it defines <oriel-viewer>.
import { OrielViewer, providePanels } from './element/element.js';

export * from './api.js';

declare global {
  interface HTMLElementTagNameMap {
    'oriel-viewer': OrielViewer;
  }
}

providePanels(() => import('./panels/panels.js'));

if (typeof customElements !== 'undefined' && !customElements.get('oriel-viewer')) {
  customElements.define('oriel-viewer', OrielViewer);
}
