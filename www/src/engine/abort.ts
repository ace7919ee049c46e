import { workCancelled } from '../errors.js';

/** Gives the outcome of `work`, but does not wait for it once a signal is aborted. */
export function untilAborted<Value>(work: Promise<Value>, signals: AbortSignal[]): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(workCancelled());
    if (signals.some(({ aborted }) => aborted)) abort();
    for (const signal of signals) signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => {
      for (const signal of signals) signal.removeEventListener('abort', abort);
    });
  });
}
