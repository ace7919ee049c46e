// The choice of the code page in which a model's text is read.
import { nothing } from 'lit/html.js';
import { text } from '../messages/panels.js';
import type { Model, Summary } from '../api.js';
import { dropDown, labelled } from './controls.js';
import { type Inspector, user } from './inspector.js';

const offered = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'windows-1258',
  'windows-874',
  'gbk',
  'big5',
  'shift_jis',
  'euc-kr',
] as const;

/** A drop-down that opens the model again in another encoding. A model in Unicode has none. */
export function encodingChooser(inspector: Inspector, model: Model, { encoding }: Summary) {
  if (!encoding) return nothing;
  const options: Record<string, string> = labelled(offered, (name) => text(`encoding.${name}`));
  options[encoding.name] ??= encoding.name;
  return dropDown(text('encoding.label'), options, encoding.name, (encoding) =>
    inspector.run(inspector.viewer.reopen(model, { ...user, encoding })),
  );
}
