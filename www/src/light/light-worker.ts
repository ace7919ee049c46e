// The worker that traces light. It works in short tasks, so that a new request need not wait.
import start, { LightTracer } from '../../wasm/light/light.js';
import type { FromTracer, ToTracer } from './protocol.js';

const taskMilliseconds = 25;

let tracer: LightTracer;
let requests = 0;
let isScheduled = false;
let previous = Promise.resolve();
/** Unlike a timer, a message is not slowed down in a hidden tab. */
const wakeUps = new MessageChannel();

self.onmessage = ({ data }: MessageEvent<ToTracer>) => inTurn(() => take(data));
wakeUps.port1.onmessage = () => inTurn(work);

function inTurn(task: () => unknown): void {
  previous = previous.then(task).then(
    () => undefined,
    (error: unknown) => send({ failure: String(error) }),
  );
}

async function take(message: ToTracer): Promise<void> {
  if ('module' in message) {
    await start({ module_or_path: message.module });
    tracer = new LightTracer();
  } else if ('part' in message) {
    tracer.addPart(message.part);
  } else if ('dropPicture' in message) {
    tracer.dropPicture();
  } else if ('illuminanceAt' in message) {
    send({ lux: tracer.illuminance(message.illuminanceAt) });
  } else {
    tracer.ask(message.request);
    requests++;
    schedule();
  }
}

function schedule(): void {
  if (!isScheduled) wakeUps.port2.postMessage(undefined);
  isScheduled = true;
}

function work(): void {
  isScheduled = false;
  const end = performance.now() + taskMilliseconds;
  while (!tracer.isDone && performance.now() < end) {
    const answer = tracer.step();
    if (answer) send({ answer }, [answer.buffer]);
  }
  if (tracer.isDone) send({ requestsDone: requests });
  else schedule();
}

function send(message: FromTracer, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer });
}
