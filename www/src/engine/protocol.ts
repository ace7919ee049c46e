// The messages between the page and an engine's worker.
import type { ErrorReason } from '../errors.js';
import type { Message } from '../messages/template.js';
import type { Exports } from '../model-data.js';

/** What a worker does. It answers calls in the order in which they were made. */
export interface EngineCalls extends Exports {
  start(module: WebAssembly.Module): Promise<void>;
  begin(expectedSize: number): void;
  push(chunk: Uint8Array): void;
  /** The names of the models in the file. */
  unpack(): string[];
  /** Indexes one of them, and gives the number of its products. */
  open(index: number, shareEqualShapes?: boolean): number;
  /** One batch, of the products from `start` up to `reached`. It stops before `end` once it has done enough work. */
  mesh(start: number, end: number): { bytes: Uint8Array; problems: string; reached: number };
  addShapeProblems(problems: string[]): void;
  reportLost(index: number, cause: string): void;
  attachment(name: string): Uint8Array | undefined;
  query(request: string): string;
  /** A CheckReport as JSON. Only the checker's worker has this and `checkCsv`. */
  check(limit: number | undefined): string;
  checkCsv(): Uint8Array;
}

export interface Call {
  method: keyof EngineCalls;
  args: unknown[];
}

export type Answer =
  | { value: unknown }
  | { progress: number }
  /** After a `fatal` error the wasm instance cannot be trusted, and the worker must end. */
  | { error: Message & { reason: ErrorReason; fatal: boolean } };
