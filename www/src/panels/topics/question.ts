// Asks before something is deleted, in the place of the panel's controls.
import { html } from 'lit/html.js';
import { text } from '../../messages/topics.js';
import { button, buttons } from '../controls.js';

export function deletionQuestion(question: string, answer: (isSure: boolean) => void) {
  return html`<div class="caution" role="alert">
    ${question}
    ${buttons(
      button(text('topics.confirm-delete'), () => answer(true)),
      button(text('topics.keep'), () => answer(false)),
    )}
  </div>`;
}
