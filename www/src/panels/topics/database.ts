// The browser's own copy of the topics, in IndexedDB. Every method rejects if storage is full or forbidden.
import type { TopicList, TopicRecord } from './records.js';

const name = 'oriel-viewer.topics';
const version = 1;

/** Gives the new value, or `undefined` to delete it. It may be called twice, and must not change its argument. */
export type Change<Value> = (current: Value | undefined) => Value | undefined;

export class Database {
  #opening: Promise<IDBDatabase> | undefined;

  lists(): Promise<TopicList[]> {
    return this.#read('lists', (store) => store.getAll());
  }

  /** The list's id and the GUID of every topic. */
  keys(): Promise<[listId: string, guid: string][]> {
    return this.#read('topics', (store) => store.getAllKeys());
  }

  /** The topics of a list, or the one of them with a GUID. */
  topics(listId: string, guid?: string): Promise<TopicRecord[]> {
    return this.#read('topics', (store) => store.getAll(guid ? [listId, guid] : allOf(listId)));
  }

  /** Changes a list as it is stored, which another tab may have changed. Its topics go when it does. */
  changeList(id: string, change: Change<TopicList>): Promise<void> {
    return this.#write((transaction) =>
      changeIn(transaction.objectStore('lists'), id, (stored: TopicList | undefined) => {
        const list = change(stored);
        if (!list) transaction.objectStore('topics').delete(allOf(id));
        return list;
      }),
    );
  }

  /** Changes topics as they are stored, all of them or none. */
  changeTopics(listId: string, changes: ReadonlyMap<string, Change<TopicRecord>>): Promise<void> {
    return this.#write((transaction) => {
      for (const [guid, change] of changes)
        changeIn(transaction.objectStore('topics'), [listId, guid], change);
    });
  }

  async #read<Result>(store: 'lists' | 'topics', ask: (store: IDBObjectStore) => IDBRequest) {
    const database = await this.#open();
    return resultOf<Result>(ask(database.transaction(store).objectStore(store)));
  }

  async #write(work: (transaction: IDBTransaction) => void): Promise<void> {
    const transaction = (await this.#open()).transaction(['lists', 'topics'], 'readwrite');
    work(transaction);
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error ?? new Error('The write was aborted.'));
    });
  }

  #open(): Promise<IDBDatabase> {
    const open = async () => {
      const request = indexedDB.open(name, version);
      request.onupgradeneeded = () => {
        request.result.createObjectStore('lists', { keyPath: 'id' });
        request.result.createObjectStore('topics', { keyPath: ['listId', 'topic.guid'] });
      };
      const database = await resultOf<IDBDatabase>(request);
      // A later release in another tab must be able to migrate it.
      database.onversionchange = () => database.close();
      return database;
    };
    return (this.#opening ??= open());
  }
}

/** An array sorts after every string. */
function allOf(listId: string): IDBKeyRange {
  return IDBKeyRange.bound([listId], [listId, []]);
}

function changeIn<Value>(store: IDBObjectStore, key: IDBValidKey, change: Change<Value>): void {
  const request = store.get(key);
  request.onsuccess = () => {
    try {
      const value = change(request.result as Value | undefined);
      if (value) store.put(value);
      else store.delete(key);
    } catch {
      store.transaction.abort();
    }
  };
}

function resultOf<Result>(request: IDBRequest): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result as Result);
    request.onerror = () => reject(request.error ?? new Error('The request failed.'));
  });
}
