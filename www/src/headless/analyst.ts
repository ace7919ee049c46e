// Gives the tools an analysis engine. All models share one, so that any two can be compared.
import type { Analyst, FileSource } from '../analysis/analyst.js';
import { OrielError, tooLarge, workCancelled } from '../errors.js';
import { message } from '../messages/element.js';
import { loadBuild, Session, toUint8Array } from './engine.js';

let shared: Promise<Session> | undefined;

function sharedSession(): Promise<Session> {
  return (shared ??= loadBuild('analysis').then((build) => new Session(build, {})));
}

/** A model's copy in the analysis engine. It is made when a tool first needs it. @internal */
export class AnalysedCopy {
  #id: Promise<number> | undefined;

  constructor(
    private readonly session: Session,
    private readonly idInSession: number,
  ) {}

  async id(): Promise<number> {
    const model = this.session.model(this.idInSession);
    return (this.#id ??= sharedSession().then((all) => all.adopt(model, this.session.options)));
  }

  close(): void {
    const remove = async (id: number) => (await sharedSession()).remove(id);
    this.#id?.then(remove).catch(() => undefined);
    this.#id = undefined;
  }
}

/** @internal */
export function analystOf<Model extends { analysed: AnalysedCopy }>(
  models: readonly Model[],
): Analyst<Model> {
  return {
    models,
    async ask(tool, asked, request, { onProgress, signal, input }) {
      const session = await sharedSession();
      const ids = [];
      for (const model of asked) ids.push(await model.analysed.id());
      if (signal?.aborted) throw workCancelled();
      return session.askTool(tool, request(ids), {
        progress: onProgress,
        isCancelled: () => signal?.aborted ?? false,
        input: () => input,
      });
    },
    async read(source, mostBytes, signal) {
      const bytes = await bytesOf(source, signal);
      if (bytes.length > mostBytes) throw tooLarge(mostBytes);
      return bytes;
    },
  };
}

async function bytesOf(source: FileSource, signal: AbortSignal | undefined): Promise<Uint8Array> {
  if (source instanceof Blob) return new Uint8Array(await source.arrayBuffer());
  if (typeof source !== 'string' && !(source instanceof URL)) return toUint8Array(source);
  const response = await fetch(source, { signal });
  if (response.ok) return new Uint8Array(await response.arrayBuffer());
  const { status } = response;
  throw new OrielError('http', message('fetch-refused', { name: String(source), status }));
}
