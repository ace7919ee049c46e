// Loads the two builds of the engine, and opens files in them.
import * as base from '../../wasm/engine/engine.js';
import {
  decodeReply,
  encodeRequest,
  type Fields,
  type Reply,
  type RequestName,
  type ToolName,
} from '../engine/requests.js';
import type { OpenOptions as EngineOptions } from '../generated/engine.js';

export type Bytes = ArrayBuffer | ArrayBufferView;

export interface OpenOptions {
  /** Which model of a zip, by its position in {@link HeadlessModel.modelNames}. The first by default. */
  model?: number;
  /** Whether openings get meshes of their own. They are cut from their hosts either way. Off by default. */
  openings?: boolean;
  /** Whether shapes that are equal share one mesh. Mapped items always do. On by default. */
  shareEqualShapes?: boolean;
  /** The encoding of text that is not Unicode, such as `gbk`. By default it is guessed. */
  encoding?: string;
}

/** The base engine and the analysis engine have the same bindings. */
type Build = Pick<typeof base, 'Engine' | 'Source'>;
type BuildName = 'engine' | 'analysis';
type Host = Parameters<base.Engine['answer']>[2];

const builds: Partial<Record<BuildName, Promise<Build>>> = {};

/** @internal */
export function loadBuild(name: BuildName): Promise<Build> {
  return (builds[name] ??=
    name === 'engine'
      ? start(base, new URL('./engine_bg.wasm', import.meta.url))
      : startAnalysis());
}

async function startAnalysis(): Promise<Build> {
  const glue = await import('../../wasm/analysis/analysis.js');
  return start(glue, new URL('./analysis_bg.wasm', import.meta.url));
}

let guesser: Promise<{ guessCodePage(sample: Uint8Array): string }> | undefined;

/** The guesser is loaded for the first file whose text is not Unicode. */
async function guessCodePage(sample: Uint8Array): Promise<string> {
  guesser ??= import('../../wasm/code-page/code-page.js').then((glue) =>
    start(glue, new URL('./code-page_bg.wasm', import.meta.url)),
  );
  return (await guesser).guessCodePage(sample);
}

async function start<
  Glue extends { default(from: { module_or_path: base.InitInput }): Promise<unknown> },
>(glue: Glue, url: URL): Promise<Glue> {
  // Node cannot fetch a file. Asking for its module this way leaves bundlers nothing to resolve.
  const source =
    url.protocol === 'file:' ? process.getBuiltinModule('node:fs').readFileSync(url) : url;
  await glue.default({ module_or_path: source });
  return glue;
}

/** @internal */
export function toUint8Array(bytes: Bytes): Uint8Array {
  return ArrayBuffer.isView(bytes)
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : new Uint8Array(bytes);
}

/** @internal */
export interface InputFile {
  bytes: Uint8Array;
  name: string;
  /** Which of its models to open. Without it, all are opened. */
  index?: number;
}

/** @internal */
export interface SessionModel {
  /** What opens this one model again. */
  file: Required<InputFile>;
  /** The names of all the models in its file. */
  modelNames: string[];
}

/** One engine with the models that were opened together. Their ids count from 0. @internal */
export class Session {
  readonly #engine: base.Engine;
  readonly #models = new Map<number, SessionModel>();

  constructor(
    private readonly build: Build,
    readonly options: OpenOptions,
  ) {
    this.#engine = new build.Engine();
  }

  /** It uses the analysis engine if that is asked for, or if a model is ifcXML, which only that reads. */
  static async open(
    files: readonly InputFile[],
    options: OpenOptions,
    buildName: BuildName = 'engine',
  ): Promise<Session> {
    const session = new Session(await loadBuild(buildName), options);
    let isWhole = false;
    try {
      isWhole = await session.#addAll(files, buildName);
    } finally {
      if (!isWhole) session.#engine.free();
    }
    return isWhole ? session : Session.open(files, options, 'analysis');
  }

  /** The ids of the models that are still open. */
  get ids(): number[] {
    return [...this.#models.keys()];
  }

  model(id: number): SessionModel {
    const model = this.#models.get(id);
    if (!model) throw new Error('The model has been closed.');
    return model;
  }

  /** The engine, as long as the model is open. */
  engine(id: number): base.Engine {
    this.model(id);
    return this.#engine;
  }

  ask<Name extends RequestName>(
    id: number,
    name: Name,
    fields: Fields<Name>,
    host: Partial<Host> = {},
  ): Reply<Name> {
    return answer(this.engine(id), id, name, fields, host);
  }

  /** Opens one model of another session again, and gives its id. */
  async adopt({ file }: SessionModel, options: OpenOptions): Promise<number> {
    const [id = 0] = (await this.#add(file, options, 'analysis')) ?? [];
    return id;
  }

  /** Makes a request of a tool, which names its own models. */
  askTool<Name extends ToolName>(name: Name, fields: Fields<Name>, host: Partial<Host>) {
    return answer(this.#engine, 0, name, fields, host);
  }

  /** Closes a model, and keeps the engine for further ones. */
  remove(id: number): void {
    if (this.#models.delete(id)) this.#engine.close(id);
  }

  close(id: number): void {
    if (!this.#models.delete(id)) return;
    if (this.#models.size > 0) this.#engine.close(id);
    else this.#engine.free();
  }

  /** Resolves to false if this build cannot read one of the files. */
  async #addAll(files: readonly InputFile[], buildName: BuildName): Promise<boolean> {
    for (const file of files) {
      if (!(await this.#add(file, this.options, buildName))) return false;
    }
    return true;
  }

  /** Resolves to the ids of the file's models, or to `undefined` if this build cannot read them. */
  async #add({ bytes, name, index }: InputFile, options: OpenOptions, buildName: BuildName) {
    const ids = [];
    const source = new this.build.Source(bytes.length);
    try {
      source.push(bytes);
      const names = source.modelNames();
      const isSeveral = index === undefined && names.length > 1;
      for (const each of index === undefined ? names.keys() : [index]) {
        if (buildName === 'engine' && source.isXml(each)) return undefined;
        const file = { bytes, name: isSeveral ? `${name}/${names[each]}` : name, index: each };
        const sample = options.encoding ? undefined : source.encodingSample(each);
        const guessedEncoding = sample && (await guessCodePage(sample));
        const wanted = { ...engineOptions(file, options), guessedEncoding };
        const id = this.#engine.open(source, JSON.stringify(wanted));
        ids.push(id);
        this.#models.set(id, { file, modelNames: names });
      }
      return ids;
    } finally {
      source.free();
    }
  }
}

function engineOptions({ index, name }: InputFile, options: OpenOptions): EngineOptions {
  const { openings = false, shareEqualShapes, encoding } = options;
  return {
    index,
    name,
    encoding: encoding || undefined,
    openings: Boolean(openings),
    shareEqualShapes: Boolean(shareEqualShapes ?? true),
  };
}

function answer<Name extends RequestName>(
  engine: base.Engine,
  id: number,
  name: Name,
  fields: Fields<Name>,
  host: Partial<Host>,
): Reply<Name> {
  const nothing = () => undefined;
  const {
    progress = nothing,
    readImage = nothing,
    input = nothing,
    isCancelled = () => false,
  } = host;
  const whole = { progress, readImage, input, isCancelled, mustPause: () => false };
  // Only a query that has paused gives nothing.
  const reply = engine.answer(id, encodeRequest(name, fields), whole) as string | Uint8Array;
  return decodeReply(name, reply);
}
