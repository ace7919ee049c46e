import { message } from './messages/failures.js';
import type { Message, MessageArgs } from './messages/template.js';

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

/** A failure that is explained for the person with the file. Its `message` is in English. */
export class OrielError extends Error implements Message {
  override readonly name = 'OrielError';
  /** A stable name for the message, more exact than `reason`. Translations go by it. */
  readonly code: string;
  /** The values that the message is made with. */
  readonly args: MessageArgs;

  constructor(
    readonly reason: ErrorReason,
    text: Message | string,
    options?: ErrorOptions,
  ) {
    const { code, args, message } =
      typeof text === 'string' ? ({ message: text } as Message) : text;
    super(message, options);
    this.code = code ?? reason;
    this.args = args ?? {};
  }
}

/** Errors from the wasm modules carry a `reason` of their own. Anything without one is a fault of ours. */
export function toOrielError(cause: unknown): OrielError {
  if (cause instanceof OrielError) return cause;
  const thrown = Object(cause) as Partial<OrielError>;
  const detail = thrown.message ?? String(cause);
  if (!thrown.reason)
    return new OrielError('internal', message('internal-error', { detail }), { cause });
  const { code, args } = thrown;
  return new OrielError(thrown.reason, { code, args, message: detail }, { cause });
}

export const cancelled = () => new OrielError('cancelled', message('load-cancelled'));

export const workCancelled = () => new OrielError('cancelled', message('work-cancelled'));

export const tooLarge = (mostBytes: number) =>
  new OrielError('limit', message('input-too-large', { megabytes: Math.round(mostBytes / 1e6) }));

export const outOfMemory = () => new OrielError('memory', message('out-of-memory'));
