// The user's own tables, which are kept in the browser.
import type { TableDefinition } from '../../api.js';

export interface OwnTable {
  name: string;
  table: TableDefinition;
}

interface Stored {
  version?: number;
  tables?: (Partial<OwnTable> | null)[];
}

const key = 'oriel-viewer.tables';
const version = 1;

function readStored(): Stored {
  try {
    return (JSON.parse(localStorage.getItem(key) ?? '{}') as Stored | null) ?? {};
  } catch {
    return {};
  }
}

/** The stored tables. What is not understood is left out, and the engine checks each definition. */
export function readOwnTables(): OwnTable[] {
  const stored = readStored();
  if (stored.version !== version || !Array.isArray(stored.tables)) return [];
  return stored.tables.filter(
    (each): each is OwnTable => typeof each?.name === 'string' && typeof each.table === 'object',
  );
}

/** Stores a table under its name, or removes that name. Returns whether the browser has done so. */
export function storeOwnTable(name: string, table: TableDefinition | undefined): boolean {
  // What a later release has stored must not be lost.
  if ((readStored().version ?? version) > version) return false;
  const tables = readOwnTables().filter((each) => each.name !== name);
  if (table) tables.push({ name, table });
  tables.sort((a, b) => a.name.localeCompare(b.name));
  try {
    localStorage.setItem(key, JSON.stringify({ version, tables }));
    return true;
  } catch {
    return false;
  }
}
