// The worker's side: answers the page's calls with one instance of the engine.
import type * as glue from '../../wasm/engine/engine.js';
import { outOfMemory, toOrielError } from '../errors.js';
import type { Checks } from '../model-data.js';
import type { Answer, Call, EngineCalls } from './protocol.js';

type Glue = Pick<typeof glue, 'Source' | 'ranOutOfMemory'> & {
  default(options: { module_or_path: WebAssembly.Module }): Promise<{ memory: WebAssembly.Memory }>;
};

/** A batch of this much work keeps the first elements early, and the page's share of it short. */
const [firstBatchMilliseconds, batchMilliseconds] = [5, 20];
const batchVertices = 60_000;

export function serveEngine(wasm: Glue): void {
  const calls = engineCalls(wasm);
  let previous = Promise.resolve();
  self.onmessage = ({ data }: MessageEvent<Call>) => {
    previous = previous.then(() => answer(wasm, calls, data));
  };
}

function engineCalls(wasm: Glue): EngineCalls {
  let source: glue.Source;
  let engine: glue.Engine;
  const checker = () => engine as glue.Engine & Checks;
  return {
    start: async (module) => void (await wasm.default({ module_or_path: module })),
    begin: (expectedSize) => void (source = new wasm.Source(expectedSize)),
    push: (chunk) => source.push(chunk),
    unpack: () => source.unpack(),
    open(index, shareEqualShapes) {
      engine = source.open(index, true, shareEqualShapes);
      source.free();
      return engine.productCount;
    },
    mesh(start, end) {
      const deadline =
        performance.now() + (start === 0 ? firstBatchMilliseconds : batchMilliseconds);
      let reached = start;
      for (let isFull = false; reached < end && !isFull; reached++) {
        isFull = engine.mesh(reached) > batchVertices || performance.now() > deadline;
      }
      return { bytes: engine.takeBatch(), problems: engine.takeShapeProblems(), reached };
    },
    addShapeProblems: (problems) => problems.forEach((json) => engine.addShapeProblems(json)),
    reportLost: (index, cause) => engine.reportLost(index, cause),
    attachment: (name) => engine.attachment(name),
    query: (request) => engine.query(request),
    csv: (ids, units) => engine.csv(ids, units),
    glb: (ids, images) => engine.glb(ids, images),
    check: (limit) =>
      checker().check(limit, (progress) => self.postMessage({ progress } satisfies Answer)),
    checkCsv: () => checker().checkCsv(),
  };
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
