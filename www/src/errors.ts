/** Why something failed. Later versions may add reasons. */
export type ErrorReason =
  /** The server answered with an error, such as 404. */
  | 'http'
  /** The server could not be reached, or the transfer broke off. */
  | 'network'
  /** The server does not let this page read the file. */
  | 'cors'
  | 'offline'
  /** A local file could not be read. */
  | 'unreadable'
  | 'not-ifc'
  /** It is an IFC file or a zip, but nothing in it can be read. */
  | 'damaged'
  /** The file is past one of the documented limits. */
  | 'limit'
  | 'memory'
  /** The browser has neither WebGPU nor WebGL2, or not the one that was asked for. */
  | 'no-gpu'
  /** Oriel's own scripts or wasm could not be loaded or started. */
  | 'startup'
  /** An argument, such as a search or a saved view, makes no sense. */
  | 'invalid'
  | 'cancelled'
  | 'internal';

/** Its message is written for the person with the file. */
export class OrielError extends Error {
  override readonly name = 'OrielError';

  constructor(
    readonly reason: ErrorReason,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Errors from the wasm modules carry a `reason` of their own. Anything without one is a fault of ours. */
export function toOrielError(cause: unknown): OrielError {
  if (cause instanceof OrielError) return cause;
  const { reason, message = String(cause) } = Object(cause) as {
    reason?: ErrorReason;
    message?: string;
  };
  return new OrielError(
    reason ?? 'internal',
    reason ? message : `Oriel met an internal error: ${message}`,
    { cause },
  );
}

export const cancelled = () => new OrielError('cancelled', 'The load was cancelled.');

export const outOfMemory = () =>
  new OrielError(
    'memory',
    'There is not enough memory for this model. Close other models or tabs, or split the file.',
  );
