// Merges another copy of a topic into ours. Nothing that either side has written is lost.
import type { Bcf, BcfComment, BcfExtensions, BcfTopic } from '../../api.js';
import { type FieldName, fieldNames, type Fields, fieldsOf, type TopicRecord } from './records.js';

/** Takes what the other copy has changed or added, and notes the fields that both have changed. */
export function mergeTopic(record: TopicRecord, theirs: BcfTopic): TopicRecord {
  const mine = record.topic;
  const isOlderCopy = record.read !== undefined && timeOf(theirs) < timeOf(record.read);
  const latest = timeOf(theirs) > timeOf(mine) ? theirs : mine;
  const topic: BcfTopic = {
    ...(isOlderCopy ? { ...theirs, ...mine } : { ...mine, ...theirs }),
    ...fieldsOf(mine),
    modifiedDate: latest.modifiedDate,
    modifiedAuthor: latest.modifiedAuthor,
    comments: mergeComments(mine.comments, theirs.comments),
    // A viewpoint never changes once it is in a file.
    viewpoints: union(mine.viewpoints, theirs.viewpoints, ({ guid }) => guid),
    documentReferences: union(
      mine.documentReferences,
      theirs.documentReferences,
      ({ guid }) => guid,
    ),
    otherFiles: union(theirs.otherFiles, mine.otherFiles, ({ path }) => path),
  };
  if (isOlderCopy) return { ...record, topic };

  const conflicts = { ...record.conflicts };
  for (const name of fieldNames) {
    const winner = winnerOf(name, record, theirs);
    if (winner === 'theirs') Object.assign(topic, { [name]: theirs[name] });
    if (winner === 'neither') Object.assign(conflicts, { [name]: theirs[name] });
  }
  return { ...record, topic, conflicts, read: fieldsOf(theirs) };
}

function winnerOf(name: FieldName, { topic: mine, read, saved }: TopicRecord, theirs: BcfTopic) {
  const same = (a: Fields | undefined, b: Fields) =>
    a !== undefined && String(a[name] ?? '') === String(b[name] ?? '');
  if (same(mine, theirs)) return 'mine';
  if (same(read, theirs)) {
    // If our change was sent to them, a later copy without it has either undone it or never had it.
    const mayBeUndone = same(saved, mine) && timeOf(theirs) > timeOf(mine);
    return mayBeUndone ? 'neither' : 'mine';
  }
  if (same(read, mine)) return 'theirs';
  // This is a file that we saved ourselves, before our latest change.
  if (same(saved, theirs)) return 'mine';
  return same(saved, mine) && timeOf(theirs) > timeOf(mine) ? 'theirs' : 'neither';
}

function mergeComments(mine: BcfComment[], theirs: BcfComment[]): BcfComment[] {
  const theirsByGuid = new Map(theirs.map((comment) => [comment.guid, comment]));
  const updated = mine.map((comment) => {
    const other = theirsByGuid.get(comment.guid);
    return other && timeOf(other) >= timeOf(comment) ? other : comment;
  });
  return union(updated, theirs, ({ guid }) => guid);
}

/** When something was last changed, in milliseconds. It is 0 for what never was. */
function timeOf({ modifiedDate }: { modifiedDate?: string }): number {
  return Date.parse(modifiedDate ?? '') || 0;
}

/** The items of `first`, and then those of `second` that have another key. */
function union<Item>(
  first: Item[] = [],
  second: Item[] = [],
  keyOf: (item: Item) => unknown,
): Item[] {
  const keys = new Set(first.map(keyOf));
  return [...first, ...second.filter((item) => !keys.has(keyOf(item)))];
}

type Project = Omit<Bcf, 'topics'>;

/** Merges all of two files but their topics. */
export function mergeProject(mine: Project, theirs: Project): Project {
  const values = (name: keyof BcfExtensions) =>
    union(theirs.extensions?.[name], mine.extensions?.[name], (value) => value);
  return {
    ...mine,
    ...theirs,
    problems: theirs.problems,
    documents: union(theirs.documents, mine.documents, ({ guid }) => guid),
    otherFiles: union(theirs.otherFiles, mine.otherFiles, ({ path }) => path),
    extensions: {
      types: values('types'),
      statuses: values('statuses'),
      priorities: values('priorities'),
      labels: values('labels'),
      users: values('users'),
      snippetTypes: values('snippetTypes'),
      stages: values('stages'),
    },
  };
}
