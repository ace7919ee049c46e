import { text } from '../messages/panels.js';
import type { Inspector } from './inspector.js';
import { copyToClipboard } from './tools/export.js';

/** Copies a text, and tells the user. Call it while a click is being handled. */
export async function copy(inspector: Inspector, content: Promise<string>): Promise<void> {
  const isCopied = await copyToClipboard(content);
  inspector.say(text(isCopied ? 'panels.copied' : 'panels.not-copied'));
}
