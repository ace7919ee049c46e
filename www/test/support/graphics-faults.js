// Scripts that make a page's graphics fail as real browsers and drivers do. Each runs in the page
// before its own scripts, and so can use nothing from outside itself.

/** Ways in which WebGPU fails from the start. */
export const webGpuFaults = {
  'no device': () => {
    GPUAdapter.prototype.requestDevice = () =>
      Promise.reject(new DOMException('No device', 'OperationError'));
  },
  'a configure that throws': () => {
    GPUCanvasContext.prototype.configure = () => {
      throw new TypeError('Unsupported canvas format');
    };
  },
  'a refused shader': () => {
    const { createShaderModule } = GPUDevice.prototype;
    GPUDevice.prototype.createShaderModule = function (descriptor) {
      return createShaderModule.call(this, { ...descriptor, code: `${descriptor.code} refused` });
    };
  },
  'a refused pipeline': () => {
    const { createRenderPipeline } = GPUDevice.prototype;
    GPUDevice.prototype.createRenderPipeline = function (descriptor) {
      return createRenderPipeline.call(this, { ...descriptor, multisample: { count: 3 } });
    };
  },
  'a pipeline that throws': () => {
    GPUDevice.prototype.createRenderPipeline = () => {
      throw new TypeError('Unknown member');
    };
  },
  'a command that throws': () => {
    GPURenderPassEncoder.prototype.drawIndexed = () => {
      throw new TypeError('Not implemented');
    };
  },
  'too little memory': () => {
    const { createTexture, popErrorScope } = GPUDevice.prototype;
    let isExhausted = false;
    GPUDevice.prototype.createTexture = function (descriptor) {
      isExhausted ||= descriptor.sampleCount > 1;
      return createTexture.call(this, descriptor);
    };
    GPUDevice.prototype.popErrorScope = async function () {
      const error = await popErrorScope.call(this);
      return isExhausted ? new GPUOutOfMemoryError('Out of memory') : error;
    };
  },
  'a device that is lost on every frame': () => {
    const { createCommandEncoder } = GPUDevice.prototype;
    GPUDevice.prototype.createCommandEncoder = function (descriptor) {
      this.destroy();
      return createCommandEncoder.call(this, descriptor);
    };
  },
};

export const webGlFaults = {
  'a refused shader': () => {
    const { shaderSource } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.shaderSource = function (shader, source) {
      shaderSource.call(this, shader, `${source} refused`);
    };
  },
  'too little memory': () => {
    const prototype = WebGL2RenderingContext.prototype;
    const exhausted = new WeakSet();
    prototype.renderbufferStorageMultisample = function () {
      exhausted.add(this);
    };
    prototype.getError = function () {
      return exhausted.delete(this) ? this.OUT_OF_MEMORY : this.NO_ERROR;
    };
  },
  'a context that is lost on every frame': () => {
    WebGL2RenderingContext.prototype.blitFramebuffer = function () {
      this.getExtension('WEBGL_lose_context')?.loseContext();
    };
  },
};

/** Like Firefox before 151 and Chrome before 127, which know fewer names than wgpu does. */
export function olderWebGpu() {
  const newer = /^maxStorage(Buffers|Textures)In/;
  for (const name of Object.getOwnPropertyNames(GPUSupportedLimits.prototype)) {
    if (newer.test(name)) Reflect.deleteProperty(GPUSupportedLimits.prototype, name);
  }
  Reflect.deleteProperty(GPUAdapter.prototype, 'info');
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = function (descriptor) {
    const unknown = Object.keys(descriptor?.requiredLimits ?? {}).find((name) => newer.test(name));
    if (!unknown) return requestDevice.call(this, descriptor);
    return Promise.reject(new DOMException(`Limit '${unknown}' not recognized`, 'OperationError'));
  };
}

/** Refuses the shaders that are made once `window.refusesShaders` is set. */
export function shadersRefusedLater() {
  const { createShaderModule } = GPUDevice.prototype;
  GPUDevice.prototype.createShaderModule = function (descriptor) {
    const code = window.refusesShaders ? 'refused' : descriptor.code;
    return createShaderModule.call(this, { ...descriptor, code });
  };
}

/** Adds up the render targets that WebGPU holds, in `window.targetBytes`. */
export function countTargets() {
  const sizes = new Map();
  const { createTexture } = GPUDevice.prototype;
  GPUDevice.prototype.createTexture = function (descriptor) {
    const texture = createTexture.call(this, descriptor);
    if (texture.usage & GPUTextureUsage.RENDER_ATTACHMENT) {
      const sampleBytes = texture.format === 'rgba16float' ? 8 : 4;
      sizes.set(texture, texture.width * texture.height * texture.sampleCount * sampleBytes);
    }
    return texture;
  };
  const { destroy } = GPUTexture.prototype;
  GPUTexture.prototype.destroy = function () {
    sizes.delete(this);
    destroy.call(this);
  };
  window.targetBytes = () => [...sizes.values()].reduce((sum, size) => sum + size, 0);
}
