// Gives the tools a viewer's analysis engine.
import type { Analyst, FileSource } from '../analysis/analyst.js';
import { openFile } from '../engine/file.js';
import { OrielError, tooLarge } from '../errors.js';
import { message } from '../messages/element.js';
import type { Model } from './model.js';
import type { OpenModel } from './open-model.js';
import type { ViewerContext } from './viewer-context.js';

/** @internal */
export function analystOf(context: ViewerContext<OpenModel>): Analyst<Model> {
  const analysed = (model: Model) => {
    const open = context.models.find((each) => each === model);
    if (open) return open.analysed;
    throw new OrielError('cancelled', message('model-closed', { name: String(model?.name) }));
  };
  return {
    get models() {
      return context.models;
    },
    ask: async (tool, models, request, options) =>
      context.analysis.ask(models.map(analysed), tool, request, options),
    read,
  };
}

async function read(source: FileSource, mostBytes: number, signal = new AbortController().signal) {
  const file = await openFile(source, signal);
  const chunks: BlobPart[] = [];
  let size = 0;
  for await (const chunk of file.chunks(signal)) {
    size += chunk.length;
    if (size > mostBytes) throw tooLarge(mostBytes);
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
