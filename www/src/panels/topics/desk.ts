// What the parts of the panel share: the topics, the one that is open, and the changes that a user makes.
import { text } from '../../messages/topics.js';
import type { BcfExtensions, BcfSnapshot, BcfTopic, BcfViewpoint } from '../../api.js';
import type { Inspector } from '../inspector.js';
import { readPreferences } from '../preferences.js';
import { type FieldName, newGuid, type TopicList, type TopicRecord } from './records.js';
import { TopicStore } from './store.js';
import { Views } from './views.js';

/** The fields whose values a project can list, with the name of each list. */
const listsOfValues = {
  status: 'statuses',
  type: 'types',
  priority: 'priorities',
  stage: 'stages',
  assignedTo: 'users',
  labels: 'labels',
} as const satisfies Partial<Record<FieldName, keyof BcfExtensions>>;

export type ListedField = keyof typeof listsOfValues;

export class Desk {
  readonly store: TopicStore;
  readonly views: Views;
  /** The name that changes are signed with. */
  author = readPreferences().author ?? '';
  #openGuid: string | undefined;

  constructor(readonly inspector: Inspector) {
    this.store = new TopicStore(() => void inspector.update(), inspector.signal);
    this.views = new Views(inspector);
  }

  /** The topic that is shown in place of the list. */
  get openRecord(): TopicRecord | undefined {
    return this.store.records.find(({ topic }) => topic.guid === this.#openGuid);
  }

  /** Opens a topic and shows its first viewpoint, or goes back to the list. */
  open(guid: string | undefined): void {
    this.#openGuid = guid;
    const topic = this.openRecord?.topic;
    const viewpoint = topic?.viewpoints[0];
    this.inspector.run(topic && viewpoint ? this.views.show(topic, viewpoint) : this.views.leave());
    void this.inspector.update();
  }

  /** The current list, or a new one if there is none. */
  async list(): Promise<TopicList> {
    await this.store.ready;
    return this.store.list ?? this.startList();
  }

  startList(): TopicList {
    const name = this.inspector.viewer.models[0]?.name.replace(/\.\w+$/, '');
    return this.store.startList(name ?? text('topics.usual-list-name'));
  }

  /** Makes a topic of the current view, and opens it. */
  async addTopic(): Promise<void> {
    const { viewpoint, models } = await this.views.capture();
    const list = await this.list();
    const topic: BcfTopic = {
      guid: newGuid(),
      title: '',
      status: this.choices('status')[0],
      type: this.choices('type')[0],
      creationDate: now(),
      creationAuthor: this.author || undefined,
      models,
      comments: [],
      viewpoints: [viewpoint],
    };
    this.store.add(list, [topic]);
    this.#openGuid = topic.guid;
    await this.inspector.update();
  }

  /** Changes a topic, and signs the change. */
  edit(record: TopicRecord, change: (topic: BcfTopic) => Partial<BcfTopic>): void {
    const signature = { modifiedDate: now(), modifiedAuthor: this.author || undefined };
    this.store.change(record, (current) => {
      const topic = { ...current.topic, ...change(current.topic), ...signature };
      // The user may have given their name only after they began the topic.
      if (!current.read) topic.creationAuthor ??= signature.modifiedAuthor;
      return { ...current, topic, revision: current.revision + 1 };
    });
  }

  /** Turns the draft into a comment. */
  addComment(record: TopicRecord): void {
    const comment = {
      guid: newGuid(),
      comment: record.draft.trim(),
      date: now(),
      author: this.author || undefined,
    };
    const shownGuid = this.views.shown?.guid;
    const viewpointGuid = record.topic.viewpoints.find(({ guid }) => guid === shownGuid)?.guid;
    this.edit(record, ({ comments }) => ({
      comments: [...comments, { ...comment, viewpointGuid }],
    }));
    this.store.change(record, (current) => ({ ...current, draft: '' }));
  }

  async addViewpoint(record: TopicRecord): Promise<void> {
    const viewpoint = await this.views.captureFor(record.topic);
    this.edit(record, ({ viewpoints }) => ({ viewpoints: [...viewpoints, viewpoint] }));
    const guids = viewpoint.guid === undefined ? [] : [viewpoint.guid];
    this.store.change(record, (current) => ({
      ...current,
      newViewpoints: [...current.newViewpoints, ...guids],
    }));
  }

  setSnapshot(record: TopicRecord, { guid }: BcfViewpoint, snapshot: BcfSnapshot): void {
    this.edit(record, ({ viewpoints }) => ({
      viewpoints: viewpoints.map((each) => (each.guid === guid ? { ...each, snapshot } : each)),
    }));
  }

  /** The values of a field that the list's topics have. */
  valuesInUse(field: ListedField): string[] {
    return [...new Set(this.store.records.flatMap(({ topic }) => topic[field] ?? []))];
  }

  /** The values to offer for a field: the project's own, and those in use. */
  choices(field: ListedField): string[] {
    const listed = this.store.list?.bcf.extensions?.[listsOfValues[field]] ?? [];
    // A list of one value is only what some topic has, and leaves nothing to choose.
    const hasUsual =
      listed.length < 2 && (field === 'status' || field === 'type' || field === 'priority');
    const usual = hasUsual ? text(`topics.usual.${field}`).split(', ') : [];
    return [...new Set([...usual, ...listed, ...this.valuesInUse(field)])];
  }
}

function now(): string {
  return new Date().toISOString();
}
