// One small interface to a page in Chromium, Firefox and WebKit:
// `goto(url)`, `evaluate(function, argument)`, `click(x, y)`, `chooseFile(input, path)`,
// `screenshot()` and `close()`. The `input` is a function that returns the field in the page.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { PNG } from 'pngjs';
import puppeteer from 'puppeteer-core';
import { launchChromium } from '../../../scripts/setup/browser.js';
import { findFirefox, findWebKit } from '../../../scripts/setup/other-browsers.js';
import { eventually, patience } from '../support/browser.js';

const windowSize = { width: 1000, height: 700 };

export const drivers = {
  async Chromium() {
    const browser = await launchChromium();
    const page = await browser.newPage({ viewport: windowSize });
    page.setDefaultTimeout(patience);
    return {
      ...pageOf(page),
      chooseFile: async (input, path) => (await page.evaluateHandle(input)).setInputFiles(path),
      close: () => browser.close(),
    };
  },

  async Firefox(preferences = {}) {
    const display = await startDisplay();
    const proxyPort = await freePort();
    const browser = await puppeteer
      .launch({
        browser: 'firefox',
        executablePath: findFirefox(),
        headless: false,
        env: display.env,
        defaultViewport: windowSize,
        timeout: patience,
        extraPrefsFirefox: {
          'webgl.force-enabled': true,
          // Firefox calls home as it starts. A proxy on a closed port keeps it to this machine.
          'network.proxy.type': 1,
          'network.proxy.http': '127.0.0.1',
          'network.proxy.http_port': proxyPort,
          'network.proxy.ssl': '127.0.0.1',
          'network.proxy.ssl_port': proxyPort,
          'network.proxy.failover_direct': false,
          ...preferences,
        },
      })
      .catch(display.stopAndThrow);
    const page = await browser.newPage();
    page.setDefaultTimeout(patience);
    return {
      ...pageOf(page),
      chooseFile: async (input, path) => (await page.evaluateHandle(input)).uploadFile(path),
      close: () => browser.close().finally(display.stop),
    };
  },

  async WebKit() {
    const display = await startDisplay();
    const session = await startWebDriver(findWebKit(), display.env).catch(display.stopAndThrow);
    const { send } = session;
    await send('POST', '/timeouts', { script: patience, pageLoad: patience });
    // The window's own bars take some of its height.
    await send('POST', '/window/rect', {
      width: windowSize.width,
      height: windowSize.height + 100,
    });
    const evaluate = (run, argument = null) =>
      send('POST', '/execute/sync', { script: `return (${run})(arguments[0])`, args: [argument] });
    return {
      goto: (url) => send('POST', '/url', { url }),
      evaluate,
      click(x, y) {
        const actions = [
          { type: 'pointerMove', x: Math.round(x), y: Math.round(y) },
          { type: 'pointerDown', button: 0 },
          { type: 'pointerUp', button: 0 },
        ];
        return send('POST', '/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] });
      },
      async chooseFile(input, path) {
        const [id] = Object.values(await evaluate(input));
        await send('POST', `/element/${id}/value`, { text: path });
      },
      screenshot: async () =>
        PNG.sync.read(Buffer.from(await send('GET', '/screenshot'), 'base64')),
      close: () => session.stop().finally(display.stop),
    };
  },
};

/** Playwright's and Puppeteer's pages agree on these. */
function pageOf(page) {
  return {
    goto: (url) => page.goto(url),
    evaluate: (run, argument) => page.evaluate(run, argument),
    click: (x, y) => page.mouse.click(x, y),
    screenshot: async () => PNG.sync.read(Buffer.from(await page.screenshot())),
  };
}

/** A display of its own, with Mesa's software GPU, so that pictures are the same everywhere. */
async function startDisplay() {
  const env = { ...process.env, LIBGL_ALWAYS_SOFTWARE: '1' };
  let server;
  if (process.platform === 'linux') {
    const args = ['-displayfd', '1', '-screen', '0', '1280x1024x24', '-nolisten', 'tcp'];
    server = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] });
    const [number] = await once(server.stdout, 'data', { signal: AbortSignal.timeout(patience) });
    Object.assign(env, { DISPLAY: `:${String(number).trim()}`, WAYLAND_DISPLAY: undefined });
  }
  const stop = () => void server?.kill();
  const stopAndThrow = (error) => {
    stop();
    throw error;
  };
  return { env, stop, stopAndThrow };
}

async function startWebDriver({ driver, browser }, env) {
  const port = await freePort();
  const server = spawn(driver, [`--port=${port}`], { env, stdio: 'ignore' });
  const request = async (method, path, body) => {
    const url = `http://127.0.0.1:${port}${path}`;
    const response = await fetch(url, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  };
  try {
    await eventually(() => request('GET', '/status'));
    const options = { binary: browser, args: ['--automation'] };
    const capabilities = { alwaysMatch: { 'webkitgtk:browserOptions': options } };
    const { sessionId } = await request('POST', '/session', { capabilities });
    const send = (method, path, body) => request(method, `/session/${sessionId}${path}`, body);
    return { send, stop: () => send('DELETE', '').finally(() => server.kill()) };
  } catch (error) {
    server.kill();
    throw error;
  }
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
