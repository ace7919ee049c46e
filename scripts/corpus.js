// usage: node scripts/corpus.js SCORE.PY [ITS OPTIONS]
// Builds the command with the toolchain that the tests use, and has a corpus's scoring script run it.
import { join } from 'node:path';
import { ensureWasmTarget } from './setup/rust.js';
import { output, run, whenMain } from './setup/shell.js';

whenMain(import.meta.url, () => {
  ensureWasmTarget();
  run('cargo', ['build', '--profile', 'quick', '-p', 'oriel-cli']);
  /** @type {{ target_directory: string }} */
  const workspace = JSON.parse(
    output('cargo', ['metadata', '--no-deps', '--format-version', '1']) ?? '',
  );
  run('python3', [
    ...process.argv.slice(2),
    '--',
    join(workspace.target_directory, 'quick', 'oriel'),
    'measure',
  ]);
});
