// The messages between the page and the worker that traces light.

export type ToTracer =
  | { module: WebAssembly.Module }
  /** One part of a copy of the view. */
  | { part: Uint8Array }
  | { request: Uint8Array }
  | { dropPicture: true }
  /** A point, and the normal of its surface. */
  | { illuminanceAt: Float64Array };

export type FromTracer =
  | { answer: Uint8Array }
  /** There is nothing more to do for so many requests. */
  | { requestsDone: number }
  | { lux: number }
  | { failure: string };
