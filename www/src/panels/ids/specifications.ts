// The list of specifications. Each has a bar, and opens to show its requirements and its failures.
import { html, nothing } from 'lit/html.js';
import { translate } from '../../messages/catalogue.js';
import { text } from '../../messages/ids.js';
import type { IdsFailure, IdsRequirement, IdsResult, IdsSpecification, Model } from '../../api.js';
import { button, buttons, iconButton, note } from '../controls.js';
import { icon } from '../icons.js';
import { Answer, goTo, type Inspector } from '../inspector.js';
import type { Highlight } from './highlight.js';
import { fault, nameOf, shortfall } from './parts.js';

const failuresPerPage = 20;

export class Specifications {
  /** The one that is open, with the first of its failures that is shown. */
  #open: { position: number; offset: number; page: Answer<IdsFailure<Model>[]> } | undefined;

  constructor(
    private readonly inspector: Inspector,
    private readonly highlight: Highlight,
    private readonly result: IdsResult<Model>,
    private readonly makeTopic: (position: number) => void,
  ) {}

  render() {
    return html`<ul class="specifications" aria-label=${text('ids.specifications')}>
      ${this.result.specifications.map((each, position) => this.#row(each, position))}
    </ul>`;
  }

  #row(specification: IdsSpecification, position: number) {
    const { status, applicable, failed, identifier } = specification;
    const isOpen = this.#open?.position === position;
    const toggle = () => {
      this.#open = isOpen ? undefined : { position, offset: 0, page: new Answer(this.inspector) };
      void this.inspector.update();
    };
    return html`<li>
      <button class="specification" aria-expanded=${isOpen} @click=${toggle}>
        ${icon('right')}
        <span>
          <b
            >${identifier ? html`<small>${identifier}</small> ` : nothing}${nameOf(specification, position)}</b
          >
          <span class="bar" aria-hidden="true">
            <i class="passed" .style=${`flex-grow: ${applicable - failed}`}></i>
            <i class="failed" .style=${`flex-grow: ${failed}`}></i>
          </span>
          <span class="verdict">
            <span class=${status}>${text(`ids.status.${status}`)}</span>
            <small>${countsOf(specification)}</small>
          </span>
        </span>
      </button>
      ${isOpen ? this.#contents(specification, position) : nothing}
    </li>`;
  }

  #contents(specification: IdsSpecification, position: number) {
    const { description, instructions, reasons, applicability, requirements } = specification;
    const topicButton = button(text('ids.make-topic'), () => this.makeTopic(position));
    return html`<div class="group">
      ${specification.applicable > 0 ? this.highlight.buttons(this.result, position) : nothing}
      ${reasons.map(fault)} ${[description, instructions].map((each) => each && note(each))}
      ${sentences(text(`ids.applies.${specification.cardinality}`), applicability.map(translate))}
      ${sentences(text('ids.requirements'), requirements.map(requirement))}
      ${specification.failed > 0 ? this.#failures(specification.failed) : nothing}
      ${specification.passed ? nothing : buttons(topicButton)}
    </div>`;
  }

  #failures(count: number) {
    const open = this.#open;
    if (!open) return nothing;
    const { position, offset } = open;
    const ask = () => this.result.failures(position, { offset, limit: failuresPerPage });
    const turn = (pages: number) => {
      const next = offset + pages * failuresPerPage;
      if (next >= 0 && next < count) open.offset = next;
      void this.inspector.update();
    };
    const last = Math.min(offset + failuresPerPage, count);
    const pager = html`<div class="line">
      <span aria-live="polite">${text('ids.page', { first: offset + 1, last, count })}</span>
      ${iconButton('left', text('ids.previous-page'), () => turn(-1))}
      ${iconButton('right', text('ids.next-page'), () => turn(1))}
    </div>`;
    const list = (page: IdsFailure<Model>[]) =>
      html`<ul class="rows">
        ${page.map((failure) => this.#failure(failure))}
      </ul>`;
    return html`<h3>${text('ids.failures')}</h3>
      ${count > failuresPerPage ? pager : nothing} ${open.page.render([offset], ask, list)}`;
  }

  #failure(failure: IdsFailure<Model>) {
    const { model, id, name, shortfalls } = failure;
    const where = [`${failure.class} #${id}`, this.result.models.length > 1 && model.name];
    return html`<li>
      <button @click=${() => this.inspector.run(this.#goTo(failure))}>
        <span
          ><b>${name ?? failure.class}</b><small>${where.filter(Boolean).join(' · ')}</small></span
        >
      </button>
      ${shortfalls.map(shortfall)}
    </li>`;
  }

  /** What has no shape, such as a material, can only be shown in the details. */
  async #goTo({ model, id }: IdsFailure<Model>): Promise<void> {
    const { inspector } = this;
    if (await inspector.viewer.bounds({ model, id })) await goTo(inspector, model, [id]);
    else inspector.inspect({ model, id });
  }
}

function countsOf({ applicable, failed, status }: IdsSpecification) {
  if (applicable > 0) return text('ids.counts', { passed: applicable - failed, count: applicable });
  return status === 'passed' || status === 'failed' ? text('ids.none-found') : nothing;
}

function sentences(heading: string, items: unknown[]) {
  if (items.length === 0) return nothing;
  return html`<h3>${heading}</h3>
    <ul class="sentences">
      ${items.map((item) => html`<li>${item}</li>`)}
    </ul>`;
}

function requirement({ text: words, failed, instructions }: IdsRequirement) {
  return html`${translate(words)}
  ${failed > 0 ? html`<b class="failed">${text('ids.failing', { count: failed })}</b>` : nothing}
  ${instructions ? html`<small>${instructions}</small>` : nothing}`;
}
