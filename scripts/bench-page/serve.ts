// Serves a bare page whose one script is bundled from `entry` and becomes the global `tools`.
import { join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { type Route, serve } from '../serve.js';
import { root } from '../setup/shell.js';

// tsx names the functions that it compiles through a helper, also those that are sent to the page.
const page = `<!doctype html><link rel="icon" href="data:,"><script type="module">
import * as tools from '/tools.js';
Object.assign(window, { tools, __name: (named) => named });
</script>`;

export async function bundleTools(
  entry: string,
  options: Pick<BuildOptions, 'format' | 'globalName'>,
) {
  const bundle = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    external: ['/wasm/*'],
    ...options,
  });
  return bundle.outputFiles[0]?.text ?? '';
}

export async function serveBenchPage(
  entry: string,
  mounts: Record<string, string> = {},
  route?: Route,
) {
  const own = new Map([
    ['/', { type: 'text/html', text: page }],
    ['/tools.js', { type: 'text/javascript', text: await bundleTools(entry, { format: 'esm' }) }],
  ]);
  const serveOwn: Route = (request, response) => {
    const file = own.get(request.url ?? '');
    if (file) response.writeHead(200, { 'content-type': file.type }).end(file.text);
    return file !== undefined || (route?.(request, response) ?? false);
  };
  const wasm = join(root, 'www/wasm');
  // The reader of photometric files looks for its module beside the script.
  return serve({ '/wasm/': wasm, ...mounts, '/': join(wasm, 'light') }, { route: serveOwn });
}
