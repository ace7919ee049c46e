// The lists of topics. Each change shows at once, is then made to the stored copy, and is told to other
// tabs. If storage fails, the work goes on in memory.
import type { Bcf, BcfTopic } from '../../api.js';
import { type Change, Database } from './database.js';
import { mergeProject, mergeTopic } from './merge.js';
import {
  fieldsOf,
  isUnsaved,
  markSaved,
  newGuid,
  newRecord,
  recordFromFile,
  type TopicList,
  type TopicRecord,
} from './records.js';

/** What one tab tells the others: a list has changed, or only one topic of it. */
interface News {
  listId: string;
  guid?: string;
}

export class TopicStore {
  /** The most recently used comes first. */
  lists: readonly TopicList[] = [];
  /** False once storage has failed. */
  isKept = true;
  readonly ready: Promise<void>;
  #currentId: string | undefined;
  /** The topics of the lists that have been looked at, by the list's id and then by GUID. */
  readonly #topics = new Map<string, Map<string, TopicRecord>>();
  readonly #database = new Database();
  readonly #channel = new BroadcastChannel('oriel-viewer.topics');
  /** It counts this tab's changes, so that a reading which one of them has outdated is made again. */
  #changeCount = 0;

  constructor(
    private readonly onChange: () => void,
    signal: AbortSignal,
  ) {
    this.#channel.onmessage = ({ data }: MessageEvent<News>) => void this.#catchUp(data);
    signal.addEventListener('abort', () => this.#channel.close());
    this.ready = this.#readLists().then(() => this.#readCurrent());
  }

  get list(): TopicList | undefined {
    return this.lists.find(({ id }) => id === this.#currentId);
  }

  /** The topics of the current list, in order. */
  get records(): TopicRecord[] {
    const records = this.#topics.get(this.#currentId ?? '')?.values() ?? [];
    return [...records].sort((a, b) => a.order - b.order);
  }

  get hasUnsavedChanges(): boolean {
    return Boolean(this.list?.hasDeletions) || this.records.some(isUnsaved);
  }

  async choose(id: string): Promise<void> {
    await this.#readTopics({ listId: id });
    const usedAt = Date.now();
    this.#currentId = id;
    this.#changeList(id, (list) => list && { ...list, usedAt });
  }

  /** Starts an empty list, and makes it the current one. */
  startList(name: string): TopicList {
    const list: TopicList = {
      version: 1,
      id: newGuid(),
      name,
      bcf: {},
      usedAt: Date.now(),
      hasDeletions: false,
    };
    this.#currentId = list.id;
    this.#topics.set(list.id, new Map());
    this.#changeList(list.id, () => list);
    return list;
  }

  async deleteList(id: string): Promise<void> {
    this.#topics.delete(id);
    this.#changeList(id, () => undefined);
    await this.#readCurrent();
  }

  /** Adds topics that are in no file yet. One that the list has already only gains viewpoints. */
  add({ id }: TopicList, topics: readonly BcfTopic[]): void {
    const start = this.#nextOrder(id);
    const changes = topics.map((topic, index): [string, Change<TopicRecord>] => [
      topic.guid,
      (record) => (record ? withViewpointsOf(record, topic) : newRecord(id, start + index, topic)),
    ]);
    this.#changeTopics(id, new Map(changes));
  }

  change({ listId, topic }: TopicRecord, change: (record: TopicRecord) => TopicRecord): void {
    this.#changeTopics(listId, new Map([[topic.guid, (record) => record && change(record)]]));
  }

  delete({ listId, topic }: TopicRecord): void {
    this.#changeTopics(listId, new Map([[topic.guid, () => undefined]]));
    this.#changeList(listId, (list) => list && { ...list, hasDeletions: true });
  }

  /** Takes in a file. It is merged into the list that has one of its topics, or else becomes a new list. */
  async open(
    name: string,
    { topics, ...project }: Bcf,
  ): Promise<{ isMerged: boolean; added: number; changed: number }> {
    await this.ready;
    const known = await this.#listWithAny(new Set(topics.map(({ guid }) => guid)));
    if (known) await this.choose(known);
    const id = known ?? this.startList(name).id;
    const before = new Map(this.#topics.get(id));
    const start = this.#nextOrder(id);
    const changes = topics.map((topic, index): [string, Change<TopicRecord>] => [
      topic.guid,
      (record) => (record ? mergeTopic(record, topic) : recordFromFile(id, start + index, topic)),
    ]);
    this.#changeList(id, (list) => list && { ...list, bcf: mergeProject(list.bcf, project) });
    this.#changeTopics(id, new Map(changes));
    const isChanged = (record: TopicRecord) => {
      const old = before.get(record.topic.guid);
      return old !== undefined && gist(old) !== gist(record);
    };
    const { records } = this;
    return {
      isMerged: known !== undefined,
      added: records.length - before.size,
      changed: records.filter(isChanged).length,
    };
  }

  /** Notes that these states of a list's topics have gone into a file. */
  markSaved({ id }: TopicList, written: readonly TopicRecord[]): void {
    const changes = written.map((each): [string, Change<TopicRecord>] => [
      each.topic.guid,
      (record) => record && markSaved(record, each),
    ]);
    this.#changeTopics(id, new Map(changes));
    this.#changeList(id, (list) => list && { ...list, hasDeletions: false });
  }

  /** The time keeps the topics of two tabs apart, and in order. */
  #nextOrder(listId: string): number {
    const records = [...(this.#topics.get(listId)?.values() ?? [])];
    return records.reduce((next, { order }) => Math.max(next, order + 1), Date.now());
  }

  async #listWithAny(guids: ReadonlySet<string>): Promise<string | undefined> {
    const inMemory = [...this.#topics].flatMap(([id, records]) =>
      [...records.keys()].map((guid) => [id, guid] as const),
    );
    const stored = (await this.#fromStorage(() => this.#database.keys())) ?? [];
    const ids = new Set(
      [...inMemory, ...stored].flatMap(([id, guid]) => (guids.has(guid) ? [id] : [])),
    );
    return this.lists.find(({ id }) => ids.has(id))?.id;
  }

  #changeList(id: string, change: Change<TopicList>): void {
    const changed = change(this.lists.find((list) => list.id === id));
    this.#setLists([...(changed ? [changed] : []), ...this.lists.filter((list) => list.id !== id)]);
    this.#keep(
      this.#database.changeList(id, (stored) => (stored ? change(stored) : changed)),
      { listId: id },
    );
  }

  #changeTopics(listId: string, changes: ReadonlyMap<string, Change<TopicRecord>>): void {
    const records = this.#topics.get(listId);
    if (!records) return;
    const toStore = new Map<string, Change<TopicRecord>>();
    for (const [guid, change] of changes) {
      const changed = change(records.get(guid));
      if (changed) records.set(guid, changed);
      else records.delete(guid);
      // What storage lacks, after a write that failed, is stored whole.
      toStore.set(guid, (stored) => (stored ? change(stored) : changed));
    }
    const [guid] = changes.size === 1 ? changes.keys() : [];
    this.#keep(this.#database.changeTopics(listId, toStore), { listId, guid });
  }

  #keep(writing: Promise<void>, news: News): void {
    this.#changeCount++;
    this.onChange();
    writing
      .then(
        () => this.#channel.postMessage(news),
        () => this.#fail(),
      )
      // The panels may have been removed meanwhile, which closes the channel.
      .catch(() => undefined);
  }

