// What the engine says about a model. The shapes are generated from Rust. An optional field is left
// out when the file has nothing for it. Strings come from the file, and must be shown as text.
import type { Fields, QueryName, Reply } from './engine/requests.js';
import type { UnitSystem } from './generated/engine.js';

export type {
  CheckReport,
  Classification,
  CsvDialect,
  DocumentReference,
  ElementData,
  ElementKey,
  Finding,
  Georeferencing,
  Group,
  Grouping,
  Link,
  MaterialAssignment,
  MaterialPart,
  Problem,
  Property,
  PropertySet,
  RecordData,
  Relation,
  RelationCode,
  RestCode,
  RuleFindings,
  SearchResult,
  SelectionSummary,
  SharedProperty,
  Storey,
  Summary,
  TextEncoding,
  TreeKind,
  TreeLabel,
  TreeNode,
  TreeRow,
  Unit,
  UnitSystem,
  Value,
} from './generated/engine.js';

/** The fields and the reply of each query that a model's `query` takes. */
export type Queries = { [Name in QueryName]: { request: Fields<Name>; reply: Reply<Name> } };

/** @deprecated Nothing public has this form. Use a model's `csv` and `glb`. */
export interface Exports {
  csv(ids: Uint32Array | undefined, units: UnitSystem): Uint8Array;
  glb(ids: Uint32Array | undefined, images: Map<string, Uint8Array>): Uint8Array;
}

/** @deprecated Nothing public has this form. Use a model's `check` and `checkCsv`. */
export interface Checks {
  check(limit: number | undefined, onProgress: (fraction: number) => void): string;
  checkCsv(): Uint8Array;
}
