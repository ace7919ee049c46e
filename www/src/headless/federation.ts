import { type CsvOptions, exportCsv, exportGlb, type GlbOptions } from './analysis.js';
import type { Session } from './engine.js';
import { HeadlessModel } from './model.js';

/** Several models, each aligned with the first. Call {@link close} when done with them. */
export class Federation {
  /** In the order of their files. Each has a `transform` into the first one's coordinates. */
  readonly models: readonly HeadlessModel[];
  readonly #session: Session;
  readonly #ids: number[];

  /** @internal */
  constructor(session: Session) {
    this.#session = session;
    this.#ids = session.ids;
    this.models = this.#ids.map((id) => new HeadlessModel(session, id));
  }

  /** One table of all the models' elements, whose first column names the model. */
  csv({ units, dialect }: Omit<CsvOptions, 'ids'> = {}): Promise<Uint8Array> {
    return exportCsv(this.#session, this.#ids, { units, dialect });
  }

  /** One GLB file of all the models, aligned, with a node for each. */
  glb({ readImage }: Omit<GlbOptions, 'ids'> = {}): Promise<Uint8Array> {
    return exportGlb(this.#session, this.#ids, { readImage });
  }

  close(): void {
    for (const model of this.models) model.close();
  }
}
