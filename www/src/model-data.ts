// What the engine says about a model. `crate/ifc/src/data` writes these shapes; an optional field is left out when
// the file has nothing for it. Every string comes from the file, and must be shown as text.

/** How lengths, areas and volumes are shown. Other measures always keep the file's units. */
export type UnitSystem = 'file' | 'metric' | 'imperial';

/** An id (`42` or `'#42'`), or a GUID in its 22-character or its hexadecimal spelling. */
export type ElementKey = number | string;

/** Enough of a record to name it and to open it. */
export interface Link {
  id: number;
  class: string;
  name?: string;
  /** Projects, elements, types, groups and relationships have one; resources such as materials do not. */
  guid?: string;
}

/** One value, for people (`text`) and for programs (`value` and `unit`). */
export interface Value {
  /** Ready to show, unit included: `0.24 W/(m²·K)`, `50° 58′ 33.11″ N`, `2 d 4 h`, `Unknown`. */
  text: string;
  /** In `unit`. `null` is the logical unknown, a pair is a complex number, and a compound angle is in degrees. */
  value: string | number | boolean | null | [number, number];
  unit?: string;
  /** The defined type, such as `IfcPositiveLengthMeasure`. */
  type?: string;
  /** The record that it refers to; `value` is then that record's id. */
  link?: Link;
}

/** A property, a quantity or an attribute. */
export interface Property {
  name: string;
  kind: 'single' | 'enumerated' | 'bounded' | 'list' | 'table' | 'reference' | 'complex';
  /** The whole of it in one line; empty if it has no value. */
  text: string;
  description?: string;
  /** One for `single` and `reference`; the members of `enumerated` and `list`. */
  values?: Value[];
  /** `enumerated`: all that could have been chosen. */
  choices?: Value[];
  /** `bounded` */
  lower?: Value;
  upper?: Value;
  setPoint?: Value;
  /** `table`: the defining and the defined value of each row. */
  rows?: [Value, Value][];
  /** `complex` */
  properties?: Property[];
  /** A property of the type, which the element replaces with one of its own. */
  overridden?: true;
}

export interface PropertySet {
  id: number;
  name: string;
  source: 'element' | 'type' | 'material';
  properties: Property[];
}

/** A material on its own, or a layer, profile or constituent of a set. */
export interface MaterialPart {
  id: number;
  /** The part's own name or, failing that, its material's. */
  name?: string;
  category?: string;
  material?: Link;
  /** Layers */
  thickness?: Value;
  /** A layer's part of the total thickness, or a constituent's fraction: 0 to 1. */
  share?: number;
  ventilated?: true;
  /** Profiles */
  profile?: Link;
  /** Description, priority, offsets and whatever else the part has. */
  attributes: Property[];
  propertySets: PropertySet[];
  classifications: Classification[];
}

export interface MaterialAssignment {
  id: number;
  kind: 'material' | 'list' | 'constituents' | 'layers' | 'profiles';
  source: 'element' | 'type';
  name?: string;
  parts: MaterialPart[];
  /** The profiles at the far end of a tapering member. */
  endParts?: MaterialPart[];
  totalThickness?: Value;
  /** How the element uses the set: direction, sense, offset from the reference line, cardinal points, extent. */
  usage: Property[];
  /** Those of the set as a whole. */
  propertySets: PropertySet[];
}

/** A classification reference. */
export interface Classification {
  id: number;
  code?: string;
  name?: string;
  /** The classification system with its edition. */
  system?: string;
  /** Any text at all: make it a link only if it starts with `http://` or `https://`. */
  location?: string;
  source: 'element' | 'type' | 'material';
}

/** A document or a library reference. */
export interface DocumentReference {
  id: number;
  code?: string;
  name?: string;
  description?: string;
  /** Any text at all: make it a link only if it starts with `http://` or `https://`. */
  location?: string;
  source: 'element' | 'type';
}

/** The records that stand in one relation to an element. */
export interface Relation {
  /** `Contained in`, `Parts`, `Openings`, `Fills`, `Connected to` … */
  name: string;
  /** The relationship's class. */
  class: string;
  total: number;
  /** The first 200. */
  links: Link[];
}

