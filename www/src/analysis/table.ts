// Tables of elements, with their properties and measured quantities.
import type {
  CsvDialect,
  FigureReason,
  SavedTable,
  TableColumn,
  TableDefinition,
  TableFormat,
  TableGroup,
  TablePreset,
  TableQuery,
  TableValue,
  UnitSystem,
} from '../generated/engine.js';
import { type Analyst, askTool, type FileSource, type WorkOptions } from './analyst.js';

export type {
  FigureReason,
  TableColumn,
  TableDefinition,
  TableFilter,
  TableFormat,
  TableGroup,
  TablePreset,
  TableSort,
  TableValue,
} from '../generated/engine.js';

/** An element of one of a table's models. */
export interface TableElement<Model> {
  model: Model;
  id: number;
}

/** What a table is made from. The fields of a definition replace those of `preset` or `saved`. */
export interface TableOptions<Model> extends Partial<TableDefinition>, WorkOptions {
  /** By default it is every open model. */
  models?: readonly Model[];
  /** The elements to choose from, such as a selection. By default it is all of them. */
  elements?: readonly TableElement<Model>[];
  /** A ready-made table to start from. */
  preset?: TablePreset;
  /** A file from {@link Table.save} to start from. */
  saved?: FileSource;
  /** The units of lengths, areas and volumes in filters and exports. They are metric by default. */
  units?: UnitSystem;
  /** Leaves a column that no model has empty. Otherwise such a column is an error. */
  allowUnknownColumns?: boolean;
}

/** An element, or one of its materials. */
export interface TableRow<Model> extends TableElement<Model> {
  /** The value in each column. Numbers are in SI units. */
  values: Record<string, TableValue | undefined>;
  /** For some columns, why the value is lacking or is left out of sums. */
  reasons: Record<string, FigureReason | undefined>;
}

/** A table. Its rows stay in the engine until they are asked for. */
export interface Table<Model> {
  readonly models: readonly Model[];
  /** What it shows. */
  readonly definition: TableDefinition;
  /** The name in the file that it was made from. */
  readonly name: string | undefined;
  /** Those that it is grouped by come first. */
  readonly columns: readonly TableColumn[];
  /** Each group comes before those within it. */
  readonly groups: readonly TableGroup[];
  /** All the rows together. */
  readonly total: TableGroup;
  /** The rows, in the order of their groups. By default it is all of them. */
  rows(page?: { offset?: number; limit?: number }): Promise<TableRow<Model>[]>;
  /** The element of each row. */
  elements(): Promise<TableElement<Model>[]>;
  /** The table as a file. `tsv` is text to paste into a spreadsheet. */
  export(format: TableFormat, options?: { dialect?: CsvDialect }): Promise<Uint8Array<ArrayBuffer>>;
  /** The columns that a table of its models can have. */
  columnNames(): Promise<string[]>;
  /** Its definition as JSON, for the option `saved` and for `oriel table --saved`. */
  save(name: string): string;
}

const savedVersion = 1;
const mostSavedBytes = 1e6;

const emptyDefinition: TableDefinition = {
  search: '',
  classes: [],
  columns: [],
  groups: [],
  sort: [],
  filters: [],
  byMaterial: false,
  differences: false,
};

/** @internal */
export async function makeTable<Model extends object>(
  analyst: Analyst<Model>,
  options: TableOptions<Model>,
): Promise<Table<Model>> {
  const { elements, units = 'metric', allowUnknownColumns, onProgress, signal } = options;
  const models = [...(options.models ?? analyst.models)];
  const start = await startingPoint(analyst, models, options);
  const given = Object.entries<unknown>({ ...options }).filter(
    ([field, value]) => field in emptyDefinition && value !== undefined,
  );
  const definition: TableDefinition = structuredClone({
    ...emptyDefinition,
    ...start.table,
    ...Object.fromEntries(given),
  });
  const chosen = models.map((model) =>
    elements?.filter((element) => element.model === model).map(({ id }) => id),
  );
  const names = models.map((model) => ('name' in model ? String(model.name) : undefined));
  const query = (ids: number[]): TableQuery => ({
    sources: ids.map((model, index) => ({ model, ids: chosen[index], name: names[index] })),
    definition,
    units,
    allowUnknownColumns,
  });
  const whole = (ids: number[]) => ({ query: query(ids) });
  const modelAt = (index: number | undefined) => models[index ?? 0] as Model;

  const work = { onProgress, signal };
  const summary = await askTool(analyst, ['table', 'summary'], models, whole, work);
  return {
    ...summary,
    models,
    definition: structuredClone(definition),
    name: start.name,
    async rows({ offset = 0, limit } = {}) {
      const page = (ids: number[]) => ({ ...whole(ids), offset, limit });
      const rows = await askTool(analyst, ['table', 'rows'], models, page);
      return rows.map((row) => ({ ...row, model: modelAt(row.model) }));
    },
    async elements() {
      const found = await askTool(analyst, ['table', 'elements'], models, whole);
      return found.ids.map((id, row) => ({ model: modelAt(found.models[row]), id }));
    },
    export: (format, { dialect } = {}) =>
      askTool(analyst, ['table', 'export'], models, (ids) => ({ ...whole(ids), format, dialect })),
    columnNames: () =>
      askTool(analyst, ['table', 'columnNames'], models, (ids) => ({ models: ids })),
    save(name) {
      const file: SavedTable = { version: savedVersion, name, table: definition };
      return `${JSON.stringify(file, undefined, 2)}\n`;
    },
  };
}

async function startingPoint<Model>(
  analyst: Analyst<Model>,
  models: readonly Model[],
  { preset, saved, signal }: TableOptions<Model>,
): Promise<Partial<SavedTable>> {
  if (saved !== undefined) {
    const input = await analyst.read(saved, mostSavedBytes, signal);
    return askTool(analyst, ['table', 'readSaved'], models, () => ({}), { input, signal });
  }
  if (preset === undefined) return {};
  const name = () => ({ name: preset });
  return { table: await askTool(analyst, ['table', 'preset'], models, name, { signal }) };
}
