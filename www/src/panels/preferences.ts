// The user's choices that outlast a visit.
import type { OrielViewer, UnitSystem } from '../api.js';

interface Preferences {
  units?: UnitSystem;
  theme?: OrielViewer['theme'];
  /** A choice of WebGPU is not kept: it would leave no fallback on a later visit. */
  backend?: 'webgl';
  /** The name that topics and comments are signed with. */
  author?: string;
  /** A language tag. Without one, the viewer follows the page. */
  language?: string;
}

const key = 'oriel-viewer.preferences';
const version = 1;

/** The stored choices. Whatever is missing or not understood is left out. */
export function readPreferences(): Preferences {
  try {
    const stored = JSON.parse(localStorage.getItem(key) ?? '{}') as Preferences & {
      version?: number;
    };
    if (stored.version !== version) return {};
    return {
      units: (['metric', 'imperial'] as const).find((units) => units === stored.units),
      theme: (['light', 'dark'] as const).find((theme) => theme === stored.theme),
      backend: stored.backend === 'webgl' ? 'webgl' : undefined,
      author: typeof stored.author === 'string' ? stored.author : undefined,
      language: typeof stored.language === 'string' ? stored.language : undefined,
    };
  } catch {
    return {};
  }
}

/** Stores the choices that are given, and keeps the others. */
export function storePreferences(change: Preferences): void {
  try {
    localStorage.setItem(key, JSON.stringify({ ...readPreferences(), ...change, version }));
  } catch {
    // Storage may be full or forbidden. The choice then lasts for this visit.
  }
}
