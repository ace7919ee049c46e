// Checks the open models against an IDS, and again whenever they change.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/ids.js';
import type { ElementRef, IdsResult, IdsVerdict, Model, WorkOptions } from '../../api.js';
import { button, buttons, facts, fold, group, iconButton, note } from '../controls.js';
import {
  Answer,
  download,
  errorText,
  type Inspector,
  isCancellation,
  onChange,
  type ToolPanel,
} from '../inspector.js';
import { formatCount, localCsvOptions } from '../numbers.js';
import { Highlight } from './highlight.js';
import css from './panel.css';
import { fault, nameOf, shortfall } from './parts.js';
import { Specifications } from './specifications.js';

export const styles = css;

export function createPanel(inspector: Inspector): ToolPanel {
  return new IdsPanel(inspector);
}

const infoFields = ['version', 'date', 'author', 'purpose', 'milestone', 'copyright'] as const;

/** Long work that is under way. */
interface Work {
  label: string;
  fraction: number;
  controller: AbortController;
}

class IdsPanel implements ToolPanel {
  #source: File | URL | undefined;
  #work: Work | undefined;
  /** The last check that was begun. An earlier one that ends later is ignored. */
  #turn: Promise<unknown> | undefined;
  #checked: { result: IdsResult<Model>; list: Specifications } | undefined;
  /** Why the last check gave no result. */
  #failure: { error: unknown } | undefined;
  #verdicts: { subject: ElementRef; answer: Answer<IdsVerdict[]> } | undefined;
  readonly #highlight: Highlight;
  /** It outlives a rendering, since the panel may render again while the browser's dialog is open. */
  readonly #picker = Object.assign(document.createElement('input'), {
    type: 'file',
    hidden: true,
  });

  constructor(private readonly inspector: Inspector) {
    this.#highlight = new Highlight(inspector);
    this.#picker.addEventListener('change', () => {
      const file = this.#picker.files?.[0];
      this.#picker.value = '';
      if (file) void this.openFile(file);
    });
    onChange(inspector, ['models'], () => this.#checkIfModelsDiffer());
    inspector.signal.addEventListener('abort', () => this.#work?.controller.abort());
  }

  get marked(): boolean {
    return this.#highlight.isShown;
  }

  openFile(source: File | URL): Promise<void> {
    this.#source = source;
    return this.#check();
  }

  render() {
    return [this.#picker, this.#source ? this.#opened(this.#source) : this.#invitation()];
  }

  details(subject: ElementRef) {
    const result = this.#checked?.result;
    if (!result) return nothing;
    const { model, id } = subject;
    // An answer stays until the next one comes, and another element's must never be shown.
    if (this.#verdicts?.subject.model !== model || this.#verdicts.subject.id !== id)
      this.#verdicts = { subject, answer: new Answer(this.inspector) };
    const verdicts = this.#verdicts.answer.get([result], () => result.verdicts(subject)) ?? [];
    if (verdicts.length === 0) return nothing;
    const row = ({ specification, shortfalls }: IdsVerdict) => {
      const status = shortfalls.length > 0 ? 'failed' : 'passed';
      return html`<div class="verdict">
          <span>${nameOf(result.specifications[specification], specification)}</span>
          <span class=${status}>${text(`ids.status.${status}`)}</span>
        </div>
        ${shortfalls.map(shortfall)}`;
    };
    const passed = verdicts.filter(({ shortfalls }) => shortfalls.length === 0).length;
    const content = html`<div class="ids-verdicts">${verdicts.map(row)}</div>`;
    return fold(text('ids.in-details'), content, {
      aside: text('ids.counts', { passed, count: verdicts.length }),
    });
  }

  #invitation() {
    const choose = button(text('ids.choose'), () => this.#picker.click(), { primary: true });
    return html`<div class="group">${note(text('ids.hint'))} ${buttons(choose)}</div>`;
  }

  #opened(source: File | URL) {
    const name = source instanceof URL ? source.pathname.split('/').at(-1) : source.name;
    const { result, list } = this.#checked ?? {};
    const hasModels = result !== undefined && result.models.length > 0;
    return html`<div class="group">
        <div class="line">
          <span
            ><b>${result?.info.title ?? name}</b
            >${result?.info.title ? html`<small>${name}</small>` : nothing}</span
          >
          ${iconButton('files', text('ids.choose-another'), () => this.#picker.click())}
          ${iconButton('delete', text('ids.close'), () => this.#close())}
        </div>
        <p class="note" role="status">${result ? summaryOf(result) : nothing}</p>
        ${this.#progress()} ${this.#whyNoResult()}
        ${hasModels ? this.#highlight.buttons(result) : nothing}
      </div>
      ${hasModels ? [list?.render(), this.#reports(result)] : nothing}
      ${result ? [faultsOf(result), about(result)] : nothing}`;
  }

  #progress() {
    if (!this.#work) return nothing;
    const { label, fraction, controller } = this.#work;
    return html`<progress aria-label=${label} value=${fraction}></progress>
      ${buttons(button(text('ids.cancel'), () => controller.abort()))}`;
  }

  #whyNoResult() {
    if (!this.#failure) return nothing;
    const { error } = this.#failure;
    const reason = isCancellation(error)
      ? note(text('ids.cancelled'))
      : html`<p class="note failure" role="alert">${errorText(error)}</p>`;
    return [reason, buttons(button(text('ids.check-again'), () => void this.#check()))];
  }

  #reports(result: IdsResult<Model>) {
    const save = (suffix: string, type: string, make: () => Promise<BlobPart | undefined>) => () =>
      this.inspector.run(
        make().then((bytes) => {
          if (bytes) download(new Blob([bytes], { type }), result.models[0], `-ids${suffix}`);
        }),
      );
    const ifAnyFails = { disabled: result.passed };
    return group(
      text('ids.report'),
      buttons(
        button(
          text('ids.save-html'),
          save('.html', 'text/html', () => result.html()),
        ),
        button(
          text('ids.save-csv'),
          save('.csv', 'text/csv', () => result.csv(localCsvOptions())),
        ),
        button(
          text('ids.save-bcf'),
          save('.bcf', 'application/octet-stream', () => this.#bcf(result)),
          ifAnyFails,
        ),
        button(text('ids.make-topics'), () => this.#makeTopics(result), ifAnyFails),
      ),
    );
  }

  #makeTopics(result: IdsResult<Model>, specifications?: number[]): void {
    const { inspector } = this;
    const open = async () => {
      const bytes = await this.#bcf(result, specifications);
      if (bytes) await inspector.openFile(new File([bytes], 'ids.bcf'));
    };
    inspector.run(open());
  }

  /** Gives nothing if the user cancels. */
  async #bcf(result: IdsResult<Model>, specifications?: number[]) {
    try {
      return await this.#follow(text('ids.making-topics'), (work) =>
        result.bcf({ specifications, ...work }),
      );
    } catch (error) {
      if (isCancellation(error)) return undefined;
      throw error;
    }
  }

  /** Hiding a model is a change of the models too, but not one that needs a new check. */
  #checkIfModelsDiffer(): void {
    const { models } = this.inspector.viewer;
    const checked = this.#checked?.result.models;
    if (checked?.length !== models.length || models.some((model, i) => model !== checked[i]))
      void this.#check();
  }

  async #check(): Promise<void> {
    const { inspector } = this;
    const source = this.#source;
    if (!source) return;
    this.#forgetResult();
    const running = this.#follow(text('ids.checking'), (work) =>
      inspector.viewer.checkIds(source, work),
    );
    this.#turn = running;
    try {
      const result = await running;
      if (this.#turn !== running) return;
      const makeTopic = (position: number) => this.#makeTopics(result, [position]);
      this.#checked = {
        result,
        list: new Specifications(inspector, this.#highlight, result, makeTopic),
      };
    } catch (error) {
      if (this.#turn === running) this.#failure = { error };
    }
    await inspector.update();
  }

  /** Runs work with a bar of progress and a button that cancels it. It ends any earlier work. */
  async #follow<Value>(
    label: string,
    run: (options: WorkOptions) => Promise<Value>,
  ): Promise<Value> {
    this.#work?.controller.abort();
    const work = (this.#work = { label, fraction: 0, controller: new AbortController() });
    const onProgress = (fraction: number) => {
      work.fraction = fraction;
      void this.inspector.update();
    };
    onProgress(0);
    try {
      return await run({ onProgress, signal: work.controller.signal });
    } finally {
      if (this.#work === work) this.#work = undefined;
      void this.inspector.update();
    }
  }

  #close(): void {
    this.#source = undefined;
    this.#work?.controller.abort();
    this.#forgetResult();
    void this.inspector.update();
  }

  #forgetResult(): void {
    this.#highlight.clear();
    this.#turn = this.#checked = this.#failure = this.#verdicts = undefined;
  }
}

function summaryOf({ models, specifications }: IdsResult<Model>): string {
  if (models.length === 0) return text('ids.needs-model');
  const count = specifications.filter(({ passed }) => !passed).length;
  if (count === 0) return text('ids.all-met');
  return text('ids.not-met', { count, total: specifications.length });
}

function faultsOf({ faults, faultCount }: IdsResult<Model>) {
  if (faultCount === 0) return nothing;
  const count = faultCount - faults.length;
  const rest = count > 0 ? note(text('ids.more-faults', { count })) : nothing;
  return fold(text('ids.faults'), [faults.map(fault), rest], {
    aside: formatCount(faultCount),
    open: false,
  });
}

function about({ info }: IdsResult<Model>) {
  const rows = infoFields
    .filter((field) => info[field])
    .map((field) => [text(`ids.info.${field}`), info[field]] as const);
  if (rows.length === 0 && !info.description) return nothing;
  const description = info.description ? note(info.description) : nothing;
  return fold(text('ids.about'), [description, facts(rows)], { open: false });
}
