import { findClashes } from '../analysis/clash.js';
import * as diagram from '../analysis/diagram.js';
import { makeDrawing } from '../analysis/drawing.js';
import { checkIds } from '../analysis/ids.js';
import { makeTable } from '../analysis/table.js';
import type * as tools from '../analysis/types.js';
import { LastSearch } from '../engine/last-search.js';
import { type Fields, findingLimit } from '../engine/requests.js';
import type * as data from '../model-data.js';
import {
  analyse,
  type CheckOptions,
  type CsvOptions,
  exportCsv,
  exportGlb,
  type GlbOptions,
} from './analysis.js';
import { AnalysedCopy, analystOf } from './analyst.js';
import type { Session } from './engine.js';
import { type Mesh, readMeshes } from './meshes.js';

const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** An open model. Call {@link close} when done with it, to give its memory to the next. */
export class HeadlessModel {
  /** The models in the file: one empty name, unless it is a zip. */
  readonly modelNames: readonly string[];
  /**
   * 4×4, by columns, from its own coordinates to those of the first model of its federation.
   * It is the identity for a model that was opened alone.
   */
  readonly transform: Float64Array;
  /** @internal */
  readonly analysed: AnalysedCopy;
  readonly #alone: HeadlessModel[] = [this];
  readonly #session: Session;
  readonly #id: number;
  readonly #lastSearch = new LastSearch();
  #meshes: Mesh[] | undefined;

  /** @internal */
  constructor(session: Session, id: number) {
    this.modelNames = session.model(id).modelNames;
    // Not asking about the first model spares a cold load the compilation of the queries.
    this.transform = Float64Array.from(
      id === 0 ? identity : session.ask(id, 'alignWithModel', { reference: 0 }),
    );
    this.analysed = new AnalysedCopy(session, id);
    this.#session = session;
    this.#id = id;
  }

  /** Every mesh, with its openings cut, and each place where an element uses it. */
  meshes(): Mesh[] {
    return (this.#meshes ??= readMeshes(this.#session.engine(this.#id), this.#id));
  }

  /** All that the inspector shows of an element, by its id or GUID; `null` if there is none. */
  element(
    key: data.ElementKey,
    options: { units?: data.UnitSystem } = {},
  ): data.ElementData | null {
    return this.query('element', { key, units: options?.units });
  }

  /** Any record as the file has it, with its references both ways. */
  record(key: data.ElementKey): data.RecordData | null {
    return this.query('record', { key });
  }

  /** By spatial structure, unless `by` says otherwise. */
  tree(by?: data.TreeKind): data.TreeNode[] {
    return this.query('tree', { by });
  }

  search(
    text: string,
    options: Omit<data.Queries['search']['request'], 'text'> = {},
  ): data.SearchResult {
    const { units, offset, limit } = { ...options };
    return this.query('search', { text, units, offset, limit });
  }

  summary(options: { units?: data.UnitSystem } = {}): data.Summary {
    return this.query('summary', { units: options?.units });
  }

  /** All that was skipped or approximated. It meshes the model, if that has not been done. */
  problems(): data.Problem[] {
    return this.query('problems', {}).problems;
  }

  /** Any of the engine's queries. */
  query<Name extends keyof data.Queries>(
    name: Name,
    request: data.Queries[Name]['request'],
  ): data.Queries[Name]['reply'] {
    if (name === 'problems') this.meshes();
    if (name !== 'search') return this.#session.ask(this.#id, name, request as Fields<Name>);
    const search = this.#lastSearch.shorten(request as Fields<'search'>);
    const reply = search.complete(this.#session.ask(this.#id, 'search', search.request));
    return reply as data.Queries[Name]['reply'];
  }

  /** Checks the file against the standard's rules. */
  check({ limit, onProgress }: CheckOptions = {}): Promise<data.CheckReport> {
    return analyse(this.#session, [this.#id], (analysis) =>
      analysis.ask(0, 'check', { limit: findingLimit(limit) }, { progress: onProgress }),
    );
  }

  /** Every finding of {@link check}, as a CSV file. */
  checkCsv({ dialect }: Pick<CsvOptions, 'dialect'> = {}): Promise<Uint8Array> {
    return analyse(this.#session, [this.#id], (analysis) =>
      analysis.ask(0, 'checkCsv', { dialect }),
    );
  }

  /** The elements and their properties, as a CSV file. */
  csv(options: CsvOptions = {}): Promise<Uint8Array> {
    return exportCsv(this.#session, [this.#id], options);
  }

  /** The shapes, as a GLB file. */
  glb(options: GlbOptions = {}): Promise<Uint8Array> {
    return exportGlb(this.#session, [this.#id], options);
  }

  /** A table of the elements' properties and measured quantities, in groups if asked. */
  table(options: tools.TableOptions<HeadlessModel> = {}): Promise<tools.Table<HeadlessModel>> {
    return makeTable(analystOf(this.#alone), options);
  }

  /** Checks against an Information Delivery Specification. */
  checkIds(
    source: tools.FileSource,
    options: tools.IdsOptions<HeadlessModel> = {},
  ): Promise<tools.IdsResult<HeadlessModel>> {
    return checkIds(analystOf(this.#alone), source, options);
  }

  /** Finds the elements that collide, or that lie too close to each other. */
  clashes(options: tools.ClashOptions<HeadlessModel> = {}): Promise<tools.Clashes<HeadlessModel>> {
    return findClashes(analystOf(this.#alone), options);
  }

  /** The structural members, connections, load cases and loads. */
  structure(options: tools.StructureOptions = {}): Promise<tools.StructuralModel> {
    return diagram.readStructure(analystOf(this.#alone), this, options);
  }

  /** The ports, with their direction of flow and what each is joined to. */
  ports(): Promise<tools.Listing<tools.Port>> {
    return diagram.readPorts(analystOf(this.#alone), this);
  }

  /** The ids of all that is connected through ports to some elements or ports, those elements among them. */
  connected(
    from: data.ElementKey | readonly data.ElementKey[],
    options: tools.ConnectedOptions = {},
  ): Promise<number[]> {
    return diagram.findConnected(analystOf(this.#alone), this, from, options);
  }

  /** The space boundaries, with their kinds and areas. */
  boundaries(): Promise<tools.Listing<tools.SpaceBoundary>> {
    return diagram.readBoundaries(analystOf(this.#alone), this);
  }

  /** The stations along each alignment. */
  stations(options: tools.StationOptions = {}): Promise<tools.Listing<tools.StationedAlignment>> {
    return diagram.readStations(analystOf(this.#alone), this, options);
  }

  /** Draws a plan, a section or an elevation. */
  drawing(options: tools.DrawingOptions<HeadlessModel>): Promise<tools.Drawing<HeadlessModel>> {
    return makeDrawing(analystOf(this.#alone), options);
  }

  close(): void {
    this.#session.close(this.#id);
    this.analysed.close();
    this.#meshes = undefined;
  }
}
