// The panel of BCF topics: opening and saving files, and either the list or one topic.
import { html, nothing } from 'lit/html.js';
import { translate } from '../../messages/catalogue.js';
import { text } from '../../messages/topics.js';
import type { BcfNotice, BcfVersion } from '../../api.js';
import { button, buttons, choice, dropDown, fold, iconButton, note } from '../controls.js';
import { type FileOrigin, type Inspector, saveAs, type ToolPanel } from '../inspector.js';
import { formatCount } from '../numbers.js';
import { Desk } from './desk.js';
import { ListView } from './list-view.js';
import css from './panel.css';
import { deletionQuestion } from './question.js';
import type { TopicList } from './records.js';
import { TopicView } from './topic-view.js';

export const styles = css;

export function createPanel(inspector: Inspector): ToolPanel {
  return new Topics(inspector);
}

const versions = { '2.1': '2.1', '3.0': '3.0' };

class Topics implements ToolPanel {
  readonly #desk: Desk;
  readonly #list: ListView;
  readonly #topic: TopicView;
  /** It stays in the document, for the reason that the picker of models does. */
  readonly #picker = Object.assign(document.createElement('input'), { type: 'file', hidden: true });
  #version: BcfVersion | undefined;
  /** What the last save had to change. */
  #notices: BcfNotice[] = [];
  #asksToDelete = false;

  constructor(private readonly inspector: Inspector) {
    this.#desk = new Desk(inspector);
    this.#list = new ListView(this.#desk);
    this.#topic = new TopicView(this.#desk);
    this.#picker.addEventListener('change', () => {
      const [file] = this.#picker.files ?? [];
      this.#picker.value = '';
      if (file) inspector.run(this.openFile(file, 'user'));
    });
    addEventListener('beforeunload', (event) => this.#warnOfLoss(event), {
      signal: inspector.signal,
    });
  }

  get marked(): boolean {
    return this.#desk.store.hasUnsavedChanges;
  }

  async openFile(source: File | URL, origin: FileOrigin): Promise<void> {
    const { inspector } = this;
    const { store } = this.#desk;
    const bcf = await inspector.viewer.readBcf(source);
    const count = bcf.topics.length;
    this.#desk.open(undefined);
    this.#notices = [];
    if (origin === 'tool') return store.add(await this.#desk.list(), bcf.topics);
    const { isMerged, ...counts } = await store.open(nameOf(source), bcf);
    inspector.say(isMerged ? text('topics.merged', counts) : text('topics.opened', { count }));
  }

  render() {
    const { store, openRecord } = this.#desk;
    const warning = store.isKept
      ? nothing
      : html`<div class="group">
          <div class="caution" role="alert">${text('topics.not-kept')}</div>
        </div>`;
    if (!openRecord) return [warning, this.#controls(), this.#remarks(), this.#list.render()];
    const neighbours = this.#list.matches.map(({ topic }) => topic.guid);
    return [warning, this.#topic.render(openRecord, neighbours)];
  }

  overlay() {
    const desk = this.#desk;
    if (this.inspector.openTool !== 'topics') return nothing;
    return desk.views.pins(this.#list.matches, desk.openRecord?.topic.guid, (guid) =>
      desk.open(guid),
    );
  }

  escape(): boolean {
    if (this.inspector.openTool !== 'topics' || !this.#desk.openRecord) return false;
    this.#desk.open(undefined);
    return true;
  }

  #controls() {
    const { inspector } = this;
    const { list } = this.#desk.store;
    const addTopic = async () => {
      await this.#desk.addTopic();
      // A phone's keyboard would cover the picture that has just been taken.
      if (!inspector.narrow)
        inspector.viewer.shadowRoot?.querySelector<HTMLElement>('.topic-title')?.focus();
    };
    return html`<div class="group">
      ${list ? nothing : note(text('topics.intro'))} ${this.#picker}
      ${buttons(
        button(text('topics.new'), () => inspector.run(addTopic()), {
          primary: true,
          disabled: inspector.viewer.models.length === 0,
        }),
        button(text('topics.open'), () => this.#picker.click()),
      )}
      ${list ? [this.#listChooser(list), this.#saving(list)] : nothing}
    </div>`;
  }

  #listChooser(list: TopicList) {
    const { inspector } = this;
    const { store } = this.#desk;
    const ask = (isAsking: boolean) => {
      this.#asksToDelete = isAsking;
      void inspector.update();
    };
    const answer = (isSure: boolean) => {
      ask(false);
      if (isSure) inspector.run(store.deleteList(list.id));
    };
    const names = new Map(store.lists.map(({ id, name }) => [id, name]));
    return html`<div class="line list-chooser">
        ${dropDown(text('topics.list'), names, list.id, (id) => inspector.run(store.choose(id)))}
        ${iconButton('add', text('topics.new-list'), () => this.#desk.startList())}
        ${iconButton('delete', text('topics.delete-list'), () => ask(true))}
      </div>
      ${this.#asksToDelete ? deletionQuestion(text('topics.delete-list-question'), answer) : nothing}`;
  }

  #saving(list: TopicList) {
    const { store } = this.#desk;
    if (store.records.length === 0 && !list.hasDeletions) return nothing;
    const version = this.#version ?? (list.bcf.version === '3.0' ? '3.0' : '2.1');
    const setVersion = (chosen: BcfVersion) => {
      this.#version = chosen;
      void this.inspector.update();
    };
    const isUnsaved = store.hasUnsavedChanges;
    return html`<div class="saving">
        ${button(text('topics.save'), () => this.inspector.run(this.#save(list, version)))}
        ${choice(text('topics.version'), versions, version, setVersion)}
      </div>
      <p class="note save-state" role="status">
        ${isUnsaved ? html`<i class="severity warning"></i>` : nothing}
        ${text(isUnsaved ? 'topics.unsaved' : 'topics.saved')}
      </p>`;
  }

  /** What could not be read, and what the last save had to change. */
  #remarks() {
    const remarks = [...this.#notices, ...(this.#desk.store.list?.bcf.problems ?? [])];
    if (remarks.length === 0) return nothing;
    const notes = remarks.map((remark) => note(translate(remark)));
    return fold(text('topics.remarks'), notes, { aside: formatCount(remarks.length) });
  }

  async #save(list: TopicList, version: BcfVersion): Promise<void> {
    const { store } = this.#desk;
    const { records } = store;
    const topics = records.map(({ topic }) => topic);
    const { bytes, notices } = await this.inspector.viewer.writeBcf(
      { ...list.bcf, topics },
      { version },
    );
    saveAs(new Blob([bytes], { type: 'application/octet-stream' }), `${list.name}.bcf`);
    this.#notices = notices;
    store.markSaved(list, records);
  }

  #warnOfLoss(event: Event): void {
    const { isKept, hasUnsavedChanges } = this.#desk.store;
    if (!isKept && hasUnsavedChanges) event.preventDefault();
  }
}

function nameOf(source: File | URL): string {
  const name = source instanceof File ? source.name : source.pathname.split('/').at(-1);
  return name?.replace(/\.\w+$/, '') || text('topics.usual-list-name');
}
