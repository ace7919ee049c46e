// The messages between the page and an engine's worker.
import type { ErrorReason } from '../errors.js';
import type { FileContents, OpenOptions } from '../generated/engine.js';
import type { Message } from '../messages/template.js';

/** A worker gives its models ids from 0, so this is the id in a worker that holds only one. */
export const onlyModel = 0;

/** The files that a model's textures name, by path. */
export type Images = ReadonlyMap<string, Uint8Array>;

/** The files that go with a request. */
export interface RequestFiles {
  images?: Images;
  /** What a tool reads, such as an IDS. */
  input?: Uint8Array;
}

/** What a worker does. It answers calls in the order in which they were made. */
export interface EngineCalls {
  start(module: WebAssembly.Module): Promise<void>;

  /** Starts to receive a file. */
  begin(expectedSize: number): void;
  push(chunk: Uint8Array): void;
  /** Describes the file that has been received, and one of its models. */
  contents(index: number): FileContents;
  /** A slice of that file. It is empty past the end. */
  readFile(offset: number, maxLength: number): Uint8Array;
  /** Indexes one model of that file, and gives its id. The worker can then receive another file. */
  open(options: OpenOptions): Promise<number>;
  close(model: number): void;

  productCount(model: number): number;
  /** One batch, of the products from `start` up to `reached`. It stops before `end` once it has done enough work. */
  mesh(
    model: number,
    start: number,
    end: number,
  ): { bytes: Uint8Array; problems: string; reached: number };
  addShapeProblems(model: number, problems: string[]): void;
  /** Without a `cause`, the product needed too much memory. */
  reportLost(model: number, productIndex: number, cause: string | undefined): void;

  attachment(model: number, path: string): Uint8Array | undefined;
  /** The size of a file that opens as the same model, if the worker can give one. */
  sourceSize(model: number): number | undefined;
  /** A slice of that file. It is empty past the end. */
  readSource(model: number, offset: number, maxLength: number): Uint8Array;
  /**
   * Takes and gives what `requests.ts` encodes and decodes. A slow query pauses and gives nothing,
   * so that other calls get their turn. It goes on when it is made again.
   */
  answer(model: number, request: string, files?: RequestFiles): string | Uint8Array | undefined;
}

export interface Call {
  method: keyof EngineCalls;
  args: unknown[];
}

/** The page's reply to a `sample`. It is `undefined` if the guesser could not be loaded. */
export interface Guess {
  guess: string | undefined;
}

export type Answer =
  | { value: unknown }
  | { progress: number }
  /** Text whose code page the page is to guess. The call goes on when the `Guess` has come. */
  | { sample: Uint8Array }
  /** After a `fatal` error the wasm instance cannot be trusted, and the worker must end. */
  | { error: Message & { reason: ErrorReason; fatal: boolean } };
