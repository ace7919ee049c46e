import { findClashes } from '../analysis/clash.js';
import { makeDrawing } from '../analysis/drawing.js';
import { checkIds } from '../analysis/ids.js';
import { makeTable } from '../analysis/table.js';
import type * as tools from '../analysis/types.js';
import { type CsvOptions, exportCsv, exportGlb, type GlbOptions } from './analysis.js';
import { analystOf } from './analyst.js';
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

  /** A table of the elements' properties and measured quantities, in groups if asked. */
  table(options: tools.TableOptions<HeadlessModel> = {}): Promise<tools.Table<HeadlessModel>> {
    return makeTable(analystOf(this.models), options);
  }

  /** Checks against an Information Delivery Specification. */
  checkIds(
    source: tools.FileSource,
    options: tools.IdsOptions<HeadlessModel> = {},
  ): Promise<tools.IdsResult<HeadlessModel>> {
    return checkIds(analystOf(this.models), source, options);
  }

  /** Finds the elements that collide, or that lie too close to each other. */
  clashes(options: tools.ClashOptions<HeadlessModel> = {}): Promise<tools.Clashes<HeadlessModel>> {
    return findClashes(analystOf(this.models), options);
  }

  /** Draws a plan, a section or an elevation. */
  drawing(options: tools.DrawingOptions<HeadlessModel>): Promise<tools.Drawing<HeadlessModel>> {
    return makeDrawing(analystOf(this.models), options);
  }

  close(): void {
    for (const model of this.models) model.close();
  }
}