export interface ElementData extends Link {
  /** The GUID in its hexadecimal spelling. */
  uuid?: string;
  type?: Link;
  /** From the project down to what directly holds the element. */
  path: Link[];
  attributes: Property[];
  propertySets: PropertySet[];
  quantitySets: PropertySet[];
  /** From the triangles that are drawn; an open mesh has no volume. */
  measured?: { area: Value; volume?: Value };
  materials: MaterialAssignment[];
  classifications: Classification[];
  documents: DocumentReference[];
  /** Presentation layers */
  layers: Link[];
  relations: Relation[];
}

/** A record as the file writes it. */
export interface RecordData extends Link {
  line: number;
  /** `parts` joined give the value's text: a number stands for `#number`. Very long values end in `…`. */
  attributes: { name: string; parts: (string | number)[] }[];
  /** The records that `parts` refer to. One that is missing here is not in the file. */
  references: Link[];
  /** The first 200 records that refer to this one. */
  referrers: Link[];
  referrerCount: number;
}

export interface Unit {
  symbol: string;
  /** What one of it is worth in m, m² or m³. */
  factor: number;
}

export interface Georeferencing {
  /** The coordinate reference system, such as `EPSG:25832`. */
  crs?: string;
  /** Model metres to map metres (east, north, height): 4×4, column-major. Only with a map conversion. */
  mapFromModel?: number[];
  /** The unit in which map coordinates are given. */
  mapUnit?: Unit;
  /** The site's, in degrees north and east. */
  latitude?: number;
  longitude?: number;
  /** All of it, ready to show: datums, zone, eastings, rotation, scale, site elevation, true north. */
  properties: Property[];
}

export interface Storey extends Link {
  /** Metres, in the coordinates of the meshes. */
  elevation: number;
}

export interface Summary {
  /** As the file declares it. */
  schema: string;
  /** The version that it was read by. */
  readAs: string;
  /** Description, file name, time stamp, author, organisation, exporting program … */
  header: Property[];
  project?: Link;
  /** The project's unit assignment: `{ name: 'Thermal transmittance', symbol: 'W/(m²·K)' }`. */
  units: {
    name: string;
    symbol: string;
    /** The exponents of length, mass, time, current, temperature, amount and luminous intensity. */
    dimensions?: number[];
  }[];
  /** For showing what the user measures. */
  displayUnits: Record<UnitSystem, { length: Unit; area: Unit; volume: Unit }>;
  georeferencing?: Georeferencing;
  /** Lowest first. */
  storeys: Storey[];
  /** Presentation layers, by name. */
  layers: Link[];
  counts: { bytes: number; records: number; elements: number };
}

export type TreeKind = 'spatial' | 'class' | 'type' | 'material' | 'layer' | 'system';

/** `id`, `class` and `guid` are left out of a mere heading, such as a class's name or `No material`. */
export interface TreeLabel {
  name: string;
  id?: number;
  class?: string;
  guid?: string;
}

export interface TreeNode extends TreeLabel {
  children: TreeNode[];
}

/** A node of a tree that is fetched piece by piece. */
export interface TreeRow extends TreeLabel {
  /** Names the node in further queries on the same tree. An element can stand at several nodes. */
  node: number;
  childCount: number;
  /** Elements below it, at any depth. */
  elementCount: number;
}

export interface SearchResult {
  /** Every match, in the file's order. */
  ids: number[];
  /** The matches from `offset`, at most `limit`. `match` is the property that matched: `FireRating = 60`. */
  rows: (Link & { match?: string })[];
}

export type Grouping = 'class' | 'storey' | 'material' | 'type' | 'property';

export interface Group {
  label: string;
  ids: number[];
  /** The elements that have no such storey, material or value. It comes last. */
  isRest?: true;
}

/** Something that was skipped or approximated. */
export interface Problem {
  /** `error`: something is missing. `warning`: it is shown only approximately. `notice`: an assumption was made. */
  severity: 'error' | 'warning' | 'notice';
  message: string;
  /** The element that it affects. */
  element?: Link;
  /** The id of the record at fault. */
  record?: number;
  line?: number;
}

