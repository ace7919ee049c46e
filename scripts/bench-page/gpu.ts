// Runs in the browser: waits for the GPU.

/** The little of WebGPU that is needed here; TypeScript's own library has none of it. */
interface WebGpuContext {
  getConfiguration(): { device: { queue: { onSubmittedWorkDone(): Promise<void> } } };
}

/** Resolves when all that has been asked of the canvas is drawn. On WebGL it holds up the page until then. */
export async function finished(canvas: HTMLCanvasElement): Promise<void> {
  const gl = canvas.getContext('webgl2');
  gl?.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
  gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  const webGpu = canvas.getContext('webgpu') as WebGpuContext | null;
  await webGpu?.getConfiguration().device.queue.onSubmittedWorkDone();
}

/** The same without holding up the page, but some milliseconds late on WebGL. */
export async function seenFinished(canvas: HTMLCanvasElement): Promise<void> {
  const gl = canvas.getContext('webgl2');
  const fence = gl?.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  if (!gl || !fence) return finished(canvas);
  gl.flush();
  while (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED)
    await new Promise((next) => setTimeout(next));
}
