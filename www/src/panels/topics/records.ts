// What is kept of topics in the browser. Later releases will go on reading version 1.
import type { Bcf, BcfTopic } from '../../api.js';

/** The fields of a topic that people edit, and that two copies can disagree on. */
export const fieldNames = [
  'title',
  'description',
  'status',
  'type',
  'priority',
  'assignedTo',
  'dueDate',
  'stage',
  'labels',
] as const;

export type FieldName = (typeof fieldNames)[number];
export type Fields = Pick<BcfTopic, FieldName | 'modifiedDate'>;

/** The topics that go into one file. */
export interface TopicList {
  version: 1;
  id: string;
  /** That of its file, without the extension. */
  name: string;
  /** All of the file but its topics. */
  bcf: Omit<Bcf, 'topics'>;
  /** When it was last chosen, in milliseconds. The latest list opens first. */
  usedAt: number;
  /** Whether a topic has been deleted since the list was saved to a file. */
  hasDeletions: boolean;
}

/** One topic, with what is needed to merge another copy of it. */
export interface TopicRecord {
  version: 1;
  listId: string;
  /** Topics are listed by this. */
  order: number;
  topic: BcfTopic;
  /** It counts the changes that are made in the browser. */
  revision: number;
  /** The revision that a file has. */
  savedRevision: number;
  /** The fields as they last came from a file, or as they were first saved to one. */
  read?: Fields;
  /** The fields as they were last saved to a file. */
  saved?: Fields;
  /** The other copy's values, where both copies have changed a field. */
  conflicts: Partial<Fields>;
  /** The comment that is being written. */
  draft: string;
  /** The viewpoints that no file has yet. Only those may be drawn on, since BCF says that one never changes. */
  newViewpoints: string[];
}

export function fieldsOf(topic: BcfTopic): Fields {
  const entries = [...fieldNames, 'modifiedDate' as const].map((name) => [name, topic[name]]);
  return Object.fromEntries(entries) as Fields;
}

/** A record of a topic that is in no file yet. */
export function newRecord(listId: string, order: number, topic: BcfTopic): TopicRecord {
  const newViewpoints = topic.viewpoints.flatMap(({ guid }) => guid ?? []);
  return {
    version: 1,
    listId,
    order,
    topic,
    revision: 1,
    savedRevision: 0,
    conflicts: {},
    draft: '',
    newViewpoints,
  };
}

/** A record of a topic that has come from a file. */
export function recordFromFile(listId: string, order: number, topic: BcfTopic): TopicRecord {
  return {
    ...newRecord(listId, order, topic),
    revision: 0,
    read: fieldsOf(topic),
    newViewpoints: [],
  };
}

/** The record as it is once `written`, an earlier state of it perhaps, has gone into a file. */
export function markSaved(record: TopicRecord, written: TopicRecord): TopicRecord {
  const saved = fieldsOf(written.topic);
  const newViewpoints = record.newViewpoints.filter(
    (guid) => !written.newViewpoints.includes(guid),
  );
  return {
    ...record,
    saved,
    read: record.read ?? saved,
    savedRevision: written.revision,
    newViewpoints,
  };
}

export function isUnsaved({ revision, savedRevision }: TopicRecord): boolean {
  return revision !== savedRevision;
}

/** `crypto.randomUUID` is not used, since a page without HTTPS lacks it. */
export function newGuid(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-8$4-');
}
