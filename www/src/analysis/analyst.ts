// What the tools need of an analysis engine. The element and the headless API each provide it.
import type { Fields, Reply, ToolName } from '../engine/requests.js';

/** How long work is followed and stopped. */
export interface WorkOptions {
  /** Is told now and then how far the work is, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  /** Aborting it rejects the work with the reason `cancelled`. */
  signal?: AbortSignal;
}

/** A file other than a model, such as an IDS. A string is a URL. */
export type FileSource = Blob | URL | string | ArrayBuffer | ArrayBufferView;

/** @internal */
export interface AskOptions extends WorkOptions {
  /** What `Host::input` gives the engine. */
  input?: Uint8Array;
}

/** @internal */
export interface Analyst<Model> {
  /** The models that a tool works on unless it is told otherwise. */
  readonly models: readonly Model[];
  /** Makes a request of a tool. `request` is given the ids that `models` have in the engine. */
  ask<Tool extends ToolName>(
    tool: Tool,
    models: readonly Model[],
    request: (ids: number[]) => Fields<Tool>,
    options: AskOptions,
  ): Promise<Reply<Tool> | Uint8Array>;
  /** Reads a whole file, and rejects if it is larger than `mostBytes`. */
  read(source: FileSource, mostBytes: number, signal?: AbortSignal): Promise<Uint8Array>;
}

/** Rust's enum is a union of objects with one field each. These are the names of those fields. */
type VariantName<Enum> = Enum extends unknown ? keyof Enum & string : never;
type Variant<Enum, Name extends string> = Enum extends Record<Name, infer Value> ? Value : never;

/**
 * Makes one of a tool's requests by its name, and gives the reply of the same name. Cancelling may end
 * the engine's worker and lose what it has cached, so only long work should be given a signal.
 * @internal
 */
export async function askTool<Model, Tool extends ToolName, Name extends VariantName<Fields<Tool>>>(
  analyst: Analyst<Model>,
  [tool, name]: readonly [Tool, Name],
  models: readonly Model[],
  fields: (ids: number[]) => Variant<Fields<Tool>, Name>,
  options: AskOptions = {},
): Promise<Variant<Reply<Tool>, Name>> {
  const request = (ids: number[]) => ({ [name]: fields(ids) }) as unknown as Fields<Tool>;
  const reply = await analyst.ask(tool, models, request, options);
  // A file comes as its bytes, and not under the request's name.
  const value = reply instanceof Uint8Array ? reply : (reply as Record<string, unknown>)[name];
  return value as Variant<Reply<Tool>, Name>;
}
