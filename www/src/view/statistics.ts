/** Counts since the graphics device was opened. They are for diagnosis: fields may be added. */
export interface Statistics {
  frames: number;
  /** The most draw calls in one pass of the last frame. */
  drawCalls: number;
  triangles: number;
  geometryBytesUploaded: number;
  stateBytesUploaded: number;
  /** The size of the geometry that is on the GPU now. */
  gpuBytes: number;
  /** The size of the canvas, the render targets and the shadow map. */
  renderTargetBytes: number;
  /** The last frame's width as a share of the screen's pixels: 1, or less to save time or memory. */
  resolutionScale: number;
  lights: number;
  lightsUsed: number;
}
