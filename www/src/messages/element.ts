// What the bare element says. Every visitor downloads this, so the panels' text does not belong here.
import { messagesOf, textsOf } from './catalogue.js';

export const english = {
  'view.description': '{alt}. Arrow keys turn it, plus and minus zoom, and Enter selects.',
  'view.default-alt': '3D model',
  'view.zoom-hint': 'Click the model, or hold Ctrl, to zoom',
  'view.no-shapes': '{name} has no shapes to draw.',
  'view.selected': { one: '{count:number} element', other: '{count:number} elements' },
  'view.dismiss': 'Dismiss',
  'progress.label': 'Loading',
  'progress.opening': 'Opening {name}',
  'progress.unnamed': 'the model',
  'progress.cancel': 'Cancel',

  'startup-file': 'Oriel could not load {url}: {detail}',
  'startup-worker': 'Oriel could not load its worker: {detail}',
  'startup-panels': 'Oriel could not load its panels: {detail}',
  'startup-renderer': 'Oriel could not load its renderer: {detail}',
  'startup-analysis': 'Oriel could not load this tool: {detail}',
  'startup-status': 'the server answered {status}',
  'startup-worker-refused': 'it is missing, or the content security policy forbids it',
  'startup-advice': '{failure}. If the site has been updated, reload the page.',

  'gpu-missing-auto':
    'This browser has neither WebGPU nor WebGL2. Turn on hardware acceleration, or try another browser.',
  'gpu-missing-webgpu': 'This browser has no WebGPU. Try another browser, or the WebGL back end.',
  'gpu-missing-webgl':
    'This browser has no WebGL2. Turn on hardware acceleration, or try another browser.',
  'gpu-failed-auto':
    'This browser’s graphics could not draw the model. Update the browser and the graphics driver, or try another browser.',
  'gpu-failed-webgpu': 'WebGPU could not draw the model in this browser. Try the WebGL back end.',
  'gpu-failed-webgl':
    'WebGL2 could not draw the model in this browser. Update the browser and the graphics driver, or try another browser.',
  'gpu-out-of-memory':
    'The graphics device has too little memory for this model. Close other models or tabs, or make the window smaller.',
  'too-many-lights':
    'The model has {count} lights. While the camera moves, only the {most} nearest to it shine.',
  'no-photometry': 'No lamp has photometric data.',
  'viewer-removed': 'The viewer was removed.',

  'invalid-source': 'A model must be given as a File, a Blob, a URL or bytes.',
  'invalid-url': '“{address}” is not a URL.',
  'file-unreadable':
    '{name} could not be read. It may have been moved or changed, or it may be a folder.',
  'file-changed': '{name} has changed on the server since it was opened. Open it again.',
  'fetch-broke-off': 'The download of {name} broke off.',
  'fetch-not-found': '{name} was not found: the server answered {status}.',
  'fetch-refused': '{name} could not be fetched: the server answered {status}.',
  'fetch-protocol': '{name} could not be fetched: a page cannot read this {protocol} address.',
  'fetch-offline': '{name} could not be fetched: this device is offline.',
  'fetch-cors':
    '{name} could not be fetched: {host} does not let other sites read it (CORS). Download it, then open the file.',
  'fetch-unreachable': '{name} could not be fetched: {host} cannot be reached from this page.',
  'model-closed': '{name} has been closed.',

  'invalid-colour': '“{colour}” is not a CSS colour.',
  'invalid-point': 'A point or a direction must be three finite numbers.',
  'too-many-planes': 'There can be at most {limit:number} section planes.',
  'nothing-to-measure': 'Open a model before measuring.',
  'viewpoint-needs-model': 'A viewpoint needs an open model.',
  'viewpoint-camera-invalid': 'The viewpoint’s camera has no valid angle of view or height.',
  'nothing-to-picture': 'There is nothing to take a screenshot of.',
  'view-too-new': 'This view was saved by a newer version of Oriel.',
  'view-damaged': 'This view is damaged. If it is a link, it may have been cut short.',
} as const;

export const message = messagesOf(english);
// The annotation lets the headless bundle, which shows no text, leave out the translations.
export const text = /* @__PURE__ */ textsOf(english);
