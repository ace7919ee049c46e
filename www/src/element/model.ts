// An open model, as a page sees it.
import type {
  CheckReport,
  CsvDialect,
  ElementData,
  ElementKey,
  Problem,
  Queries,
  Summary,
  TreeKind,
  TreeNode,
  UnitSystem,
} from '../model-data.js';
import type { Cause } from './cause.js';
import type { Vec3 } from './space.js';

/** One element of one model. */
export interface ElementRef {
  model: Model;
  id: number;
  /** It stands only for its own shape, and not for its parts or contents. A click in the view selects so. */
  exact?: boolean;
}

/** A point on an element. */
export interface Hit extends ElementRef {
  point: Vec3;
  normal: Vec3;
  /** What the point has snapped to. */
  kind: 'face' | 'edge' | 'vertex';
}

/**
 * One element or more. A bare id is looked for in the first model, and a GUID in all. A storey, an assembly, a type
 * or a system stands for all that belongs to it, unless `exact` is set. Unknown ids and GUIDs are ignored.
 */
export type Target =
  ElementKey | ElementRef | { model: Model; ids: readonly ElementKey[]; exact?: boolean };
export type Targets = Target | readonly Target[];

/** How the user has moved a model from where its file puts it. */
export interface ModelOffset {
  /** In metres, along the viewer's axes. */
  translation: Vec3;
  /** In degrees, anticlockwise from above, about the model's own origin. */
  rotation: number;
}

/** A presentation layer. */
export interface Layer {
  id: number;
  name: string;
  visible: boolean;
}

export interface CheckOptions {
  /** The most findings to list for each rule. */
  limit?: number;
  onProgress?: (fraction: number) => void;
}

export interface QueryOptions {
  /** Aborting it rejects the query with the reason `cancelled`, and ends the work on it. */
  signal?: AbortSignal;
}

export interface CsvOptions {
  /** `semicolon` also writes decimal commas. It is `comma` by default. */
  dialect?: CsvDialect;
}

/** A model that is open in a viewer. */
export interface Model {
  /** Its file's name. */
  readonly name: string;
  /** Where it came from, if it was fetched. */
  readonly url: string | undefined;
  readonly visible: boolean;
  /** The matrix from its own coordinates to the viewer's. It is the identity, unless a map conversion aligns it with another model or it has an offset. */
  readonly transform: DOMMatrixReadOnly;
  readonly offset: ModelOffset;
  /** The elements that have something to draw. */
  readonly elementIds: number[];
  /** The presentation layers that are in use. */
  readonly layers: Layer[];

  setVisible(visible: boolean, cause?: Cause): void;
  setLayerVisible(id: number, visible: boolean, cause?: Cause): void;
  /** Moves or turns a misplaced model in the view, and for the tools. Its file never changes. */
  setOffset(offset: Partial<ModelOffset>, cause?: Cause): void;
  /** Removes it from the viewer and frees its memory. */
  close(cause?: Cause): void;

  /** The header, units, georeferencing and storeys. */
  summary(): Promise<Summary>;
  /** An element's attributes, properties, quantities, materials and relations. */
  element(key: ElementKey, units?: UnitSystem): Promise<ElementData | null>;
  /** The roots of a whole tree, which is the spatial one by default. */
  tree(by?: TreeKind): Promise<TreeNode[]>;
  /** What was skipped or approximated: the first `limit`, and their number in all. */
  problems(limit?: number): Promise<{ total: number; problems: Problem[] }>;
  /** Asks any of the engine's queries. */
  query<Name extends keyof Queries>(
    name: Name,
    request: Queries[Name]['request'],
    options?: QueryOptions,
  ): Promise<Queries[Name]['reply']>;

  /** A table of elements and their properties. Without `ids` it has every element. */
  csv(ids?: readonly number[], units?: UnitSystem, options?: CsvOptions): Promise<Blob>;
  /** The shapes of elements, as binary glTF. Without `ids` it has every element but spaces and openings. */
  glb(ids?: readonly number[]): Promise<Blob>;
  /** Checks it against the standard's rules. The first check or export fetches the analysis engine. */
  check(options?: CheckOptions): Promise<CheckReport>;
  /** A table of every finding of `check`. */
  checkCsv(options?: CsvOptions): Promise<Blob>;
}