  #fail(): void {
    this.isKept = false;
    this.onChange();
  }

  #setLists(lists: TopicList[]): void {
    this.lists = lists.sort((a, b) => b.usedAt - a.usedAt);
    if (!this.list) this.#currentId = this.lists[0]?.id;
  }

  async #catchUp(news: News): Promise<void> {
    // After a failure, memory has work that storage lacks.
    if (!this.isKept) return;
    if (news.guid === undefined) await this.#readLists();
    if (this.#topics.has(news.listId)) await this.#readTopics(news);
    await this.#readCurrent();
  }

  async #readLists(): Promise<void> {
    const lists = await this.#fromStorage(() => this.#database.lists());
    if (lists) this.#setLists(lists);
  }

  async #readCurrent(): Promise<void> {
    const listId = this.#currentId;
    if (listId !== undefined && !this.#topics.has(listId)) await this.#readTopics({ listId });
    this.onChange();
  }

  async #readTopics({ listId, guid }: News): Promise<void> {
    if (!this.isKept && this.#topics.has(listId)) return;
    const stored = (await this.#fromStorage(() => this.#database.topics(listId, guid))) ?? [];
    const known = this.#topics.get(listId);
    if (!this.isKept && known) return;
    const records = guid === undefined || !known ? new Map<string, TopicRecord>() : known;
    if (guid !== undefined) records.delete(guid);
    for (const record of stored) records.set(record.topic.guid, record);
    this.#topics.set(listId, records);
  }

  async #fromStorage<Result>(read: () => Promise<Result>): Promise<Result | undefined> {
    try {
      for (;;) {
        const count = this.#changeCount;
        const result = await read();
        if (count === this.#changeCount) return result;
      }
    } catch {
      this.#fail();
      return undefined;
    }
  }
}

function withViewpointsOf(record: TopicRecord, { viewpoints }: BcfTopic): TopicRecord {
  const known = record.topic.viewpoints;
  const added = viewpoints.filter(({ guid }) => !known.some((each) => each.guid === guid));
  if (added.length === 0) return record;
  return {
    ...record,
    topic: { ...record.topic, viewpoints: [...known, ...added] },
    revision: record.revision + 1,
  };
}

/** What a user would notice of a change to a topic. */
function gist({ topic, conflicts }: TopicRecord): string {
  return JSON.stringify([fieldsOf(topic), topic.comments, topic.viewpoints.length, conflicts]);
}
