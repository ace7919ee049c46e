// Shares the few GPU contexts that a browser allows among the viewers of a page.

export interface ContextHolder {
  /** Whether it has a context, as opposed to one that is still opening. */
  readonly hasContext: boolean;
  readonly isIdle: boolean;
  /** Gives up its context, and shows a still in its place. */
  park(): void;
}

/** How long a busy viewer keeps its context while others wait for one. */
const turnMilliseconds = 3000;

/** When each holder got its context. The one that drew least recently comes first. */
const holders = new Map<ContextHolder, number>();

/** Returns whether the holder may open a context now. It may park another to make room. */
export function claimContext(holder: ContextHolder): boolean {
  const now = performance.now();
  holders.delete(holder);
  if (holders.size >= mostContexts()) {
    const open = [...holders].filter(([other]) => other.hasContext);
    const [victim] =
      open.find(([other]) => other.isIdle) ??
      open.find(([, since]) => now - since > turnMilliseconds) ??
      [];
    if (!victim) return false;
    victim.park();
    holders.delete(victim);
  }
  holders.set(holder, now);
  return true;
}

/** Makes the holder the last to be parked. */
export function noteDrawn(holder: ContextHolder): void {
  const since = holders.get(holder) ?? performance.now();
  holders.delete(holder);
  holders.set(holder, since);
}

export function releaseContext(holder: ContextHolder): void {
  holders.delete(holder);
}

/** Half of what browsers allow, so that the page's other canvases keep theirs. */
function mostContexts(): number {
  return navigator.userAgent.includes('Android') ? 4 : 8;
}
