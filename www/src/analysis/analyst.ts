// What the tools need of an analysis engine. The element and the headless API each provide it.
import type { ByName, Fields, Reply, ToolName } from '../engine/requests.js';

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

type Requests<Tool extends ToolName> = ByName<Fields<Tool>>;
type Replies<Tool extends ToolName> = ByName<Reply<Tool>>;

/**
 * Makes one of a tool's requests by its name, and gives the reply of the same name. Cancelling may end
 * the engine's worker and lose what it has cached, so only long work should be given a signal.
 * @internal
 */
export async function askTool<
  Model,
  Tool extends ToolName,
  Name extends keyof Requests<Tool> & keyof Replies<Tool>,
>(
  analyst: Analyst<Model>,
  [tool, name]: readonly [Tool, Name],
  models: readonly Model[],
  fields: (ids: number[]) => Requests<Tool>[Name],
  options: AskOptions = {},
): Promise<Replies<Tool>[Name]> {
  const request = (ids: number[]) => ({ [name]: fields(ids) }) as unknown as Fields<Tool>;
  const reply = await analyst.ask(tool, models, request, options);
  // A file comes as its bytes, and not under the request's name.
  const replies: unknown = reply instanceof Uint8Array ? { [name]: reply } : reply;
  return (replies as Replies<Tool>)[name];
}
