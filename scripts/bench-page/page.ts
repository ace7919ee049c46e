// Runs in the browser: the engine and the view on a bare page, for the render tests and the frame benchmark.
import { loadAppearance, type Sources } from '../../www/src/appearance/index.js';
import { onlyModel } from '../../www/src/engine/protocol.js';
import { noticesOf } from '../../www/src/view/notices.js';
import initEngine, { Engine, Source } from '../../www/wasm/engine/engine.js';
import initLight, { LightTracer } from '../../www/wasm/light/light.js';
import type * as ViewModule from '../../www/wasm/view-webgpu/view-webgpu.js';

export type Backend = 'webgpu' | 'webgl';

export interface Problem {
  message: string;
}

export class BenchPage {
  canvas = document.createElement('canvas');
  readonly view: ViewModule.View;
  model = 0;
  tracer: LightTracer | undefined;
  /** For the render targets of the next device. */
  limits = { bytes: 400e6, floatSamples: true };

  private constructor(readonly module: typeof ViewModule) {
    this.view = new module.View();
  }

  static async open(backend: Backend): Promise<BenchPage> {
    const module = (await import(`/wasm/view-${backend}/view-${backend}.js`)) as typeof ViewModule;
    await Promise.all([
      module.default(),
      initEngine({ module_or_path: '/wasm/engine/engine_bg.wasm' }),
    ]);
    const page = new BenchPage(module);
    await page.attach();
    return page;
  }

  /** To a new device, on a new canvas. Returns the name of the back end that it got. */
  async attach(): Promise<string> {
    this.view.detach();
    this.canvas = document.createElement('canvas');
    const gpu = await this.module.Gpu.open(
      this.canvas,
      this.limits.bytes,
      this.limits.floatSamples,
    );
    this.view.attach(gpu);
    return this.canvas.getContext('webgl2') ? 'webgl' : 'webgpu';
  }

  /** Shows the model at a URL in place of the last one, and returns what was wrong with it. */
  async load(
    url: string,
    sources: Partial<Sources> = {},
    onBatch?: () => void,
  ): Promise<Problem[]> {
    const engine = await openEngine(url);
    this.view.removeModel(this.model);
    this.model = this.view.addModel();
    for (let start = 0; start < engine.productCount(onlyModel); start += 50) {
      for (let index = start; index < start + 50; index++) engine.mesh(onlyModel, index);
      this.view.addBatch(this.model, 0, engine.takeBatch(onlyModel));
      onBatch?.();
    }
    const missing = await loadAppearance(this, this.model, {
      attachment: (name) => Promise.resolve(engine.attachment(onlyModel, name)),
      files: [],
      baseUrl: new URL(url, location.href),
      allowsOrigin: () => false,
      signal: new AbortController().signal,
      ...sources,
    });
    this.view.finishModel(this.model);
    const broken = JSON.parse(engine.takeShapeProblems(onlyModel)) as Problem[];
    engine.free();
    const notices = noticesOf(this.view, this.model);
    return [...broken, ...missing, ...notices];
  }

  /** Gives the view all that the element's worker would trace for it. */
  async trace(): Promise<void> {
    const { view } = this;
    await initLight({ module_or_path: '/light_bg.wasm' });
    const tracer = (this.tracer ??= new LightTracer());
    if (!view.isArrangedAsTraced) view.exportTo((part) => tracer.addPart(part));
    tracer.ask(view.requestTrace());
    while (!tracer.isDone) {
      const answer = tracer.step();
      if (answer) view.addTrace(answer);
    }
  }

  /** Draws in full, and returns a data URL. */
  shoot(type = 'image/png'): string {
    this.view.drawNow();
    return this.canvas.toDataURL(type, 0.92);
  }
}

export async function openEngine(url: string): Promise<Engine> {
  const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
  const source = new Source(bytes.length);
  source.push(bytes);
  const engine = new Engine();
  engine.open(source, '{}');
  source.free();
  return engine;
}
