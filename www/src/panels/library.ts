// The user's named views and saved searches. They are kept in the browser, and shared as a file of the same form.
import type { SavedView } from '../api.js';
import type { Inspector } from './inspector.js';

export interface NamedView {
  /** It is the same in every copy, so that importing a file twice adds nothing. */
  id: string;
  name: string;
  /** A small JPEG, in base64. */
  thumbnail: string;
  view: SavedView;
}

/** Later releases will go on reading version 1. */
export interface LibraryContents {
  version: 1;
  views: NamedView[];
  searches: string[];
}

const key = 'oriel-viewer.views';
const empty: LibraryContents = { version: 1, views: [], searches: [] };

export class Library {
  contents = empty;
  /** False while storage lacks something that is here. */
  isKept = true;

  constructor(private readonly inspector: Pick<Inspector, 'update' | 'signal'>) {
    this.#catchUp();
    const onStorage = (event: StorageEvent) => {
      if (event.key !== key) return;
      this.#catchUp();
      void inspector.update();
    };
    addEventListener('storage', onStorage, { signal: inspector.signal });
  }

  /** Changes what is stored, which another tab may have added to. If that fails, the change lasts for this visit. */
  change(change: (contents: LibraryContents) => Partial<LibraryContents>): void {
    this.#catchUp();
    this.contents = { ...this.contents, ...change(this.contents) };
    this.isKept = this.#store();
    void this.inspector.update();
  }

  #catchUp(): void {
    if (!this.isKept) return;
    try {
      this.contents = parseLibrary(localStorage.getItem(key) ?? '') ?? empty;
    } catch {
      // Storage is forbidden, which the first change tells the user.
    }
  }

  #store(): boolean {
    try {
      // What a later release has stored must not be written over.
      const stored = localStorage.getItem(key);
      if (stored && versionOf(stored) > empty.version) return false;
      localStorage.setItem(key, JSON.stringify(this.contents));
      return true;
    } catch {
      return false;
    }
  }
}

/** The version that a text declares, or 0. */
export function versionOf(json: string): number {
  return Number(parsed(json)?.version) || 0;
}

/** The contents of a text, unless it is not a library of this version. Each view is checked when it is shown. */
export function parseLibrary(json: string): LibraryContents | undefined {
  const { version, views, searches } = parsed(json) ?? {};
  if (version !== 1 || !Array.isArray(views) || !Array.isArray(searches)) return undefined;
  const isWhole = (each: NamedView | null) =>
    [each?.id, each?.name, each?.thumbnail].every((field) => typeof field === 'string');
  return {
    version,
    views: views.filter(isWhole),
    searches: searches.filter((each) => typeof each === 'string'),
  };
}

function parsed(json: string): Partial<LibraryContents> | undefined {
  try {
    return (JSON.parse(json) as Partial<LibraryContents> | null) ?? undefined;
  } catch {
    return undefined;
  }
}
