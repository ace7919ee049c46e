// The worker's side: answers the page's calls with one instance of the engine.
import type * as glue from '../../wasm/engine/engine.js';
import { outOfMemory, toOrielError } from '../errors.js';
import type { FileContents } from '../generated/engine.js';
import type { Answer, Call, EngineCalls, Guess } from './protocol.js';

/** The base engine and the analysis engine have the same bindings. */
type Glue = Pick<typeof glue, 'Engine' | 'Source' | 'ranOutOfMemory'> & {
  default(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
};

/** A batch of this much work keeps the first elements early, and the page's share of it short. */
const firstBatchMilliseconds = 5;
const batchMilliseconds = 20;
const batchVertices = 60_000;
/** A slow query pauses after this long, which is then the most that a click waits for it. */
const queryMilliseconds = 8;

export function serveEngine(wasm: Glue): void {
  let onGuess: ((guess: string | undefined) => void) | undefined;
  const calls = engineCalls(wasm, (sample) => {
    self.postMessage({ sample } satisfies Answer);
    return new Promise((resolve) => (onGuess = resolve));
  });
  let previous = Promise.resolve();
  self.onmessage = ({ data }: MessageEvent<Call | Guess>) => {
    if ('guess' in data) onGuess?.(data.guess);
    else previous = previous.then(() => answer(wasm, calls, data));
  };
}

function engineCalls(
  wasm: Glue,
  guessCodePage: (sample: Uint8Array) => Promise<string | undefined>,
): EngineCalls {
  let engine: glue.Engine;
  /** The file that is being received, until one of its models is opened. */
  let source: glue.Source | undefined;
  const file = () => (source ??= new wasm.Source(0));
  const dropFile = () => {
    source?.free();
    source = undefined;
  };
  return {
    async start(module) {
      await wasm.default({ module_or_path: module });
      engine = new wasm.Engine();
    },
    begin(expectedSize) {
      dropFile();
      source = new wasm.Source(expectedSize);
    },
    push: (chunk) => file().push(chunk),
    contents: (index) => JSON.parse(file().contents(index)) as FileContents,
    readFile: (offset, maxLength) => file().read(offset, maxLength),
    async open(options) {
      const sample = options.encoding ? undefined : file().encodingSample(options.index ?? 0);
      const guessedEncoding = sample && (await guessCodePage(sample));
      const model = engine.open(file(), JSON.stringify({ ...options, guessedEncoding }));
      dropFile();
      return model;
    },
    close: (model) => engine.close(model),
    productCount: (model) => engine.productCount(model),
    mesh: (model, start, end) => meshBatch(engine, model, start, end),
    addShapeProblems(model, problems) {
      for (const json of problems) engine.addShapeProblems(model, json);
    },
    reportLost: (model, productIndex, cause) => engine.reportLost(model, productIndex, cause),
    attachment: (model, path) => engine.attachment(model, path),
    sourceSize: (model) => engine.sourceSize(model),
    readSource: (model, offset, maxLength) => engine.readSource(model, offset, maxLength),
    answer: (model, request, { images, input } = {}) => {
      const deadline = performance.now() + queryMilliseconds;
      return engine.answer(model, request, {
        mustPause: () => performance.now() > deadline,
        progress: (progress) => self.postMessage({ progress } satisfies Answer),
        // The page cancels a tool by ending the worker.
        isCancelled: () => false,
        input: () => input,
        readImage: (_, path) => images?.get(path),
      });
    },
  };
}

function meshBatch(engine: glue.Engine, model: number, start: number, end: number) {
  const deadline = performance.now() + (start === 0 ? firstBatchMilliseconds : batchMilliseconds);
  let reached = start;
  while (reached < end) {
    const vertexCount = engine.mesh(model, reached);
    reached++;
    if (vertexCount > batchVertices || performance.now() > deadline) break;
  }
  return { bytes: engine.takeBatch(model), problems: engine.takeShapeProblems(model), reached };
}

async function answer(wasm: Glue, calls: EngineCalls, { method, args }: Call): Promise<void> {
  try {
    const value = await (calls[method] as (...args: unknown[]) => unknown)(...args);
    const bytes =
      value instanceof Uint8Array ? value : (value as { bytes?: Uint8Array } | undefined)?.bytes;
    self.postMessage({ value } satisfies Answer, { transfer: bytes ? [bytes.buffer] : [] });
  } catch (cause) {
    const { reason, code, args, message } = isOutOfMemory(wasm, cause)
      ? outOfMemory()
      : toOrielError(cause);
    // The engine's own errors have a reason, and leave it sound. A trap or a stack overflow has none.
    const fatal = !(cause instanceof Error && 'reason' in cause);
    self.postMessage({ error: { reason, code, args, message, fatal } } satisfies Answer);
  }
}

function isOutOfMemory(wasm: Glue, cause: unknown): boolean {
  if (cause instanceof WebAssembly.RuntimeError) return wasm.ranOutOfMemory();
  return cause instanceof RangeError && /memory|alloc/i.test(cause.message);
}
