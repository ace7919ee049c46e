// Workers share no memory, so each one that meshes a model holds a copy of its file.
import { smallFileBytes } from './chunks.js';

/** A device that reports this much memory may hold several copies of a large file… */
const ampleGigabytes = 8;
/** …up to this size in all. */
const mostCopiedBytes = 1e9;

/** How many workers may help the first with a model of this size. */
export function mostHelpers(bytes: number): number {
  if (bytes <= smallFileBytes) return Infinity;
  const { deviceMemory = 0 } = navigator as { deviceMemory?: number };
  if (deviceMemory < ampleGigabytes) return 0;
  return Math.max(Math.floor(mostCopiedBytes / bytes) - 1, 0);
}