export interface Finding {
  /** Text too damaged to be a record has no class, and may have no id. */
  id?: number;
  class?: string;
  line: number;
  message: string;
}

export interface RuleFindings {
  /** `IfcDirection.MagnitudeGreaterZero` as the file's schema names it; or a rule of all entities: `attribute-count`. */
  rule: string;
  /** What the rule asks for, in plain words. */
  description: string;
  count: number;
  /** The first `limit`. */
  findings: Finding[];
}

export interface CheckReport {
  /** The version whose rules were applied. */
  schema: string;
  count: number;
  /** Only the broken ones. */
  rules: RuleFindings[];
}

/** `Engine.query(JSON.stringify({ query: name, ...request }))` gives the reply as JSON, or throws. */
export interface Queries {
  summary: { request: { units?: UnitSystem }; reply: Summary };
  /** Any record, though elements and types have most to say. */
  element: { request: { key: ElementKey; units?: UnitSystem }; reply: ElementData | null };
  record: { request: { key: ElementKey }; reply: RecordData | null };
  /** One for each key, in order. */
  links: { request: { keys: ElementKey[] }; reply: (Link | null)[] };
  /** The ids of the elements with all their parts and contents; a type, system or layer stands for its members. */
  expand: { request: { keys: ElementKey[] }; reply: number[] };
  /** The elements whose shape, placement, properties or type lead to a record. */
  elementsUsing: { request: { key: ElementKey; limit?: number }; reply: SearchResult };

  /** The whole tree at once. */
  tree: { request: { by?: TreeKind }; reply: TreeNode[] };
  /** The children of `node`, or the roots without it. */
  treeRows: {
    request: { by?: TreeKind; node?: number; offset?: number; limit?: number };
    reply: { total: number; rows: TreeRow[] };
  };
  /** From a root down to the element's first node; `position` counts among its siblings. Empty if it is not there. */
  treePath: {
    request: { by?: TreeKind; key: ElementKey };
    reply: { node: number; position: number }[];
  };
  /** The elements at and below a node, with their parts. */
  treeElements: { request: { by?: TreeKind; node: number }; reply: number[] };

  /**
   * Words, which must all be in the name, class, tag or type name; a GUID; `#42`; or a comparison of a property,
   * quantity or attribute: `FireRating = 60`, `Pset_WallCommon.IsExternal != true`, `Width > 200 mm`, `Name ~ oak`.
   * A bare number is in the unit that `units` shows. Terms are joined by `and`. `limit` is 100 by default.
   */
  search: {
    request: { text: string; units?: UnitSystem; offset?: number; limit?: number };
    reply: SearchResult;
  };
  /** For a legend. Many different numbers are put into ranges. `property` is `Name` or `Set.Name`. */
  groups: { request: { by: Grouping; property?: string; units?: UnitSystem }; reply: Group[] };
  /** Each `Set.Name` in the model, sorted. */
  propertyNames: { request: Record<never, never>; reply: string[] };
  /** Errors first. The first call reads every record, to find dangling references and wrong attribute counts. */
  problems: {
    request: { offset?: number; limit?: number };
    reply: { total: number; problems: Problem[] };
  };
  /** The image files that the model's textures name, and that {@link Exports.glb} can embed. */
  imagePaths: { request: Record<never, never>; reply: string[] };
}

/** Further methods of the engine. Without `ids` they take every element; `glb` then leaves out spaces and openings. */
export interface Exports {
  csv(ids: Uint32Array | undefined, units: UnitSystem): Uint8Array;
  /** `images` holds files by their {@link Queries.imagePaths}; those of the model's own zip need not be given. */
  glb(ids: Uint32Array | undefined, images: Map<string, Uint8Array>): Uint8Array;
}

/** Only in the `engine-check` build. The findings are kept, so a second call is quick. */
export interface Checks {
  /** A {@link CheckReport} as JSON, with at most `limit` findings for each rule. */
  check(limit: number | undefined, onProgress: (fraction: number) => void): string;
  checkCsv(): Uint8Array;
}
