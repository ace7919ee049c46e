// One topic: its views, its fields, its comments and what is attached to it.
import { keyed } from 'lit/directives/keyed.js';
import { html, nothing } from 'lit/html.js';
import { dateFormat } from '../../messages/catalogue.js';
import { text } from '../../messages/topics.js';
import type {
  BcfComment,
  BcfDocumentReference,
  BcfSnapshot,
  BcfTopic,
  BcfViewpoint,
} from '../../api.js';
import { button, buttons, facts, fold, iconButton, note } from '../controls.js';
import { icon } from '../icons.js';
import { saveAs } from '../inspector.js';
import { storePreferences } from '../preferences.js';
import type { Desk } from './desk.js';
import { conflicts, otherFields, titleField, typed } from './fields.js';
import { fileOf, pictureOf, widths } from '../pictures.js';
import { deletionQuestion } from './question.js';
import type { TopicRecord } from './records.js';
import { Sketch } from './sketch.js';

export class TopicView {
  /** The viewpoint whose picture is large. */
  #chosenGuid: string | undefined;
  /** The topic that the user is asked about deleting. */
  #doomedGuid: string | undefined;
  #sketch: Sketch | undefined;

  constructor(private readonly desk: Desk) {}

  /** `neighbours` are the GUIDs of the topics that the list shows. */
  render(record: TopicRecord, neighbours: readonly string[]) {
    const { desk } = this;
    return html`<div class="group">
        ${this.#navigation(record, neighbours)}
        ${keyed(record.topic.guid, [titleField(desk, record), conflicts(desk, record), this.#viewpoints(record), otherFields(desk, record)])}
      </div>
      ${keyed(record.topic.guid, this.#comments(record))} ${this.#attachments(record.topic)}
      ${this.#about(record.topic)} ${this.#sketch?.render()}`;
  }

