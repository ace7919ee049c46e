// The fields of a topic. Each change is kept as it is typed.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/topics.js';
import type { BcfTopic } from '../../api.js';
import { button, buttons, dropDown } from '../controls.js';
import type { Desk } from './desk.js';
import { type FieldName, fieldNames, type TopicRecord } from './records.js';

export const typed = (event: Event) => (event.target as HTMLInputElement).value;

export function titleField(desk: Desk, record: TopicRecord) {
  return html`<textarea
    class="topic-title"
    rows="1"
    aria-label=${text('topics.field.title')}
    placeholder=${text('topics.field.title')}
    .value=${record.topic.title}
    @keydown=${(event: KeyboardEvent) => event.key === 'Enter' && !event.isComposing && event.preventDefault()}
    @input=${(event: Event) => set(desk, record, { title: typed(event) })}
  ></textarea>`;
}

export function otherFields(desk: Desk, record: TopicRecord) {
  const { description, assignedTo, dueDate, labels } = record.topic;
  const change = (fields: Partial<BcfTopic>) => set(desk, record, fields);
  const chosen = (field: 'status' | 'type' | 'priority' | 'stage') => {
    const values = desk.choices(field);
    if (values.length === 0) return nothing;
    const options = new Map(values.map((value) => [value, value]));
    // BCF 3.0 requires a status and a type.
    const isOptional = field === 'priority' || field === 'stage' || !record.topic[field];
    const all = isOptional ? new Map([['', text('topics.not-set')], ...options]) : options;
    return dropDown(text(`topics.field.${field}`), all, record.topic[field] ?? '', (value) =>
      change({ [field]: value || undefined }),
    );
  };
  const suggested = (
    field: 'assignedTo' | 'labels',
    value: string,
    onInput: (value: string) => void,
  ) =>
    html`<label class="field">
        <span>${text(`topics.field.${field}`)}</span>
        <input
          type="text"
          list="topics-${field}"
          .value=${value}
          @input=${(event: Event) => onInput(typed(event))}
        />
      </label>
      <datalist id="topics-${field}">
        ${desk.choices(field).map((each) => html`<option value=${each}></option>`)}
      </datalist>`;
  // A due date is a day. Noon in UTC is that same day nearly everywhere.
  const setDue = (day: string) => change({ dueDate: day ? `${day}T12:00:00Z` : undefined });
  return html`<textarea
      rows="2"
      aria-label=${text('topics.field.description')}
      placeholder=${text('topics.field.description')}
      .value=${description ?? ''}
      @input=${(event: Event) => change({ description: typed(event) || undefined })}
    ></textarea>
    ${chosen('status')} ${chosen('type')} ${chosen('priority')} ${chosen('stage')}
    ${suggested('assignedTo', assignedTo ?? '', (value) => change({ assignedTo: value || undefined }))}
    <label class="field">
      <span>${text('topics.field.dueDate')}</span>
      <input
        type="date"
        max="9999-12-31"
        .value=${dueDate?.slice(0, 10) ?? ''}
        @change=${(event: Event) => setDue(typed(event))}
      />
    </label>
    ${suggested('labels', labels?.join(', ') ?? '', (value) => change({ labels: splitLabels(value) }))}`;
}

/** Offers the other copy's value of each field that both copies have changed. */
export function conflicts(desk: Desk, record: TopicRecord) {
  const settle = (name: FieldName, takesTheirs: boolean) => {
    if (takesTheirs) set(desk, record, { [name]: record.conflicts[name] });
    desk.store.change(record, (current) => {
      const others = Object.entries(current.conflicts).filter(([other]) => other !== name);
      return { ...current, conflicts: Object.fromEntries(others) };
    });
  };
  const conflict = (name: FieldName) =>
    html`<div class="caution">
      ${text('topics.conflict', { field: text(`topics.field.${name}`), value: String(record.conflicts[name] ?? '') })}
      ${buttons(
        button(text('topics.take-theirs'), () => settle(name, true)),
        button(text('topics.keep-mine'), () => settle(name, false)),
      )}
    </div>`;
  return fieldNames.filter((name) => name in record.conflicts).map(conflict);
}

function set(desk: Desk, record: TopicRecord, fields: Partial<BcfTopic>): void {
  desk.edit(record, () => fields);
}

function splitLabels(written: string): string[] {
  return written
    .split(',')
    .map((label) => label.trim())
    .filter(Boolean);
}