  #navigation(record: TopicRecord, neighbours: readonly string[]) {
    const { desk } = this;
    const { guid } = record.topic;
    const step = (by: number) => {
      const index = (neighbours.indexOf(guid) + by) % neighbours.length;
      desk.open(neighbours.at(index));
    };
    const ask = (doomed: string | undefined) => {
      this.#doomedGuid = doomed;
      void desk.inspector.update();
    };
    const answer = (isSure: boolean) => {
      ask(undefined);
      if (!isSure) return;
      desk.store.delete(record);
      desk.open(undefined);
    };
    return html`<div class="line">
        <span
          ><button class="link back" @click=${() => desk.open(undefined)}>
            ${text('topics.back')}
          </button></span
        >
        ${iconButton('up', text('topics.previous'), () => step(-1))}
        ${iconButton('down', text('topics.next'), () => step(1))}
        ${iconButton('delete', text('topics.delete'), () => ask(guid))}
      </div>
      ${this.#doomedGuid === guid ? deletionQuestion(text('topics.delete-question'), answer) : nothing}`;
  }

  #viewpoints(record: TopicRecord) {
    const { desk } = this;
    const { inspector } = desk;
    const { topic } = record;
    const { viewpoints } = topic;
    const chosen = viewpoints.find(({ guid }) => guid === this.#chosenGuid) ?? viewpoints[0];
    const picture = (viewpoint: BcfViewpoint, width: number) =>
      html`<button
        class=${width === widths.preview ? 'preview' : 'thumbnail'}
        aria-label=${text('topics.show-viewpoint', { number: viewpoints.indexOf(viewpoint) + 1 })}
        aria-current=${viewpoint === chosen}
        @click=${() => this.#show(topic, viewpoint)}
      >
        ${viewpoint.snapshot ? pictureOf(viewpoint.snapshot, viewpoint.snapshot.snapshot_data, width) : icon('eye')}
      </button>`;
    const addViewpoint = async () => {
      await desk.addViewpoint(record);
      this.#chosenGuid = desk.openRecord?.topic.viewpoints.at(-1)?.guid;
    };
    const snapshot = record.newViewpoints.includes(chosen?.guid ?? '')
      ? chosen?.snapshot
      : undefined;
    const hasModel = inspector.viewer.models.length > 0;
    return html`${chosen ? picture(chosen, widths.preview) : nothing}
      ${viewpoints.length > 1 ? html`<div class="thumbnails">${viewpoints.map((each) => picture(each, widths.thumbnail))}</div>` : nothing}
      <div role="status">${chosen ? this.#shortfalls(chosen) : nothing}</div>
      ${buttons(
        chosen && snapshot
          ? button(text('topics.draw'), () => inspector.run(this.#draw(record, chosen, snapshot)))
          : nothing,
        button(text('topics.add-viewpoint'), () => inspector.run(addViewpoint()), {
          disabled: !hasModel,
        }),
      )}`;
  }

  /** What of a viewpoint could not be shown. */
  #shortfalls(viewpoint: BcfViewpoint) {
    if (this.desk.inspector.viewer.models.length === 0) return note(text('topics.needs-model'));
    const { shown } = this.desk.views;
    if (!shown || shown.guid !== viewpoint.guid) return nothing;
    const { elements, missing, planesLeftOut } = shown.result;
    return [
      missing > 0 ? note(text('topics.missing', { missing, count: elements })) : nothing,
      planesLeftOut > 0 ? note(text('topics.planes-left-out', { count: planesLeftOut })) : nothing,
    ];
  }

  #show(topic: BcfTopic, viewpoint: BcfViewpoint): void {
    this.#chosenGuid = viewpoint.guid;
    this.desk.inspector.run(this.desk.views.show(topic, viewpoint));
    void this.desk.inspector.update();
  }

  async #draw(record: TopicRecord, viewpoint: BcfViewpoint, snapshot: BcfSnapshot): Promise<void> {
    const update = () => this.desk.inspector.update();
    this.#sketch = await Sketch.of(snapshot, {
      onChange: (drawn) => this.desk.setSnapshot(record, viewpoint, drawn),
      onClose: () => {
        this.#sketch = undefined;
        void update();
      },
      update,
    });
    await update();
  }

  #comments(record: TopicRecord) {
    const { desk } = this;
    const { topic, draft } = record;
    const inOrder = [...topic.comments].sort(
      (a, b) => Date.parse(a.date ?? '') - Date.parse(b.date ?? '') || 0,
    );
    const setDraft = (draft: string) =>
      desk.store.change(record, (current) => ({ ...current, draft }));
    const setAuthor = (author: string) => {
      desk.author = author.trim();
      storePreferences({ author: desk.author });
    };
    const content = html`${inOrder.map((comment) => this.#comment(topic, comment))}
      <textarea
        rows="2"
        aria-label=${text('topics.comment')}
        placeholder=${text('topics.comment')}
        .value=${draft}
        @input=${(event: Event) => setDraft(typed(event))}
      ></textarea>
      <label class="field">
        <span>${text('topics.author')}</span>
        <input
          type="text"
          .defaultValue=${desk.author}
          @input=${(event: Event) => setAuthor(typed(event))}
        />
      </label>
      ${buttons(button(text('topics.add-comment'), () => desk.addComment(desk.openRecord ?? record), { disabled: !draft.trim() }))}`;
    return fold(text('topics.comments'), content);
  }

  #comment(topic: BcfTopic, { comment, author, date, viewpointGuid }: BcfComment) {
    const index = topic.viewpoints.findIndex(({ guid }) => guid === viewpointGuid);
    const viewpoint = topic.viewpoints.length > 1 ? topic.viewpoints[index] : undefined;
    const label = text('topics.show-viewpoint', { number: index + 1 });
    return html`<div class="comment">
      <small>${signature(author, date)}</small>
      <p>${comment}</p>
      ${viewpoint ? html`<button class="link" @click=${() => this.#show(topic, viewpoint)}>${label}</button>` : nothing}
    </div>`;
  }

  #attachments({ documentReferences = [], referenceLinks = [], relatedTopics = [] }: BcfTopic) {
    const { desk } = this;
    const rows = [
      ...documentReferences.map((each) => this.#document(each)),
      ...referenceLinks.map((url) => address(url)),
    ];
    const related = desk.store.records
      .filter(({ topic }) => relatedTopics.includes(topic.guid))
      .map(
        ({ topic }) =>
          html`<button class="link" @click=${() => desk.open(topic.guid)}>
            ${topic.title || text('topics.untitled')}
          </button>`,
      );
    const section = (title: string, items: unknown[]) =>
      items.length > 0
        ? fold(
            title,
            items.map((item) => html`<p class="attachment">${item}</p>`),
          )
        : nothing;
    return [section(text('topics.attachments'), rows), section(text('topics.related'), related)];
  }

  #document({ documentGuid, url, description }: BcfDocumentReference) {
    const file = this.desk.store.list?.bcf.documents?.find(({ guid }) => guid === documentGuid);
    const target = file
      ? html`<button class="link" @click=${() => saveAs(fileOf(file.data), file.name)}>
          ${file.name}
        </button>`
      : address(url ?? '');
    return html`${target}<small>${description ?? file?.description}</small>`;
  }

  #about({ creationAuthor, creationDate, modifiedAuthor, modifiedDate, models = [] }: BcfTopic) {
    const rows: [string, string][] = [
      [text('topics.created'), signature(creationAuthor, creationDate)],
      [text('topics.modified'), signature(modifiedAuthor, modifiedDate)],
      [text('topics.models'), models.flatMap(({ name }) => name ?? []).join(', ')],
    ];
    const known = rows.filter(([, value]) => value);
    return known.length > 0 ? fold(text('topics.about'), facts(known), { open: false }) : nothing;
  }
}

function signature(author: string | undefined, date: string | undefined): string {
  const time = Date.parse(date ?? '');
  const when = Number.isNaN(time)
    ? ''
    : dateFormat({ dateStyle: 'medium', timeStyle: 'short' }).format(time);
  return [author, when].filter(Boolean).join(' · ');
}

/** Only a web address becomes a link. Anything else stays text. */
function address(url: string) {
  return /^https?:\/\//i.test(url)
    ? html`<a href=${url} target="_blank" rel="noopener noreferrer">${url}</a>`
    : url;
}
